package scene

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/subdivide"
)

// Faces that meet at more than creaseDegrees make a crease. That leaves a cylinder of 12
// sides round, and a chamfer of 45° and a prism of 8 sides sharp.
const creaseDegrees = 32

var (
	creaseCosine = math.Cos(creaseDegrees * math.Pi / 180)
	// A corner's normal takes in only faces this near to its own, or the tip of a cone would
	// get the normal of its axis.
	blendCosine = math.Cos(1.5 * creaseDegrees * math.Pi / 180)
)

const (
	// mostBlended bounds the faces on each side that a corner's normal takes in.
	mostBlended = 8
	// smoothableDart is the length on screen, in points, below which facets hardly show.
	// It keeps a large model that is seen whole from paying for smooth normals.
	smoothableDart = 2.5
	// neverFaded is the [Stroke.Size] of a line that is drawn however short it is.
	neverFaded = 1e30
)

// A rounding is how a chunk is drawn when its faces stand for a smooth surface.
type rounding struct {
	faces, creases, marked Batch
	// soft has the other edges, which are drawn where they are the outline.
	soft []softEdge
	// The faces and the edges are each made when they are first asked for.
	hasFaces, hasEdges bool
}

type softEdge struct {
	Stroke
	normals [2]Vec
}

// roundings makes the rounding of a chunk when it is first shown.
type roundings struct {
	of map[*chunk]*rounding
	// outline is the soft edges between a face that looks at the eye and one that looks away.
	outline    *Batch
	outlineFor View
}

// sweep forgets the roundings of the chunks that have been dropped.
func (r *roundings) sweep() {
	for c, rounded := range r.of {
		if c.faces.dropped {
			rounded.faces.dropped, rounded.creases.dropped, rounded.marked.dropped = true, true, true
			delete(r.of, c)
		}
	}
	r.dropOutline()
}

func (r *roundings) dropOutline() {
	if r.outline != nil {
		r.outline.dropped, r.outline = true, nil
	}
}

// canRound is false where the faces are shown as cells rather than as a shape.
func (s *Scene) canRound(style *Style) bool {
	_, whole := s.shape.(pointShape)
	return whole && s.m.Valid() && !style.Darts && style.Explode.Faces == 0
}

func (s *Scene) hasCreaseMarks() bool {
	return slices.Contains(s.m.Attributes(), subdivide.CreaseMark())
}

func (r *roundings) get(c *chunk) *rounding {
	if r.of == nil {
		r.of = make(map[*chunk]*rounding)
	}
	if r.of[c] == nil {
		r.of[c] = &rounding{}
	}
	return r.of[c]
}

func (s *Scene) newRounder() *rounder {
	return &rounder{builder: builder{Scene: s}, areas: make(map[gmap.Dart]faceArea)}
}

func (s *Scene) smoothFaces(c *chunk) *Batch {
	rounded := s.roundings.get(c)
	if !rounded.hasFaces {
		rounded.hasFaces, rounded.faces.Vertices = true, s.newRounder().smoothVertices(c)
	}
	return &rounded.faces
}

func (s *Scene) roundedEdges(c *chunk) *rounding {
	rounded := s.roundings.get(c)
	if !rounded.hasEdges {
		rounded.hasEdges = true
		r := s.newRounder()
		for loop := range c.loops() {
			f := s.shape.face(loop)
			for _, d := range loop {
				r.addEdge(rounded, f, d)
			}
		}
	}
	return rounded
}

// outlineIn returns the soft edges at which the surface turns away from the eye.
func (s *Scene) outlineIn(view *View, style *Style) *Batch {
	r := &s.roundings
	if r.outline != nil && r.outlineFor == *view {
		return r.outline
	}
	r.dropOutline()
	r.outline, r.outlineFor = &Batch{}, *view
	sight, eye := view.Forward, r3.Sub(view.Eye, s.origin)
	for c := range s.visible(view, style) {
		for _, edge := range s.roundedEdges(c).soft {
			if !view.Orthographic {
				sight = r3.Sub(edge.From.At.toR3(), eye)
			}
			if r3.Dot(sight, edge.normals[0].toR3()) < 0 != (r3.Dot(sight, edge.normals[1].toR3()) < 0) {
				r.outline.Strokes = append(r.outline.Strokes, edge.Stroke)
			}
		}
	}
	return r.outline
}

