package scene

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A Sketch collects lines, dots and triangles of one colour that are not cells of
// the map, such as its dual. They are hidden by faces as a [Highlight] is.
type Sketch struct{ builder }

// Sketch begins an empty one.
func (s *Scene) Sketch() *Sketch { return &Sketch{builder{Scene: s}} }

// At returns a point of space, which stays where it is when the model explodes.
func (k *Sketch) At(p r3.Vec) Anchor {
	at := toVec(r3.Sub(p, k.origin))
	return Anchor{At: at, Hub: at}
}

// A Spot is a place in the triangle of a dart: Along runs from its vertex (0) to
// the middle of its edge (1), and Inset from there to the centre of its face (1).
type Spot struct{ Along, Inset float64 }

// The corners of a dart's triangle.
var (
	VertexSpot = Spot{}
	EdgeSpot   = Spot{Along: 1}
	FaceSpot   = Spot{Along: 1, Inset: 1}
)

// On returns a spot of a dart that is shown. It follows the face wherever that is
// drawn: at its points, in a net, folded or exploded.
func (k *Sketch) On(d gmap.Dart, spot Spot) Anchor { return k.onSpot(k.faceOf(d), d, spot) }

// Hub returns the centre of the volume of a dart that is shown.
func (k *Sketch) Hub(d gmap.Dart) Anchor {
	return Anchor{At: k.volumeCenters[d], Hub: k.volumeCenters[d]}
}

// Line adds straight segments through some anchors.
func (k *Sketch) Line(anchors ...Anchor) {
	for n := 1; n < len(anchors); n++ {
		k.strokes = append(k.strokes, Stroke{From: anchors[n-1], To: anchors[n], Pen: edgePen, Dart: gmap.NoDart})
	}
}

// Path adds a line between two spots of a dart, which bends with its face.
func (k *Sketch) Path(d gmap.Dart, from, to Spot) {
	if k.Shows(d) {
		k.path(k.faceOf(d), from, to, Stroke{Pen: edgePen, Dart: d}, edgePen)
	}
}

// Dot adds a dot.
func (k *Sketch) Dot(at Anchor) {
	k.strokes = append(k.strokes, Stroke{From: at, To: at, Pen: vertexPen, Dart: gmap.NoDart})
}

// Triangle adds a translucent triangle.
func (k *Sketch) Triangle(a, b, c Anchor) {
	k.vertices = append(k.vertices, Vertex{Anchor: a}, Vertex{Anchor: b}, Vertex{Anchor: c})
}

// Highlight ends the sketch. Its weight is that of [Highlight].
func (k *Sketch) Highlight(color gmap.Color, weight float64) *Highlight {
	return &Highlight{Batch{Vertices: k.vertices, Strokes: k.strokes}, EdgePart, color, weight}
}
