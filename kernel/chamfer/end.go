package chamfer

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"
)

// A stripEnd is the outline of a strip at one vertex. Its path leads from the
// rail in the face after the spoke to the rail in the face before it.
type stripEnd struct {
	spoke *spoke
	path  []node
	rails []int // where in the path each line along the strip ends
}

// arc returns point k of the circle that touches both faces along the rails, as
// multiples of the two vectors of [spoke.section]. They hold for any slanted cut
// through the strip too, and stay finite where the faces are in one plane.
func arc(bend float64, k, segments int) (after, before float64) {
	after, before = float64(segments-k)/float64(segments), float64(k)/float64(segments)
	if half := bend / 2; half > slack {
		after, before = math.Sin(after*half)/math.Sin(half), math.Sin(before*half)/math.Sin(half)
	}
	return after * after, before * before
}

// A shadow is a vector seen along a chosen edge, in the basis of [spoke.section].
type shadow struct{ after, before float64 }

func (a shadow) cross(b shadow) float64 { return a.after*b.before - a.before*b.after }

// sweep places a shadow from 0, in the face after the edge, to 1, in the other.
func (a shadow) sweep() float64 { return a.before / (a.after + a.before) }

// shadows returns those of the spokes of a sector that goes all the way round,
// or nil if the strip, carried on, would not cross them in turn and nearby.
func (s *sector) shadows() []shadow {
	last := len(s.corners) - 1
	if _, ok := s.first().plane(); !ok || last < 2 {
		return nil
	}
	after, before := s.first().section()
	cos := r3.Dot(after, before)
	shadows := make([]shadow, last+1)
	for k := 1; k <= last; k++ {
		a, b := r3.Dot(s.spokes[k].direction, after), r3.Dot(s.spokes[k].direction, before)
		shadows[k] = shadow{(a - cos*b) / (1 - cos*cos), (b - cos*a) / (1 - cos*cos)}
	}
	shadows[1].before, shadows[last].after = 0, 0
	for k := 1; k <= last; k++ {
		sweep, pace := shadows[k].sweep(), shadows[k].after+shadows[k].before
		if last == 2 {
			pace = math.Abs(pace) // beside a reflex corner, the spoke gets longer
		}
		least, angle := 0.25, min(s.angles[k], s.width()-s.angles[k])
		if sweep < slack || sweep > 1-slack {
			// This spoke meets a rail. Only a nearly straight one may escape it.
			if least = math.Sin(radians(5)); angle < math.Pi/2 {
				least = 0
			}
		}
		if !(pace > least) || k > 1 && !(sweep > shadows[k-1].sweep()-slack) {
			return nil
		}
	}
	return shadows
}

// runOut carries the only strip of a fan on until it has left the solid, so that
// it needs no face to end on. It reports false if it has drawn nothing.
func (s *sector) runOut(segments int) bool {
	shadows := s.shadows()
	if shadows == nil {
		return false
	}
	profile, bend := make([]shadow, segments+1), s.first().bend()
	for k := range profile {
		profile[k].after, profile[k].before = arc(bend, k, segments)
	}
	end := stripEnd{spoke: s.first(), rails: []int{0}}
	rail := 1
	for k := 1; k < len(shadows); k++ {
		here := shadows[k]
		// The lines of the strip that come down in the face before this spoke.
		for ; rail < segments && profile[rail].sweep() < here.sweep()-slack; rail++ {
			c, previous := s.corners[k-1], shadows[k-1]
			area := previous.cross(here)
			at := combine(profile[rail].cross(here)/area, c.from.direction, previous.cross(profile[rail])/area, c.to.direction)
			end.rails, end.path = append(end.rails, len(end.path)), append(end.path, c.mark(float64(rail), s.fan.add(at)))
		}
		from, to := profile[rail-1], profile[rail]
		length := from.cross(to) / (here.cross(to) - here.cross(from))
		if rail < segments && to.sweep() <= here.sweep()+slack {
			end.rails, rail = append(end.rails, len(end.path)), rail+1
		}
		end.path = append(end.path, s.stop(k, length))
	}
	end.rails = append(end.rails, len(end.path)-1)
	s.fan.ends = append(s.fan.ends, end)
	s.track()
	return true
}

// stopAngle returns how far from a chosen spoke its rail runs if the vertex
// stays. flat is the angle of the first crease, where it must stop anyway.
func (s *spoke) stopAngle(flat float64) float64 {
	angle := math.Pi / 2
	if !s.onBorder() && s.bend() < radians(40) {
		angle = radians(60) // square ends would be in line with the vertex
	}
	if flat < angle+radians(15) {
		return flat
	}
	return angle
}

// stopShort ends the only strip of a fan on a face that reaches to the vertex.
func (s *sector) stopShort() {
	ahead, behind := s.flats()
	if !s.endsOnWall(ahead, behind) {
		ahead, behind = s.first().stopAngle(ahead), s.first().stopAngle(behind)
	}
	if ahead+behind > s.width()-4*slack {
		ahead, behind = min(ahead, s.width()/3), min(behind, s.width()/3)
	}
	s.railOut(ahead)
	s.railIn(behind)
	for k, c := range s.corners {
		if s.angles[k] <= ahead+slack && s.angles[k+1] >= s.width()-behind-slack {
			c.mark((ahead+s.width()-behind)/2-s.angles[k], hub)
		}
	}
}

// endsOnWall reports whether all the faces but those of the strip's two planes
// lie in a third, which the strip can then end in at whatever slant.
func (s *sector) endsOnWall(ahead, behind float64) bool {
	from, _ := slices.BinarySearch(s.angles, ahead-slack)
	to, _ := slices.BinarySearch(s.angles, s.width()-behind-slack)
	if from >= to || max(ahead, behind) > radians(170) || s.first().bend() < radians(40) {
		return false
	}
	return !slices.ContainsFunc(s.corners[from:to], func(c *corner) bool { return !c.coplanar(s.corners[from]) })
}

// meetBorder draws the two sectors of a fan that touch its border. The rails run
// up to the border if both can; otherwise the vertex stays.
func meetBorder(first, last *sector) {
	_, behind := first.flats()
	ahead, _ := last.flats()
	if behind < first.width() || ahead < last.width() || max(ahead, behind) > radians(170) {
		behind, ahead = first.last().stopAngle(behind), last.first().stopAngle(ahead)
	}
	if len(first.corners) > 0 {
		first.railIn(behind)
	}
	if len(last.corners) > 0 {
		last.railOut(ahead)
	}
}

// taper ends each rail inside its own face, and leaves all other edges and faces
// alone. No other face has a say in it, so any two volumes agree on it.
func (s *sector) taper() {
	if len(s.corners) == 0 {
		return
	}
	if s.first().chosen {
		s.railOut(min(s.corners[0].angle/2, radians(60)))
	}
	if s.last().chosen {
		s.railIn(min(s.corners[len(s.corners)-1].angle/2, radians(60)))
	}
}
