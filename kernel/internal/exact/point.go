package exact

import (
	"cmp"
	"math"
	"math/big"

	"gonum.org/v1/gonum/spatial/r3"
)

// A Point has rational coordinates. At holds the nearest float64 to each, so
// equal points have the same At however they were constructed.
type Point struct {
	At    [3]float64
	ratio *ratio // nil if At is the point itself
}

// A ratio is a point in homogeneous coordinates. Its weight is positive.
type ratio struct {
	coordinates [3]number
	weight      number
	// doubt bounds the difference between each coordinate and its rounding.
	doubt [3]float64
}

// At returns the point with exactly these coordinates.
func At(p r3.Vec) Point { return Point{At: [3]float64{p.X + 0, p.Y + 0, p.Z + 0}} }

// Rounded returns the nearest point that has float64 coordinates.
func (p *Point) Rounded() r3.Vec { return r3.Vec{X: p.At[0], Y: p.At[1], Z: p.At[2]} }

// IsRounded reports whether [Point.Rounded] differs from the point.
func (p *Point) IsRounded() bool { return p.ratio != nil }

func (p *Point) doubt(axis int) float64 {
	if p.ratio == nil {
		return 0
	}
	return p.ratio.doubt[axis]
}

func (p *Point) weight() *number {
	if p.ratio == nil {
		return one
	}
	return &p.ratio.weight
}

// coordinate returns a coordinate of p times its weight.
func (c *Calculator) coordinate(p *Point, axis int) *number {
	if p.ratio == nil {
		return c.float(p.At[axis])
	}
	return &p.ratio.coordinates[axis]
}

// offset returns a coordinate of p - origin, times the weights of both.
func (c *Calculator) offset(p, origin *Point, axis int) *number {
	return c.minor(c.coordinate(p, axis), c.coordinate(origin, axis), p.weight(), origin.weight())
}

func (c *Calculator) offsets(p, origin *Point) vector {
	return vector{c.offset(p, origin, 0), c.offset(p, origin, 1), c.offset(p, origin, 2)}
}

func (c *Calculator) normal(t Triangle) vector {
	return c.cross(c.offsets(t[1], t[0]), c.offsets(t[2], t[0]))
}

// area returns twice the area of a, b, p as seen along an axis, times the
// weights of b and p and the square of that of a.
func (c *Calculator) area(a, b, p *Point, axis int) *number {
	x, y := Across(axis)
	return c.minor(c.offset(b, a, x), c.offset(b, a, y), c.offset(p, a, x), c.offset(p, a, y))
}

// Across returns the two other axes, in the order that makes all three right-handed.
func Across(axis int) (x, y int) { return [3]int{1, 2, 0}[axis], [3]int{2, 0, 1}[axis] }

// A Triangle is three points that were not constructed.
type Triangle [3]*Point

// ThroughPlane returns the point where the line pq passes through the plane of t.
func (c *Calculator) ThroughPlane(p, q *Point, t Triangle) Point {
	c.reset()
	normal := c.normal(t)
	return c.between(p, q, c.dot(normal, c.offsets(p, t[0])), c.dot(normal, c.offsets(q, t[0])))
}

// ThroughLine returns the point where the line pq crosses the line ab. They lie
// in one plane, which is not parallel to the axis.
func (c *Calculator) ThroughLine(p, q, a, b *Point, axis int) Point {
	c.reset()
	return c.between(p, q, c.area(a, b, p, axis), c.area(a, b, q, axis))
}

// between returns the point of the line pq where a linear function of the
// homogeneous coordinates is zero, given its values at p and q.
func (c *Calculator) between(p, q *Point, atP, atQ *number) Point {
	var coordinates vector
	for axis := range coordinates {
		coordinates[axis] = c.minor(atP, atQ, c.coordinate(p, axis), c.coordinate(q, axis))
	}
	return c.keep(coordinates, c.minor(atP, atQ, p.weight(), q.weight()))
}

// Centroid returns the centre of a triangle.
func (c *Calculator) Centroid(t Triangle) Point {
	c.reset()
	var sum vector
	for axis := range sum {
		sum[axis] = c.add(c.add(c.coordinate(t[0], axis), c.coordinate(t[1], axis)), c.coordinate(t[2], axis))
	}
	return c.keep(sum, c.float(3))
}

// keep rounds a point, and copies it out of the calculator unless that was exact.
func (c *Calculator) keep(coordinates vector, weight *number) (p Point) {
	var doubt [3]float64
	words := len(weight.mantissa.Bits())
	for axis, n := range coordinates {
		var isExact bool
		p.At[axis], isExact = c.quotient(n, weight)
		if !isExact {
			doubt[axis] = max(math.Abs(p.At[axis])*unitRoundoff, underflow)
		}
		words += len(n.mantissa.Bits())
	}
	if doubt == [3]float64{} {
		return p
	}
	p.ratio = &ratio{doubt: doubt}
	store := make([]big.Word, words)
	copyOut := func(to, from *number) {
		length := copy(store, from.mantissa.Bits())
		to.mantissa.SetBits(store[:length:length])
		if from.sign() != weight.sign() {
			to.mantissa.Neg(&to.mantissa)
		}
		to.exponent, store = from.exponent, store[length:]
	}
	for axis, n := range coordinates {
		copyOut(&p.ratio.coordinates[axis], n)
	}
	copyOut(&p.ratio.weight, weight)
	return p
}

// CompareAlong returns the sign of one coordinate of p - q.
func (c *Calculator) CompareAlong(p, q *Point, axis int) int {
	// Rounding never reverses an order.
	if order := cmp.Compare(p.At[axis], q.At[axis]); order != 0 || p.doubt(axis)+q.doubt(axis) == 0 {
		return order
	}
	c.reset()
	return c.offset(p, q, axis).sign()
}

// Compare orders points by x, then y, then z.
func (c *Calculator) Compare(p, q *Point) int {
	for axis := range 3 {
		if order := c.CompareAlong(p, q, axis); order != 0 {
			return order
		}
	}
	return 0
}

// Barycentric returns the weights of the corners of t that give p, a point of
// its plane. Each is rounded once, so a weight of 0 is exactly that.
func (c *Calculator) Barycentric(t Triangle, p *Point, axis int) (weights [3]float64) {
	c.reset()
	whole := c.mul(c.area(t[0], t[1], t[2], axis), p.weight())
	for k := range weights {
		weights[k], _ = c.quotient(c.area(t[(k+1)%3], t[(k+2)%3], p, axis), whole)
	}
	return weights
}
