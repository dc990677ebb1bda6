package chamfer

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A sector is the corners from one chosen spoke, or border, to the next. Each
// chosen edge leaves a rail in its face: the parallel at distance 1. The track
// of a sector leads from one rail to the other, across the spokes between.
//
//	   strip B
//	 :  |     /
//	 :  o   /         The track up to leave borders strip A, and from arrive on
//	 :  | /           it borders strip B. What lies between the two, if
//	 :  o arrive      anything, is left to a corner face.
//	 : /  `o-------   leave, on the rail of A
//	hub············   strip A
type sector struct {
	fan     *fan
	spokes  []*spoke
	corners []*corner
	angles  []float64 // of each spoke from the first, with the faces laid flat

	leave, arrive node
}

// sectors cuts the fan at its chosen spokes. With a border, the first sector
// begins there and the last ends there, even if that leaves them no corner.
// They last until the desk is next asked for some.
func (f *fan) sectors(desk *desk) []*sector {
	start := 0
	if f.closed {
		start = slices.IndexFunc(f.spokes, func(s spoke) bool { return s.chosen })
	}
	most := len(f.corners) + 2
	desk.sectors, desk.sectorList = slices.Grow(desk.sectors[:0], most), slices.Grow(desk.sectorList[:0], most)
	desk.sectorSpokes, desk.sectorAngles = slices.Grow(desk.sectorSpokes[:0], 2*most), slices.Grow(desk.sectorAngles[:0], 2*most)
	desk.sectorCorners = slices.Grow(desk.sectorCorners[:0], most)
	// The lists of each sector begin where those of the last end.
	s := &desk.sectors[:1][0]
	*s = sector{spokes: desk.sectorSpokes, corners: desk.sectorCorners, angles: desk.sectorAngles}
	open := func(first *spoke) {
		desk.sectors = append(desk.sectors, sector{
			fan: f, spokes: append(s.spokes[len(s.spokes):], first),
			corners: s.corners[len(s.corners):], angles: append(s.angles[len(s.angles):], 0),
		})
		s = &desk.sectors[len(desk.sectors)-1]
		desk.sectorList = append(desk.sectorList, s)
	}
	open(&f.spokes[start])
	if !f.closed && f.spokes[0].chosen {
		open(&f.spokes[0])
	}
	for k := range f.corners {
		c := &f.corners[(start+k)%len(f.corners)]
		s.spokes = append(s.spokes, c.to)
		s.corners = append(s.corners, c)
		s.angles = append(s.angles, s.width()+c.angle)
		if c.to.chosen && !(f.closed && k == len(f.corners)-1) {
			open(c.to)
		}
	}
	return desk.sectorList
}

func (s *sector) width() float64 { return s.angles[len(s.angles)-1] }
func (s *sector) first() *spoke  { return s.spokes[0] }
func (s *sector) last() *spoke   { return s.spokes[len(s.spokes)-1] }

// creaseAngles returns the angle from the first spoke to the first crease, and the angle
// from the last spoke back to the last crease. A crease is a spoke between two
// faces that are not in one plane. Without any, both are the width of the sector.
func (s *sector) creaseAngles() (ahead, behind float64) {
	low, high := 0, len(s.corners)
	for low < len(s.corners) && s.corners[low].coplanar(s.corners[0]) {
		low++
	}
	for high > 0 && s.corners[high-1].coplanar(s.corners[len(s.corners)-1]) {
		high--
	}
	return s.angles[low], s.width() - s.angles[high]
}

// stop ends spoke k at a length from the vertex, and returns the node there.
func (s *sector) stop(k int, length float64) node {
	s.spokes[k].stop = s.fan.add(r3.Scale(length, s.spokes[k].direction))
	return s.spokes[k].stop
}

// mark puts a node at an angle from the first spoke: on a spoke if one is there.
func (s *sector) mark(angle, length float64) node {
	k, _ := slices.BinarySearch(s.angles, angle)
	k = min(max(k, 1), len(s.corners))
	nearest := k
	if angle-s.angles[k-1] < s.angles[k]-angle {
		nearest = k - 1
	}
	if !s.spokes[nearest].chosen && math.Abs(angle-s.angles[nearest]) <= tolerance {
		return s.stop(nearest, length)
	}
	c, angle := s.corners[k-1], angle-s.angles[k-1]
	return c.mark(angle, s.fan.add(r3.Scale(length, c.ray(angle))))
}

func (c *corner) mark(angle float64, n node) node {
	c.marks = append(c.marks, mark{angle, n})
	if len(c.marks) > 1 {
		slices.SortStableFunc(c.marks, func(a, b mark) int { return cmp.Compare(a.angle, b.angle) })
	}
	return n
}

// railOut follows the rail of the first spoke up to an angle, and leaves it there.
func (s *sector) railOut(angle float64) {
	for k := 1; s.angles[k] < angle && k < len(s.corners); k++ {
		s.stop(k, 1/math.Sin(s.angles[k]))
	}
	s.leave = s.mark(angle, 1/math.Sin(angle))
}