type faceArea struct{ vector, normal r3.Vec }

// A rounder makes the faces or the edges of one rounding.
type rounder struct {
	builder
	areas   map[gmap.Dart]faceArea // by the first dart of each loop
	polygon []r3.Vec
}

func (r *rounder) areaOf(d gmap.Dart) faceArea {
	area, known := r.areas[r.loopOf[d]]
	if !known && !r.m.IsOpen(d) {
		r.polygon = r.polygon[:0]
		for corner := range r.m.Corners(r.m.Forward(d)) {
			r.polygon = append(r.polygon, r.m.Point(corner))
		}
		area.vector = geom.VectorArea(r.polygon)
		area.normal = geom.Unit(area.vector)
	}
	r.areas[r.loopOf[d]] = area
	return area
}

func (r *rounder) isMarked(d gmap.Dart) bool { return r.m.Attribute(subdivide.CreaseMark(), d) != "" }

// isSoft reports whether the surface goes on smoothly across the edge of d.
func (r *rounder) isSoft(d gmap.Dart) bool {
	across := r.m.Alpha(2, d)
	return across != d && r.Shows(across) && !r.isMarked(d) && r3.Dot(r.areaOf(d).normal, r.areaOf(across).normal) > creaseCosine
}

// cornerNormal blends the faces around d's vertex up to the next crease each way. They
// count by their areas, so that a large flat face stays flat beside a rounded edge.
func (r *rounder) cornerNormal(d gmap.Dart) r3.Vec {
	own := r.areaOf(d)
	sum := own.vector
	for _, e := range [...]gmap.Dart{d, r.m.Alpha(1, d)} {
		for range mostBlended {
			if !r.isSoft(e) {
				break
			}
			e = r.m.Follow(e, 2, 1)
			if e == d {
				return geom.Unit(sum) // the walk has been all the way round
			}
			next := r.areaOf(e)
			if r3.Dot(next.normal, own.normal) < blendCosine {
				break
			}
			sum = r3.Add(sum, next.vector)
		}
	}
	return geom.Unit(sum)
}

func (r *rounder) smoothVertices(c *chunk) []Vertex {
	normals := make(map[gmap.Dart]Vec, len(c.darts)/2)
	for loop := range c.loops() {
		// A face with a curved edge is a patch, which has smooth normals of its own.
		if slices.ContainsFunc(loop, func(d gmap.Dart) bool { return r.m.Handle(d) != gmap.Handle{} }) {
			continue
		}
		for _, d := range loop {
			if r.m.IsForward(d) {
				normals[d] = toVec(r.cornerNormal(d))
			}
		}
	}
	vertices := slices.Clone(c.faces.Vertices)
	for k := range vertices {
		// The centre of a fan is at no vertex, and keeps the normal of its face.
		v := &vertices[k]
		if normal := normals[v.Dart]; normal != (Vec{}) && v.At == toVec(r3.Sub(r.m.Point(v.Dart), r.origin)) {
			v.Normal = normal
		}
	}
	return vertices
}

func (r *rounder) addEdge(rounded *rounding, f face, d gmap.Dart) {
	if in, pen := r.edgeKind(d); in != edgeLayer || pen != edgePen {
		return
	}
	r.strokes = r.strokes[:0]
	r.edge(f, d, edgePen)
	for _, stroke := range r.strokes {
		stroke.Size = neverFaded
		switch {
		case r.isMarked(d):
			stroke.Pen = creaseMarkPen
			rounded.marked.Strokes = append(rounded.marked.Strokes, stroke)
		case r.isSoft(d):
			rounded.soft = append(rounded.soft, softEdge{stroke, [2]Vec{toVec(r.areaOf(d).normal), toVec(r.areaOf(r.m.Alpha(2, d)).normal)}})
		default:
			rounded.creases.Strokes = append(rounded.creases.Strokes, stroke)
		}
	}
}
