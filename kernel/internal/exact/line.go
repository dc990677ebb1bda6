package exact

// A Line runs along an axis and passes its point at a distance smaller than any
// other, so that it meets no edge and no vertex. With x and y the axes
// [Across], it passes through Point + (ε, ε²). It serves to find out what lies
// inside what; the points themselves are never moved.
type Line struct {
	Point *Point
	Axis  int
}

// Pierces returns +1 if the line passes through a triangle from back to front,
// -1 from front to back, and 0 if it misses.
func (c *Calculator) Pierces(line Line, corners [3]*Point) int {
	x, y := Across(line.Axis)
	var sides [3]int
	for k, a := range corners {
		b := corners[(k+1)%3]
		sides[k] = c.Turn(a, b, line.Point, line.Axis)
		if sides[k] == 0 {
			sides[k] = c.CompareAlong(a, b, y)
			if sides[k] == 0 {
				sides[k] = c.CompareAlong(b, a, x)
			}
		}
		if sides[k] != sides[0] {
			return 0
		}
	}
	return sides[0]
}

// CompareDepth returns -1 if the line meets the plane of s before that of t, +1
// if after, and 0 if they are one plane. Neither may be parallel to the line.
func (c *Calculator) CompareDepth(line Line, s, t Triangle) int {
	c.reset()
	// A plane with normal n through a is met at the depth -n·(point - a) / n[axis].
	m, n := c.normal(s), c.normal(t)
	x, y := Across(line.Axis)
	for _, term := range [...][2]*number{
		{c.dot(m, c.offsets(line.Point, s[0])), c.dot(n, c.offsets(line.Point, t[0]))}, {m[x], n[x]}, {m[y], n[y]},
	} {
		if order := c.minor(term[1], term[0], n[line.Axis], m[line.Axis]).sign(); order != 0 {
			return order * m[line.Axis].sign() * n[line.Axis].sign()
		}
	}
	return 0
}
