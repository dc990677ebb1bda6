package exact

import (
	"sync"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// The functions of this file are what package geom falls back on when its
// floating-point filters cannot tell. They go straight to exact numbers, take
// finite coordinates, and may be called from any goroutine.

var calculators = sync.Pool{New: func() any { return new(Calculator) }}

// evaluateSign evaluates a polynomial with a borrowed calculator.
func evaluateSign(polynomial func(c *Calculator) *number) int {
	c := calculators.Get().(*Calculator)
	defer calculators.Put(c)
	c.reset()
	return polynomial(c).sign()
}

// zAxis is the axis along which points of the plane are seen.
const zAxis = 2

func inPlane(p r2.Vec) Point { return At(r3.Vec{X: p.X, Y: p.Y}) }

// Orient2D returns the sign of (b-a) × (p-a).
func Orient2D(a, b, p r2.Vec) int {
	points := [...]Point{inPlane(a), inPlane(b), inPlane(p)}
	return evaluateSign(func(c *Calculator) *number { return c.area(&points[0], &points[1], &points[2], zAxis) })
}

// Orient3D returns the sign of ((b-a) × (d-a)) · (p-a).
func Orient3D(a, b, d, p r3.Vec) int {
	points := [...]Point{At(a), At(b), At(d), At(p)}
	return evaluateSign(func(c *Calculator) *number {
		return c.dot(c.normal(Triangle{&points[0], &points[1], &points[2]}), c.offsets(&points[3], &points[0]))
	})
}

// PlaneSide returns the sign of normal · (p-origin).
func PlaneSide(origin, normal, p r3.Vec) int {
	from, to := At(origin), At(p)
	return evaluateSign(func(c *Calculator) *number {
		return c.dot(vector{c.float(normal.X), c.float(normal.Y), c.float(normal.Z)}, c.offsets(&to, &from))
	})
}

// InCircle returns +1 if p lies inside the circle through the anticlockwise
// points a, b, d, -1 outside, and 0 on it.
func InCircle(a, b, d, p r2.Vec) int {
	points := [...]Point{inPlane(a), inPlane(b), inPlane(d), inPlane(p)}
	return evaluateSign(func(c *Calculator) *number {
		return c.circleDeterminant([3]*Point{&points[0], &points[1], &points[2]}, &points[3], zAxis)
	})
}
