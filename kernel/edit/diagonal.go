package edit

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// Diagonal finds the face that the vertices of u and v share, and returns the
// darts that [SplitFace] joins them at. It refuses if there is none, if they are
// neighbours in it, or if the straight line between them leaves the face.
func Diagonal(m *gmap.Map, u, v gmap.Dart) (a, b gmap.Dart, err error) {
	if err := m.CheckDarts(u, v); err != nil {
		return gmap.NoDart, gmap.NoDart, err
	}
	atV := make(map[gmap.Dart]bool)
	for d := range m.Orbit(v, gmap.Vertex) {
		atV[d] = true
	}
	reason := "lie in no common face"
	for a := range m.Orbit(u, gmap.Vertex) {
		if m.IsOpen(a) {
			continue
		}
		k := -1
		for b := range m.Corners(a) {
			k++
			switch {
			case k == 0 || !atV[b]:
			case k == 1 || m.Follow(b, 0, 1) == a:
				reason = "are joined by an edge already"
			case !m.HasPoint(a) || !m.HasPoint(b) || isDiagonal(flatFace(m, a), k):
				return a, b, nil
			default:
				reason = "cannot be joined by a straight edge inside their face"
			}
		}
	}
	if atV[u] {
		reason = "are the same"
	}
	return gmap.NoDart, gmap.NoDart, gmap.Refuse([]gmap.Dart{u, v}, "the vertices of darts %s and %s %s", m.Label(u), m.Label(v), reason)
}

// flatFace returns the corners of a face in the plane, anticlockwise from d on.
func flatFace(m *gmap.Map, d gmap.Dart) []r2.Vec {
	polygon := measure.Polygon(nil, m, d)
	normal := geom.VectorArea(polygon)
	flat := make([]r2.Vec, len(polygon))
	for k, p := range polygon {
		flat[k] = geom.Flatten(p, normal)
	}
	return flat
}

// isDiagonal reports whether the segment from corner 0 to corner k runs inside
// an anticlockwise polygon and touches it only at its ends.
func isDiagonal(polygon []r2.Vec, k int) bool {
	return geom.InCorner(polygon[k-1], polygon[k], polygon[(k+1)%len(polygon)], polygon[0]) && sees(polygon, polygon[k])
}

// grazing is how near to a segment, as a share of its coordinates, rounding alone
// leaves a vertex that was put on it.
const grazing = 1e-13

// sees reports whether the segment from corner 0 to a point sets off into an
// anticlockwise polygon, and meets no side and grazes no corner on its way.
func sees(polygon []r2.Vec, point r2.Vec) bool {
	n, from := len(polygon), polygon[0]
	way := r2.Sub(point, from)
	margin := grazing * max(r2.Norm(from), r2.Norm(point)) * r2.Norm(way)
	for j, p := range polygon {
		grazed := math.Abs(r2.Cross(way, r2.Sub(p, from))) < margin && r2.Dot(r2.Sub(p, from), r2.Sub(p, point)) < 0
		if grazed || geom.Blocks(p, polygon[(j+1)%n], from, point) {
			return false
		}
	}
	return geom.InCorner(polygon[n-1], from, polygon[1], point)
}
