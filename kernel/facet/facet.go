// Package facet defines the shape of a face: the surface that its corners span. Measuring,
// drawing, picking, splitting, booleans and export all ask here, so that they agree.
//
//   - A flat face is the part of its plane inside its edges. Any triangles will do.
//   - A warped face whose centre sees all its edges is the fan of triangles around that
//     centre. For four corners that encloses the same volume as the bilinear patch.
//   - Any other warped face is its constrained Delaunay triangulation, as seen along its
//     normal. Where corners lie on one circle, so that no diagonal between them is better
//     than another, they are again a fan around their centre.
//
// Law: the shape does not depend on the corner that the polygon begins at, on its
// direction, on where its bridges lie, or on how it is turned in space.
package facet

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A Shape is the triangles of one face. Using one again for the next face saves memory.
type Shape struct {
	// Points has the corners of the polygon, and then the centre of each fan.
	Points []r3.Vec
	// Triangles are indices into Points, and run the way the polygon does. The centre of
	// a fan is the last corner of its triangles.
	Triangles [][3]int
	// Warped is false if the face is flat but for rounding.
	Warped bool
}

// Span makes s the shape of a polygon, which may pass twice along a bridge to a hole.
// If it crosses itself, some triangles overlap.
func (s *Shape) Span(polygon []r3.Vec) {
	s.Points, s.Triangles = append(s.Points[:0], polygon...), s.Triangles[:0]
	s.Warped = IsWarped(polygon)
	switch {
	case !s.Warped:
		s.Triangles = geom.Triangulate(s.Triangles, polygon)
		if len(polygon) > 3 && slices.ContainsFunc(s.Triangles, s.isSliver) {
			s.Triangles = append(s.Triangles[:0], delaunay(polygon).Triangles()...)
		}
	case IsFan(polygon):
		corners := make([]int, len(polygon))
		for k := range corners {
			corners[k] = k
		}
		s.addFan(corners)
	default:
		s.addCells(delaunay(polygon))
	}
}

// Triangle returns the points of one of the triangles.
func (s *Shape) Triangle(t [3]int) [3]r3.Vec {
	return [3]r3.Vec{s.Points[t[0]], s.Points[t[1]], s.Points[t[2]]}
}

func (s *Shape) addFan(corners []int) {
	var room [8]r3.Vec
	points := room[:0]
	for k, corner := range corners {
		points = append(points, s.Points[corner])
		s.Triangles = append(s.Triangles, [3]int{corner, corners[(k+1)%len(corners)], len(s.Points)})
	}
	s.Points = append(s.Points, geom.Mean(points))
}

// sliverHeight is the height, as a share of its longest side, below which single precision
// may turn a triangle over. A vertex on a straight edge makes such an ear.
const sliverHeight = 1e-4

func (s *Shape) isSliver(t [3]int) bool {
	p := s.Triangle(t)
	longest := max(r3.Norm2(r3.Sub(p[1], p[0])), r3.Norm2(r3.Sub(p[2], p[1])), r3.Norm2(r3.Sub(p[0], p[2])))
	return 2*geom.Length(geom.VectorArea(p[:])) < sliverHeight*longest
}

// roundingSlack is how far, as a share of its largest coordinate, a point may lie from
// where it is meant to be after being turned, moved and rounded a few times.
const roundingSlack = 0x1p-47

// flatFace is the share of its size by which a flat face may leave its plane: well above
// the rounding of a chain of edits, and well below any warp that can be seen.
const flatFace = 1e-10

// IsWarped reports whether a polygon leaves its plane by more than rounding explains.
func IsWarped(polygon []r3.Vec) bool { return len(polygon) > 3 && Warp(polygon) > flatFace }

// Warp returns how far a polygon leaves its plane, as a share of its size.
func Warp(polygon []r3.Vec) float64 {
	return warp(polygon, geom.Mean(polygon), geom.VectorArea(polygon))
}

func warp(polygon []r3.Vec, centre, area r3.Vec) float64 {
	var height, size float64 // the height is scaled by the area
	for _, p := range polygon {
		offset := r3.Sub(p, centre)
		height, size = max(height, math.Abs(r3.Dot(offset, area))), max(size, r3.Norm2(offset))
	}
	if height == 0 {
		return 0
	}
	return max(0, height/geom.Length(area)-roundingSlack*geom.LargestCoordinate(centre)) / math.Sqrt(size)
}

// edgeOn is the sine below which the centre of a face lies on the line of an edge, as that
// of an L does. Rounding must not decide whether it sees that edge.
const edgeOn = 1e-7

// IsFan reports whether the centre of a polygon sees every edge from the inside, so that
// the triangles around it neither overlap nor lack an area.
func IsFan(polygon []r3.Vec) bool {
	centre, normal := geom.Mean(polygon), geom.Unit(geom.VectorArea(polygon))
	for k, p := range polygon {
		q := polygon[(k+1)%len(polygon)]
		along, out := r3.Sub(q, p), r3.Sub(geom.Lerp(p, q, 0.5), centre)
		if p != q && r3.Dot(r3.Cross(out, along), normal) <= edgeOn*math.Sqrt(r3.Norm2(along)*r3.Norm2(out)) {
			return false
		}
	}
	return true
}

// Measure returns the area of a polygon as seen along its normal, which for a warped one is
// a little less than that of its triangles. It also returns the signed volume of the cone
// from apex over its shape, which is positive if apex lies behind it.
func Measure(polygon []r3.Vec, apex r3.Vec) (area, volume float64) {
	centre, vectorArea := geom.Mean(polygon), geom.VectorArea(polygon)
	volume = r3.Dot(r3.Sub(centre, apex), vectorArea) / 3
	// Four corners lie by turns above and below their plane, all as far, so one edge tells.
	isPlane := len(polygon) < 4 || len(polygon) == 4 && r3.Dot(r3.Sub(polygon[1], polygon[0]), vectorArea) == 0
	if isPlane || warp(polygon, centre, vectorArea) <= flatFace || IsFan(polygon) {
		return geom.Length(vectorArea), volume
	}
	var s Shape
	s.Span(polygon)
	volume = 0
	for _, t := range s.Triangles {
		corners := s.Triangle(t)
		volume += r3.Dot(r3.Sub(corners[0], apex), geom.VectorArea(corners[:])) / 3
	}
	return geom.Length(vectorArea), volume
}
