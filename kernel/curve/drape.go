package curve

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/lawson"
)

// drape spans a border of any shape by a height field over its plane. It
// triangulates the border's projection, adds points inside, and gives those the
// heights that it interpolates from the border.
func (s *sheet) drape(normal r3.Vec, segments int) {
	u, v := geom.Basis(normal)
	origin, border := s.points[0], len(s.points)
	flat := make([]r2.Vec, border)
	projected, heights := make([]r3.Vec, border), make([]float64, border)
	for k, p := range s.points {
		p = r3.Sub(p, origin)
		projected[k], heights[k] = r3.Vec{X: r3.Dot(p, u), Y: r3.Dot(p, v)}, r3.Dot(p, normal)
		flat[k] = r2.Vec{X: projected[k].X, Y: projected[k].Y}
	}
	triangulation := lawson.New(flat, geom.Triangulate(nil, projected))
	refine(triangulation, geom.Length(geom.VectorArea(projected))/float64(2*segments*segments))
	for _, p := range triangulation.Points[border:] {
		height := meanValue(triangulation.Points[:border], heights, p)
		s.points = append(s.points, r3.Add(origin, r3.Add(r3.Add(r3.Scale(p.X, u), r3.Scale(p.Y, v)), r3.Scale(height, normal))))
	}
	s.triangles, s.normals = triangulation.Triangles(), make([]r3.Vec, len(s.points))
	for _, t := range s.triangles {
		area := geom.VectorArea([]r3.Vec{s.points[t[0]], s.points[t[1]], s.points[t[2]]})
		for _, corner := range t {
			s.normals[corner] = r3.Add(s.normals[corner], area)
		}
	}
	for k, sum := range s.normals {
		s.normals[k] = geom.Unit(sum)
		if sum == (r3.Vec{}) {
			s.normals[k] = normal
		}
	}
}

// meanValue interpolates values at the corners of any polygon (Hormann and
// Floater, "Mean value coordinates for arbitrary planar polygons", 2006).
func meanValue(polygon []r2.Vec, values []float64, p r2.Vec) float64 {
	sum, total := 0.0, 0.0
	for k := range polygon {
		next := (k + 1) % len(polygon)
		a, b := r2.Sub(polygon[k], p), r2.Sub(polygon[next], p)
		toA, toB := math.Sqrt(r2.Norm2(a)), math.Sqrt(r2.Norm2(b))
		halfTangent := r2.Cross(a, b) / (toA*toB + r2.Dot(a, b))
		sum += halfTangent * (values[k]/toA + values[next]/toB)
		total += halfTangent * (1/toA + 1/toB)
	}
	if value := sum / total; !math.IsNaN(value) && !math.IsInf(value, 0) {
		return value
	}
	return 0 // p is on a border that crosses itself
}

// refine puts a point into each triangle above the given area until there is none,
// and makes the triangulation Delaunay before each round.
func refine(triangulation *lawson.Triangulation, largest float64) {
	// Both limits end the work on a border that crosses itself.
	const (
		maxRounds           = 12
		maxFlipsPerTriangle = 75
	)
	for range maxRounds {
		triangles := triangulation.Triangles()
		triangulation.Improve(triangles, lawson.OuterSides, maxFlipsPerTriangle*len(triangles))
		before := len(triangulation.Points)
		for _, t := range triangulation.Triangles() {
			a, b, c := triangulation.Points[t[0]], triangulation.Points[t[1]], triangulation.Points[t[2]]
			if area := r2.Cross(r2.Sub(b, a), r2.Sub(c, a)) / 2; area > largest {
				middle := len(triangulation.Points)
				triangulation.Points = append(triangulation.Points, r2.Scale(1.0/3, r2.Add(r2.Add(a, b), c)))
				for k := range t {
					triangulation.Add(t[k], t[(k+1)%3], middle)
				}
			}
		}
		if len(triangulation.Points) == before {
			return
		}
	}
}
