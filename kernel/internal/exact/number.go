// Package exact constructs the points where lines and planes meet, without
// rounding, and decides where they lie. Each predicate tries floating point
// first, and turns to integers of any length only if the error bound leaves the
// sign in doubt.
//
// A [Calculator] works on [Point]s, given or constructed. [Orient2D], [Orient3D],
// [PlaneSide] and [InCircle] are the exact stage of the predicates of package geom.
package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// A number is mantissa·2^exponent. Sums and products of float64s are such numbers.
type number struct {
	mantissa big.Int
	exponent int
}

func (n *number) sign() int { return n.mantissa.Sign() }

// A Calculator lends out the numbers of one computation and takes them back for
// the next, so that it soon allocates nothing. The zero value is ready to use,
// by one goroutine.
type Calculator struct {
	pool          []*number
	lent          int
	shifted, rest big.Int
}

func (c *Calculator) reset() { c.lent = 0 }

func (c *Calculator) lend() *number {
	if c.lent == len(c.pool) {
		c.pool = append(c.pool, new(number))
	}
	c.lent++
	return c.pool[c.lent-1]
}

func (c *Calculator) float(x float64) *number {
	fraction, exponent := math.Frexp(x)
	mantissa := int64(fraction * (1 << 53))
	zeros := bits.TrailingZeros64(uint64(mantissa))
	n := c.lend()
	n.mantissa.SetInt64(mantissa >> zeros)
	n.exponent = exponent - 53 + zeros
	return n
}

// one is the weight of every point that was not constructed.
var one = &number{mantissa: *big.NewInt(1)}

func (c *Calculator) mul(a, b *number) *number {
	switch one {
	case a:
		return b
	case b:
		return a
	}
	n := c.lend()
	n.mantissa.Mul(&a.mantissa, &b.mantissa)
	n.exponent = a.exponent + b.exponent
	return n
}

func (c *Calculator) add(a, b *number) *number {
	n := c.lend()
	n.mantissa.Add(c.align(a, b, n))
	return n
}

func (c *Calculator) sub(a, b *number) *number {
	n := c.lend()
	n.mantissa.Sub(c.align(a, b, n))
	return n
}

// align returns the mantissas of a and b at one exponent, which it gives to result.
func (c *Calculator) align(a, b, result *number) (x, y *big.Int) {
	x, y = &a.mantissa, &b.mantissa
	switch {
	case a.exponent == b.exponent || b.sign() == 0:
		result.exponent = a.exponent
	case a.sign() == 0:
		result.exponent = b.exponent
	case a.exponent < b.exponent:
		result.exponent, y = a.exponent, c.shifted.Lsh(y, uint(b.exponent-a.exponent))
	default:
		result.exponent, x = b.exponent, c.shifted.Lsh(x, uint(a.exponent-b.exponent))
	}
	return x, y
}

// minor returns ad - bc.
func (c *Calculator) minor(a, b, cc, d *number) *number { return c.sub(c.mul(a, d), c.mul(b, cc)) }

// quotient returns the float64 nearest to a/b, and whether it is equal to it.
func (c *Calculator) quotient(a, b *number) (q float64, isExact bool) {
	if a.sign() == 0 {
		return 0, true
	}
	// With 61 or 62 bits, and the last one set if more follow, rounding once is right.
	shift := 61 + b.mantissa.BitLen() - a.mantissa.BitLen()
	x, y := &a.mantissa, &b.mantissa
	if shift > 0 {
		x = c.shifted.Lsh(x, uint(shift))
	} else {
		y = c.shifted.Lsh(y, uint(-shift))
	}
	whole, rest := c.lend().mantissa.QuoRem(x, y, &c.rest)
	digits := whole.Int64()
	negative := digits < 0
	if negative {
		digits = -digits
	}
	if rest.Sign() != 0 {
		digits |= 1
	}
	exponent := a.exponent - b.exponent - shift
	q = math.Ldexp(float64(digits), exponent)
	isExact = int64(math.Ldexp(q, -exponent)) == digits
	if negative {
		q = 0 - q // never -0
	}
	return q, isExact
}

// A vector has three exact coordinates.
type vector [3]*number

func (c *Calculator) cross(u, v vector) vector {
	return vector{c.minor(u[1], u[2], v[1], v[2]), c.minor(u[2], u[0], v[2], v[0]), c.minor(u[0], u[1], v[0], v[1])}
}

func (c *Calculator) dot(u, v vector) *number {
	return c.add(c.add(c.mul(u[0], v[0]), c.mul(u[1], v[1])), c.mul(u[2], v[2]))
}
