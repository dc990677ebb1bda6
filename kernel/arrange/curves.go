package arrange

import (
	"slices"

	"brin/kernel/internal/exact"
	"brin/kernel/mesh"
)

// Curves are where the faces of an arrangement meet.
type Curves struct {
	// Segments are the edges that have three pieces or more, and those where faces
	// begin to overlap. Their ends index [Arrangement.Points].
	Segments [][2]mesh.Index
	// Points are their ends, and the points at which faces only touch, in rising order.
	Points []CurvePoint
}

// A CurvePoint is a point with all that it lies in.
type CurvePoint struct {
	Point mesh.Index
	In    []Simplex
}

// A Simplex is a vertex, an edge or a triangle of the input that has a given point
// inside it: the topological embedding of Dazy, Lévy and Mallet.
type Simplex struct {
	// Corners index [Arrangement.Points], in rising order.
	Corners []mesh.Index
	// Weights are the barycentric coordinates of the point, one for each corner.
	Weights []float64
	// Faces are the faces of the input that the simplex is a part of.
	Faces []int
	// Dimension is that of the cell of those faces that the point lies in. It is 2 on
	// a diagonal that only serves to cut a face into triangles.
	Dimension int
}

// Curves returns the intersection curves.
func (a *Arrangement) Curves() (curves Curves) {
	onCurve := make([]bool, len(a.Points))
	var own, others []Source
	for p, piece := range a.Pieces {
		if !a.states[a.owner(side(2*p)).face].touched {
			continue
		}
		own = a.Sources(own[:0], p)
		for k, from := range piece.Corners {
			e, to := side(2*p).edge(k), piece.Corners[(k+1)%3]
			others = a.Sources(others[:0], int(a.mates[e].side().piece()))
			if a.isSeam(e) || len(own) != len(others) {
				curves.Segments = append(curves.Segments, sorted(from, to))
				onCurve[from], onCurve[to] = true, true
			}
			for t := range a.covering(int32(p)) {
				onCurve[from] = onCurve[from] || !slices.Contains(a.original(t).corners[:], from)
			}
		}
	}
	slices.SortFunc(curves.Segments, func(s, t [2]mesh.Index) int { return slices.Compare(s[:], t[:]) })
	curves.Segments = slices.Compact(curves.Segments)
	around := make(map[mesh.Index][]int32)
	for p, piece := range a.Pieces {
		for _, v := range piece.Corners {
			if onCurve[v] {
				around[v] = slices.AppendSeq(around[v], a.covering(int32(p)))
			}
		}
	}
	var calculator exact.Calculator
	for v := range mesh.Index(len(a.Points)) {
		if onCurve[v] {
			slices.Sort(around[v])
			curves.Points = append(curves.Points, a.curvePoint(v, slices.Compact(around[v]), &calculator))
		}
	}
	return curves
}

func (a *Arrangement) curvePoint(v mesh.Index, triangles []int32, calculator *exact.Calculator) CurvePoint {
	point := CurvePoint{Point: v}
	for _, t := range triangles {
		simplex := a.simplexOf(a.original(t), v, calculator)
		k := slices.IndexFunc(point.In, func(known Simplex) bool { return slices.Equal(known.Corners, simplex.Corners) })
		if k < 0 {
			point.In = append(point.In, simplex)
			continue
		}
		known := &point.In[k]
		known.Faces, known.Dimension = slices.Compact(append(known.Faces, simplex.Faces...)), min(known.Dimension, simplex.Dimension)
	}
	return point
}

// simplexOf returns the corner, side or inside of a triangle that a point lies in.
func (a *Arrangement) simplexOf(t *triangle, v mesh.Index, calculator *exact.Calculator) Simplex {
	weights := calculator.Barycentric(a.cornerPoints(t.corners), a.point(v), int(t.view.Axis))
	for k := range weights {
		if a.snapped && (a.restsOnEdge(v, t.side((k+1)%3)) || v != t.corners[k] && slices.Contains(t.corners[:], v)) {
			weights[k] = 0
		}
	}
	order := []int{0, 1, 2}
	slices.SortFunc(order, func(j, k int) int { return int(t.corners[j] - t.corners[k]) })
	order = slices.DeleteFunc(order, func(k int) bool { return weights[k] == 0 })
	simplex := Simplex{Faces: []int{int(t.face)}, Dimension: len(order) - 1}
	for _, k := range order {
		simplex.Corners = append(simplex.Corners, t.corners[k])
		simplex.Weights = append(simplex.Weights, weights[k])
		if t.places[k] == faceCentre {
			simplex.Dimension = 2
		}
	}
	if len(order) == 2 {
		apart, degree := t.places[order[0]]-t.places[order[1]], int32(len(a.faces.Face(int(t.face))))
		apart = max(apart, -apart)
		if apart != 1 && apart != degree-1 {
			simplex.Dimension = 2
		}
	}
	return simplex
}
