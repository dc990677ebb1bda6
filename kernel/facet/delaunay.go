package facet

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/lawson"
	"brin/kernel/internal/unionfind"
)

// maxFlipsPerCorner ends the flipping in a polygon that crosses itself.
const maxFlipsPerCorner = 50

// delaunay returns the constrained Delaunay triangulation of a polygon, as seen along its
// normal. Corners at one point all take the index of the first of them. That makes a
// bridge an inner side, which is flipped like any other.
func delaunay(polygon []r3.Vec) *lawson.Triangulation {
	u, v := geom.Basis(geom.VectorArea(polygon))
	flat, level := make([]r2.Vec, len(polygon)), make([]r3.Vec, len(polygon))
	first := make(map[r3.Vec]int, len(polygon))
	for k, p := range polygon {
		offset := r3.Sub(p, polygon[0])
		flat[k] = r2.Vec{X: r3.Dot(offset, u), Y: r3.Dot(offset, v)}
		level[k] = r3.Vec{X: flat[k].X, Y: flat[k].Y}
		if _, seen := first[p]; !seen {
			first[p] = k
		}
	}
	ears := geom.Triangulate(nil, level)
	welded := make([][3]int, len(ears))
	sides := make(map[lawson.Side]bool, 3*len(ears))
	for k, ear := range ears {
		a, b, c := first[polygon[ear[0]]], first[polygon[ear[1]]], first[polygon[ear[2]]]
		welded[k] = [3]int{a, b, c}
		sides[lawson.Side{a, b}], sides[lawson.Side{b, c}], sides[lawson.Side{c, a}] = true, true, true
	}
	// Where welding gives two triangles one side, as along an edge of no length, one would be lost.
	if len(sides) == 3*len(ears) {
		ears = welded
	}
	t := lawson.New(flat, ears)
	t.Improve(ears, lawson.OuterSides, maxFlipsPerCorner*len(polygon))
	return t
}

// addCells adds the Delaunay cells: the groups of triangles that share their circle. A cell
// is convex. If it is warped its diagonals would be an arbitrary choice, so it gets a fan.
func (s *Shape) addCells(t *lawson.Triangulation) {
	triangles := t.Triangles()
	var cells unionfind.Forest[int]
	owner := make(map[lawson.Side]int, 3*len(triangles))
	for _, corners := range triangles {
		k := cells.Add()
		for _, side := range sidesOf(corners) {
			owner[side] = k
			if other, ok := owner[lawson.Side{side[1], side[0]}]; ok && t.IsTie(side) {
				cells.Join(k, other)
			}
		}
	}
	members := make([][]int, len(triangles))
	for k := range triangles {
		members[cells.Root(k)] = append(members[cells.Root(k)], k)
	}
	for root, cell := range members {
		if len(cell) > 1 {
			var border []lawson.Side
			for _, k := range cell {
				for _, side := range sidesOf(triangles[k]) {
					if other, ok := owner[lawson.Side{side[1], side[0]}]; !ok || cells.Root(other) != root {
						border = append(border, side)
					}
				}
			}
			if corners := s.warpedCycle(border); corners != nil {
				s.addFan(corners)
				continue
			}
		}
		for _, k := range cell {
			s.Triangles = append(s.Triangles, triangles[k])
		}
	}
}

func sidesOf(t [3]int) [3]lawson.Side {
	return [3]lawson.Side{{t[0], t[1]}, {t[1], t[2]}, {t[2], t[0]}}
}

// warpedCycle returns the corners along the sides of a cell, or nil if the cell is flat.
func (s *Shape) warpedCycle(border []lawson.Side) []int {
	next := make(map[int]int, len(border))
	for _, side := range border {
		next[side[0]] = side[1]
	}
	if len(border) == 0 || len(next) != len(border) {
		return nil // only in a polygon that crosses itself
	}
	corners, points := make([]int, len(border)), make([]r3.Vec, len(border))
	for k, corner := 0, border[0][0]; k < len(border); k, corner = k+1, next[corner] {
		corners[k], points[k] = corner, s.Points[corner]
	}
	if !IsWarped(points) {
		return nil
	}
	return corners
}

// Diagonals returns the ends of the edges that cut a polygon into triangles and fans with
// the same shape. Those of a flat polygon are Delaunay, and may run along its bridges.
func Diagonals(polygon []r3.Vec) (diagonals [][2]r3.Vec) {
	var s Shape
	if IsWarped(polygon) {
		s.Span(polygon)
	} else if len(polygon) > 3 {
		s.Triangles = delaunay(polygon).Triangles()
	}
	seen := make(map[[2]r3.Vec]bool, 3*len(s.Triangles))
	for _, t := range s.Triangles {
		for _, side := range sidesOf(t) {
			if max(side[0], side[1]) >= len(polygon) {
				continue
			}
			p, q := polygon[side[0]], polygon[side[1]]
			if seen[[2]r3.Vec{p, q}] = true; seen[[2]r3.Vec{q, p}] {
				diagonals = append(diagonals, [2]r3.Vec{p, q})
			}
		}
	}
	return diagonals
}
