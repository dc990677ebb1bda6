package octree

import (
	"cmp"
	"slices"

	"brin/kernel/internal/unionfind"
)

// A section is the part of the walls that lies in one cube. Where it leaves the cube
// it draws a trace on the facets: a graph whose nodes are where an edge pierces a
// facet, and where a triangle crosses a rail, as the cube's own edges are called here.
//
// One section is filled again for each cube.
type section struct {
	*walls
	cube
	triangles []int32
	// edges are those that meet the cube.
	edges     []sectionEdge
	crossings []crossing
	// trace holds the nodes of each facet apart, in sets that segments connect.
	trace unionfind.Forest[int32]
	// loops is true if the trace has a cycle within one facet.
	loops bool
	// parts joins the triangles that touch inside the cube.
	parts     unionfind.Forest[int32]
	partCount int
	euler     int
	// exposed is true of the triangles that have a segment in the trace.
	exposed []bool

	// What is known of an edge or a vertex holds if its stamp is the present one.
	stamp                  int32
	edgeMarks, vertexMarks []mark

	surface
	peeling
	shareOf []mark // for each side
}

type mark struct{ stamp, index int32 }

type sectionEdge struct {
	edge int32
	// triangle is the first that has it, as an index into those of the section.
	triangle int32
	// It pierces up to two facets, at these nodes of the trace.
	pierced int
	facets  [2]facet
	nodes   [2]int32
}

// A rail is an edge of a cube: 8·axis plus the corner at its lower end.
type rail = int

type crossing struct {
	rail     rail
	at       float64
	triangle int32
	// rising is true if the front of the triangle is towards the rail's upper end.
	rising bool
	// nodes are in the two facets at the rail, in the order of [across].
	nodes [2]int32
}

// A segmentStarts holds the first end of a triangle's segment in each facet, plus one.
type segmentStarts [6]int32

func (s *section) prepare(w *walls) {
	s.walls, s.edgeMarks, s.vertexMarks, s.shareOf = w, make([]mark, len(w.edges)), make([]mark, len(w.points)), make([]mark, w.sideCount)
}

func (s *section) cut(box cube, triangles []int32) {
	s.cube, s.triangles, s.stamp = box, triangles, s.stamp+1
	s.edges, s.crossings, s.trace, s.exposed = s.edges[:0], s.crossings[:0], s.trace[:0], s.exposed[:0]
	s.loops, s.euler, s.partCount = false, len(triangles), len(triangles)
	s.parts.Reset(len(triangles))
	for k, t := range triangles {
		var ends segmentStarts
		s.addBoundary(int32(k), &ends)
		s.addCrossings(t, &ends)
		s.exposed = append(s.exposed, ends != segmentStarts{})
	}
	slices.SortFunc(s.crossings, func(a, b crossing) int {
		return cmp.Or(cmp.Compare(a.rail, b.rail), cmp.Compare(a.at, b.at), cmp.Compare(a.triangle, b.triangle))
	})
}

// addSegmentEnd takes one end of the segment of a triangle in a facet.
func (s *section) addSegmentEnd(ends *segmentStarts, f facet, node int32) {
	if ends[f] == 0 {
		ends[f] = node + 1
		return
	}
	s.euler--
	if !s.trace.Join(ends[f]-1, node) {
		s.loops = true
	}
}

func (s *section) touch(a, b int32) {
	if s.parts.Join(a, b) {
		s.partCount--
	}
}

// addBoundary adds the vertices and the edges of the section's k-th triangle.
func (s *section) addBoundary(k int32, ends *segmentStarts) {
	t := &s.walls.triangles[s.triangles[k]]
	for corner, v := range t.corners {
		if known := &s.vertexMarks[v]; known.stamp == s.stamp {
			s.touch(k, known.index)
		} else if s.beyond(&s.points[v]) == 0 {
			*known = mark{s.stamp, k}
			s.euler++
		}
		known := &s.edgeMarks[t.edges[corner]]
		if known.stamp != s.stamp {
			*known = mark{s.stamp, s.addEdge(t.edges[corner], k)}
		}
		if known.index >= 0 {
			e := &s.edges[known.index]
			s.touch(k, e.triangle)
			for n, node := range e.nodes[:e.pierced] {
				s.addSegmentEnd(ends, e.facets[n], node)
			}
		}
	}
}

// addEdge returns -1 if the edge misses the cube.
func (s *section) addEdge(e, triangle int32) int32 {
	p, q := &s.points[s.walls.edges[e].ends[0]], &s.points[s.walls.edges[e].ends[1]]
	beyondP, beyondQ := s.beyond(p), s.beyond(q)
	if beyondP&beyondQ != 0 {
		return -1
	}
	added := sectionEdge{edge: e, triangle: triangle}
	for f := range 6 {
		if (beyondP^beyondQ)>>f&1 == 1 && s.pierces(p, q, f) {
			added.facets[added.pierced], added.nodes[added.pierced] = f, s.trace.Add()
			added.pierced++
		}
	}
	if added.pierced == 0 && beyondP != 0 {
		return -1
	}
	s.euler += added.pierced - 1
	s.edges = append(s.edges, added)
	return int32(len(s.edges) - 1)
}

func (s *section) addCrossings(triangle int32, ends *segmentStarts) {
	t := s.corners(triangle)
	reached := s.beyond(t[0]) | s.beyond(t[1]) | s.beyond(t[2])
	for r := range 24 {
		axis, corner := r/8, r%8
		x, y := across(axis)
		facets := [2]facet{2*x + corner>>x&1, 2*y + corner>>y&1}
		if corner>>axis&1 == 1 || reached>>facets[0]&(reached>>facets[1])&1 == 0 {
			continue
		}
		// The plane comes last, since that of a sliver takes exact arithmetic.
		start, end := s.corner(corner), s.corner(corner|1<<axis)
		if turn := crossesLine(t, &start, axis); turn != 0 && inFront(t, &start) != inFront(t, &end) {
			c := crossing{r, min(max(crossingAt(t, &start, axis), s.low[axis]), s.high[axis]), triangle, turn > 0, [2]int32{s.trace.Add(), s.trace.Add()}}
			s.crossings = append(s.crossings, c)
			s.euler++
			s.addSegmentEnd(ends, facets[0], c.nodes[0])
			s.addSegmentEnd(ends, facets[1], c.nodes[1])
		}
	}
}
