package unionfind

// A Literal is an element x of a [Coloured] forest, written 2x, or its opposite,
// written 2x+1, which has the other colour.
type Literal int32

// LiteralOf returns the literal that has the colour of an element.
func LiteralOf(element int) Literal { return Literal(2 * element) }

// Element returns the element that l speaks of.
func (l Literal) Element() int { return int(l >> 1) }

// IsOpposite reports whether l has the other colour than its element.
func (l Literal) IsOpposite() bool { return l&1 != 0 }

// Opposite returns the literal of the same element in the other colour.
func (l Literal) Opposite() Literal { return l ^ 1 }

// Coloured is a [Forest] that also knows whether two elements of one set have the
// same of two colours, as a test of orientability needs. For each element it holds
// the literal of its parent that has the element's colour. The zero value has no elements.
type Coloured []Literal

// Add returns a new element, in a set of its own.
func (c *Coloured) Add() Literal {
	l := LiteralOf(len(*c))
	*c = append(*c, l)
	return l
}

// Parent returns the literal of l's parent that has l's colour.
func (c Coloured) Parent(l Literal) Literal { return c[l>>1] ^ l&1 }

// Root returns the literal of the lowest element in l's set that has l's colour.
func (c Coloured) Root(l Literal) Literal {
	for {
		parent := c[l>>1]
		if parent>>1 == l>>1 {
			return l
		}
		grandparent := c.Parent(parent)
		c[l>>1] = grandparent
		l = grandparent ^ l&1
	}
}

// Oppose merges the sets of x and y so that the two have opposite colours. It
// returns false if they are in one set already, and have the same colour there.
func (c Coloured) Oppose(x, y Literal) bool {
	x, y = c.Root(x), c.Root(y)
	if x.Element() == y.Element() {
		return x != y
	}
	low, high := min(x, y), max(x, y)
	c[high.Element()] = low.Opposite() ^ high&1
	return true
}
