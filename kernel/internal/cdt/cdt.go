// Package cdt makes the constrained Delaunay triangulation of points and
// segments that lie in one triangle of space, as seen along an axis.
//
// Ties between points on one circle are broken by their coordinates alone. The
// triangulation is therefore unique, and two triangles that overlap in one plane
// cut the part that they share into the same pieces.
//
// Call [Triangulation.Begin], [Triangulation.AddPoint] for each point, then
// [Triangulation.AddSegment] for each segment, and read [Triangulation.Triangles].
// For a polygon with holes, begin with a triangle around it, add its sides as
// segments, and keep the triangles that lie inside. For a polygon that has been cut
// into triangles already, [Triangulation.Improve] does all at once.
package cdt

import (
	"math"

	"brin/kernel/internal/exact"
	"brin/kernel/internal/lawson"
)

// A Vertex is an index into the points of a [Triangulation].
type Vertex = int32

// A halfEdge 3t+k leaves corner k of triangle t, and has t on its left.
type halfEdge int32

const none = -1

func (h halfEdge) next() halfEdge     { return h + [3]halfEdge{1, 1, -2}[h%3] }
func (h halfEdge) previous() halfEdge { return h + [3]halfEdge{2, -1, -1}[h%3] }

// A link is what a half-edge holds.
type link struct {
	from    Vertex
	twin    halfEdge // none on the border
	segment int32    // the one that it lies on, or none
}

// Rim has bit k set for a point that is known to lie on the side that leaves
// corner k. It only saves exact arithmetic, so it may be left out.
type Rim uint8

type vertex struct {
	point   *exact.Point
	rim     Rim
	leaving halfEdge
}

// A Triangulation can be used again and again, and keeps its memory.
type Triangulation struct {
	calculator exact.Calculator
	view       exact.View
	vertices   []vertex
	links      []link
	segments   [][2]Vertex
	suspects   []halfEdge  // may not be Delaunay
	crossed    [][2]Vertex // the edges in the way of a segment
	flipped    [][2]Vertex // the edges that took their place
}

// Begin starts with one triangle, whose corners are the vertices 0, 1 and 2.
func (t *Triangulation) Begin(corners exact.Triangle, view exact.View) {
	t.clear(view)
	for k, rim := range [...]Rim{0b101, 0b011, 0b110} {
		t.vertices = append(t.vertices, vertex{corners[k], rim, halfEdge(k)})
		t.links = append(t.links, link{Vertex(k), none, none})
	}
}

func (t *Triangulation) clear(view exact.View) {
	t.view, t.vertices, t.links, t.segments = view, t.vertices[:0], t.links[:0], t.segments[:0]
}

// Vertices returns the number of vertices.
func (t *Triangulation) Vertices() int { return len(t.vertices) }

// Point returns where a vertex lies.
func (t *Triangulation) Point(v Vertex) *exact.Point { return t.vertices[v].point }

// Triangles yields the corners of each triangle, which run as those of the first did.
func (t *Triangulation) Triangles(yield func([3]Vertex) bool) {
	for h := 0; h < len(t.links); h += 3 {
		if !yield([3]Vertex{t.links[h].from, t.links[h+1].from, t.links[h+2].from}) {
			return
		}
	}
}

func (t *Triangulation) from(h halfEdge) Vertex { return t.links[h].from }
func (t *Triangulation) to(h halfEdge) Vertex   { return t.links[h.next()].from }
func (t *Triangulation) apex(h halfEdge) Vertex { return t.links[h.previous()].from }

// turn returns +1 if c lies to the left of ab, -1 to the right, and 0 on it.
func (t *Triangulation) turn(a, b, c Vertex) int {
	p, q, r := &t.vertices[a], &t.vertices[b], &t.vertices[c]
	if p.rim&q.rim&r.rim != 0 {
		return 0
	}
	return int(t.view.Facing) * t.calculator.Turn(p.point, q.point, r.point, int(t.view.Axis))
}

// put writes a link, and makes its twin and its vertex refer to it.
func (t *Triangulation) put(h halfEdge, l link) {
	t.links[h], t.vertices[l.from].leaving = l, h
	if l.twin != none {
		t.links[l.twin].twin = h
	}
}

func (t *Triangulation) newTriangle() halfEdge {
	t.links = append(t.links, link{}, link{}, link{})
	return halfEdge(len(t.links) - 3)
}

// flip turns the edge of h into the other diagonal.
//
//	    c               c
//	  ╱   ╲           ╱ │ ╲
//	a ──h─→ b   →   a   h   b
//	  ╲   ╱           ╲ │ ╱
//	    d               d
func (t *Triangulation) flip(h halfEdge) {
	g := t.links[h].twin
	bc, ca, ad, db := t.links[h.next()], t.links[h.previous()], t.links[g.next()], t.links[g.previous()]
	t.put(h, link{db.from, g, none})
	t.put(h.next(), ca)
	t.put(h.previous(), ad)
	t.put(g, link{ca.from, h, none})
	t.put(g.next(), db)
	t.put(g.previous(), bc)
}

// isConvex reports whether the two triangles of h would keep an area if it were flipped.
func (t *Triangulation) isConvex(h halfEdge) bool {
	c, d := t.apex(h), t.apex(t.links[h].twin)
	return t.turn(d, c, t.from(h)) > 0 && t.turn(c, d, t.to(h)) > 0
}

// quad returns the corners of the triangle of h, and the apex of its twin.
func (t *Triangulation) quad(h halfEdge) (corners [3]*exact.Point, opposite *exact.Point) {
	return [3]*exact.Point{t.Point(t.from(h)), t.Point(t.to(h)), t.Point(t.apex(h))}, t.Point(t.apex(t.links[h].twin))
}

func (t *Triangulation) breaksDelaunay(h halfEdge) bool {
	corners, opposite := t.quad(h)
	if sign := t.calculator.InCircle(corners, opposite, int(t.view.Axis)); sign != 0 {
		return sign == int(t.view.Facing)
	}
	// Of four points on a circle, the greatest counts as lying just outside.
	greater := func(p, q *exact.Point) *exact.Point {
		if t.calculator.Compare(p, q) > 0 {
			return p
		}
		return q
	}
	return t.calculator.Compare(greater(corners[0], corners[1]), greater(corners[2], opposite)) > 0
}

// legalize flips the suspects that are illegal, and those around them in turn. The
// border and the segments stay. With exact tests that always comes to an end.
func (t *Triangulation) legalize(isIllegal func(halfEdge) bool) {
	t.suspects = lawson.Legalize(t.suspects, lawson.NewestFirst, math.MaxInt, func(h halfEdge, suspects []halfEdge) []halfEdge {
		l := t.links[h]
		if l.twin == none || l.segment != none || !isIllegal(h) {
			return suspects
		}
		t.flip(h)
		return append(suspects, h.next(), h.previous(), l.twin.next(), l.twin.previous())
	})
}
