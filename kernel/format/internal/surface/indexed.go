package surface

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
	objects "brin/kernel/object"
)

// A Piece is one object as triangles that share their points.
type Piece struct {
	Name        string
	Points      []r3.Vec
	PointColors []gmap.Color
	// Triangles has those of each component together.
	Triangles []PieceTriangle
}

// A PieceTriangle is a part of a face.
type PieceTriangle struct {
	Corners   [3]int
	Face      gmap.Dart
	Component int
	Material  gmap.Material
}

// Pieces cuts the objects of a map into triangles, for the formats that have a mesh for each
// object. Each volume keeps its own closed surface.
func Pieces(m *gmap.Map, report *codec.Report) (pieces []Piece) {
	m = SurfacesOnce(m)
	o := NewOutline(m, shellVertex, report)
	report.WarnOf(len(o.Lines), "open face", "left out %s (polylines or lone vertices)", o.Lines...)
	o.ReportAmbiguousEdges(report)
	faces := o.Faces
	o.reportPolygons(report, faces)
	components := codec.Number(m, gmap.Component)
	facesOf := make([][]gmap.Dart, len(components.Firsts))
	for _, d := range faces {
		facesOf[components.Of(d)] = append(facesOf[components.Of(d)], d)
	}
	cut, names := newCutter(o, faces), codec.NamesOf(m)
	for _, whole := range objects.All(m) {
		piece, numbers := Piece{Name: names.All[names.Index(whole.Parts[0])]}, map[int]int{}
		for component, d := range whole.Components() {
			for _, face := range facesOf[components.Of(d)] {
				piece.addFace(cut, PieceTriangle{Face: face, Component: component, Material: faceMaterial(m, face)}, numbers)
			}
		}
		if len(piece.Triangles) > 0 {
			pieces = append(pieces, piece)
		}
	}
	return pieces
}

// addFace takes the piece's own number of each vertex that it has already.
func (p *Piece) addFace(cut *cutter, t PieceTriangle, numbers map[int]int) {
	cut.triangles(t.Face, func(a, b, c int) {
		if a == b || b == c || c == a {
			return // it is on an edge that is a loop, and has no area
		}
		for k, vertex := range [...]int{a, b, c} {
			if _, known := numbers[vertex]; !known {
				point, d := cut.vertex(vertex)
				numbers[vertex] = len(p.Points)
				p.Points, p.PointColors = append(p.Points, point), append(p.PointColors, cut.m.Material(0, d).Color)
			}
			t.Corners[k] = numbers[vertex]
		}
		p.Triangles = append(p.Triangles, t)
	})
}

// IsClosed reports whether each edge is passed as often in one direction as in the other.
func (p *Piece) IsClosed() bool {
	balance := make([]uint64, len(p.Points))
	for _, t := range p.Triangles {
		for k, point := range t.Corners {
			balance[point] += scramble(mesh.Index(t.Corners[(k+1)%3])) - scramble(mesh.Index(t.Corners[(k+2)%3]))
		}
	}
	return !slices.ContainsFunc(balance, func(rest uint64) bool { return rest != 0 })
}

// AddColoredPoint adds a point with the colour of its vertex.
func (s *Soup) AddColoredPoint(p r3.Vec, c gmap.Color) {
	s.AddPoint(p)
	s.colorPoint(c)
}

// Border reports for each point whether it is at an edge that an odd number of faces use.
func Border(faces *mesh.Mesh) []bool {
	onBorder := make([]bool, len(faces.Points))
	markBorder(faces, onBorder)
	return onBorder
}
