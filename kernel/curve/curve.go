// Package curve is the curved embedding: an edge may carry a rational cubic
// Bézier curve, given by the [gmap.Handle] at each end, and a face is then a
// patch bounded by the curves of its edges.
package curve

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// IsCurved reports whether the edge of d has a handle at either end.
func IsCurved(m *gmap.Map, d gmap.Dart) bool {
	return m.Handle(d) != gmap.Handle{} || m.Handle(m.Alpha(0, d)) != gmap.Handle{}
}

// Handles returns the handles in effect at d's end of its edge and at the far
// end. Where there is none, it is that of a straight edge: a third of the chord.
func Handles(m *gmap.Map, d gmap.Dart) (near, far gmap.Handle) {
	return handle(m, d), handle(m, m.Alpha(0, d))
}

func handle(m *gmap.Map, d gmap.Dart) gmap.Handle {
	h := m.Handle(d)
	if h == (gmap.Handle{}) {
		h.Offset = r3.Scale(1.0/3, chord(m, d))
	}
	if !(h.Weight > 0) {
		h.Weight = 1
	}
	return h
}

func chord(m *gmap.Map, d gmap.Dart) r3.Vec { return r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d)) }

// At returns the point of d's edge at t, from 0 at d's vertex to 1 at the far one.
// At(d, k/n) and At(α0(d), (n-k)/n) are the same to the last bit, for n up to 1000.
func At(m *gmap.Map, d gmap.Dart, t float64) r3.Vec {
	// On this grid 1-t is exact. Both darts then start from the same, nearer end.
	const grid = 1 << 40
	t = math.Round(t*grid) / grid
	if far := m.Alpha(0, d); t > 0.5 || t == 0.5 && isBefore(m, far, d) {
		d, t = far, 1-t
	}
	if !IsCurved(m, d) {
		return geom.Lerp(m.Point(d), m.Point(m.Alpha(0, d)), t)
	}
	return r3.Add(m.Point(d), controls(m, d).upTo(t)[3].point())
}

// isBefore orders the two ends of an edge in the same way in all its faces.
func isBefore(m *gmap.Map, a, b gmap.Dart) bool {
	compare := func(p, q r3.Vec) int {
		return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y), cmp.Compare(p.Z, q.Z))
	}
	return cmp.Or(compare(m.Point(a), m.Point(b)), compare(m.Handle(a).Offset, m.Handle(b).Offset)) < 0
}

// Part returns the piece of d's edge from d's vertex to t: its handles at that
// vertex and at the cut, and the point of the cut.
func Part(m *gmap.Map, d gmap.Dart, t float64) (near, far gmap.Handle, cut r3.Vec) {
	b := controls(m, d).upTo(t)
	// Scaling weight k by the k-th power of one number leaves the shape as it is.
	scale := 1 / math.Cbrt(b[3].weight)
	near = gmap.Handle{Offset: b[1].point(), Weight: b[1].weight * scale}
	far = gmap.Handle{Offset: r3.Sub(b[2].point(), b[3].point()), Weight: b[2].weight * scale * scale}
	return near, far, r3.Add(m.Point(d), b[3].point())
}

// A control is a control point in homogeneous coordinates.
type control struct {
	weighted r3.Vec
	weight   float64
}

func (c control) point() r3.Vec { return r3.Scale(1/c.weight, c.weighted) }

// A bezier is a rational cubic curve, moved so that it starts at the origin.
type bezier [4]control

func controls(m *gmap.Map, d gmap.Dart) bezier {
	near, far := Handles(m, d)
	end := chord(m, d)
	return bezier{
		{weight: 1},
		{r3.Scale(near.Weight, near.Offset), near.Weight},
		{r3.Scale(far.Weight, r3.Add(end, far.Offset)), far.Weight},
		{end, 1},
	}
}

// upTo returns the curve from 0 to t, by de Casteljau's algorithm.
func (b bezier) upTo(t float64) bezier {
	for level := 1; level < len(b); level++ {
		for k := len(b) - 1; k >= level; k-- {
			b[k] = control{geom.Lerp(b[k-1].weighted, b[k].weighted, t), b[k-1].weight + t*(b[k].weight-b[k-1].weight)}
		}
	}
	return b
}
