// Package measure reads lengths, areas, volumes and positions off a valid map
// that has points. A face has the shape that [brin/kernel/facet] gives it.
package measure

import (
	"iter"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// Polygon appends the points of d's face, from d's vertex on and in d's direction.
func Polygon(points []r3.Vec, m *gmap.Map, d gmap.Dart) []r3.Vec {
	// A closed face is gone round once. Only an open one needs the search for its end.
	for corner, start := d, len(points); ; {
		far := m.Alpha(0, corner)
		next := m.Alpha(1, far)
		if far == corner || next == far {
			points = points[:start]
			break
		}
		if points, corner = append(points, m.Point(corner)), next; corner == d {
			return points
		}
	}
	for corner := range m.Corners(d) {
		points = append(points, m.Point(corner))
	}
	return points
}

// flatPieces yields a polygon itself if it is flat, and else the triangles of its shape.
func flatPieces(polygon []r3.Vec) iter.Seq[[]r3.Vec] {
	return func(yield func([]r3.Vec) bool) {
		if !facet.IsWarped(polygon) {
			yield(polygon)
			return
		}
		var shape facet.Shape
		shape.Span(polygon)
		for _, t := range shape.Triangles {
			if triangle := shape.Triangle(t); !yield(triangle[:]) {
				return
			}
		}
	}
}

// Length returns the distance between the ends of d's edge.
func Length(m *gmap.Map, d gmap.Dart) float64 {
	return geom.Distance(m.Point(d), m.Point(m.Alpha(0, d)))
}

// Normal returns the unit normal on the front of d's face, or the zero vector
// if the face has no area.
func Normal(m *gmap.Map, d gmap.Dart) r3.Vec {
	var room [16]r3.Vec
	return geom.Unit(geom.VectorArea(Polygon(room[:0], m, m.Forward(d))))
}

// Area returns the area of d's face, which is 0 if the face is open. A warped face
// counts as seen along its normal.
func Area(m *gmap.Map, d gmap.Dart) float64 {
	if m.IsOpen(d) {
		return 0
	}
	var room [16]r3.Vec
	return geom.Length(geom.VectorArea(Polygon(room[:0], m, d)))
}

// Center returns the average of the vertices of d's orbit.
func Center(m *gmap.Map, d gmap.Dart, o gmap.OrbitType) r3.Vec {
	var points []r3.Vec
	for _, vertex := range m.Distinct(m.AppendOrbit(nil, d, o), o.Without(0)) {
		points = append(points, m.Point(vertex))
	}
	return geom.Mean(points)
}

// Bounds returns the box around the points of some darts.
func Bounds(m *gmap.Map, darts []gmap.Dart) geom.Box {
	var box geom.Box
	for _, d := range darts {
		box.Include(m.Point(d))
	}
	return box
}
