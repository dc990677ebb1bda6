package scene

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

func (t *tracer) strokes(batches []*Batch, nibs [PenCount]Nib) {
	for _, batch := range batches {
		for k := range batch.Strokes {
			t.stroke(&batch.Strokes[k], nibs[batch.Strokes[k].Pen])
		}
	}
	t.endLine()
}

// stroke cuts a stroke where it passes behind a face.
func (t *tracer) stroke(s *Stroke, nib Nib) {
	from, to, ok := t.raster.shownSegment(t.placer.place(&s.From), t.placer.place(&s.To))
	if !ok {
		return
	}
	pixels := float64(s.Size) / t.view.PixelSize(t.view.Depth(geom.Lerp(from, to, 0.5)))
	nib.Color = Faded(nib.Color, nib.opacity(pixels))
	nib.thin(pixels)
	if nib.Color.A == 0 {
		return
	}
	a, b := t.pixel(from), t.pixel(to)
	steps := int(min(r2.Norm(r2.Sub(b, a)), t.view.Size.X+t.view.Size.Y)) + 1
	at := func(step float64) r3.Vec { return geom.Lerp(from, to, step/float64(steps)) }
	for end := 0; end < steps; {
		first, seen := end, t.sees(at(float64(end)+0.5))
		for end < steps && t.sees(at(float64(end)+0.5)) == seen {
			end++
		}
		part := nib
		if !seen {
			part.Color = Faded(nib.Color, HiddenOpacity)
		}
		if first > 0 {
			part.Dot, part.Ring = 0, 0
		}
		if end < steps {
			part.Ticks = 0
		}
		// A hidden edge peeps out for a pixel or two where it leaves a vertex that is seen.
		const sliver = 4
		if peeps := end-first < min(steps, sliver); seen && !peeps || t.raster.style.Shading == SeeThrough {
			t.segment(t.pixel(at(float64(first))), t.pixel(at(float64(end))), part)
		}
	}
}

func (t *tracer) segment(from, to r2.Vec, nib Nib) {
	along, length := r2.Vec{X: 1}, r2.Norm(r2.Sub(to, from))
	if length > 0 {
		along = r2.Unit(r2.Sub(to, from))
	}
	if nib.Dot > 0 {
		t.circle(from, nib.Dot, nib.Color, 0)
	}
	if nib.Ring > 0 {
		t.circle(from, nib.Ring, nib.Color, nib.Width)
		from = r2.Add(from, r2.Scale(math.Min(nib.Ring, length), along))
	}
	across := r2.Scale(TickReach*nib.Width, r2.Vec{X: -along.Y, Y: along.X})
	for tick := range nib.Ticks {
		middle := r2.Add(to, r2.Scale((float64(tick)-float64(nib.Ticks-1)/2)*TickGap*nib.Width, along))
		t.line([]r2.Vec{r2.Sub(middle, across), r2.Add(middle, across)}, nib.Color, nib.Width)
	}
	if nib.Width == 0 || length <= nib.Ring {
		return
	}
	if n := len(t.pending); n == 0 || t.pending[n-1] != from || t.nib.Color != nib.Color || t.nib.Width != nib.Width {
		t.endLine()
		t.pending, t.nib = []r2.Vec{from}, nib
	}
	t.pending = append(t.pending, to)
}

func (t *tracer) endLine() {
	if len(t.pending) > 1 {
		t.line(t.pending, t.nib.Color, t.nib.Width)
	}
	t.pending = nil
}
