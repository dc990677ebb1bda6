package scene

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// pickReach is how near to a stroke the pointer must be, in points, where it is
// over no face.
const pickReach = 12

// A Hit is a face under a pixel.
type Hit struct {
	Dart  gmap.Dart
	Point r3.Vec
	depth float64
}

// Hits returns the faces under a pixel, nearest first.
func (s *Scene) Hits(view *View, style *Style, pixel r2.Vec) []Hit {
	var hits []Hit
	ray, placer := view.Ray(pixel), s.placer(style)
	for _, c := range s.chunksNear(view, style, pixel) {
		for corners := range slices.Chunk(c.faces.Vertices, 3) {
			at := placer.triangle(corners)
			if depth, ok := ray.meetTriangle(at[0], at[1], at[2]); ok && depth > view.Near() && !style.clips(ray.At(depth)) {
				hits = append(hits, Hit{corners[0].Dart, ray.At(depth), depth})
			}
		}
	}
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(a.depth, b.depth) })
	return hits
}

func (s *Scene) chunksNear(view *View, style *Style, pixel r2.Vec) (near []*chunk) {
	ray := view.Ray(pixel)
	direction := geom.Unit(ray.Direction)
	_, _, volumeWeight := style.Weights()
	for _, c := range s.chunks {
		center, radius := c.ball(volumeWeight)
		slack := pickReach * style.Scale * math.Abs(view.PixelSize(view.Depth(center)+radius))
		if geom.Length(r3.Cross(r3.Sub(center, ray.Origin), direction)) <= radius+slack {
			near = append(near, c)
		}
	}
	return near
}

// meetTriangle is the test of Möller and Trumbore (1997), from both sides.
func (r Ray) meetTriangle(a, b, c r3.Vec) (depth float64, ok bool) {
	ab, ac := r3.Sub(b, a), r3.Sub(c, a)
	across := r3.Cross(r.Direction, ac)
	determinant := r3.Dot(ab, across)
	if determinant == 0 {
		return 0, false
	}
	offset := r3.Sub(r.Origin, a)
	other := r3.Cross(offset, ab)
	u, v := r3.Dot(offset, across)/determinant, r3.Dot(r.Direction, other)/determinant
	return r3.Dot(ac, other) / determinant, u >= 0 && v >= 0 && u+v <= 1
}

// Pick returns the dart under a pixel whose given part is nearest to it, or
// [gmap.NoDart]. Over a face, that is a dart of the face. Skipping faces reaches
// those behind; it starts again from the front after the last.
func (s *Scene) Pick(view *View, style *Style, pixel r2.Vec, part Part, skip int) gmap.Dart {
	p := picker{builder: builder{Scene: s}, view: view, style: style, pixel: pixel, part: part}
	p.best, p.least, p.limit = gmap.NoDart, math.Inf(1), math.Inf(1)
	if hits := s.Hits(view, style, pixel); len(hits) > 0 {
		hit := hits[skip%len(hits)]
		for d := range s.m.Orbit(hit.Dart, gmap.Loop) {
			p.consider(d)
		}
		if part == FacePart || skip > 0 {
			return p.best
		}
		if style.Shading == Shaded {
			p.limit = hit.depth - pickReach*view.PixelSize(hit.depth)
		}
	}
	// A wire in front of the face, or anything beside the model's outline.
	p.least = min(p.least, pickReach*style.Scale)
	for _, c := range s.chunksNear(view, style, pixel) {
		for _, d := range c.darts {
			if p.limit == math.Inf(1) || s.m.IsFree(2, d) {
				p.consider(d)
			}
		}
	}
	return p.best
}

type picker struct {
	builder
	view  *View
	style *Style
	pixel r2.Vec
	part  Part
	limit float64 // the depth from which darts are hidden

	best             gmap.Dart
	least, bestDepth float64
}

// passesOver reports whether d lies on a bridge, which can be picked only among the darts.
func (b *builder) passesOver(d gmap.Dart, part Part, style *Style) bool {
	if part == DartPart || part == EdgePart && style.Darts || b.IsDiagram() {
		return false
	}
	_, pen := b.edgeKind(d)
	return pen == bridgePen
}

func (p *picker) consider(d gmap.Dart) {
	if p.passesOver(d, p.part, p.style) {
		return
	}
	f, placer := p.faceOf(d), p.placer(p.style)
	p.strokes = p.strokes[:0]
	if p.part == DartPart {
		p.dart(f, d)
	} else {
		p.halfEdge(f, d, 0, edgePen)
	}
	for k := range p.strokes {
		from, to := placer.place(&p.strokes[k].From), placer.place(&p.strokes[k].To)
		a, depthA := p.view.Project(from)
		b, depthB := p.view.Project(to)
		if min(depthA, depthB) < p.view.Near() || depthA > p.limit || p.style.clips(from) && p.style.clips(to) {
			continue
		}
		distance := DistanceToSegment(p.pixel, a, b)
		if p.part == VertexPart {
			// Of the darts at the vertex, take the one that the pointer leans to.
			distance = r2.Norm(r2.Sub(p.pixel, a)) + distance/1000
		}
		// Strokes that coincide on screen differ by rounding alone; the one in front wins.
		const tie = 1e-4 // pixels
		if distance < p.least-tie || distance < p.least+tie && depthA+depthB < p.bestDepth {
			p.best, p.least, p.bestDepth = d, distance, depthA+depthB
		}
		if p.part == VertexPart {
			return
		}
	}
}

// DistanceToSegment returns how far a pixel is from a segment on screen.
func DistanceToSegment(p, a, b r2.Vec) float64 {
	lift := func(p r2.Vec) r3.Vec { return r3.Vec{X: p.X, Y: p.Y} }
	return geom.Distance(lift(p), geom.NearestOnSegment(lift(p), lift(a), lift(b)))
}

// PickBox returns the darts whose given part has its middle in a rectangle. In
// the shaded style it leaves out what is hidden behind faces.
func (s *Scene) PickBox(view *View, style *Style, box r2.Box, part Part) (darts []gmap.Dart) {
	visibility, placer := s.newVisibility(view, style), s.placer(style)
	b := builder{Scene: s}
	for c := range s.visible(view, style) {
		for loop := range c.loops() {
			f := s.shape.face(loop)
			for _, d := range loop {
				if b.passesOver(d, part, style) {
					continue
				}
				anchor, only := b.middleOf(f, d, part)
				p := placer.place(&anchor)
				if pixel, _ := view.Project(p); box.Contains(pixel) && visibility.sees(p) {
					darts = append(darts, d)
				}
				if only {
					break
				}
			}
		}
	}
	slices.Sort(darts)
	return darts
}

// middleOf returns the middle of a part, and whether it serves the whole face.
func (b *builder) middleOf(f face, d gmap.Dart, part Part) (anchor Anchor, wholeFace bool) {
	switch part {
	case VertexPart:
		return b.onEdge(f, d, 0), false
	case EdgePart:
		return b.onEdge(f, d, 1), false
	case FacePart:
		return b.onDart(f, d, 1, 1), true
	}
	return b.onDart(f, d, 0.5, dartInset), false
}
