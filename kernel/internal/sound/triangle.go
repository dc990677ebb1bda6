package sound

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A triangle is a piece of a face.
type triangle struct {
	corners [3]r3.Vec
	normal  r3.Vec  // of length 1
	width   float64 // across its longest side
}

// newTriangle reports false for a triangle that is too thin to have a plane.
func newTriangle(a, b, c r3.Vec, slack slack) (triangle, bool) {
	longest := r3.Sub(b, a)
	normal := r3.Cross(longest, r3.Sub(c, a))
	for _, side := range [...]r3.Vec{r3.Sub(c, b), r3.Sub(a, c)} {
		if r3.Norm2(side) > r3.Norm2(longest) {
			longest = side
		}
	}
	squared := r3.Norm2(longest)
	width := math.Sqrt(r3.Norm2(normal) / squared)
	if !(width > slack.rounding) {
		return triangle{}, false
	}
	// Rounding tilts the normal of a sliver. It may roll about the sliver's length, but
	// must not tip along it, or the sliver's own corners would leave its plane.
	normal = r3.Sub(normal, r3.Scale(r3.Dot(normal, longest)/squared, longest))
	return triangle{corners: [3]r3.Vec{a, b, c}, normal: r3.Scale(1/geom.Length(normal), normal), width: width}, true
}

func (t *triangle) height(p r3.Vec) float64 { return r3.Dot(t.normal, r3.Sub(p, t.corners[0])) }

// inwards returns the unit vector in the triangle's plane that leads from side k into it.
// Side k runs from corner k to the next.
func (t *triangle) inwards(k int) r3.Vec {
	return geom.Unit(r3.Cross(t.normal, r3.Sub(t.corners[(k+1)%3], t.corners[k])))
}

// A stance tells how the corners of one triangle lie to the plane of another.
type stance struct {
	heights      [3]float64
	above, below int // how many are further off than a touch
}

func (t *triangle) stanceOf(other *triangle, slack slack) (s stance) {
	for k := range other.corners {
		s.heights[k] = t.height(other.corners[k])
		if s.heights[k] > slack.touch {
			s.above++
		} else if s.heights[k] < -slack.touch {
			s.below++
		}
	}
	return s
}

func (s *stance) straddles() bool { return s.above > 0 && s.below > 0 }
func (s *stance) inPlane() int    { return 3 - s.above - s.below }

// isClear reports whether the triangle has at most a corner in the plane.
func (s *stance) isClear() bool { return !s.straddles() && s.inPlane() < 2 }

// A meeting is what two triangles have in common.
type meeting int

const (
	apart       meeting = iota // nothing, a point, or a side of both
	alongEdge                  // perhaps a stretch of a side: what lies beyond that side decides
	overlapping                // an area
	crossing                   // a stretch inside both
)

func meet(a, b *triangle, slack slack) meeting {
	ofB := a.stanceOf(b, slack)
	if ofB.isClear() {
		return apart
	}
	if ofB.inPlane() == 3 {
		return meetInPlane(a, b, slack)
	}
	switch ofA := b.stanceOf(a, slack); {
	case ofA.isClear():
		return apart
	case ofA.inPlane() == 3:
		return meetInPlane(b, a, slack)
	case ofA.straddles() && ofB.straddles():
		if from, to := b.section(&ofB); a.lengthInside(from, to, slack.touch) > slack.touch {
			return crossing
		}
		return apart
	case a.sharedCorners(b) == 2:
		return apart
	}
	return alongEdge
}

func (t *triangle) sharedCorners(other *triangle) (count int) {
	for _, p := range other.corners {
		if slices.Contains(t.corners[:], p) {
			count++
		}
	}
	return count
}

// section returns the segment in which a triangle crosses a plane that it straddles.
func (t *triangle) section(s *stance) (from, to r3.Vec) {
	for k, here := range s.heights {
		next := (k + 1) % 3
		if there := s.heights[next]; (here < 0) != (there < 0) {
			from, to = to, geom.Lerp(t.corners[k], t.corners[next], here/(here-there))
		}
	}
	return from, to
}

// lengthInside returns how much of a segment in the triangle's plane lies in the
// triangle, further from its sides than margin.
func (t *triangle) lengthInside(from, to r3.Vec, margin float64) float64 {
	enter, leave := 0.0, 1.0
	for k, corner := range t.corners {
		inwards := t.inwards(k)
		first, last := r3.Dot(inwards, r3.Sub(from, corner))-margin, r3.Dot(inwards, r3.Sub(to, corner))-margin
		switch {
		case first < 0 && last < 0:
			return 0
		case first < 0:
			enter = max(enter, first/(first-last))
		case last < 0:
			leave = min(leave, first/(first-last))
		}
	}
	return max(0, leave-enter) * geom.Distance(from, to)
}

// meetInPlane takes a triangle b that lies in the plane of a.
func meetInPlane(a, b *triangle, slack slack) meeting {
	if a.hasBeyondASide(b) || b.hasBeyondASide(a) || min(a.width, b.width) <= slack.touch {
		return apart
	}
	var rooms [2][8]r3.Vec
	common := append(rooms[0][:0], b.corners[:]...)
	for k, corner := range a.corners {
		inwards := a.inwards(k)
		common = clip(rooms[(k+1)%2][:0], common, inwards, corner, slack.touch)
	}
	if len(common) < 3 {
		return apart
	}
	// Faces that are back to back may have a real wall or gap between them, however thin.
	if r3.Dot(a.normal, b.normal) < 0 && math.Abs(a.height(geom.Mean(common))) > slack.rounding {
		return apart
	}
	return overlapping
}

// hasBeyondASide reports whether a side of t has all of the other triangle outside it or on it.
func (t *triangle) hasBeyondASide(other *triangle) bool {
	for k, from := range t.corners {
		to := t.corners[(k+1)%3]
		inwards := r3.Cross(t.normal, r3.Sub(to, from))
		isBeyond := func(p r3.Vec) bool { return r3.Dot(inwards, r3.Sub(p, from)) <= 0 || p == to }
		if isBeyond(other.corners[0]) && isBeyond(other.corners[1]) && isBeyond(other.corners[2]) {
			return true
		}
	}
	return false
}

// clip appends the part of a convex polygon that lies further than margin from origin,
// along a unit vector.
func clip(kept, polygon []r3.Vec, along, origin r3.Vec, margin float64) []r3.Vec {
	for k, p := range polygon {
		q := polygon[(k+1)%len(polygon)]
		here, there := r3.Dot(along, r3.Sub(p, origin))-margin, r3.Dot(along, r3.Sub(q, origin))-margin
		if here >= 0 {
			kept = append(kept, p)
		}
		if (here < 0) != (there < 0) {
			kept = append(kept, geom.Lerp(p, q, here/(here-there)))
		}
	}
	return kept
}
