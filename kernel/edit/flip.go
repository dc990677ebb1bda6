package edit

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/chord"
)

// FlipEdge turns the edge of d within its two faces, by one corner at each end,
// and returns a dart of the new edge. Between two triangles it becomes the other
// diagonal. The faces keep their materials.
//
//	  ●           ●
//	 ╱ ╲         ╱│╲
//	●─d─●   →   ● │ ●
//	 ╲ ╱         ╲│╱
//	  ●           ●
//
// It refuses an edge that does not lie between exactly two closed faces or whose
// end has no third edge, and a new edge that exists already or leaves the faces.
func FlipEdge(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
	if err := tx.Check(d); err != nil {
		return gmap.NoDart, err
	}
	d = tx.Forward(d)
	other := tx.Follow(d, 0, 2)
	refuse := func(reason string) (gmap.Dart, error) {
		return gmap.NoDart, gmap.Refuse([]gmap.Dart{d}, "the edge of dart %s cannot be flipped: %s", tx.Label(d), reason)
	}
	edge := tx.AppendOrbit(nil, d, gmap.Edge)
	switch {
	case tx.IsFree(2, d):
		return refuse("it lies on a border")
	case firstNotCommuting(tx.Map, edge, 2, 3) != gmap.NoDart:
		return refuse("more than two faces meet there")
	case tx.SameOrbit(d, other, gmap.Face):
		return refuse("it has the same face on both sides")
	case chord.Check(tx.Map, d) != nil || chord.Check(tx.Map, other) != nil:
		return refuse("one of its faces is open or folded")
	}
	a, b := tx.Follow(d, 0, 1, 0, 1), tx.Follow(other, 0, 1, 0, 1)
	switch {
	case a == d || b == other:
		return refuse("one of its faces has fewer than three edges")
	case tx.Follow(d, 1, 2, 1, 2) == d || tx.Follow(other, 1, 2, 1, 2) == other:
		return refuse("one of its ends has only two edges")
	case havePoints(tx.Map, []gmap.Dart{a, b}) && areNeighbours(tx.Map, a, b):
		return refuse("the ends that it would get are joined already")
	}
	materials := [2]gmap.Material{tx.Material(2, d), tx.Material(2, other)}
	new(excision).excise(tx, edge, 1, 2)
	if corners := slices.Collect(tx.Corners(a)); havePoints(tx.Map, corners) && !isDiagonal(flatFace(tx.Map, a), slices.Index(corners, b)) {
		return refuse("it would leave its two faces")
	}
	flipped := chord.Insert(tx, a, b)
	tx.SetMaterial(2, a, materials[0])
	tx.SetMaterial(2, b, materials[1])
	return flipped, nil
}

// areNeighbours reports whether the vertices of a and b are one, or share an edge.
func areNeighbours(m *gmap.Map, a, b gmap.Dart) bool {
	vertex := m.AppendOrbit(nil, a, gmap.Vertex)
	bothEnds := m.Expand(vertex, gmap.Alphas(0))
	return slices.Contains(m.Expand(bothEnds, gmap.Vertex), b)
}
