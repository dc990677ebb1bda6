package geom

import (
	"cmp"
	"slices"
	"sort"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// Triangulate cuts a polygon of n corners into n-2 triangles by clipping ears,
// and appends them as indices that run the way the polygon does. The polygon
// may be concave and may pass twice along a bridge to a hole. If it crosses
// itself there are still n-2 triangles, some of them overlapping.
//
// Each triangle is (previous, ear, next) at the time that its ear was clipped.
// At worst, the time is the number of corners times the number of reflex corners.
func Triangulate(triangles [][3]int, polygon []r3.Vec) [][3]int {
	n := len(polygon)
	if n < 3 {
		return triangles
	}
	if n == 3 {
		return append(triangles, [3]int{0, 1, 2})
	}
	c := newClipper(polygon)
	corner := 1
	for left, tried := n, 0; left > 2; {
		// After a round without an ear take a flat corner, after two take any.
		if left == 3 || c.isEar(corner) || tried > left && c.turn(corner) == 0 || tried > 2*left {
			previous, next := c.ring[corner].previous, c.ring[corner].next
			triangles = append(triangles, [3]int{previous, corner, next})
			c.ring[previous].next, c.ring[next].previous = next, previous
			c.ring[corner].clipped = true
			// Skipping a corner gives strips where going on would give thin fans.
			corner, left, tried = c.ring[next].next, left-1, 0
		} else {
			corner, tried = c.ring[corner].next, tried+1
		}
	}
	return triangles
}

type ringCorner struct {
	at             r2.Vec
	previous, next int
	clipped        bool
}

type clipper struct {
	ring []ringCorner
	// Only a corner that is not convex can be the first to lie in an ear. They are sorted
	// by x, so that an ear need only ask those above and below it.
	blockers []blocker
}

type blocker struct {
	at     r2.Vec
	corner int
}

func newClipper(polygon []r3.Vec) clipper {
	n, normal := len(polygon), VectorArea(polygon)
	c := clipper{ring: make([]ringCorner, n)}
	for k, p := range polygon {
		c.ring[k] = ringCorner{at: Flatten(p, normal), previous: (k + n - 1) % n, next: (k + 1) % n}
	}
	for k := range c.ring {
		if c.turn(k) <= 0 {
			c.blockers = append(c.blockers, blocker{c.ring[k].at, k})
		}
	}
	slices.SortFunc(c.blockers, func(a, b blocker) int { return cmp.Compare(a.at.X, b.at.X) })
	return c
}

func (c clipper) turn(k int) int {
	corner := c.ring[k]
	return Orient2D(c.ring[corner.previous].at, corner.at, c.ring[corner.next].at)
}

func (c clipper) isEar(k int) bool {
	if c.turn(k) <= 0 {
		return false
	}
	ear := [3]r2.Vec{c.ring[c.ring[k].previous].at, c.ring[k].at, c.ring[c.ring[k].next].at}
	if len(c.blockers) == 0 {
		return true
	}
	left, right := min(ear[0].X, ear[1].X, ear[2].X), max(ear[0].X, ear[1].X, ear[2].X)
	low, high := min(ear[0].Y, ear[1].Y, ear[2].Y), max(ear[0].Y, ear[1].Y, ear[2].Y)
	first := sort.Search(len(c.blockers), func(k int) bool { return c.blockers[k].at.X >= left })
	for _, other := range c.blockers[first:] {
		if other.at.X > right {
			break
		}
		if low <= other.at.Y && other.at.Y <= high && !c.ring[other.corner].clipped && c.intrudes(c.ring[other.corner], ear) {
			return false
		}
	}
	return true
}

// intrudes reports whether a corner lies in an ear. The end of a bridge lies on
// a corner of the ear, and is in the way only if one of its edges leads inside.
func (c clipper) intrudes(corner ringCorner, ear [3]r2.Vec) bool {
	for k, tip := range ear {
		if tip != corner.at {
			continue
		}
		entering := func(p r2.Vec) bool {
			return Orient2D(tip, ear[(k+1)%3], p) > 0 && Orient2D(ear[(k+2)%3], tip, p) > 0
		}
		return entering(c.ring[corner.previous].at) || entering(c.ring[corner.next].at)
	}
	return Orient2D(ear[0], ear[1], corner.at) >= 0 && Orient2D(ear[1], ear[2], corner.at) >= 0 &&
		Orient2D(ear[2], ear[0], corner.at) >= 0
}
