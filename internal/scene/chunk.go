package scene

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// A Batch is what is drawn in one call: triangles or strokes. It never changes,
// so its address can stand for its copy on the graphics card.
type Batch struct {
	Vertices []Vertex
	Strokes  []Stroke
	dropped  bool
}

// Dropped reports whether the scene is done with the batch.
func (b *Batch) Dropped() bool { return b.dropped }

// A layer is one kind of stroke.
type layer int

const (
	edgeLayer   layer = iota
	borderLayer       // edges that are drawn however small they are
	twinLayer         // an edge in its second face, which shows once faces explode
	vertexLayer
	dartLayer
	layerCount
)

// A chunk is a few hundred faces that lie near each other. It is the unit of
// rebuilding after an edit, and of skipping what is off screen or too small.
type chunk struct {
	darts []gmap.Dart // loop after loop
	ends  []int32     // of each loop in darts

	bounds, volumeCenters geom.Box
	longestDart           float64
	sewn                  gmap.OrbitType // the involutions that link something here

	// isOpen is true if a face has a border, or a neighbour that faces the other way.
	isOpen bool
	volume float64 // the share of these faces in what the model encloses, times six

	faces  Batch
	layers [layerCount]*Batch // each built when it is first shown
}

func (c *chunk) loops() iter.Seq[[]gmap.Dart] {
	return func(yield func([]gmap.Dart) bool) {
		start := int32(0)
		for _, end := range c.ends {
			if !yield(c.darts[start:end]) {
				return
			}
			start = end
		}
	}
}

func (s *Scene) buildChunk(c *chunk) {
	b := builder{Scene: s, vertices: make([]Vertex, 0, len(c.darts)*3/4)}
	for loop := range c.loops() {
		f := s.shape.face(loop)
		b.fill(f)
		for _, d := range loop {
			from, _ := f.at(d, 0, 0)
			to, _ := f.at(d, 1, 0)
			c.bounds.Include(from)
			c.bounds.Include(to)
			c.volumeCenters.Include(r3.Add(s.origin, s.volumeCenters[d].toR3()))
			c.isOpen = c.isOpen || s.m.IsForward(d) == s.m.IsForward(s.m.Alpha(2, d))
			c.longestDart = max(c.longestDart, geom.Distance(from, to))
			for i := range s.m.Dimension() + 1 {
				if !s.m.IsFree(i, d) {
					c.sewn = c.sewn.With(i)
				}
			}
		}
	}
	for k := range b.vertices {
		c.bounds.Include(r3.Add(s.origin, b.vertices[k].At.toR3()))
	}
	for corners := range slices.Chunk(b.vertices, 3) {
		c.volume += r3.Dot(corners[0].At.toR3(), r3.Cross(corners[1].At.toR3(), corners[2].At.toR3()))
	}
	if _, straight := s.shape.(pointShape); !straight {
		b.includeLinks(c)
	}
	c.faces.Vertices = slices.Clip(b.vertices)
}

// includeLinks grows the bounds by the arcs of a diagram, which leave the faces.
func (b *builder) includeLinks(c *chunk) {
	if len(b.chunkOf) > maxArcDarts {
		return
	}
	for _, stroke := range b.layer(c, dartLayer).Strokes {
		c.bounds.Include(r3.Add(b.origin, stroke.To.At.toR3()))
	}
}

// maxArcDarts is the size of diagram up to which its arcs are worth framing.
const maxArcDarts = 20_000

func (s *Scene) layer(c *chunk, l layer) *Batch {
	if c.layers[l] == nil {
		b := builder{Scene: s}
		for loop := range c.loops() {
			f := s.shape.face(loop)
			for _, d := range loop {
				b.addToLayer(l, f, d)
			}
		}
		c.layers[l] = &Batch{Strokes: slices.Clone(b.strokes)}
	}
	return c.layers[l]
}

func (b *builder) addToLayer(l layer, f face, d gmap.Dart) {
	switch l {
	case vertexLayer:
		b.vertex(f, d)
	case dartLayer:
		b.links(f, d)
		b.dart(f, d)
	default:
		if edgeIn, pen := b.edgeKind(d); edgeIn == l {
			b.edge(f, d, b.penInComplex(d, pen))
		}
		if l == borderLayer {
			b.bareVertex(f, d)
		}
	}
}

func (b *builder) edgeKind(d gmap.Dart) (layer, Pen) {
	m := b.m
	across := m.Alpha(2, d)
	if across == d {
		return borderLayer, borderPen
	}
	if b.shape.isCut(2, d) {
		return edgeLayer, edgePen
	}
	l, pen := edgeLayer, edgePen
	if min(across, m.Alpha(0, across)) < min(d, m.Alpha(0, d)) {
		l = twinLayer
	}
	if b.loopOf[across] == b.loopOf[d] && b.isBridge(d) {
		pen = bridgePen
	}
	return l, pen
}

// isBridge tells an edge that leads to a hole from one that dangles in its face.
// It looks at a face once, however many of its edges are asked about in a row.
func (b *builder) isBridge(d gmap.Dart) bool {
	if !b.m.Valid() {
		return false
	}
	if b.bridges == nil || b.loopOf[b.bridgesOf] != b.loopOf[d] {
		b.bridges, b.bridgesOf = make(map[gmap.Dart]bool), d
		for _, e := range b.m.Expand(lens.FaceOf(b.m, d).Bridges, gmap.Alphas(0, 2)) {
			b.bridges[e] = true
		}
	}
	return b.bridges[d]
}

func (c *chunk) drop() {
	c.faces.dropped = true
	for _, batch := range c.layers {
		if batch != nil {
			batch.dropped = true
		}
	}
}

// ball returns a ball around the chunk as it is exploded.
func (c *chunk) ball(volumeWeight float64) (center r3.Vec, radius float64) {
	center = geom.Lerp(c.bounds.Center(), c.volumeCenters.Center(), volumeWeight)
	return center, ((1-volumeWeight)*c.bounds.Diagonal() + volumeWeight*c.volumeCenters.Diagonal()) / 2
}
