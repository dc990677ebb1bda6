package arrange

// This file spares the survey the pairs that a plane keeps apart. Its plain form is to
// compare them all, and to test them exactly. Long, thin triangles have boxes that overlap
// hundreds of others, and seen along an axis they seem to cross.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// projectionError bounds the rounding of a height along a direction, as a share of the
// longest offset and of the direction's length.
const projectionError = 0x1p-48

// A couple is two triangles as offsets from one corner, which they share if they share any.
type couple struct {
	t, u [3]r3.Vec
	// margin is the gap that neither the tolerance nor rounding can bridge.
	margin float64
}

// isSeparated reports whether two triangles stay further apart than the tolerance, but
// for one corner that they share. False only means that no plane was found between them.
func (a *Arrangement) isSeparated(t, u *triangle) bool {
	firstOfT, firstOfU, shared := 0, 0, 0
	for j, v := range t.corners {
		if k := slices.Index(u.corners[:], v); k >= 0 {
			firstOfT, firstOfU, shared = j, k, shared+1
		}
	}
	if shared > 1 {
		return false
	}
	var c couple
	origin, span := a.scaled(t.corners[firstOfT]), 0.0
	for k := range 3 {
		c.t[k], c.u[k] = r3.Sub(a.scaled(t.corners[(firstOfT+k)%3]), origin), r3.Sub(a.scaled(u.corners[(firstOfU+k)%3]), origin)
		span += lengthBound(c.t[k]) + lengthBound(c.u[k])
	}
	c.margin = 2*a.reach() + projectionError*span
	if shared == 1 {
		return c.partAtCorner()
	}
	return c.part()
}

// lengthBound is no less than the length of a vector, and needs no root.
func lengthBound(v r3.Vec) float64 { return math.Abs(v.X) + math.Abs(v.Y) + math.Abs(v.Z) }

// part tries the directions of the separating axis theorem. Any direction that shows a gap
// is a proof, so the rounding of the directions does not matter.
func (c *couple) part() bool {
	sidesOfT, sidesOfU := sideVectors(&c.t), sideVectors(&c.u)
	normalOfT, normalOfU := r3.Cross(sidesOfT[0], sidesOfT[1]), r3.Cross(sidesOfU[0], sidesOfU[1])
	if c.hasGapAlong(normalOfT) || c.hasGapAlong(normalOfU) {
		return true
	}
	for k := range 3 {
		if c.hasGapAlong(r3.Cross(normalOfT, sidesOfT[k])) || c.hasGapAlong(r3.Cross(normalOfU, sidesOfU[k])) {
			return true
		}
	}
	for _, e := range sidesOfT {
		for _, f := range sidesOfU {
			if c.hasGapAlong(r3.Cross(e, f)) {
				return true
			}
		}
	}
	return false
}

func sideVectors(corners *[3]r3.Vec) [3]r3.Vec {
	return [3]r3.Vec{r3.Sub(corners[1], corners[0]), r3.Sub(corners[2], corners[1]), r3.Sub(corners[0], corners[2])}
}

func (c *couple) hasGapAlong(direction r3.Vec) bool {
	gap := c.margin * lengthBound(direction)
	first, second := r3.Dot(c.t[1], direction), r3.Dot(c.t[2], direction)
	p, q, r := r3.Dot(c.u[0], direction), r3.Dot(c.u[1], direction), r3.Dot(c.u[2], direction)
	if p < 0 {
		first, second, p, q, r = -first, -second, -p, -q, -r
	}
	beyond := func(height float64) bool { return height > gap && height-gap > first && height-gap > second }
	return beyond(p) && beyond(q) && beyond(r)
}

// partAtCorner looks for a plane through the shared corner that has the other corners of
// one triangle well above it, and those of the other well below. It tries the planes that
// lie halfway between a side of one and a side of the other, and then tilts their own.
func (c *couple) partAtCorner() bool {
	ofT, ofU := [2]r3.Vec{geom.Unit(c.t[1]), geom.Unit(c.t[2])}, [2]r3.Vec{geom.Unit(c.u[1]), geom.Unit(c.u[2])}
	for _, e := range ofT {
		for _, f := range ofU {
			if c.partsAtCorner(r3.Sub(e, f)) {
				return true
			}
		}
	}
	for k := range 2 {
		if c.partsAtCorner(r3.Sub(ofT[k], nearestIn(ofT[k], ofU))) || c.partsAtCorner(r3.Sub(nearestIn(ofU[k], ofT), ofU[k])) {
			return true
		}
	}
	return false
}

// nearestIn returns the unit vector in the plane of two sides that is nearest to another.
func nearestIn(v r3.Vec, sides [2]r3.Vec) r3.Vec {
	normal := r3.Cross(sides[0], sides[1])
	return geom.Unit(r3.Cross(normal, r3.Cross(v, normal)))
}

func (c *couple) partsAtCorner(direction r3.Vec) bool {
	gap := c.margin * lengthBound(direction)
	return r3.Dot(c.t[1], direction) > gap && r3.Dot(c.t[2], direction) > gap &&
		r3.Dot(c.u[1], direction) < -gap && r3.Dot(c.u[2], direction) < -gap
}
