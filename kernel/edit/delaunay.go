package edit

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// diagonalsOf returns the diagonals of the constrained Delaunay triangulation of a
// polygon, each from its lower corner, and those that skip fewer corners first.
//
// Ears alone would do, but a vertex that was put on an edge makes an ear whenever
// rounding has left it outside. Flipping gets rid of those slivers (Lawson,
// "Software for C¹ surface interpolation", 1977).
func diagonalsOf(polygon []r3.Vec) (diagonals [][2]int) {
	if len(polygon) < 4 {
		return nil
	}
	u, v := geom.Basis(geom.VectorArea(polygon))
	flat := make([]r2.Vec, len(polygon))
	for k, p := range polygon {
		flat[k] = r2.Vec{X: r3.Dot(r3.Sub(p, polygon[0]), u), Y: r3.Dot(r3.Sub(p, polygon[0]), v)}
	}
	apex := make(map[[2]int]int) // of the triangle on the left of each side
	var doubtful [][2]int
	add := func(a, b, c int) {
		apex[[2]int{a, b}], apex[[2]int{b, c}], apex[[2]int{c, a}] = c, a, b
		doubtful = append(doubtful, [2]int{a, b}, [2]int{b, c}, [2]int{c, a})
	}
	for _, t := range geom.Triangulate(nil, polygon) {
		add(t[0], t[1], t[2])
	}
	// In a polygon that crosses itself, flipping need not come to an end.
	for flips := 0; len(doubtful) > 0 && flips < 50*len(polygon); doubtful = doubtful[1:] {
		a, b := doubtful[0][0], doubtful[0][1]
		c, hasLeft := apex[[2]int{a, b}]
		d, hasRight := apex[[2]int{b, a}]
		if hasLeft && hasRight && flipImproves(flat[a], flat[b], flat[c], flat[d]) {
			delete(apex, [2]int{a, b})
			delete(apex, [2]int{b, a})
			add(a, d, c)
			add(d, b, c)
			flips++
		}
	}
	for side := range apex {
		if span := side[1] - side[0]; 1 < span && span < len(polygon)-1 {
			diagonals = append(diagonals, side)
		}
	}
	slices.SortFunc(diagonals, func(p, q [2]int) int { return cmp.Or(cmp.Compare(p[1]-p[0], q[1]-q[0]), cmp.Compare(p[0], q[0])) })
	return diagonals
}

// flipImproves reports whether the angles at c, on the left of ab, and at d add up
// to clearly more than 180°, and cd would lie between a and b.
func flipImproves(a, b, c, d r2.Vec) bool {
	ca, cb, da, db := r2.Sub(a, c), r2.Sub(b, c), r2.Sub(a, d), r2.Sub(b, d)
	sine := r2.Cross(ca, cb)*r2.Dot(da, db) + r2.Dot(ca, cb)*r2.Cross(db, da)
	return sine < -1e-9*r2.Norm(ca)*r2.Norm(cb)*r2.Norm(da)*r2.Norm(db) && geom.Orient2D(a, d, c) > 0 && geom.Orient2D(d, b, c) > 0
}
