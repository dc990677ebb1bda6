package extrude

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
	"brin/kernel/measure"
)

var zero r3.Vec

// A region is some closed faces, with both sides of those between volumes.
type region struct {
	// pieces has the darts of each connected part, from a forward dart on.
	pieces [][]gmap.Dart
	// directions has one for each dart that was selected, at its number in numbers.
	directions []direction
	numbers    dartmap.Table
	end        gmap.Dart // all those darts are below it
	// oneSided is a dart where that fails, as on a Möbius strip, or NoDart.
	oneSided gmap.Dart
}

// A direction tells whether a dart runs anticlockwise around the normal that its piece
// takes from the front of its first face.
type direction int8

const (
	inNoPiece direction = iota
	ahead
	behind
)

// direction returns where that of d is kept, or nil if d was never selected.
func (r *region) direction(d gmap.Dart) *direction {
	if d >= r.end {
		return nil
	}
	if k, ok := r.numbers.Get(d); ok {
		return &r.directions[k]
	}
	return nil
}

func (r *region) include(d gmap.Dart, runs direction) {
	r.numbers.Add(d, int32(len(r.directions)))
	r.directions = append(r.directions, runs)
}

func newRegion(m *gmap.Map, faces []gmap.Dart) (*region, error) {
	darts := m.Expand(faces, gmap.Face)
	// There is room for the two copies that a cover makes of each dart.
	r := &region{end: m.End() + gmap.Dart(2*len(darts)), oneSided: gmap.NoDart}
	r.numbers.Reset(r.end, len(darts))
	for _, d := range darts {
		if m.IsFree(0, d) || m.IsFree(1, d) {
			return nil, gmap.Refuse([]gmap.Dart{d}, "the face of dart %s is open, like a polyline; extrude its edges instead", m.Label(d))
		}
		r.include(d, inNoPiece)
	}
	if err := needPoints(m, darts); err != nil {
		return nil, err
	}
	for _, d := range faces {
		if !r.has(d) {
			r.addPiece(m, m.Forward(d))
		}
	}
	for _, d := range darts {
		if r.onRim(m, d) != r.onRim(m, m.Alpha(3, d)) {
			return nil, gmap.Refuse([]gmap.Dart{d}, "the selected faces go on across the edge of dart %s in one volume but not in the next", m.Label(d))
		}
	}
	return r, nil
}

func needPoints(m *gmap.Map, darts []gmap.Dart) error {
	for _, d := range darts {
		if !m.HasPoint(d) {
			return gmap.Refuse([]gmap.Dart{d}, "the vertex of dart %s has no coordinates", m.Label(d))
		}
	}
	return nil
}

// addPiece collects the selected darts that are connected to first, breadth first,
// and orients them as first is.
func (r *region) addPiece(m *gmap.Map, first gmap.Dart) {
	piece := []gmap.Dart{first}
	*r.direction(first) = ahead
	for k := 0; k < len(piece); k++ {
		d := piece[k]
		for i := range m.Dimension() + 1 {
			e := m.Alpha(i, d)
			runs := r.direction(e)
			if e == d || runs == nil {
				continue
			}
			// α0, α1 and α2 reverse the direction of a dart. α3 and above lead to the
			// other side of the same face, which runs the same way through space.
			want := behind
			if r.isAhead(d) == (i > 2) {
				want = ahead
			}
			if *runs == inNoPiece {
				*runs, piece = want, append(piece, e)
			} else if *runs != want {
				r.oneSided = d
			}
		}
	}
	r.pieces = append(r.pieces, piece)
}

func (r *region) has(d gmap.Dart) bool {
	runs := r.direction(d)
	return runs != nil && *runs != inNoPiece
}

func (r *region) darts() []gmap.Dart { return slices.Concat(r.pieces...) }

// byPiece sorts some darts of the region into its pieces.
func (r *region) byPiece(darts []gmap.Dart) [][]gmap.Dart {
	if len(r.pieces) == 1 {
		return [][]gmap.Dart{darts}
	}
	numbers, sorted := make(map[gmap.Dart]int), make([][]gmap.Dart, len(r.pieces))
	for k, piece := range r.pieces {
		for _, d := range piece {
			numbers[d] = k
		}
	}
	for _, d := range darts {
		sorted[numbers[d]] = append(sorted[numbers[d]], d)
	}
	return sorted
}

func setOf(darts []gmap.Dart) map[gmap.Dart]bool {
	set := make(map[gmap.Dart]bool, len(darts))
	for _, d := range darts {
		set[d] = true
	}
	return set
}

func (r *region) onRim(m *gmap.Map, d gmap.Dart) bool {
	return m.IsFree(2, d) || !r.has(m.Alpha(2, d))
}

func (r *region) needTwoSides(m *gmap.Map) error {
	if d := r.oneSided; d != gmap.NoDart {
		return gmap.Refuse([]gmap.Dart{d}, "the selected faces are not orientable, so they have no front to move to: see the edge of dart %s", m.Label(d))
	}
	return nil
}

func (r *region) isAhead(d gmap.Dart) bool {
	runs := r.direction(d)
	return runs != nil && *runs == ahead
}

