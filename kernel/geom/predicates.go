// Package geom holds the geometry that knows nothing of maps: exact predicates,
// and what is computed from the points of one polygon.
package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/internal/exact"
)

// Each predicate first evaluates its polynomial in floating point, beside the
// sum of the magnitudes of its terms. Every term passes through at most k
// roundings, so the error is below (k+1)·unitRoundoff times that sum, and a
// larger result has the right sign. The float64 conversions forbid fused
// multiply-adds, which would round differently from one machine to another.
// Where the result is smaller, package exact decides.
const (
	unitRoundoff  = 0x1p-53
	orient2DError = 5 * unitRoundoff // 2 differences, a product, a difference
	sideError     = 5 * unitRoundoff // a difference, a product, 2 sums
	orient3DError = 9 * unitRoundoff // 3 differences, 2 products, 3 sums
	// Below this sum a product may have underflowed, and the bounds do not hold.
	smallestTrusted = 0x1p-300
)

// Orient2D returns +1 if a, b, c turn anticlockwise, -1 if clockwise, and 0 if
// they lie on one line. It is exact for all finite points.
func Orient2D(a, b, c r2.Vec) int {
	u, v := r2.Sub(b, a), r2.Sub(c, a)
	left, right := float64(u.X*v.Y), float64(u.Y*v.X)
	if sign, ok := certainSign(left-right, math.Abs(left)+math.Abs(right), orient2DError); ok {
		return sign
	}
	if (u.X == 0 || v.Y == 0) && (u.Y == 0 || v.X == 0) {
		return 0
	}
	return exact.Orient2D(a, b, c)
}

// Orient3D returns +1 if d lies on the side from which a, b, c run
// anticlockwise, -1 on the other, and 0 if the four are coplanar. It is exact
// for all finite points.
func Orient3D(a, b, c, d r3.Vec) int {
	u, v, w := r3.Sub(b, a), r3.Sub(c, a), r3.Sub(d, a)
	var value, magnitude float64
	for _, term := range [...][5]float64{{w.X, u.Y, v.Z, u.Z, v.Y}, {w.Y, u.Z, v.X, u.X, v.Z}, {w.Z, u.X, v.Y, u.Y, v.X}} {
		left, right := float64(term[1]*term[2]), float64(term[3]*term[4])
		value += float64(term[0] * (left - right))
		magnitude += math.Abs(term[0]) * (math.Abs(left) + math.Abs(right))
	}
	if sign, ok := certainSign(value, magnitude, orient3DError); ok {
		return sign
	}
	for axis := range 3 {
		if Coordinate(u, axis) == 0 && Coordinate(v, axis) == 0 && Coordinate(w, axis) == 0 {
			return 0
		}
	}
	return exact.Orient3D(a, b, c, d)
}

// A Plane passes through Point. Its Normal need not have length 1.
type Plane struct{ Point, Normal r3.Vec }

// Side returns +1 if p lies where the normal points, -1 on the other side, and
// 0 on the plane. It is exact for all finite points.
func (plane Plane) Side(p r3.Vec) int {
	n, v := plane.Normal, r3.Sub(p, plane.Point)
	x, y, z := float64(n.X*v.X), float64(n.Y*v.Y), float64(n.Z*v.Z)
	if sign, ok := certainSign(x+y+z, math.Abs(x)+math.Abs(y)+math.Abs(z), sideError); ok {
		return sign
	}
	return exact.PlaneSide(plane.Point, n, p)
}

func certainSign(value, magnitude, relativeError float64) (sign int, ok bool) {
	switch bound := magnitude * relativeError; {
	case magnitude < smallestTrusted:
		return 0, false
	case value > bound:
		return 1, true
	case value < -bound:
		return -1, true
	}
	return 0, false
}
