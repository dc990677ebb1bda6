package transform

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// Components moves the whole objects of the given darts, with the curves of
// their edges. After a reflection, fronts that faced outwards still do. It
// refuses to flatten them.
func Components(tx *gmap.Tx, darts []gmap.Dart, a Affine) error {
	if err := tx.Check(darts...); err != nil {
		return err
	}
	if a.handedness() == 0 {
		return gmap.Refuse(darts, "a factor of 0 would flatten the object")
	}
	move(tx, tx.Expand(darts, gmap.Component), a)
	return nil
}

// Cells moves the vertices of the i-cells of the given darts, and stretches what
// is attached to them. A bridge that would then cross a hole is laid elsewhere.
func Cells(tx *gmap.Tx, i int, darts []gmap.Dart, a Affine) {
	tx.Require(darts...)
	moved := tx.Expand(tx.Expand(darts, gmap.CellOrbit(i)), gmap.Vertex)
	move(tx, moved, a)
	if tx.Valid() {
		hole.RelayAround(tx, moved)
	}
}

// move takes all the darts of some vertices.
func move(tx *gmap.Tx, darts []gmap.Dart, a Affine) {
	for _, d := range tx.Distinct(darts, gmap.Vertex) {
		if tx.HasPoint(d) {
			tx.SetPoint(d, a.Point(tx.Point(d)))
		}
	}
	curved := slices.DeleteFunc(slices.Clone(darts), func(d gmap.Dart) bool { return tx.Handle(d) == gmap.Handle{} })
	for _, d := range tx.Distinct(curved, gmap.Vertex.Without(1)) {
		tx.SetHandle(d, a.Handle(tx.Handle(d)))
	}
	if a.handedness() < 0 {
		reverseWholeShells(tx, darts)
	}
}

// Handle returns the image of the handle of a curved edge.
func (a Affine) Handle(h gmap.Handle) gmap.Handle {
	return gmap.Handle{Offset: a.Vector(h.Offset), Weight: h.Weight}
}

// reverseWholeShells reverses the fronts of the shells that lie within darts.
func reverseWholeShells(tx *gmap.Tx, darts []gmap.Dart) {
	var moved, seen gmap.Set
	for _, d := range darts {
		moved.Add(d)
	}
	var shell []gmap.Dart
	for _, d := range darts {
		shell = tx.Visit(shell[:0], d, gmap.Surface, &seen)
		if slices.ContainsFunc(shell, func(e gmap.Dart) bool { return !moved.Has(e) }) {
			continue
		}
		for _, face := range tx.Distinct(shell, gmap.Loop) {
			tx.SetForward(face, !tx.IsForward(face))
		}
	}
}
