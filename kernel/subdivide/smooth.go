package subdivide

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/parallel"
	"brin/kernel/measure"
)

// The sites of the schemes that keep the old vertices.
const (
	atVertex = iota
	atEdge
	atFace
)

// quads is the pattern of Catmull-Clark.
//
//	            ● face
//	            │3
//	            │2
//	vertex ●────● edge
//	        0  1
var quads = pattern{
	{[]link{{within, 1}, {1, 0}, {2, 0}}, atVertex},
	{[]link{{within, 0}, {within, 2}, {2, 1}}, atEdge},
	{[]link{{within, 3}, {within, 1}, {0, 2}}, atEdge},
	{[]link{{within, 2}, {1, 3}, {0, 3}}, atFace},
}

// triangles is the pattern of Loop.
//
//	       ●
//	       │ ╲
//	       │ 2╲3
//	vertex ●────● edge
//	        0  1
var triangles = pattern{
	{[]link{{within, 1}, {1, 0}, {2, 0}}, atVertex},
	{[]link{{within, 0}, {within, 2}, {2, 1}}, atEdge},
	{[]link{{1, 2}, {within, 1}, {within, 3}}, atEdge},
	{[]link{{1, 3}, {0, 3}, {within, 2}}, atEdge},
}

func catmullClark(r *refinement) {
	m := r.tx.Map
	var vertices, edges, faces cells
	parallel.Do(func() { edges, faces = r.cells(gmap.Edge), r.cells(gmap.Face) }, func() { vertices = r.cells(gmap.Vertex) })
	centres := faces.site(func(face []gmap.Dart) r3.Vec {
		var room [8]r3.Vec
		return geom.Mean(measure.Polygon(room[:0], m, face[0]))
	})
	centre := func(d gmap.Dart) r3.Vec { return r.pointAt(&centres, d) }
	moved := r.vertexSite(vertices, func(vertex []gmap.Dart, degree float64) r3.Vec {
		var toCentres, toNeighbours r3.Vec
		p, share := m.Point(vertex[0]), 1/float64(len(vertex))
		for _, d := range vertex {
			toCentres = r3.Add(toCentres, r3.Sub(centre(d), p))
			toNeighbours = r3.Add(toNeighbours, r3.Sub(m.Point(m.Alpha(0, d)), p))
		}
		return r3.Scale(1/degree, r3.Add(r3.Scale(share, toCentres), r3.Scale(share, toNeighbours)))
	})
	r.apply(quads, moved, r.edgeSite(edges, 0.5, centre), centres)
	r.tx.Settle()
}

func loop(r *refinement) {
	vertices := r.vertexSite(r.cells(gmap.Vertex), func(vertex []gmap.Dart, degree float64) r3.Vec {
		// Loop's weight for all neighbours together is 5/8 − (3/8 + cos(2π/n)/4)².
		root := 3.0/8 + math.Cos(2*math.Pi/degree)/4
		return r3.Scale(5.0/8-root*root, r.meanOffset(vertex, r.farPoint))
	})
	opposite := func(d gmap.Dart) r3.Vec { return r.farPoint(r.tx.Alpha(1, d)) }
	r.apply(triangles, vertices, r.edgeSite(r.cells(gmap.Edge), 0.25, opposite))
	r.colour(3)
}

func (r *refinement) farPoint(d gmap.Dart) r3.Vec { return r.tx.Point(r.tx.Alpha(0, d)) }

// meanOffset returns the mean of the vectors from the darts' vertices to some points.
func (r *refinement) meanOffset(darts []gmap.Dart, to func(gmap.Dart) r3.Vec) r3.Vec {
	var sum r3.Vec
	for _, d := range darts {
		sum = r3.Add(sum, r3.Sub(to(d), r.tx.Point(d)))
	}
	return r3.Scale(1/float64(len(darts)), sum)
}

// CreaseMark returns the attribute that, with any value, keeps an edge sharp under
// [CatmullClark] and [Loop]. The parts of a marked edge are marked.
func CreaseMark() gmap.Attribute { return gmap.Attribute{Name: "crease", Orbit: gmap.Edge} }

// mayHaveCreases is false for some darts of a closed surface in a map without marks.
func mayHaveCreases(m *gmap.Map, darts []gmap.Dart) bool {
	return m.Dimension() > 3 || slices.Contains(m.Attributes(), CreaseMark()) ||
		slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.IsFree(2, d) || !m.IsFree(3, d) })
}

// isCrease reports whether the edge of d is marked, or has other than two faces.
func (r *refinement) isCrease(d gmap.Dart) bool {
	m := r.tx.Map
	if m.Attribute(CreaseMark(), d) != "" {
		return true
	}
	if m.Dimension() < 3 || m.Dimension() == 3 && m.IsFree(3, d) && m.IsFree(3, m.Alpha(2, d)) {
		return m.IsFree(2, d)
	}
	// Count the faces among the darts at this end of the edge, through all volumes.
	const end = gmap.Component &^ gmap.Loop
	return len(m.Distinct(m.AppendOrbit(nil, d, end), end.Without(2))) != 2
}

// edgeSite returns the edge points. That of a crease is its midpoint. Any other
// goes from there a share of the way to the mean of beside, a point in each of its
// faces.
func (r *refinement) edgeSite(edges cells, share float64, beside func(gmap.Dart) r3.Vec) site {
	return edges.site(func(edge []gmap.Dart) r3.Vec {
		middle := geom.Lerp(r.tx.Point(edge[0]), r.farPoint(edge[0]), 0.5)
		if !r.isSmooth && r.isCrease(edge[0]) {
			return middle
		}
		return r3.Add(middle, r3.Scale(share, r.meanOffset(edge, beside)))
	})
}

// vertexSite moves a smooth vertex by the scheme's rule, and one on a crease as
// a cubic B-spline does. Where creases branch, the vertex stays.
func (r *refinement) vertexSite(vertices cells, move func(vertex []gmap.Dart, degree float64) r3.Vec) site {
	return vertices.site(func(vertex []gmap.Dart) r3.Vec {
		if r.isSmooth {
			return r3.Add(r.tx.Point(vertex[0]), move(vertex, float64(len(vertex)/2)))
		}
		edges := r.tx.Distinct(vertex, gmap.Vertex.Without(1))
		degree, p := len(edges), r.tx.Point(vertex[0])
		creases := slices.DeleteFunc(edges, func(d gmap.Dart) bool { return !r.isCrease(d) })
		switch len(creases) {
		case 0, 1:
			return r3.Add(p, move(vertex, float64(degree)))
		case 2:
			return r3.Add(p, r3.Scale(0.25, r.meanOffset(creases, r.farPoint)))
		}
		return p
	})
}
