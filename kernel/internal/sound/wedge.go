package sound

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A piece is a triangle with its face.
type piece struct {
	*triangle
	face *face
}

// crossesAtEdge reports whether a side of b lies on a, and the surface of b goes on
// through that of a there. No two triangles cross then, so it takes the triangles beyond.
// Seen along the edge, each surface is a wedge of two rays:
//
//	     b   b'              b
//	      \ /                 \
//	a -----+----- a'    a -----+----- a'
//	                            \
//	    touching       crossing  b'
func (s *surface) crossesAtEdge(a, b piece, slack slack) bool {
	ofB := a.stanceOf(b.triangle, slack)
	if ofB.inPlane() != 2 {
		return false
	}
	k := ofB.sideInPlane(slack)
	from, to := b.corners[k], b.corners[(k+1)%3]
	var ownRays [2]r3.Vec
	if ofA := b.stanceOf(a.triangle, slack); ofA.straddles() {
		if a.lengthInside(from, to, slack.touch) <= slack.touch {
			return false
		}
		across := r3.Cross(a.normal, r3.Sub(to, from))
		ownRays = [2]r3.Vec{across, r3.Scale(-1, across)}
	} else {
		j := ofA.sideInPlane(slack)
		if !runTogether(from, to, a.corners[j], a.corners[(j+1)%3], slack) {
			return false
		}
		var found bool
		if ownRays, found = s.wedgeAt(a, j); !found {
			return false
		}
	}
	otherRays, found := s.wedgeAt(b, k)
	return found && interleave(r3.Sub(to, from), ownRays, otherRays)
}

// sideInPlane returns the side between the two corners that lie in the plane.
func (s *stance) sideInPlane(slack slack) int {
	for k, height := range s.heights {
		if math.Abs(height) > slack.touch {
			return (k + 1) % 3
		}
	}
	return 0
}

// runTogether reports whether the segments ab and cd share a stretch of one line.
func runTogether(a, b, c, d r3.Vec, slack slack) bool {
	along := geom.Unit(r3.Sub(b, a))
	atC, atD := r3.Dot(along, r3.Sub(c, a)), r3.Dot(along, r3.Sub(d, a))
	low, high := max(0, min(atC, atD)), min(geom.Distance(a, b), max(atC, atD))
	if high-low <= slack.touch {
		return false
	}
	isOnCD := func(at float64) bool {
		p := r3.Add(a, r3.Scale(at, along))
		return geom.Distance(p, geom.NearestOnSegment(p, c, d)) <= slack.touch
	}
	return isOnCD(low) && isOnCD(high)
}

// wedgeAt returns the two directions in which the surface leaves side k of a triangle.
func (s *surface) wedgeAt(t piece, k int) (rays [2]r3.Vec, found bool) {
	from, to := t.corners[k], t.corners[(k+1)%3]
	rays[0] = t.inwards(k)
	var room []triangle
	var shaper shaper
	if rays[1], found = leaving(s.trianglesOf(t.face, &room, &shaper), t.triangle, from, to); found {
		return rays, true
	}
	m := s.m
	for d := range m.Corners(t.face.dart) {
		if m.Point(d) != from || m.Point(m.Alpha(0, d)) != to || m.IsFree(2, d) {
			continue
		}
		// The face beyond touches this one, so it is in the surface if this one is given.
		// Otherwise it touches the given face at the same edge.
		if beyond, known := s.faceOf.Get(m.Forward(m.Alpha(2, d))); known {
			rays[1], found = leaving(s.trianglesOf(&s.faces[beyond], &room, &shaper), t.triangle, from, to)
		}
		break
	}
	return rays, found
}

// leaving returns the direction in which a triangle other than except leaves a side.
func leaving(triangles []triangle, except *triangle, from, to r3.Vec) (ray r3.Vec, found bool) {
	for j := range triangles {
		t := &triangles[j]
		for k, p := range t.corners {
			if q := t.corners[(k+1)%3]; t.corners != except.corners && (p == from && q == to || p == to && q == from) {
				return t.inwards(k), true
			}
		}
	}
	return ray, false
}

// interleave reports whether the rays of two wedges take turns around an axis.
func interleave(axis r3.Vec, first, second [2]r3.Vec) bool {
	u := geom.Unit(first[0])
	v := geom.Unit(r3.Cross(axis, u))
	angleOf := func(ray r3.Vec) float64 { return math.Pi + math.Atan2(-r3.Dot(ray, v), -r3.Dot(ray, u)) }
	opening := angleOf(first[1])
	low, high := angleOf(second[0]), angleOf(second[1])
	low, high = min(low, high), max(low, high)
	return leastAngle < low && low < opening-leastAngle && opening+leastAngle < high && high < 2*math.Pi-leastAngle
}
