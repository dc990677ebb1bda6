package geom

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/internal/exact"
)

const inCircleError = 12 * unitRoundoff // 4 differences, 3 products, 4 sums

// InCircle returns +1 if d lies inside the circle through the anticlockwise
// points a, b, c, -1 outside, and 0 on it. It is exact for all finite points.
func InCircle(a, b, c, d r2.Vec) int {
	points := [3]r2.Vec{a, b, c}
	var value, magnitude float64
	trusted := true
	for k := range points {
		u, v, w := r2.Sub(points[k], d), r2.Sub(points[(k+1)%3], d), r2.Sub(points[(k+2)%3], d)
		lift, left, right := float64(u.X*u.X)+float64(u.Y*u.Y), float64(v.X*w.Y), float64(v.Y*w.X)
		value += float64(lift * (left - right))
		magnitude += lift * (math.Abs(left) + math.Abs(right))
		// A factor that has underflowed must not be magnified into the result.
		trusted = trusted && lift < 1/smallestTrusted
	}
	if sign, ok := certainSign(value, magnitude, inCircleError); ok && trusted {
		return sign
	}
	return exact.InCircle(a, b, c, d)
}

// Circumcenter returns the centre of the circle through three points that do not
// lie on one line.
func Circumcenter(a, b, c r2.Vec) r2.Vec {
	u, v := r2.Sub(b, a), r2.Sub(c, a)
	// Scaling by a power of two is exact, and keeps the cubes in range.
	_, exponent := math.Frexp(max(math.Abs(u.X), math.Abs(u.Y), math.Abs(v.X), math.Abs(v.Y)))
	unit := math.Ldexp(1, exponent)
	u, v = r2.Scale(1/unit, u), r2.Scale(1/unit, v)
	uu, vv, twice := r2.Norm2(u), r2.Norm2(v), 2*r2.Cross(u, v)
	return r2.Add(a, r2.Scale(unit, r2.Vec{X: (v.Y*uu - u.Y*vv) / twice, Y: (u.X*vv - v.X*uu) / twice}))
}
