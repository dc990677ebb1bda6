package octree

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// paperLevels is the number of levels that know only the paper's terminal nodes.
// Those need a cube for each vertex, and many where two edges run close together. So
// further down, any cube is terminal whose corners are sure to tell all about it.
const paperLevels = 6

// classify returns the kind of the section's cube, and unless that is grey sorts its
// corners into sets.
func (s *section) classify(level int) Kind {
	creases, borders := s.countEdges()
	oneFace := s.partCount == 1 && creases == 0
	converges := s.partCount == 1 && creases+borders > 0 && s.converges()
	plain := s.isPlain()
	if !converges && !(plain && (oneFace || level >= paperLevels)) || !s.isAcyclic() {
		return Grey
	}
	s.sortCorners()
	switch undivided := plain && s.sets == [8]uint8{}; {
	case undivided && (oneFace || !converges):
		return Homogeneous
	case !converges && !s.showsEverySheet():
		return Grey
	case oneFace && borders == 0:
		return Face
	}
	return Junction
}

// countEdges counts the edges in the cube at which faces meet, and at which one ends.
func (s *section) countEdges() (creases, borders int) {
	for _, e := range s.edges {
		if edge := &s.walls.edges[e.edge]; edge.degree == 1 {
			borders++
		} else if !edge.flat {
			creases++
		}
	}
	return creases, borders
}

// converges reports whether the edges of faces in the cube lie on one line, or all
// pass through one vertex that is in the cube.
func (s *section) converges() bool {
	var longest [2]r3.Vec
	var apex *vector
	for _, e := range s.edges {
		if edge := &s.walls.edges[e.edge]; !edge.flat {
			p, q := s.ends(e)
			if geom.Distance(p, q) >= geom.Distance(longest[0], longest[1]) {
				longest = [2]r3.Vec{p, q}
			}
			for _, v := range edge.ends {
				if s.vertexMarks[v].stamp == s.stamp {
					apex = &s.points[v]
				}
			}
		}
	}
	direction := geom.Unit(r3.Sub(longest[1], longest[0]))
	onLine := func(p r3.Vec) bool {
		return geom.Length(r3.Cross(direction, r3.Sub(p, longest[0]))) <= s.featureTolerance
	}
	return s.allEdges(func(p, q r3.Vec) bool { return onLine(p) && onLine(q) }) ||
		apex != nil && s.allEdges(func(p, q r3.Vec) bool {
			return geom.Distance(apex.r3(), geom.NearestOnSegment(apex.r3(), p, q)) <= s.featureTolerance
		})
}

func (s *section) ends(e sectionEdge) (p, q r3.Vec) {
	ends := s.walls.edges[e.edge].ends
	return s.points[ends[0]].r3(), s.points[ends[1]].r3()
}

func (s *section) allEdges(holds func(p, q r3.Vec) bool) bool {
	return !slices.ContainsFunc(s.edges, func(e sectionEdge) bool { return !s.walls.edges[e.edge].flat && !holds(s.ends(e)) })
}

// isPlain reports whether each region that the trace leaves on a facet has a corner
// of the cube, as in a face node. Then the cube has nothing volatile on its surface,
// and shared vertices carry the seed wherever a shared edge or facet would.
func (s *section) isPlain() bool {
	for k := 1; k < len(s.crossings); k++ {
		if s.crossings[k].rail == s.crossings[k-1].rail {
			return false
		}
	}
	return !s.loops
}

// showsEverySheet reports whether each sheet in the cube crosses a rail, so that no
// two compartments are neighbours unseen: the paper's assumption A3.
func (s *section) showsEverySheet() bool {
	s.stamp++
	for _, c := range s.crossings {
		s.shareOf[s.sides[2*c.triangle]].stamp, s.shareOf[s.sides[2*c.triangle+1]].stamp = s.stamp, s.stamp
	}
	return !slices.ContainsFunc(s.triangles, func(t int32) bool { return s.shareOf[s.sides[2*t]].stamp != s.stamp })
}

// peeling is the memory that [section.isAcyclic] reuses.
type peeling struct {
	// For each edge, how many of its triangles are left, and their indices xored.
	left  [][2]int32
	loose []int32
}

// isAcyclic reports whether the section has no loop and no closed surface. Then the
// local compartments match the regions on the cube's surface one to one, by
// Alexander duality. There is no closed surface if all triangles can be peeled off
// from free edges, and then no loop if χ is the number of parts.
func (s *section) isAcyclic() bool {
	if s.euler != s.partCount {
		return false
	}
	if !slices.Contains(s.exposed, false) {
		return true
	}
	s.left = append(s.left[:0], make([][2]int32, len(s.edges))...)
	s.loose = s.loose[:0]
	remaining := 0
	for k, exposed := range s.exposed {
		if !exposed {
			s.tally(int32(k), 1)
			remaining++
		}
	}
	for e := range s.left {
		s.loose = append(s.loose, int32(e))
	}
	for len(s.loose) > 0 {
		left := s.left[s.loose[len(s.loose)-1]]
		s.loose = s.loose[:len(s.loose)-1]
		if left[0] == 1 {
			s.tally(left[1], -1)
			remaining--
		}
	}
	return remaining == 0
}

// tally adds a triangle that lies wholly in the cube to its edges, or takes it away.
func (s *section) tally(k, change int32) {
	for _, edge := range s.walls.triangles[s.triangles[k]].edges {
		e := s.edgeMarks[edge].index
		s.left[e] = [2]int32{s.left[e][0] + change, s.left[e][1] ^ k}
		if change < 0 {
			s.loose = append(s.loose, e)
		}
	}
}
