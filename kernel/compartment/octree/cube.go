package octree

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// The tests here are exact, and take the whole mesh to be moved by (δ, δ², δ³) for a
// δ that is too small to change any other outcome (Edelsbrunner and Mücke,
// "Simulation of simplicity", 1990). So no mesh vertex lies on a face, no mesh edge
// meets an edge, and no mesh plane holds a vertex, whatever the input.

// A vector is a point whose axes can be looped over.
type vector [3]float64

func toVector(p r3.Vec) vector { return vector{p.X, p.Y, p.Z} }

func (p vector) r3() r3.Vec { return r3.Vec{X: p[0], Y: p[1], Z: p[2]} }

// across returns the two other axes, in the order that makes all three right-handed.
func across(axis int) (x, y int) { return [3]int{1, 2, 0}[axis], [3]int{2, 0, 1}[axis] }

func (p *vector) seenAlong(axis int) r2.Vec {
	x, y := across(axis)
	return r2.Vec{X: p[x], Y: p[y]}
}

// leftOf returns +1 if the mesh line through at, along an axis, passes to the left of
// the line pq as seen from that axis, -1 if to the right, and 0 if they are parallel.
func leftOf(p, q, at *vector, axis int) int {
	if turn := geom.Orient2D(p.seenAlong(axis), q.seenAlong(axis), at.seenAlong(axis)); turn != 0 {
		return turn
	}
	x, y := across(axis)
	byX, byY := order(p[y], q[y]), order(q[x], p[x])
	if byY == 0 || x < y && byX != 0 {
		return byX
	}
	return byY
}

func order(a, b float64) int {
	switch {
	case a > b:
		return 1
	case a < b:
		return -1
	}
	return 0
}

// facing returns the sign of one coordinate of a triangle's normal.
func facing(t [3]*vector, axis int) int {
	return geom.Orient2D(t[0].seenAlong(axis), t[1].seenAlong(axis), t[2].seenAlong(axis))
}

// inFront returns +1 if a mesh vertex lies before the plane of t, -1 if behind, and 0
// if t has no plane.
func inFront(t [3]*vector, at *vector) int {
	sign := geom.Orient3D(t[0].r3(), t[1].r3(), t[2].r3(), at.r3())
	for axis := 0; sign == 0 && axis < 3; axis++ {
		sign = facing(t, axis)
	}
	return sign
}

// A cube holds what is above low and not above high.
type cube struct{ low, high vector }

func (c *cube) corner(number int) vector {
	p := c.low
	for axis := range p {
		if number>>axis&1 == 1 {
			p[axis] = c.high[axis]
		}
	}
	return p
}

func (c *cube) volume() float64 {
	return (c.high[0] - c.low[0]) * (c.high[1] - c.low[1]) * (c.high[2] - c.low[2])
}

// A facet is a side of a cube: 2·axis for the lower and 2·axis+1 for the upper one.
type facet = int

// beyond returns a bit for each facet that p lies outside of.
func (c *cube) beyond(p *vector) (facets uint8) {
	for axis, x := range p {
		if x <= c.low[axis] {
			facets |= 1 << (2 * axis)
		} else if x > c.high[axis] {
			facets |= 2 << (2 * axis)
		}
	}
	return facets
}

// meets looks for a plane between the cube and a triangle: one of the cube's, that of
// the triangle, or one through an edge of the triangle and along an axis.
func (c *cube) meets(t [3]*vector) bool {
	a, b, d := c.beyond(t[0]), c.beyond(t[1]), c.beyond(t[2])
	if a&b&d != 0 || a == 0 || b == 0 || d == 0 {
		return a&b&d == 0
	}
	foremost := 0
	for axis := range 3 {
		turn := facing(t, axis)
		if turn > 0 {
			foremost |= 1 << axis
		}
		for k, p := range t {
			if q := t[(k+1)%3]; turn >= 0 && c.liesBeside(q, p, axis) || turn <= 0 && c.liesBeside(p, q, axis) {
				return false
			}
		}
	}
	front, back := c.corner(foremost), c.corner(7-foremost)
	return inFront(t, &front) >= 0 && inFront(t, &back) <= 0
}

// liesBeside reports whether all of the cube appears to the left of the line pq.
func (c *cube) liesBeside(p, q *vector, axis int) bool {
	x, y := across(axis)
	rightmost := c.low
	if q[y] > p[y] {
		rightmost[x] = c.high[x]
	}
	if q[x] < p[x] {
		rightmost[y] = c.high[y]
	}
	return leftOf(p, q, &rightmost, axis) > 0
}

// pierces reports whether the segment pq, whose ends are on either side of the plane
// of a facet, passes through that facet.
func (c *cube) pierces(p, q *vector, f facet) bool {
	axis := f / 2
	low := c.corner(f % 2 << axis)
	x, y := across(axis)
	for _, pair := range [...][2]int{{x, y}, {y, x}} {
		high := low
		high[pair[0]] = c.high[pair[0]]
		if leftOf(p, q, &low, pair[1]) == leftOf(p, q, &high, pair[1]) {
			return false
		}
	}
	return true
}

// crossesLine returns the sign of t's normal along an axis if the mesh line through at
// passes through t, and otherwise 0.
func crossesLine(t [3]*vector, at *vector, axis int) int {
	turn := leftOf(t[0], t[1], at, axis)
	if leftOf(t[1], t[2], at, axis) != turn || leftOf(t[2], t[0], at, axis) != turn {
		return 0
	}
	return turn
}

// crossingAt returns the coordinate at which that happens. It is rounded.
func crossingAt(t [3]*vector, at *vector, axis int) float64 {
	var sum, weights float64
	origin := at.seenAlong(axis)
	for k, p := range t {
		weight := r2.Cross(r2.Sub(t[(k+1)%3].seenAlong(axis), origin), r2.Sub(t[(k+2)%3].seenAlong(axis), origin))
		weight = max(weight, -weight)
		sum, weights = sum+float64(weight*(p[axis]-t[0][axis])), weights+weight
	}
	if weights == 0 {
		return t[0][axis]
	}
	return t[0][axis] + sum/weights
}
