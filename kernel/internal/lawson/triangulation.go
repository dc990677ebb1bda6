package lawson

import (
	"iter"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/kernel/geom"
)

// cocircularSine is the margin, as the sine of an angle, within which four points
// count as lying on one circle. Rounding moves the corners of a square or a regular
// polygon off their circle by some 1e-16 of their coordinates, and that must not
// choose the diagonals, even 1e6 edge lengths away from the origin.
const cocircularSine = 1e-9

// A Side runs between two points, and has its triangle on the left.
type Side = [2]int

// A Triangulation is a set of anticlockwise triangles over points of the plane.
// Its border, the sides that have no triangle on their right, is never flipped.
type Triangulation struct {
	Points []r2.Vec // may be appended to
	apex   map[Side]int
}

// New returns the triangulation that has these triangles, as indices into points.
func New(points []r2.Vec, triangles [][3]int) *Triangulation {
	t := &Triangulation{Points: points, apex: make(map[Side]int, 3*len(triangles))}
	for _, corners := range triangles {
		t.Add(corners[0], corners[1], corners[2])
	}
	return t
}

// Add adds a triangle. It takes over any side that another triangle had, so three
// calls split a triangle at a new point.
func (t *Triangulation) Add(a, b, c int) {
	t.apex[Side{a, b}] = c
	t.apex[Side{b, c}] = a
	t.apex[Side{c, a}] = b
}

// Sides yields the three sides of every triangle, in no fixed order.
func (t *Triangulation) Sides() iter.Seq[Side] { return maps.Keys(t.apex) }

// Triangles returns the triangles in rising order, each from its lowest corner.
func (t *Triangulation) Triangles() [][3]int {
	var all [][3]int
	for side, apex := range t.apex {
		if side[0] < min(side[1], apex) {
			all = append(all, [3]int{side[0], side[1], apex})
		}
	}
	slices.SortFunc(all, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	return all
}

// A Recheck says which sides are suspect after a flip. Like an [Order], it decides
// only between triangulations that are equally good.
type Recheck bool

// The choices.
const (
	OuterSides Recheck = false // the four around the new edge
	AllSides   Recheck = true  // those of both new triangles
)

// Improve flips the sides of the given triangles that are clearly illegal, and
// those around them in turn. Inside a border that crosses itself flipping need
// not come to an end, hence maxFlips.
func (t *Triangulation) Improve(triangles [][3]int, recheck Recheck, maxFlips int) {
	suspects := make([]Side, 0, 3*len(triangles))
	for _, corners := range triangles {
		suspects = appendSides(suspects, corners[0], corners[1], corners[2])
	}
	Legalize(suspects, OldestFirst, maxFlips, func(side Side, suspects []Side) []Side {
		a, b := side[0], side[1]
		c, d, flipped := t.flipIfIllegal(a, b)
		switch {
		case !flipped:
			return suspects
		case recheck == AllSides:
			return appendSides(appendSides(suspects, a, d, c), d, b, c)
		}
		return append(suspects, Side{c, a}, Side{a, d}, Side{d, b}, Side{b, c})
	})
}

func appendSides(sides []Side, a, b, c int) []Side {
	return append(sides, Side{a, b}, Side{b, c}, Side{c, a})
}

// flipIfIllegal turns the edge ab into cd.
//
//	    c               c
//	  ╱   ╲           ╱ │ ╲
//	a ───── b   →   a   │   b
//	  ╲   ╱           ╲ │ ╱
//	    d               d
func (t *Triangulation) flipIfIllegal(a, b int) (c, d int, flipped bool) {
	c, hasLeft := t.apex[Side{a, b}]
	d, hasRight := t.apex[Side{b, a}]
	if !hasLeft || !hasRight || !isClearlyIllegal(t.Points[a], t.Points[b], t.Points[c], t.Points[d]) {
		return c, d, false
	}
	if _, taken := t.apex[Side{c, d}]; taken {
		return c, d, false // only where triangles overlap
	}
	delete(t.apex, Side{a, b})
	delete(t.apex, Side{b, a})
	t.Add(a, d, c)
	t.Add(d, b, c)
	return c, d, true
}

// IsTie reports whether the two triangles at a side lie on one circle, so that the other
// diagonal would be as good.
func (t *Triangulation) IsTie(side Side) bool {
	c, hasLeft := t.apex[side]
	d, hasRight := t.apex[Side{side[1], side[0]}]
	if !hasLeft || !hasRight {
		return false
	}
	sine, margin := oppositeAngles(t.Points[side[0]], t.Points[side[1]], t.Points[c], t.Points[d])
	return math.Abs(sine) <= margin
}

// isClearlyIllegal reports whether the angles at c, on the left of ab, and at d add
// up to clearly more than 180°, and cd would lie between a and b.
func isClearlyIllegal(a, b, c, d r2.Vec) bool {
	sine, margin := oppositeAngles(a, b, c, d)
	return sine < -margin && geom.Orient2D(a, d, c) > 0 && geom.Orient2D(d, b, c) > 0
}

// oppositeAngles returns the sine of the sum of the angles at c and d, and
// [cocircularSine], both times the four lengths.
func oppositeAngles(a, b, c, d r2.Vec) (sine, margin float64) {
	ca, cb, da, db := r2.Sub(a, c), r2.Sub(b, c), r2.Sub(a, d), r2.Sub(b, d)
	sine = r2.Cross(ca, cb)*r2.Dot(da, db) + r2.Dot(ca, cb)*r2.Cross(db, da)
	return sine, cocircularSine * r2.Norm(ca) * r2.Norm(cb) * r2.Norm(da) * r2.Norm(db)
}
