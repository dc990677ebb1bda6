package sgc

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/primitive"
)

// A remnant is an edge or a vertex that the point set may need even if its faces go: an
// active one with nothing active around it, an inactive one that is a crack, or a wire.
type remnant struct {
	cell
	isActive bool
	// endsActive tells the same of the vertices of an edge.
	endsActive [2]bool
	isWire     bool
}

// remnants returns the edges first.
func (s *survey) remnants() (found []remnant) {
	for k, c := range s.cells {
		if c.dimension > edge || !s.m.HasPoint(c.dart) {
			continue
		}
		r := remnant{cell: c, isActive: s.isActive(k), isWire: s.numbers[face][c.dart] == 0}
		r.endsActive = [2]bool{lens.IsActive(s.m, vertex, c.dart), lens.IsActive(s.m, vertex, s.m.Alpha(0, c.dart))}
		differs := func(upper int) bool { return s.isActive(upper) != r.isActive }
		// An active cell in an inactive crack of an active volume needs the crack, which stays.
		if r.isWire || r.isActive && !slices.ContainsFunc(c.star, s.isActive) || !r.isActive && slices.ContainsFunc(c.star, differs) {
			found = append(found, r)
		}
	}
	return found
}

// keepRemnants leaves, as wires and lone vertices, just the remnants that the faces do not
// account for. It takes all the darts of the old wires and of the faces, and returns all
// those of the wires.
func keepRemnants(tx *gmap.Tx, remnants []remnant, wires, faces []gmap.Dart) []gmap.Dart {
	if len(remnants) == 0 {
		return wires
	}
	rest := surveyOf(tx.Map, faces)
	var kept gmap.Set
	covered := make(map[[2]r3.Vec]bool) // by the ends of an edge, or twice the point of a vertex
	for _, r := range remnants {
		from, to := r.corners[0], r.corners[len(r.corners)-1]
		if covered[[2]r3.Vec{from, to}] || rest.isActiveAt(r.sample()) == r.isActive {
			continue
		}
		for _, ends := range [...][2]r3.Vec{{from, to}, {to, from}, {from, from}, {to, to}} {
			covered[ends] = true
		}
		d := r.dart
		if !r.isWire || r.dimension == vertex && !lens.IsLoneVertex(tx.Map, d) || !slices.Contains(wires, d) {
			d = r.build(tx)
		}
		kept.Add(d)
		kept.Add(tx.Alpha(0, d))
	}
	tx.Delete(slices.DeleteFunc(wires, kept.Has)...)
	wires = slices.Collect(kept.All())
	joinWires(tx, wires)
	return living(tx.Map, wires)
}

func (r remnant) build(tx *gmap.Tx) gmap.Dart {
	d := primitive.Dart(tx, r.corners[0])
	lens.SetActive(tx, vertex, d, r.endsActive[0])
	if r.dimension == edge {
		far := primitive.Dart(tx, r.corners[1])
		tx.Link(0, d, far)
		lens.SetActive(tx, vertex, far, r.endsActive[1])
		lens.SetActive(tx, edge, d, r.isActive)
	}
	return d
}

// joinWires makes polylines of the edges that meet two at a point, and one edge of those
// on a line. A ring stays open at one vertex, since a closed one would be a face.
func joinWires(tx *gmap.Tx, darts []gmap.Dart) {
	meeting := make(map[r3.Vec][]gmap.Dart)
	for _, d := range darts {
		meeting[tx.Point(d)] = append(meeting[tx.Point(d)], d)
	}
	for _, d := range darts {
		pair := meeting[tx.Point(d)]
		if len(pair) == 2 && pair[0] == d && tx.IsFree(1, d) && tx.IsFree(1, pair[1]) && !tx.SameOrbit(d, pair[1], gmap.Loop) {
			tx.Link(1, d, pair[1])
		}
	}
	tx.Settle()
	flat := flatAndActive(tx.Map)
	for _, d := range darts {
		if tx.Has(d) && !tx.IsFree(1, d) && len(meeting[tx.Point(d)]) == 2 && flat.Straight(d) {
			_, _ = edit.Remove(tx, vertex, []gmap.Dart{d}) // a vertex of a polyline can always be removed
		}
	}
	tx.Settle()
}