// railIn is railOut from the last spoke backwards.
func (s *sector) railIn(angle float64) {
	for k := len(s.corners) - 1; s.width()-s.angles[k] < angle && k > 0; k-- {
		s.stop(k, 1/math.Sin(s.width()-s.angles[k]))
	}
	s.arrive = s.mark(s.width()-angle, 1/math.Sin(angle))
}

// unfold draws the track as if the faces were laid flat, where the two rails meet
// on the bisector. A strip must stay in one plane, so it follows the track only as
// far as the first crease; a corner face takes the rest.
func (s *sector) unfold() {
	width := s.width()
	ahead, behind := s.creaseAngles()
	reach := width / 2
	if reach > radians(maxRailAngle) || ahead < width && reach > radians(cutRailAngle) {
		reach = radians(cutRailAngle) // the rails would meet far away, or never
	}
	length := func(angle float64) float64 { return 1 / math.Sin(min(angle, width-angle, reach)) }
	for k := 1; k < len(s.corners); k++ {
		s.stop(k, length(s.angles[k]))
	}
	ahead, behind = min(ahead, reach), min(behind, reach)
	s.leave = s.mark(ahead, length(ahead))
	s.arrive = s.leave
	if ahead+behind < width-2*tolerance {
		s.arrive = s.mark(width-behind, length(behind))
	}
	for k, c := range s.corners {
		// A straight cut across so wide a corner would pass outside the face.
		if middle := s.angles[k] + c.angle/2; c.angle > radians(maxStraightCutAngle) && len(c.marks) == 0 && !c.from.chosen && !c.to.chosen {
			s.mark(middle, length(middle))
		}
	}
}

// plane returns the g for which g·x = 1 is the plane through both rails. A
// border has none, and between faces that are nearly flat it is mostly noise.
func (s *spoke) plane() (g r3.Vec, ok bool) {
	if s.bend() < radians(minPlaneBend) {
		return g, false
	}
	after, before := s.section()
	return r3.Scale(1/(1+r3.Dot(after, before)), r3.Add(after, before)), true
}

// intersect extends the planes of the two strips across the creases until they
// meet, which makes a mitre where unfold needs a corner face. It reports false,
// having drawn nothing, if they do not meet once and near the vertex.
func (s *sector) intersect() bool {
	if ahead, _ := s.creaseAngles(); ahead == s.width() {
		return false
	}
	a, okA := s.first().plane()
	b, okB := s.last().plane()
	if !okA || !okB {
		return false
	}
	// lead is negative where the track follows plane a, and positive where b.
	turn := math.Copysign(1, r3.Dot(b, s.first().direction))
	gradient := r3.Scale(turn, r3.Sub(a, b))
	lead := func(k int) float64 { return r3.Dot(gradient, s.spokes[k].direction) }
	last, margin := len(s.corners), tolerance*geom.Length(a)
	if lead(0) > -margin || lead(last) < margin {
		return false
	}
	meeting := 1
	for lead(meeting) < -margin {
		meeting++
	}
	lengths := make([]float64, last)
	for k := 1; k < last; k++ {
		plane := a
		if k >= meeting {
			plane = b
		}
		lengths[k] = 1 / r3.Dot(plane, s.spokes[k].direction)
		if k > meeting && lead(k) < margin || !s.isNearRails(s.angles[k], lengths[k]) {
			return false
		}
	}
	c := s.corners[meeting-1]
	angle := math.Atan2(-lead(meeting-1), r3.Dot(gradient, c.ray(math.Pi/2)))
	length := 1 / r3.Dot(a, c.ray(angle))
	if !s.isNearRails(s.angles[meeting-1]+angle, length) || length > maxMitreRatio*slices.Max(lengths) ||
		slices.ContainsFunc(s.corners, func(other *corner) bool { return other != c && other.isReflex() }) {
		return false
	}
	for k := 1; k < last; k++ {
		s.stop(k, lengths[k])
	}
	s.leave = c.to.stop
	if lead(meeting) >= margin {
		s.leave = c.mark(angle, s.fan.add(r3.Scale(length, c.ray(angle))))
	}
	s.arrive = s.leave
	return true
}

// isNearRails reports whether a node is about as far out as the rails are there.
func (s *sector) isNearRails(angle, length float64) bool {
	share := length * math.Sin(min(angle, s.width()-angle, math.Pi/2))
	// With a single crease, a long slide comes from the shape itself and not from
	// the way that it is meshed, so it may be longer.
	return minRailRatio < share && (share < maxRailRatio || len(s.corners) == 2 && share < 1/math.Sin(radians(minSlideAngle)))
}

// track joins the chains of the corners. It returns the part along the first
// strip, the part between the strips and the part along the last.
func (s *sector) track() (out, between, in []node) {
	var track []node
	for k, c := range s.corners {
		if c.join(); k == 0 {
			track = slices.Clip(c.chain)
		} else {
			track = append(track, c.chain...)
		}
	}
	track = slices.Compact(track)
	if len(track) == 0 {
		track = []node{hub}
	}
	leave, arrive := 0, len(track)-1
	if s.first().chosen {
		leave = max(0, slices.Index(track, s.leave))
	}
	if s.last().chosen {
		arrive = max(leave, slices.Index(track, s.arrive))
	}
	return track[:leave+1], track[leave : arrive+1], track[arrive:]
}
