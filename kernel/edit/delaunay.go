package edit

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/lawson"
)

// maxFlipsPerCorner ends the flipping in a polygon that crosses itself.
const maxFlipsPerCorner = 50

// diagonalsOf returns the diagonals of the constrained Delaunay triangulation of a
// polygon, each from its lower corner, and those that skip fewer corners first.
//
// Ears alone would do, but a vertex that was put on an edge makes an ear whenever
// rounding has left it outside. Flipping gets rid of those slivers.
func diagonalsOf(polygon []r3.Vec) (diagonals [][2]int) {
	if len(polygon) < 4 {
		return nil
	}
	u, v := geom.Basis(geom.VectorArea(polygon))
	flat := make([]r2.Vec, len(polygon))
	for k, p := range polygon {
		flat[k] = r2.Vec{X: r3.Dot(r3.Sub(p, polygon[0]), u), Y: r3.Dot(r3.Sub(p, polygon[0]), v)}
	}
	ears := geom.Triangulate(nil, polygon)
	triangulation := lawson.New(flat, ears)
	triangulation.Improve(ears, lawson.AllSides, maxFlipsPerCorner*len(polygon))
	for side := range triangulation.Sides() {
		if span := side[1] - side[0]; 1 < span && span < len(polygon)-1 {
			diagonals = append(diagonals, side)
		}
	}
	slices.SortFunc(diagonals, func(p, q [2]int) int { return cmp.Or(cmp.Compare(p[1]-p[0], q[1]-q[0]), cmp.Compare(p[0], q[0])) })
	return diagonals
}
