package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// linkPlace is where along a dart its αi link is attached, as in [builder.onDart].
func linkPlace(i int) float64 {
	switch i {
	case 0:
		return 1
	case 1:
		return 0
	case 2:
		return 0.55
	case 3:
		return 0.25
	}
	return 0.8
}

// crossing is the Along at which a dart's α2 link meets its edge: straight across,
// in a regular polygon.
func (b *builder) crossing() float64 {
	return 1 - (1-dartAlong(linkPlace(2)))*(1-squeezed(dartInset, b.Folded()))
}

// links draws the links of d. Each dart draws its own half, up to where it meets
// its partner's; the lower dart adds the ticks there.
func (b *builder) links(f face, d gmap.Dart) {
	size := dartSize(f, d)
	for i := range b.m.Dimension() + 1 {
		from, partner := b.onDart(f, d, linkPlace(i), dartInset), b.m.Alpha(i, d)
		if partner == d {
			b.strokes = append(b.strokes, Stroke{b.freeEnd(f, d, i), from, size, freePen.of(i), d})
			continue
		}
		other, pen := b.faceOf(partner), linkPen.of(i)
		to := b.onDart(other, partner, linkPlace(i), dartInset)
		if d < partner {
			pen = tickedPen.of(i)
		}
		switch _, isSeam := b.seams[d]; {
		case b.hidden.Has(partner):
			continue
		case b.m.Alpha(i, partner) != d: // αi is no involution here, so the partner draws no half
			pen = tickedPen.of(i)
		case i == 2 && isSeam:
			b.seam(f, Stroke{from, to, size, pen, d})
			continue
		case i == 2 && b.shape.isCut(i, d):
			b.arc(Stroke{from, to, size, pen, d}, b.outward(f, d), b.outward(other, partner))
			continue
		case i <= 2 && f.isBent():
			b.bentLink(f, i, Stroke{from, to, size, pen, d})
			continue
		case i == 2: // over the edge, since the straight way runs inside the solid
			to = between(b.onEdge(f, d, b.crossing()), b.onEdge(other, partner, b.crossing()))
		default:
			to = between(from, to)
		}
		b.strokes = append(b.strokes, Stroke{from, to, size, pen, d})
	}
}

// bentLink follows the face to the side of the dart's triangle that αi crosses.
func (b *builder) bentLink(f face, i int, link Stroke) {
	start, first := Spot{dartAlong(linkPlace(i)), dartInset}, len(b.strokes)
	inset := squeezed(dartInset, b.Folded())
	var end Spot
	switch i {
	case 0:
		end = Spot{Along: 1, Inset: dartInset}
	case 1:
		end = Spot{Along: 0, Inset: unsqueezed(inset+(1-inset)*dartStart/2, b.Folded())}
	default:
		end = Spot{Along: b.crossing(), Inset: 0}
	}
	b.path(f, start, end, Stroke{Size: link.Size, Pen: linkPen.of(i), Dart: link.Dart}, link.Pen)
	// The link stays on its dart when that shrinks.
	strokes := b.strokes[first:]
	for k := range strokes {
		share := func(k int) Vec { return toVec(r3.Scale(1-float64(k)/float64(len(strokes)), link.From.Slide.toR3())) }
		strokes[k].From.Slide, strokes[k].To.Slide = share(k), share(k+1)
	}
}

// freeEnd is where the link of an i-free dart stops short, in a ring.
func (b *builder) freeEnd(f face, d gmap.Dart, i int) Anchor {
	switch i {
	case 0:
		return b.onDart(f, d, 1.2, dartInset)
	case 1:
		return b.onDart(f, d, -0.2, dartInset)
	case 2:
		return b.onSpot(f, d, Spot{b.crossing() - 0.03*(1-b.Folded()/2), dartInset * 0.3})
	}
	return b.onDart(f, d, linkPlace(i), dartInset*1.55)
}

// outward returns the unit vector that leaves the face of d across its edge.
func (b *builder) outward(f face, d gmap.Dart) r3.Vec {
	_, inward := f.at(d, 1, 0)
	return geom.Unit(r3.Scale(-1, inward))
}

// arc draws the first half of a cubic curve that leaves and arrives outwards.
func (b *builder) arc(link Stroke, leaving, arriving r3.Vec) {
	const steps = 14
	start, end := link.From.At.toR3(), link.To.At.toR3()
	reach := 1.2*float64(link.Size)*(1-b.Folded()) + 0.45*geom.Distance(start, end)
	first, second := r3.Add(start, r3.Scale(reach, leaving)), r3.Add(end, r3.Scale(reach, arriving))
	at := func(t float64) Anchor {
		middle := geom.Lerp(first, second, t)
		p := geom.Lerp(geom.Lerp(geom.Lerp(start, first, t), middle, t), geom.Lerp(middle, geom.Lerp(second, end, t), t), t)
		blend := func(a, b Vec) Vec { return toVec(geom.Lerp(a.toR3(), b.toR3(), t)) }
		return Anchor{toVec(p), blend(link.From.Slide, link.To.Slide), blend(link.From.Inward, link.To.Inward), blend(link.From.Hub, link.To.Hub)}
	}
	for step := range steps {
		stroke := Stroke{at(float64(step) / (2 * steps)), at(float64(step+1) / (2 * steps)), link.Size, linkPen.of(2), link.Dart}
		if step == steps-1 {
			stroke.Pen = link.Pen
		}
		b.strokes = append(b.strokes, stroke)
	}
}
