package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A section is a cut through a wedge. Looking along the wedge, its path leads from the apex
// down the left lid, across the strip, and up the right lid to the apex again. On flat faces
// the apex is on the edge, and the lids lie in those faces. On curved ones they stand clear:
//
//	          apex
//	shoulder /    \ shoulder
//	        |  /\  |
//	   flap o-o--o-o flap        The strip is wider than the solid.
//	         /    \
type section struct {
	path  []r3.Vec
	lines []int // where in the path each line along the wedge is
}

// newSection takes the strip's part of the path, with the places of its lines.
func newSection(apex, leftShoulder, rightShoulder r3.Vec, strip []r3.Vec, rails []int) section {
	s := section{path: slices.Concat([]r3.Vec{apex, leftShoulder}, strip, []r3.Vec{rightShoulder, apex}), lines: []int{0, 1}}
	for _, rail := range rails {
		s.lines = append(s.lines, rail+2)
	}
	s.lines = append(s.lines, len(s.path)-2, len(s.path)-1)
	return s
}

func flushSection(apex r3.Vec, strip []r3.Vec, rails []int) section {
	return newSection(apex, strip[0], strip[len(strip)-1], strip, rails)
}

// raisedSection widens a profile, and lifts its lids along the normals of its two sides.
func raisedSection(hub r3.Vec, profile []r3.Vec, left, right r3.Vec, distance float64) section {
	profile = slices.Clone(profile)
	last := len(profile) - 1
	flap := func(rail, inner r3.Vec) r3.Vec {
		return combine(1, rail, flapWidth*distance, geom.Unit(r3.Sub(rail, inner)))
	}
	profile[0], profile[last] = flap(profile[0], profile[1]), flap(profile[last], profile[last-1])
	height := lidHeight * distance
	apex := combine(1, hub, height/max(minCornerSine, 1+r3.Dot(left, right)), r3.Add(left, right))
	return newSection(apex, combine(1, profile[0], height, left), combine(1, profile[last], height, right), profile, everyPlace(profile))
}

func everyPlace(profile []r3.Vec) []int {
	places := make([]int, len(profile))
	for k := range places {
		places[k] = k
	}
	return places
}

// profileBetween returns the flat or round profile from one rail to the other.
func profileBetween(hub, left, right r3.Vec, segments int) []r3.Vec {
	toLeft, toRight := r3.Sub(left, hub), r3.Sub(right, hub)
	bend := math.Atan2(geom.Length(r3.Cross(toLeft, toRight)), -r3.Dot(toLeft, toRight))
	profile := []r3.Vec{left}
	for k := 1; k < segments; k++ {
		a, b := arc(bend, k, segments)
		profile = append(profile, r3.Add(hub, combine(a, toLeft, b, toRight)))
	}
	return append(profile, right)
}

// reversed returns the section as seen when looking the other way.
func (s section) reversed() section {
	turned := section{path: slices.Clone(s.path)}
	slices.Reverse(turned.path)
	for _, line := range slices.Backward(s.lines) {
		turned.lines = append(turned.lines, len(s.path)-1-line)
	}
	return turned
}

func (s section) moved(by r3.Vec) section {
	s.path = slices.Clone(s.path)
	for k, p := range s.path {
		s.path[k] = r3.Add(p, by)
	}
	return s
}

// side returns the part of the path between line k and the next.
func (s section) side(k int) []r3.Vec { return s.path[s.lines[k] : s.lines[k+1]+1] }

// gapTo returns the shortest step to the next section along any line of the strip. It is
// negative if the two sections cross.
func (s section) gapTo(next section, direction r3.Vec) float64 {
	gap := math.Inf(1)
	for k := 2; k < len(s.lines)-2; k++ {
		gap = min(gap, r3.Dot(r3.Sub(next.path[next.lines[k]], s.path[s.lines[k]]), direction))
	}
	return gap
}

// outwards is 1 for a convex edge and -1 for a concave one. The fan must face outwards.
func (s *spoke) outwards() float64 {
	_, before := s.section()
	return math.Copysign(1, -r3.Dot(before, s.after.normal))
}

// drawnSection returns the end of a strip as it was drawn. Nodes on the way along a rail
// are left out: they only mark where the rail crosses an edge within a flat face.
func (w *wedger) drawnSection(end *stripEnd) section {
	f, path := end.spoke.after.fan, end.path
	isAlongRail := func(a, b node) bool {
		across, _ := splitAlong(r3.Sub(f.nodes[a], f.nodes[b]), end.spoke.direction)
		return geom.Length(across) <= tolerance
	}
	from, to := 0, len(path)-1
	for from+1 < end.rails[1] && isAlongRail(path[from], path[from+1]) {
		from++
	}
	for to-1 > max(from, end.rails[len(end.rails)-2]) && isAlongRail(path[to], path[to-1]) {
		to--
	}
	rails := make([]int, len(end.rails))
	for k, rail := range end.rails {
		rails[k] = min(max(rail, from), to) - from
	}
	return flushSection(f.origin, w.points(f, path[from:to+1]), rails)
}

// squareSection returns the section at right angles to a spoke, at a length along it.
func (w *wedger) squareSection(s *spoke, length float64, raised bool) section {
	hub := combine(1, s.after.fan.origin, length, s.direction)
	left, right := s.section()
	profile := profileBetween(hub, combine(1, hub, w.distance, left), combine(1, hub, w.distance, right), w.Segments)
	if raised {
		lifted := raisedSection(hub, profile, r3.Scale(s.outwards(), s.after.normal), r3.Scale(s.outwards(), s.before.normal), w.distance)
		last := len(lifted.path) - 1
		lifted.path[1], lifted.path[last-1] = lifted.path[2], lifted.path[last-2] // flat faces need no shoulders
		return lifted
	}
	return flushSection(hub, profile, everyPlace(profile))
}
