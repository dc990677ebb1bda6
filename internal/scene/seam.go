package scene

import (
	"strconv"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A seam is an edge along which a net was cut. It is drawn twice, and each copy
// has an arrow beside it with the same letter; sewing lays arrow on arrow.
//
//	 o=======---=======o     darts
//	-----‖-----------‖-----  edge
//	 ---------------------->
//	          a
const (
	// seamGap is how far the arrow lies from the edge, in lengths of a dart.
	seamGap  = 0.2
	seamHead = 0.11
)

// findSeams numbers the seams by their lowest darts, but those of a net that has stayed
// in place keep their numbers. A link that is half an
// edge's, or that folds an edge onto itself, is left to an arc.
func (s *Scene) findSeams() {
	old := s.seams
	s.seams = nil
	if _, whole := s.shape.(pointShape); whole {
		return
	}
	s.seams = make(map[gmap.Dart]seam)
	m := s.m
	taken := make(map[int]bool)
	for d, kept := range old {
		if m.Has(d) && s.shape.isCut(2, d) && kept.across == m.Alpha(2, d) {
			s.seams[d], taken[kept.number] = kept, true
		}
	}
	number := 0
	for d := range m.Darts() {
		if _, known := s.seams[d]; known || !s.shape.isCut(2, d) {
			continue
		}
		darts := m.AppendOrbit(nil, d, gmap.Alphas(0, 2))
		whole := len(darts) == 4
		for _, e := range darts {
			whole = whole && m.Follow(e, 0, 0) == e && m.Follow(e, 2, 2) == e && m.Follow(e, 0, 2, 0, 2) == e
		}
		if !whole {
			continue
		}
		for taken[number] {
			number++
		}
		for _, e := range darts {
			s.seams[e] = seam{number: number, isHead: e != d && e != m.Alpha(2, d), across: m.Alpha(2, e)}
		}
		number++
	}
}

type seam struct {
	number int
	isHead bool
	across gmap.Dart
}

// letter returns a to z, then a2 and so on.
func (s seam) letter() string {
	const letters = 26
	if s.number < letters {
		return string(rune('a' + s.number))
	}
	return string(rune('a'+s.number%letters)) + strconv.Itoa(s.number/letters+1)
}

// besideEdge returns a point of d's edge, moved out of its face by some lengths of a dart.
func (b *builder) besideEdge(f face, d gmap.Dart, along, gap float64) Anchor {
	a := b.onEdge(f, d, along)
	before, _ := f.at(d, max(0, along-0.05), 0)
	after, _ := f.at(d, min(1, along+0.05), 0)
	tangent, out := geom.Unit(r3.Sub(after, before)), r3.Scale(-1, a.Inward.toR3())
	out = geom.Unit(r3.Sub(out, r3.Scale(r3.Dot(out, tangent), tangent)))
	a.At = toVec(r3.Add(a.At.toR3(), r3.Scale(gap*float64(dartSize(f, d))*(1-b.Folded()), out)))
	return a
}

// seam draws d's α2 link and its half of the arrow.
func (b *builder) seam(f face, link Stroke) {
	const end = 0.25 // where the arrow stops short of the vertex
	d, along := link.Dart, b.crossing()
	line := func(from, to Anchor) { b.strokes = append(b.strokes, Stroke{from, to, link.Size, linkPen.of(2), d}) }
	link.Pen = tickedPen.of(2)
	b.bentLink(f, 2, link)
	line(b.onEdge(f, d, along), b.besideEdge(f, d, along, seamGap))
	steps := f.steps(d)
	at := func(step int) Anchor { return b.besideEdge(f, d, end+(1-end)*float64(step)/float64(steps), seamGap) }
	for step := range steps {
		line(at(step), at(step+1))
	}
	if b.seams[d].isHead {
		line(b.besideEdge(f, d, end+seamHead, seamGap-seamHead/2), at(0))
		line(at(0), b.besideEdge(f, d, end+seamHead, seamGap+seamHead/2))
	}
}
