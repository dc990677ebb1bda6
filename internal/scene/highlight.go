package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A Part is what of a dart a highlight or a pick is about.
type Part int

// The parts.
const (
	VertexPart Part = iota
	EdgePart
	FacePart
	DartPart
)

// A Highlight draws some cells over the scene, in one colour.
type Highlight struct {
	Batch
	Part  Part
	Color gmap.Color
	// Weight makes strokes wider and faces more opaque. At 1 it is a selection.
	Weight float64
}

// maxOutlined is the number of darts up to which highlighted faces get outlines.
// A light highlight, such as that of a whole object, has them only if it is small.
const maxOutlined = 4000

// Highlight returns the highlight of a part of each dart. For a cell to be
// drawn wherever it explodes to, all its darts must be given.
func (s *Scene) Highlight(darts []gmap.Dart, part Part, color gmap.Color, weight float64) *Highlight {
	b := builder{Scene: s}
	for _, d := range darts {
		if !s.Shows(d) {
			continue
		}
		switch part {
		case VertexPart:
			b.vertex(b.faceOf(d), d)
		case EdgePart:
			b.edge(b.faceOf(d), d, edgePen)
		case DartPart:
			b.dart(b.faceOf(d), d)
		case FacePart:
			if s.loopOf[d] == d {
				b.fill(s.shape.face(s.m.AppendOrbit(nil, d, gmap.Loop)))
			}
			if len(darts) <= int(maxOutlined*weight*weight*weight) || s.m.IsFree(2, d) {
				_, pen := b.edgeKind(d)
				b.edge(b.faceOf(d), d, pen)
			}
		}
	}
	return &Highlight{Batch{Vertices: b.vertices, Strokes: b.strokes}, part, color, weight}
}

// Drop says that the highlight will not be drawn again.
func (h *Highlight) Drop() { h.dropped = true }

// FaceColor returns the colour that is laid over highlighted faces.
func (h *Highlight) FaceColor(style *Style) gmap.Color {
	if style.Darts {
		return Faded(h.Color, 0.22*h.Weight)
	}
	return Faded(h.Color, 0.5*h.Weight)
}

// Nibs returns the pens of the highlight, which never fade.
func (h *Highlight) Nibs(style *Style) (nibs [PenCount]Nib) {
	line := Nib{Color: h.Color, Width: 1.6 + 1.8*h.Weight}
	if h.Part == FacePart {
		line.Width = 0.8 + h.Weight
	}
	nibs[edgePen], nibs[borderPen], nibs[dartPen], nibs[dartStartPen] = line, line, line, line
	nibs[dartStartPen].Dot = 2.8 + 1.8*h.Weight
	nibs[vertexPen] = Nib{Color: h.Color, Dot: 3.5 + 1.8*h.Weight}
	for k := range nibs {
		nibs[k].scale(style.Scale)
	}
	return nibs
}

// DartAt returns where the middle of dart d is drawn.
func (s *Scene) DartAt(d gmap.Dart, style *Style) r3.Vec {
	return s.SpotAt(d, Spot{dartAlong(0.5), dartInset}, style)
}

// SpotAt returns where a spot of dart d is drawn.
func (s *Scene) SpotAt(d gmap.Dart, spot Spot, style *Style) r3.Vec {
	anchor := s.Sketch().On(d, spot)
	return s.placer(style).place(&anchor)
}

// BoundsOf returns the box around some darts as they are drawn.
func (s *Scene) BoundsOf(darts []gmap.Dart, style *Style) geom.Box {
	var box geom.Box
	b, placer := builder{Scene: s}, s.placer(style)
	for _, d := range darts {
		if s.Shows(d) {
			for t := range 2 {
				anchor := b.onEdge(b.faceOf(d), d, float64(t))
				box.Include(placer.place(&anchor))
			}
		}
	}
	return box
}
