package exact

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Each filter evaluates its polynomial on the rounded points. Its error has two
// parts: that of the arithmetic, k·unitRoundoff times the magnitudes of the terms
// if each passes through fewer than k roundings; and that of the points, their
// doubt times a bound on the derivative. The factors below are rounded up
// generously, which covers the rounding of the bounds themselves and makes them
// hold with or without fused multiply-adds. An overflow gives a bound that no
// value exceeds.
const (
	unitRoundoff = 0x1p-53
	// underflow is more than all that is lost where a product becomes subnormal.
	underflow = 0x1p-960
)

func signBeyond(value, bound float64) int {
	switch {
	case value > bound:
		return 1
	case value < -bound:
		return -1
	}
	return 0
}

// ClearlyRight reports whether v points to the right of u, by so much that floating
// point can tell. Both are rounded differences of points.
func ClearlyRight(u, v r2.Vec) bool {
	left, right := u.X*v.Y, u.Y*v.X
	// If the terms have unlike signs nothing cancels, and the bound does not matter.
	return right-left > 6*unitRoundoff*math.Abs(left+right)+underflow
}

// Turn returns +1 if a, b, p run anticlockwise as seen from the positive end of
// an axis, -1 if clockwise, and 0 if they appear on one line.
func (c *Calculator) Turn(a, b, p *Point, axis int) int {
	x, y := Across(axis)
	ux, uy, vx, vy := b.At[x]-a.At[x], b.At[y]-a.At[y], p.At[x]-a.At[x], p.At[y]-a.At[y]
	doubtX, doubtY := a.doubt(x)+b.doubt(x)+p.doubt(x), a.doubt(y)+b.doubt(y)+p.doubt(y)
	left, right := ux*vy, uy*vx
	bound := 6*unitRoundoff*(math.Abs(left)+math.Abs(right)) + underflow +
		2*(doubtX*(math.Abs(uy)+math.Abs(vy)+doubtY)+doubtY*(math.Abs(ux)+math.Abs(vx)+doubtX))
	if sign := signBeyond(left-right, bound); sign != 0 {
		return sign
	}
	if a == b || a == p || b == p || ux == 0 && vx == 0 && doubtX == 0 || uy == 0 && vy == 0 && doubtY == 0 {
		return 0
	}
	c.reset()
	return c.area(a, b, p, axis).sign()
}

// A Plane is that of a triangle, made ready for testing several points.
type Plane struct {
	corners Triangle
	normal  [3]float64
	// terms holds the sum of the magnitudes of the two terms of each coordinate of normal.
	terms [3]float64
}

// Plane returns the plane of t.
func (t Triangle) Plane() Plane {
	a, b, c := &t[0].At, &t[1].At, &t[2].At
	ux, uy, uz, vx, vy, vz := b[0]-a[0], b[1]-a[1], b[2]-a[2], c[0]-a[0], c[1]-a[1], c[2]-a[2]
	return Plane{t, [3]float64{uy*vz - uz*vy, uz*vx - ux*vz, ux*vy - uy*vx}, [3]float64{
		math.Abs(uy*vz) + math.Abs(uz*vy) + underflow,
		math.Abs(uz*vx) + math.Abs(ux*vz) + underflow,
		math.Abs(ux*vy) + math.Abs(uy*vx) + underflow}}
}

// Side returns +1 if p lies on the side from which the plane's triangle runs
// anticlockwise, -1 on the other, and 0 in the plane.
func (c *Calculator) Side(plane *Plane, p *Point) int {
	t := plane.corners
	if p == t[0] || p == t[1] || p == t[2] {
		return 0
	}
	var value float64
	bound := underflow
	for axis := range 3 {
		offset := p.At[axis] - t[0].At[axis]
		value += offset * plane.normal[axis]
		bound += plane.terms[axis] * (10*unitRoundoff*math.Abs(offset) + 2*p.doubt(axis))
	}
	if sign := signBeyond(value, bound); sign != 0 {
		return sign
	}
	for axis, x := range p.At {
		if x == t[0].At[axis] && x == t[1].At[axis] && x == t[2].At[axis] && p.doubt(axis) == 0 {
			return 0
		}
	}
	c.reset()
	return c.dot(c.normal(t), c.offsets(p, t[0])).sign()
}

// A View is the way to look at a plane: along the axis nearest to its normal,
// which is the same for all triangles of that plane.
type View struct {
	Axis int8
	// Facing is +1 if the triangle runs anticlockwise as seen from the positive end
	// of the axis, -1 if clockwise, and 0 if it has no area.
	Facing int8
}

// View returns the view of a triangle.
func (c *Calculator) View(t Triangle) View {
	plane := t.Plane()
	best := 0
	for axis, n := range plane.normal {
		if math.Abs(n) > math.Abs(plane.normal[best]) {
			best = axis
		}
	}
	x, y := Across(best)
	lead := math.Abs(plane.normal[best]) - max(math.Abs(plane.normal[x]), math.Abs(plane.normal[y]))
	if lead > 8*unitRoundoff*(plane.terms[0]+plane.terms[1]+plane.terms[2])+underflow {
		return View{int8(best), int8(signBeyond(plane.normal[best], 0))}
	}
	c.reset()
	normal := c.normal(t)
	best = 0
	for axis, n := range normal {
		if c.minor(n, normal[best], normal[best], n).sign() > 0 {
			best = axis
		}
	}
	return View{int8(best), int8(normal[best].sign())}
}

// ClearlyInCircle is [Calculator.InCircle], but also returns 0 if floating point
// cannot tell.
func ClearlyInCircle(corners [3]*Point, p *Point, axis int) int {
	x, y := Across(axis)
	var dx, dy, size, doubt [3]float64
	for k, q := range corners {
		dx[k], dy[k] = q.At[x]-p.At[x], q.At[y]-p.At[y]
		doubt[k] = q.doubt(x) + q.doubt(y) + p.doubt(x) + p.doubt(y)
		size[k] = math.Abs(dx[k]) + math.Abs(dy[k]) + doubt[k]
	}
	var value, bound float64
	for k := range 3 {
		i, j := Across(k)
		value += (dx[k]*dx[k] + dy[k]*dy[k]) * (dx[i]*dy[j] - dy[i]*dx[j])
		bound += size[i] * size[j] * (16*unitRoundoff*size[k] + 4*doubt[k])
	}
	// The terms add up to less than the product of the sizes times their sum.
	sum := size[0] + size[1] + size[2]
	return signBeyond(value, bound*sum+underflow*(1+sum*sum))
}

// InCircle returns +1 if p appears inside the circle through three corners that
// run anticlockwise as seen along an axis, -1 outside, and 0 on it. If they run
// clockwise the sign is reversed.
func (c *Calculator) InCircle(corners [3]*Point, p *Point, axis int) int {
	if sign := ClearlyInCircle(corners, p, axis); sign != 0 {
		return sign
	}
	c.reset()
	return c.circleDeterminant(corners, p, axis).sign()
}

// circleDeterminant has the sign of [Calculator.InCircle]. Its rows are the corners
// as seen from p, lifted onto the paraboloid z = x² + y².
func (c *Calculator) circleDeterminant(corners [3]*Point, p *Point, axis int) *number {
	x, y := Across(axis)
	var rows [3]vector
	for k, q := range corners {
		dx, dy := c.offset(q, p, x), c.offset(q, p, y)
		rows[k] = vector{c.mul(dx, q.weight()), c.mul(dy, q.weight()), c.add(c.mul(dx, dx), c.mul(dy, dy))}
	}
	return c.dot(c.cross(rows[0], rows[1]), rows[2])
}
