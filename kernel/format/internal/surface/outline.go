package surface

import (
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
)

// An Outline is a valid map as these formats see it. Vertices are ⟨α1, α2⟩
// orbits, so each volume has its own and stays a closed surface.
type Outline struct {
	m        *gmap.Map
	Vertices codec.Numbering
	Faces    []gmap.Dart // forward darts, of loops with three corners or more
	Lines    []gmap.Dart // of open faces, lone vertices among them
	corners  []int
}

// NewOutline numbers a map's vertices and faces, and reports the faces that are
// too small to be polygons.
func NewOutline(m *gmap.Map, report *codec.Report) *Outline {
	o := &Outline{m: m, Vertices: codec.Number(m, gmap.Alphas(1, 2))}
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
	var ends []int
	for _, vertex := range o.Vertices.Firsts {
		ends = ends[:0]
		for d := range o.m.Orbit(vertex, gmap.Alphas(1, 2)) {
			near, far := o.Vertices.Of(d), o.Vertices.Of(o.m.Alpha(0, d))
			if o.m.Alpha(2, d) < d || far < near || o.m.IsFree(0, d) {
				continue
			}
			if far == near && d < o.m.Alpha(0, d) || far != near && slices.Contains(ends, far) {
				ambiguous = append(ambiguous, d)
			}
			ends = append(ends, far)
		}
	}
	report.WarnOf(len(ambiguous), "edge", "the format knows an edge only by its two vertices, so the sewing of %s (loops or double edges) is lost", ambiguous...)
}

func (o *Outline) reportLines(report *codec.Report) {
	report.WarnOf(len(o.Lines), "open face", "left out %s (polylines or lone vertices)", o.Lines...)
}
