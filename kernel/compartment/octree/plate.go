package octree

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A plate is a triangle of a raw face, grown by half the tolerance in every direction.
// Faces that miss each other by less than the tolerance have plates that overlap, so
// nothing needs to be known of how they meet.
type plate struct {
	face    int
	corners [3]r3.Vec
	plane   plane
	// The plate is what lies behind all of bounds: two planes along the triangle, one at
	// each side, and one that blunts each corner.
	bounds [8]plane
}

// newPlate reports false for a triangle that has no width.
func newPlate(face int, corners [3]r3.Vec, tolerance float64) (*plate, bool) {
	if !(polygon(corners[:]).width() > onPlane) {
		return nil, false
	}
	var longest r3.Vec
	var directions [3]r3.Vec
	for k, from := range corners {
		side := r3.Sub(corners[(k+1)%3], from)
		directions[k] = geom.Unit(side)
		if geom.Length(side) > geom.Length(longest) {
			longest = side
		}
	}
	// Rounding tilts the normal of a sliver. The plane must still hold its whole length.
	along, normal := geom.Unit(longest), geom.VectorArea(corners[:])
	normal = geom.Unit(r3.Sub(normal, r3.Scale(r3.Dot(normal, along), along)))
	p := &plate{face: face, corners: corners, plane: planeThrough(corners[0], normal)}
	p.bounds[0], p.bounds[1] = p.plane, p.plane.flipped()
	for k, corner := range corners {
		arriving, leaving := directions[(k+2)%3], directions[k]
		p.bounds[2+k] = planeThrough(corner, geom.Unit(r3.Cross(leaving, normal)))
		// Both terms point out of the corner: the first is long if that is sharp, the second if it is blunt.
		outwards := r3.Add(r3.Sub(arriving, leaving), r3.Cross(r3.Add(arriving, leaving), normal))
		p.bounds[5+k] = planeThrough(corner, geom.Unit(outwards))
	}
	for k, h := range p.bounds {
		p.bounds[k] = h.raised(tolerance / 2)
	}
	return p, true
}

func (p *plate) holds(point r3.Vec) bool {
	for _, h := range &p.bounds {
		if h.height(point) > 0 {
			return false
		}
	}
	return true
}

func (p *plate) meets(box *cube) bool {
	a, b, c := toVector(p.corners[0]), toVector(p.corners[1]), toVector(p.corners[2])
	return box.meets([3]*vector{&a, &b, &c})
}

// crosses reports whether two plates are more than 8° from parallel.
func (p *plate) crosses(other *plate) bool {
	const cosine = 0.99
	return math.Abs(r3.Dot(p.plane.normal, other.plane.normal)) < cosine
}

func isFree(point r3.Vec, plates []*plate) bool {
	return !slices.ContainsFunc(plates, func(p *plate) bool { return p.holds(point) })
}

// findOpening returns a point of a polygon that no plate holds, if there is one.
func findOpening(shape polygon, plates []*plate) (at r3.Vec, isOpen bool) {
	centre := geom.Mean(shape)
	first := slices.IndexFunc(plates, func(p *plate) bool { return p.holds(centre) })
	if first < 0 {
		return centre, true
	}
	var others []*plate
	for _, h := range &plates[first].bounds {
		var beyond polygon
		if beyond, shape = shape.split(h); beyond != nil {
			if others == nil {
				others = slices.Concat(plates[:first], plates[first+1:])
			}
			if at, isOpen = findOpening(beyond, others); isOpen {
				return at, true
			}
		}
		if shape == nil {
			break
		}
	}
	return at, false
}

// meetingOf returns the point nearest to start that lies on the planes of all plates,
// within a slack. Its rank is 1 if they are one plane, 2 if they share a line, 3 if
// they share a point, and 0 if there is no such point.
func meetingOf(plates []*plate, start r3.Vec, slack float64) (at r3.Vec, rank int) {
	// Planes at a smaller angle, in radians, than this meet too far away to matter.
	const leastAngle = 1e-3
	var fixed [3]r3.Vec
	at = start
	for _, p := range plates {
		free := p.plane.normal
		for _, direction := range fixed[:rank] {
			free = r3.Sub(free, r3.Scale(r3.Dot(free, direction), direction))
		}
		if height := p.plane.height(at); rank < 3 && geom.Length(free) > leastAngle {
			at = r3.Sub(at, r3.Scale(height/r3.Norm2(free), free))
			fixed[rank] = geom.Unit(free)
			rank++
		} else if math.Abs(height) > slack {
			return at, 0
		}
	}
	return at, rank
}