// normalsOf gives each dart of some faces the unit normal of its face, on the
// side from which the darts that are forward run anticlockwise.
func normalsOf(m *gmap.Map, darts []gmap.Dart, forward func(gmap.Dart) bool) map[gmap.Dart]r3.Vec {
	normals := make(map[gmap.Dart]r3.Vec, len(darts))
	for _, face := range m.Distinct(darts, gmap.Loop) {
		normal := measure.Normal(m, face)
		if forward(face) != m.IsForward(face) {
			normal = r3.Sub(zero, normal)
		}
		for d := range m.Orbit(face, gmap.Loop) {
			normals[d] = normal
		}
	}
	return normals
}

// isSheet reports whether a piece has a border and is sewn to nothing else.
func (r *region) isSheet(m *gmap.Map, piece []gmap.Dart) bool {
	bordered := false
	for _, d := range piece {
		if !m.IsFree(3, d) || !r.has(m.Alpha(2, d)) {
			return false
		}
		bordered = bordered || m.IsFree(2, d)
	}
	return bordered
}

// rim returns the border of the region, ready for a wall between it and what it
// is sewn to. With shared, the walls of neighbouring volumes are sewn by α3.
func (r *region) rim(m *gmap.Map, shared bool) *rim {
	darts := slices.DeleteFunc(r.darts(), func(d gmap.Dart) bool { return !r.onRim(m, d) })
	border := newRim(m, darts, func(d gmap.Dart) gmap.Dart {
		for d = m.Alpha(1, d); !r.onRim(m, d); {
			d = m.Follow(d, 2, 1)
		}
		return d
	})
	for k, d := range darts {
		at := &border.darts[k]
		if !m.IsFree(2, d) {
			at.top = m.Alpha(2, d)
		}
		if !m.IsFree(3, d) {
			at.behind = border.index[m.Alpha(3, d)]
		} else if e := m.OtherEnd(d, 2, 3); shared && m.IsFree(3, e) {
			at.behind = border.other(d, e)
		}
	}
	return border
}

// orient orients all faces of a piece as its first face or, if reversed, the other
// way.
func (r *region) orient(tx *gmap.Tx, piece []gmap.Dart, reversed bool) {
	for _, d := range tx.Distinct(piece, gmap.Loop) {
		tx.SetForward(d, r.isAhead(d) != reversed)
	}
}

// copyOf adds a copy of a piece that is sewn to nothing, and returns the way to the copy
// of each dart. If it is reversed, so are its fronts.
func copyOf(tx *gmap.Tx, piece []gmap.Dart, reversed bool) (copies func(gmap.Dart) gmap.Dart) {
	first := tx.NewDarts(len(piece))
	var numbers dartmap.Table
	numbers.Reset(first, len(piece))
	for k, d := range piece {
		numbers.Add(d, int32(k))
		tx.Inherit(first+gmap.Dart(k), d)
	}
	copies = func(d gmap.Dart) gmap.Dart {
		if d < first {
			if k, ok := numbers.Get(d); ok {
				return first + gmap.Dart(k)
			}
		}
		return gmap.NoDart
	}
	for k, d := range piece {
		for i := range tx.Dimension() + 1 {
			if image := copies(tx.Alpha(i, d)); image != gmap.NoDart && i != 3 {
				tx.SetAlpha(i, first+gmap.Dart(k), image)
			}
		}
	}
	for _, d := range tx.Distinct(piece, gmap.Loop) {
		tx.SetForward(copies(d), tx.IsForward(d) != reversed)
	}
	return copies
}

// addBack closes a sheet into a solid of no thickness: it sews a copy that faces the
// other way to its border. It returns the copy of each dart.
func addBack(tx *gmap.Tx, sheet []gmap.Dart) func(gmap.Dart) gmap.Dart {
	backs := copyOf(tx, sheet, true)
	for _, d := range sheet {
		if tx.IsFree(2, d) {
			tx.Link(2, d, backs(d))
		}
	}
	return backs
}

// cover sews a volume of no thickness onto piece k. Its outer side takes the place
// of the piece in the region. The result maps each old dart to its outer copy.
//
//	   ┌──── outer ────┐
//	  α2               α2
//	   └──── inner ────┘
//	          α3
//	──────── piece ────────
func (r *region) cover(tx *gmap.Tx, k int) (map[gmap.Dart]gmap.Dart, error) {
	piece := r.pieces[k]
	for _, d := range piece {
		if !tx.IsFree(3, d) {
			return nil, gmap.Refuse([]gmap.Dart{d}, "the face of dart %s has a volume on both sides, so there is no room for a new one", tx.Label(d))
		}
	}
	inner, outer := copyOf(tx, piece, true), copyOf(tx, piece, false)
	for _, d := range piece {
		tx.Link(3, d, inner(d))
		if r.onRim(tx.Map, d) {
			tx.Link(2, inner(d), outer(d))
		}
	}
	covers := make(map[gmap.Dart]gmap.Dart, len(piece))
	for at, d := range piece {
		r.include(outer(d), *r.direction(d))
		*r.direction(d), piece[at], covers[d] = inNoPiece, outer(d), outer(d)
	}
	return covers, nil
}
