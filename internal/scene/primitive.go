package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// Vec is a vector as graphics cards take it.
type Vec [3]float32

func toVec(p r3.Vec) Vec { return Vec{float32(p.X), float32(p.Y), float32(p.Z)} }

func (v Vec) toR3() r3.Vec { return r3.Vec{X: float64(v[0]), Y: float64(v[1]), Z: float64(v[2])} }

// An Anchor is a point together with the ways in which it explodes, so that
// moving a slider rebuilds nothing. Its positions are from [Scene.Origin].
type Anchor struct {
	At     Vec
	Slide  Vec // along the edge
	Inward Vec // into the face
	Hub    Vec // the centre of the volume
}

func between(a, b Anchor) Anchor {
	mean := func(a, b Vec) Vec { return Vec{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2} }
	return Anchor{mean(a.At, b.At), mean(a.Slide, b.Slide), mean(a.Inward, b.Inward), mean(a.Hub, b.Hub)}
}

// A Vertex is a corner of a triangle. Three in a row run anticlockwise from the front.
type Vertex struct {
	Anchor
	Normal Vec
	Color  gmap.Color // zero for the theme's
	Dart   gmap.Dart  // of the face
}

// A Stroke is a segment of constant width on screen.
type Stroke struct {
	From, To Anchor
	Size     float32 // of the dart or edge that it belongs to, for fading
	Pen      Pen
	Dart     gmap.Dart
}

// A placer explodes anchors as the shaders do.
type placer struct {
	origin              r3.Vec
	slide, face, volume float32
}

func (s *Scene) placer(style *Style) placer {
	slide, face, volume := style.Weights()
	return placer{s.origin, float32(slide), float32(face), float32(volume)}
}

func (p placer) triangle(corners []Vertex) [3]r3.Vec {
	return [3]r3.Vec{p.place(&corners[0].Anchor), p.place(&corners[1].Anchor), p.place(&corners[2].Anchor)}
}

func (p placer) place(a *Anchor) r3.Vec {
	var v Vec
	for k := range v {
		v[k] = a.At[k] + p.slide*a.Slide[k] + p.face*a.Inward[k]
		v[k] += p.volume * (a.Hub[k] - v[k])
	}
	return r3.Add(p.origin, v.toR3())
}
