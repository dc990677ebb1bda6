package volume

import (
	"cmp"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

type vtkWriter struct {
	*surface.Outline
	m       *gmap.Map
	cells   [][]int
	types   []int
	colors  []gmap.Color
	names   codec.Names
	objects []int // for each cell, the index of its name
	// sides are the faces of the solids, and cycles their points.
	sides  []gmap.Dart
	cycles cycles
}

// WriteVTK writes an unstructured grid. The closed volumes of a 3-G-map become
// solid cells, and all other faces become polygons.
func WriteVTK(out *codec.Output, m *gmap.Map) {
	w := vtkWriter{Outline: surface.NewOutline(m, gmap.Vertex.UpTo(3), &out.Report), m: m, names: codec.NamesOf(m)}
	w.ReportAmbiguousEdges(&out.Report)
	inSolid := w.addSolids()
	w.addOthers(inSolid, &out.Report)
	w.reportFalseNeighbours(&out.Report)

	out.Printf("# vtk DataFile Version 4.2\nWritten by brin\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS %d double", len(w.Vertices.Firsts))
	for _, d := range w.Vertices.Firsts {
		out.Point("\n", m.Point(d))
	}
	size := 0
	for _, cell := range w.cells {
		size += 1 + len(cell)
	}
	out.Printf("\nCELLS %d %d\n", len(w.cells), size)
	for _, cell := range w.cells {
		surface.WriteList(out, cell)
		out.Print("\n")
	}
	out.Printf("CELL_TYPES %d", len(w.cells))
	for _, kind := range w.types {
		out.Int("\n", kind)
	}
	out.Print("\n")
	isColored := slices.ContainsFunc(w.colors, func(c gmap.Color) bool { return c != gmap.Color{} })
	if isColored || len(w.names.All) > 1 {
		out.Printf("CELL_DATA %d\n", len(w.cells))
	}
	w.reportColoredWalls(&out.Report)
	if isColored {
		w.writeColors(out)
	}
	w.writeNames(out)
}

func (w *vtkWriter) reportColoredWalls(report *codec.Report) {
	walls := w.m.Distinct(slices.DeleteFunc(slices.Clone(w.sides), func(d gmap.Dart) bool { return w.m.Material(2, d).Color == gmap.Color{} }), gmap.Face)
	report.WarnOf(len(walls), "face", "left out the colours of %s", walls...)
}

// writeColors writes what ParaView shows as the array "color", once Map Scalars is off.
func (w *vtkWriter) writeColors(out *codec.Output) {
	out.Print("COLOR_SCALARS color 4\n")
	for _, c := range w.colors {
		channels := codec.Fractions(codec.OrGrey(c))
		out.Printf("%g %g %g %g\n", channels[0], channels[1], channels[2], channels[3])
	}
}

func (w *vtkWriter) add(d gmap.Dart, kind int, numbers []int, color gmap.Color) {
	w.objects = append(w.objects, w.names.Index(d))
	w.colors = append(w.colors, color)
	w.types = append(w.types, kind)
	w.cells = append(w.cells, slices.Clone(numbers))
}

func (w *vtkWriter) addSolids() *gmap.Set {
	m, inSolid := w.m, new(gmap.Set)
	if m.Dimension() < 3 {
		return inSolid
	}
	for shell := range m.Orbits(gmap.Surface) {
		if slices.ContainsFunc(shell, func(d gmap.Dart) bool { return m.IsFree(0, d) || m.IsFree(1, d) || m.IsFree(2, d) }) {
			continue
		}
		var faces []gmap.Dart
		for _, d := range m.Distinct(shell, gmap.Loop) {
			if corners := w.Corners(m.Forward(d)); len(corners) >= 3 {
				faces = append(faces, m.Forward(d))
				w.cycles.add(indices(corners))
			}
		}
		for _, d := range shell {
			inSolid.Add(d)
		}
		w.sides = append(w.sides, faces...)
		if len(faces) > 0 {
			w.addSolid(faces)
		}
	}
	return inSolid
}

func indices(numbers []int) []mesh.Index {
	list := make([]mesh.Index, len(numbers))
	for k, n := range numbers {
		list[k] = mesh.Index(n)
	}
	return list
}

// addSolid prefers the fixed shapes, which all of ParaView's filters take.
func (w *vtkWriter) addSolid(faces []gmap.Dart) {
	color := w.m.Material(3, faces[0]).Color
	for _, kind := range [...]int{vtkTetrahedron, vtkHexahedron, vtkWedge, vtkPyramid} {
		if nodes := w.nodesAs(vtkShapes[kind], faces); nodes != nil {
			if vtkShapes[kind] == wedge { // VTK winds the base of a wedge the other way round
				nodes[1], nodes[2], nodes[4], nodes[5] = nodes[2], nodes[1], nodes[5], nodes[4]
			}
			w.add(faces[0], kind, nodes, color)
			return
		}
	}
	numbers := []int{len(faces)}
	for _, d := range faces {
		corners := w.Corners(d)
		numbers = append(append(numbers, len(corners)), corners...)
	}
	w.add(faces[0], vtkPolyhedron, numbers, color)
}

// nodesAs returns the nodes that make a volume the given shape, or nil if it is not.
func (w *vtkWriter) nodesAs(s *shape, faces []gmap.Dart) []int {
	base := slices.IndexFunc(faces, func(d gmap.Dart) bool { return len(w.Corners(d)) == len(s.faces[0]) })
	if len(faces) != len(s.faces) || base < 0 {
		return nil
	}
	inward := w.m.Alpha(1, faces[base])
	nodes := slices.Clone(w.Corners(inward))
	for d := range w.m.Corners(inward) {
		if len(nodes) < s.nodes {
			nodes = append(nodes, w.Vertices.Of(w.m.Follow(d, 2, 1, 0)))
		}
	}
	for _, d := range faces {
		places := w.Corners(d)
		for k, vertex := range places {
			places[k] = slices.Index(nodes, vertex)
		}
		if !slices.ContainsFunc(s.faces, func(face []int) bool { return isRotation(face, places) }) {
			return nil
		}
	}
	return nodes
}

func isRotation(a, b []int) bool {
	k := slices.Index(a, b[0])
	return len(a) == len(b) && k >= 0 && slices.Equal(a[k:], b[:len(a)-k]) && slices.Equal(a[:k], b[len(a)-k:])
}

func (w *vtkWriter) addOthers(inSolid *gmap.Set, report *codec.Report) {
	var sewn []gmap.Dart
	for _, d := range w.m.Distinct(slices.DeleteFunc(slices.Concat(w.Faces, w.Lines), inSolid.Has), gmap.Face.UpTo(3)) {
		if !w.m.IsFree(3, d) {
			sewn = append(sewn, d)
		}
		color := cmp.Or(w.m.Material(2, d).Color, w.m.Material(3, d).Color)
		switch corners := w.Corners(d); {
		case len(corners) == 1:
			w.add(d, vtkPolyVertex, corners, color)
		case w.m.IsOpen(d):
			w.add(d, vtkPolyLine, corners, color)
		default:
			w.add(d, vtkPolygon, corners, color)
		}
	}
	report.WarnOf(len(sewn), "face", "left out the α3 links of %s of volumes that are not closed", sewn...)
}

// reportFalseNeighbours warns of faces that have the same vertices without being
// sewn to each other, since a reader would take them for one face.
func (w *vtkWriter) reportFalseNeighbours(report *codec.Report) {
	var alike []gmap.Dart
	for group := range w.cycles.groups() {
		if d := w.sides[group[0].face]; len(group) > 2 || len(group) == 2 && !w.m.SameOrbit(d, w.sides[group[1].face], gmap.Face) {
			alike = append(alike, d)
		}
	}
	report.WarnOf(len(alike), "face", "the format knows a face only by its vertices, so it cannot tell %s from another", alike...)
}
