package scene

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// How a dart lies in its face, in the t and inset of [face.at]:
//
//	vertex                         middle of the edge
//	  +------------------------------------+
//	          o====================---α0---        dartInset
//	      dartStart             dartEnd
const (
	dartInset = 0.24
	dartStart = 0.17
	dartEnd   = 0.82
	// Fully exploded, a dart has shrunk by this share towards its own middle.
	dartShrink = 0.6
)

// A builder makes the triangles and strokes of faces.
type builder struct {
	*Scene
	faces    map[gmap.Dart]face // found so far by faceOf
	vertices []Vertex
	strokes  []Stroke

	bridges   map[gmap.Dart]bool // of the face of bridgesOf
	bridgesOf gmap.Dart
}

func (b *builder) faceOf(d gmap.Dart) face {
	if f, ok := b.faces[d]; ok {
		return f
	}
	if b.faces == nil {
		b.faces = make(map[gmap.Dart]face)
	}
	loop := b.m.AppendOrbit(nil, d, gmap.Loop)
	f := b.shape.face(loop)
	for _, e := range loop {
		if _, known := b.faces[e]; !known {
			b.faces[e] = f
		}
	}
	return f
}

func (b *builder) anchor(d gmap.Dart, p, inward r3.Vec) Anchor {
	return Anchor{At: toVec(r3.Sub(p, b.origin)), Inward: toVec(inward), Hub: b.volumeCenters[d]}
}

func (b *builder) onEdge(f face, d gmap.Dart, t float64) Anchor {
	p, inward := f.at(d, t, 0)
	return b.anchor(d, p, inward)
}

func (b *builder) onSpot(f face, d gmap.Dart, spot Spot) Anchor {
	p, inward := f.at(d, spot.Along, spot.Inset)
	// What is inset already has less far to go, and must stay on its face.
	return b.anchor(d, p, r3.Scale(1-spot.Inset, inward))
}

// path draws a line in the triangle of like's dart, whose last segment has a pen
// of its own.
func (b *builder) path(f face, from, to Spot, like Stroke, last Pen) {
	steps := f.steps(like.Dart)
	like.To = b.onSpot(f, like.Dart, from)
	for step := 1; step <= steps; step++ {
		t := float64(step) / float64(steps)
		like.From, like.To = like.To, b.onSpot(f, like.Dart, Spot{from.Along + t*(to.Along-from.Along), from.Inset + t*(to.Inset-from.Inset)})
		if step == steps {
			like.Pen = last
		}
		b.strokes = append(b.strokes, like)
	}
}

// dartAlong converts a place on the drawn dart to the Along of a [Spot].
func dartAlong(u float64) float64 { return dartStart + u*(dartEnd-dartStart) }

// onDart returns the point at u, from the start of the drawn dart (0) to its
// end (1), at the given inset.
func (b *builder) onDart(f face, d gmap.Dart, u, inset float64) Anchor {
	a := b.onSpot(f, d, Spot{dartAlong(u), inset})
	shrunk, _ := f.at(d, dartAlong(u+dartShrink*(0.5-u)), inset)
	a.Slide = toVec(r3.Sub(r3.Sub(shrunk, b.origin), a.At.toR3()))
	return a
}

func dartSize(f face, d gmap.Dart) float32 {
	from, _ := f.at(d, 0, 0)
	to, _ := f.at(d, 1, 0)
	return float32(geom.Distance(from, to))
}

func (b *builder) fill(f face) {
	f.fill(func(d gmap.Dart, p, inward, normal r3.Vec) {
		b.vertices = append(b.vertices, Vertex{b.anchor(d, p, inward), toVec(normal), b.color(d), d})
	})
}

// faintGrey is the colour of an inactive face that has none. Any other takes its opacity.
var faintGrey = gmap.Color{R: 121, G: 126, B: 137, A: 40}

// color prefers the face's own colour to its volume's, and that to the vertex's.
func (b *builder) color(d gmap.Dart) gmap.Color {
	if !lens.IsActive(b.m, 2, d) {
		faint := cmp.Or(b.m.Material(2, d).Color, faintGrey)
		faint.A = min(faint.A, faintGrey.A)
		return faint
	}
	for _, i := range [...]int{2, 3, 0} {
		if color := b.m.Material(i, d).Color; color != (gmap.Color{}) {
			return color
		}
	}
	return b.tint(d)
}

// edge draws the edge of d in its face, if d is the lower of its two darts there.
func (b *builder) edge(f face, d gmap.Dart, pen Pen) {
	far := b.m.Alpha(0, d)
	whole := far != d && b.m.Alpha(0, far) == d
	if whole && far < d {
		return
	}
	size := 2 * dartSize(f, d)
	if whole && f.steps(d) == 1 {
		b.strokes = append(b.strokes, Stroke{b.onEdge(f, d, 0), b.onEdge(f, far, 0), size, pen, d})
		return
	}
	b.halfEdge(f, d, size, pen)
	if whole {
		b.halfEdge(f, far, size, pen)
	}
}

func (b *builder) halfEdge(f face, d gmap.Dart, size float32, pen Pen) {
	steps := f.steps(d)
	for step := range steps {
		from, to := b.onEdge(f, d, float64(step)/float64(steps)), b.onEdge(f, d, float64(step+1)/float64(steps))
		b.strokes = append(b.strokes, Stroke{from, to, size, pen, d})
	}
}

func (b *builder) vertex(f face, d gmap.Dart) {
	if d <= b.m.Alpha(1, d) {
		at := b.onEdge(f, d, 0)
		b.strokes = append(b.strokes, Stroke{at, at, 2 * dartSize(f, d), vertexPen, d})
	}
}

func (b *builder) dart(f face, d gmap.Dart) {
	steps, size, pen := f.steps(d), dartSize(f, d), dartStartPen
	for step := range steps {
		from := b.onDart(f, d, float64(step)/float64(steps), dartInset)
		to := b.onDart(f, d, float64(step+1)/float64(steps), dartInset)
		b.strokes = append(b.strokes, Stroke{from, to, size, pen, d})
		pen = dartPen
	}
}
