package glue

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
	"brin/kernel/measure"
)

// agreeFronts follows sewing by α2 at the given darts. It makes the fronts of
// each orientable shell agree with the first seam where they clash, and turns a
// shell that has closed so that it faces outwards. A small patch does not turn
// a large shell: that goes on facing the way it did.
func agreeFronts(tx *gmap.Tx, seams []gmap.Dart) {
	tx.Settle()
	var colours gmap.Orientation
	var shell, closed, mayClose, clashing []gmap.Dart
	for _, d := range seams {
		if tx.IsForward(d) == tx.IsForward(tx.Alpha(2, d)) {
			clashing = append(clashing, d)
		} else if !touchesBorder(tx.Map, d) {
			mayClose = append(mayClose, d)
		}
	}
	for _, d := range append(clashing, nearby.Shells(tx.Map, mayClose)...) {
		if colours.Coloured.Has(d) {
			continue
		}
		var orientable bool
		shell, orientable = tx.Orient(shell[:0], tx.Forward(d), gmap.Surface, &colours)
		if !orientable {
			continue
		}
		for _, e := range shell {
			if forward := colours.Positive.Has(e); tx.IsForward(e) != forward {
				tx.SetForward(e, forward)
			}
		}
		if !slices.ContainsFunc(shell, func(e gmap.Dart) bool { return tx.IsFree(2, e) }) {
			closed = append(closed, d)
		}
	}
	if len(closed) > 1 || len(closed) == 1 && measure.ShellOf(tx.Map, closed[0]).Volume < 0 {
		turnOutwards(tx, &colours.Coloured)
	}
}

// touchesBorder reports whether an end of d's edge lies on the border of its shell.
func touchesBorder(m *gmap.Map, d gmap.Dart) bool {
	ends := m.Expand([]gmap.Dart{d, m.Alpha(0, d)}, gmap.Alphas(1, 2))
	return slices.ContainsFunc(ends, func(e gmap.Dart) bool { return m.IsFree(2, e) })
}

// turnOutwards reverses those of some shells that face inwards and are no cavity.
func turnOutwards(tx *gmap.Tx, among *gmap.Set) {
	shells := slices.Collect(measure.Shells(tx.Map))
	for _, k := range measure.InsideOut(tx.Map, shells) {
		if d := shells[k].Dart; among.Has(d) {
			for _, face := range tx.Distinct(tx.AppendOrbit(nil, d, gmap.Surface), gmap.Loop) {
				tx.SetForward(face, !tx.IsForward(face))
			}
		}
	}
}
