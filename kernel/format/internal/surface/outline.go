package surface

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// An Outline is a valid map as these formats see it.
type Outline struct {
	m        *gmap.Map
	Vertices codec.Numbering
	Faces    []gmap.Dart // forward darts, of loops with three corners or more
	Lines    []gmap.Dart // of open faces, lone vertices among them
	corners  []int
	sorted   []int
	whole    [1][]int
}

// shellVertex gives each volume its own vertices, so that it stays a closed surface.
var shellVertex = gmap.Alphas(1, 2)

// NewOutline numbers the orbits that the format takes as vertices, and reports
// the faces that are too small to be polygons.
func NewOutline(m *gmap.Map, vertex gmap.OrbitType, report *codec.Report) *Outline {
	o := &Outline{m: m, Vertices: codec.Number(m, vertex)}
	var small []gmap.Dart
	for loop := range m.Orbits(gmap.Loop) {
		switch d := m.Forward(loop[0]); {
		case m.IsOpen(d):
			o.Lines = append(o.Lines, d)
		case len(loop) < 6:
			small = append(small, d)
		default:
			o.Faces = append(o.Faces, d)
		}
	}
	report.WarnOf(len(small), "face", "left out %s with fewer than three corners", small...)
	return o
}

// Corners returns the vertices along a face or a line. The slice is reused.
func (o *Outline) Corners(d gmap.Dart) []int {
	o.corners = o.corners[:0]
	for d = range o.m.Corners(d) {
		o.corners = append(o.corners, o.Vertices.Of(d))
	}
	if far := o.m.Alpha(0, d); far != d && o.m.IsOpen(d) {
		o.corners = append(o.corners, o.Vertices.Of(far))
	}
	return o.corners
}

// ReportAmbiguousEdges warns of edges that their two vertices do not identify.
func (o *Outline) ReportAmbiguousEdges(report *codec.Report) {
	var ambiguous []gmap.Dart
	// For each vertex, one more than the lowest dart of the last neighbour seen.
	reachedFrom := make([]gmap.Dart, len(o.Vertices.Firsts))
	for vertex := range o.m.Orbits(shellVertex) {
		for _, d := range vertex {
			near, far := o.Vertices.Of(d), o.Vertices.Of(o.m.Alpha(0, d))
			if o.m.Alpha(2, d) < d || far < near || o.m.IsFree(0, d) {
				continue
			}
			if far == near && d < o.m.Alpha(0, d) || far != near && reachedFrom[far] == vertex[0]+1 {
				ambiguous = append(ambiguous, d)
			}
			reachedFrom[far] = vertex[0] + 1
		}
	}
	report.WarnOf(len(ambiguous), "edge", "the format knows an edge only by its two vertices, so the sewing of %s (loops or double edges) is lost", ambiguous...)
}

// reportLines warns of the lone vertices and, unless keepsEdges, of the polylines.
// It is for formats that list every vertex: readers drop one that no face uses,
// unless the file has nothing else.
func (o *Outline) reportLines(report *codec.Report, keepsEdges bool) {
	isLone := func(d gmap.Dart) bool { return len(o.Corners(d)) == 1 }
	lone := slices.DeleteFunc(slices.Clone(o.Lines), func(d gmap.Dart) bool { return !isLone(d) })
	if len(lone) < len(o.Lines)+len(o.Faces) {
		report.WarnOf(len(lone), "lone vertex", "wrote %s that no face uses, which readers leave out", lone...)
	}
	if paths := slices.DeleteFunc(slices.Clone(o.Lines), isLone); !keepsEdges {
		report.WarnOf(len(paths), "polyline", "left out %s", paths...)
	}
}

// faceMaterial returns the material of a face, or else that of its volume.
func faceMaterial(m *gmap.Map, d gmap.Dart) gmap.Material {
	return cmp.Or(m.Material(2, d), m.Material(3, d))
}

// point returns the point of a vertex.
func (o *Outline) point(vertex int) r3.Vec { return o.m.Point(o.Vertices.Firsts[vertex]) }

// reportPolygons is for formats that have only triangles.
func (o *Outline) reportPolygons(report *codec.Report, faces []gmap.Dart) {
	polygons := slices.DeleteFunc(slices.Clone(faces), func(d gmap.Dart) bool { return len(o.Corners(d)) == 3 })
	report.WarnOf(len(polygons), "face", "cut %s into triangles", polygons...)
}

// single rounds a point to single precision, and refuses one that is too far out.
func single(p r3.Vec) [3]float32 {
	if max(math.Abs(p.X), math.Abs(p.Y), math.Abs(p.Z)) > math.MaxFloat32 {
		codec.Fail("the point (%g, %g, %g) is too far out for the format's single precision", p.X, p.Y, p.Z)
	}
	return [3]float32{float32(p.X), float32(p.Y), float32(p.Z)}
}

func appendFloats(data []byte, numbers ...float32) []byte {
	for _, x := range numbers {
		data = binary.LittleEndian.AppendUint32(data, math.Float32bits(x))
	}
	return data
}
