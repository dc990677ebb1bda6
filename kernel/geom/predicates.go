// Package geom holds the geometry that knows nothing of maps: exact predicates,
// and what is computed from the points of one polygon.
package geom

import (
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// Each predicate first evaluates its polynomial in floating point, beside the
// sum of the magnitudes of its terms. Every term passes through at most k
// roundings, so the error is below (k+1)·unitRoundoff times that sum, and a
// larger result has the right sign. The float64 conversions forbid fused
// multiply-adds, which would round differently from one machine to another.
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
	return exactMinor(exactSub(b.X, a.X), exactSub(b.Y, a.Y), exactSub(c.X, a.X), exactSub(c.Y, a.Y)).Sign()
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
	eu, ev, ew := exactVector(b, a), exactVector(c, a), exactVector(d, a)
	sum := exact()
	for x := range 3 {
		y, z := (x+1)%3, (x+2)%3
		sum.Add(sum, exact().Mul(ew[x], exactMinor(eu[y], eu[z], ev[y], ev[z])))
	}
	return sum.Sign()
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
	sum := exact()
	for axis, difference := range exactVector(p, plane.Point) {
		sum.Add(sum, exact().Mul(difference, big.NewFloat(Coordinate(n, axis))))
	}
	return sum.Sign()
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

// exactBits holds a product of three differences of float64s, which span
// 2098 bits each. A big.Float only stores the bits that it needs.
const exactBits = 3*2100 + 8

func exact() *big.Float { return new(big.Float).SetPrec(exactBits) }

func exactSub(a, b float64) *big.Float { return exact().Sub(big.NewFloat(a), big.NewFloat(b)) }

func exactVector(to, from r3.Vec) [3]*big.Float {
	return [3]*big.Float{exactSub(to.X, from.X), exactSub(to.Y, from.Y), exactSub(to.Z, from.Z)}
}

// exactMinor returns ad - bc.
func exactMinor(a, b, c, d *big.Float) *big.Float {
	left := exact().Mul(a, d)
	return left.Sub(left, exact().Mul(b, c))
}
