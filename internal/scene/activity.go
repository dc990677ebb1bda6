package scene

// In a selective complex, what is outside the point set is drawn faintly. An active edge or
// vertex with nothing active around it stands out, as a wire does.

import (
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// penInComplex returns the pen for the edge of d, which would have the usual one.
func (b *builder) penInComplex(d gmap.Dart, usual Pen) Pen {
	switch {
	case usual == bridgePen:
		return usual
	case !lens.IsActive(b.m, 1, d):
		return inactivePen
	case !lens.IsActive(b.m, 2, d) && !b.meetsActive(d, gmap.Edge, 2):
		return borderPen
	}
	return usual
}

// bareVertex puts a dot on the vertex of d if it is active and none of its edges is.
func (b *builder) bareVertex(f face, d gmap.Dart) {
	isLone := b.m.Dimension() >= 2 && !b.IsDiagram() && lens.IsLoneVertex(b.m, d)
	if (isLone || !lens.IsActive(b.m, 1, d) && !b.meetsActive(d, gmap.Vertex, 1)) && lens.IsActive(b.m, 0, d) {
		at := b.onEdge(f, d, 0)
		b.strokes = append(b.strokes, Stroke{at, at, 2 * dartSize(f, d), barePen, d})
	}
}

// meetsActive reports whether an active i-cell has a dart in the orbit of d.
func (b *builder) meetsActive(d gmap.Dart, o gmap.OrbitType, i int) bool {
	for e := range b.m.Orbit(d, o) {
		if lens.IsActive(b.m, i, e) {
			return true
		}
	}
	return false
}
