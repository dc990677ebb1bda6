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
	if half := bend / 2; half > tolerance {
		after, before = math.Sin(after*half)/math.Sin(half), math.Sin(before*half)/math.Sin(half)
	}
	return after * after, before * before
}

// A projection is a vector projected along a chosen edge, in the basis of
// [spoke.section].
type projection struct{ after, before float64 }

func (a projection) cross(b projection) float64 { return a.after*b.before - a.before*b.after }

// fraction tells how far round the edge a projection points: 0 in the face after the
// edge, and 1 in the face before it.
func (a projection) fraction() float64 { return a.before / (a.after + a.before) }

// projections projects the spokes of a sector that goes all the way round. It returns
// nil unless the strip, extended past the vertex, crosses them in order and
// nearby.
func (s *sector) projections() []projection {
	last := len(s.corners) - 1
	if _, ok := s.first().plane(); !ok || last < 2 {
		return nil
	}
	after, before := s.first().section()
	cos := r3.Dot(after, before)
	projections := make([]projection, last+1)
	for k := 1; k <= last; k++ {
		a, b := r3.Dot(s.spokes[k].direction, after), r3.Dot(s.spokes[k].direction, before)
		projections[k] = projection{(a - cos*b) / (1 - cos*cos), (b - cos*a) / (1 - cos*cos)}
	}
	projections[1].before, projections[last].after = 0, 0
	for k := 1; k <= last; k++ {
		sweep, rate := projections[k].fraction(), projections[k].after+projections[k].before
		if last == 2 {
			rate = math.Abs(rate) // beside a reflex corner, the spoke gets longer
		}
		least, angle := minRunOutRate, min(s.angles[k], s.width()-s.angles[k])
		if sweep < tolerance || sweep > 1-tolerance {
			// This spoke lies in a face of the strip, so a rail cuts it. Only a
			// spoke that nearly continues the chosen edge is cut too far away.
			least = math.Sin(radians(minSlideAngle))
			if angle < math.Pi/2 {
				least = 0
			}
		}
		if !(rate > least) || k > 1 && !(sweep > projections[k-1].fraction()-tolerance) {
			return nil
		}
	}
	return projections
}

// runOut extends the only strip of a fan past the vertex until it has left the
// solid, so that it needs no end face. Seen along the edge, the strip is its
// profile and each other spoke is a ray: a spoke stops where its ray meets the
// profile, and each point of the profile between two rays lands in the face
// between those spokes.
//
// It reports false, having drawn nothing, if the spokes do not allow that.
func (s *sector) runOut(segments int) bool {
	projections := s.projections()
	if projections == nil {
		return false
	}
	profile, bend := make([]projection, segments+1), s.first().bend()
	for k := range profile {
		profile[k].after, profile[k].before = arc(bend, k, segments)
	}
	end := stripEnd{spoke: s.first(), rails: []int{0}}
	rail := 1
	for k := 1; k < len(projections); k++ {
		here := projections[k]
		// The lines of the strip that come down in the face before this spoke.
		for ; rail < segments && profile[rail].fraction() < here.fraction()-tolerance; rail++ {
			c, previous := s.corners[k-1], projections[k-1]
			area := previous.cross(here)
			at := combine(profile[rail].cross(here)/area, c.from.direction, previous.cross(profile[rail])/area, c.to.direction)
			end.rails = append(end.rails, len(end.path))
			end.path = append(end.path, c.mark(float64(rail), s.fan.add(at)))
		}
		from, to := profile[rail-1], profile[rail]
		length := from.cross(to) / (here.cross(to) - here.cross(from))
		if rail < segments && to.fraction() <= here.fraction()+tolerance {
			end.rails = append(end.rails, len(end.path))
			rail++
		}
		end.path = append(end.path, s.stop(k, length))
	}
	end.rails = append(end.rails, len(end.path)-1)
	s.fan.ends = append(s.fan.ends, end)
	s.track()
	return true
}

// stopAngle returns the angle from a chosen spoke at which its rail ends if the
// vertex stays. flat is the angle of the first crease, which the rail cannot pass.
func (s *spoke) stopAngle(flat float64) float64 {
	angle := math.Pi / 2
	if !s.onBorder() && s.bend() < radians(shallowBend) {
		angle = radians(slantedEndAngle) // square ends would be in line with the vertex
	}
	if flat < angle+radians(creaseSnapAngle) {
		return flat
	}
	return angle
}

// stopShort ends the only strip of a fan on a face that reaches to the vertex.
func (s *sector) stopShort() {
	ahead, behind := s.creaseAngles()
	if !s.endsOnWall(ahead, behind) {
		ahead, behind = s.first().stopAngle(ahead), s.first().stopAngle(behind)
	}
	if ahead+behind > s.width()-4*tolerance {
		ahead, behind = min(ahead, s.width()/3), min(behind, s.width()/3)
	}
	s.railOut(ahead)
	s.railIn(behind)
	for k, c := range s.corners {
		if s.angles[k] <= ahead+tolerance && s.angles[k+1] >= s.width()-behind-tolerance {
			c.mark((ahead+s.width()-behind)/2-s.angles[k], hub)
		}
	}
}

// endsOnWall reports whether all the faces but those of the strip's two planes
// lie in a third, which the strip can then end in at whatever slant.
func (s *sector) endsOnWall(ahead, behind float64) bool {
	from, _ := slices.BinarySearch(s.angles, ahead-tolerance)
	to, _ := slices.BinarySearch(s.angles, s.width()-behind-tolerance)
	if from >= to || max(ahead, behind) > radians(maxRailAngle) || s.first().bend() < radians(shallowBend) {
		return false
	}
	return !slices.ContainsFunc(s.corners[from:to], func(c *corner) bool { return !c.coplanar(s.corners[from]) })
}

// meetBorder draws the two sectors of a fan that touch its border. The rails run
// up to the border if both can; otherwise the vertex stays.
func meetBorder(first, last *sector) {
	_, behind := first.creaseAngles()
	ahead, _ := last.creaseAngles()
	if behind < first.width() || ahead < last.width() || max(ahead, behind) > radians(maxRailAngle) {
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
// alone. The result depends on that face only, so two volumes that share the face
// always agree on it.
func (s *sector) taper() {
	if len(s.corners) == 0 {
		return
	}
	if s.first().chosen {
		s.railOut(min(s.corners[0].angle/2, radians(slantedEndAngle)))
	}
	if s.last().chosen {
		s.railIn(min(s.corners[len(s.corners)-1].angle/2, radians(slantedEndAngle)))
	}
}
