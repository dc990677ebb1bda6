package volume

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/mesh"
)

type vtkWriter struct {
	*surface.Outline
	m         *gmap.Map
	cells     [][]int
	types     []int
	materials []gmap.Material
	names     codec.Names
	objects   []int // for each cell, the index of its name
	// sides are the faces of the solids, and cycles their points.
	sides  []gmap.Dart
	cycles cycles
}

// newVTKGrid returns the cells of an unstructured grid. The bounded volumes of a 3-G-map become
// convex solid cells. All other faces become polygons, and so do those with a material's name.
func newVTKGrid(given *gmap.Map, report *codec.Report) *vtkWriter {
	return gridOfConvex(convexCopy(given, report), report)
}

// gridOfConvex is [newVTKGrid] for a map whose volumes have been cut already.
func gridOfConvex(m *gmap.Map, report *codec.Report) *vtkWriter {
	w := &vtkWriter{Outline: surface.NewOutline(m, gmap.Vertex.UpTo(3), report), m: m, names: codec.NamesOf(m)}
	w.ReportAmbiguousEdges(report)
	inSolid := w.addSolids()
	w.addOthers(inSolid, report)
	w.reportFalseNeighbours(report)
	w.addNamedWalls(report)
	return w
}

// WriteVTK writes an unstructured grid as text.
func WriteVTK(out *codec.Output, m *gmap.Map) {
	w := newVTKGrid(m, &out.Report)
	w.orderWedges(out)
	m = w.m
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
	isColored := slices.ContainsFunc(w.materials, func(material gmap.Material) bool { return material.Color != gmap.Color{} })
	regions, worded := numberRegions(w.materials)
	writeRegionNames(out, regions, worded)
	if isColored || len(regions) > 1 || len(w.names.All) > 1 {
		out.Printf("CELL_DATA %d\n", len(w.cells))
	}
	if isColored {
		w.writeColors(out)
	}
	if len(regions) > 1 {
		// Of several SCALARS, VTK reads only the first unless it is told otherwise.
		out.Printf("FIELD FieldData 1\nmaterial 1 %d int", len(w.cells))
		for _, material := range w.materials {
			out.Int("\n", regions[material.Name])
		}
		out.Print("\n")
	}
	w.writeNames(out)
}

// addNamedWalls repeats as polygons the faces of solids that have a material's name, as meshers
// do for the groups of their boundary.
func (w *vtkWriter) addNamedWalls(report *codec.Report) {
	var colored []gmap.Dart
	painted := slices.DeleteFunc(slices.Clone(w.sides), func(d gmap.Dart) bool { return w.m.Material(2, d) == gmap.Material{} })
	for _, d := range w.m.Distinct(painted, gmap.Face) {
		if material := w.m.Material(2, d); material.Name != "" {
			w.addPolygons(d, material)
		} else {
			colored = append(colored, d)
		}
	}
	report.WarnOf(len(colored), "face", "left out the colours of %s", colored...)
}

// addPolygons prefers the fixed shapes, since some readers know no others.
func (w *vtkWriter) addPolygons(d gmap.Dart, material gmap.Material) {
	for _, corners := range w.Polygons(d) {
		switch {
		case len(corners) == triangle.nodes:
			w.add(d, vtkTriangle, corners, material)
		case len(corners) == quad.nodes && w.isConvex(corners):
			w.add(d, vtkQuad, corners, material)
		default:
			w.add(d, vtkPolygon, corners, material)
		}
	}
}

func (w *vtkWriter) isConvex(corners []int) bool {
	var p [4]r3.Vec
	for k, vertex := range corners {
		p[k] = w.m.Point(w.Vertices.Firsts[vertex])
	}
	normal := geom.VectorArea(p[:])
	for k := range p {
		if r3.Dot(r3.Cross(r3.Sub(p[(k+1)%4], p[k]), r3.Sub(p[(k+3)%4], p[k])), normal) <= 0 {
			return false
		}
	}
	return true
}

// writeColors writes what ParaView shows as the array "color", once Map Scalars is off. It
// is bytes rather than COLOR_SCALARS, which meshio cannot read as text.
func (w *vtkWriter) writeColors(out *codec.Output) {
	out.Print("SCALARS color unsigned_char 4\nLOOKUP_TABLE default\n")
	for _, material := range w.materials {
		c := codec.OrGrey(material.Color)
		out.Printf("%d %d %d %d\n", c.R, c.G, c.B, c.A)
	}
}

func (w *vtkWriter) add(d gmap.Dart, kind int, numbers []int, material gmap.Material) {
	w.objects = append(w.objects, w.names.Index(d))
	w.materials = append(w.materials, material)
	w.types = append(w.types, kind)
	w.cells = append(w.cells, slices.Clone(numbers))
}

func (w *vtkWriter) addSolids() *gmap.Set {
	m, inSolid := w.m, new(gmap.Set)
	if m.Dimension() < 3 {
		return inSolid
	}
	for _, b := range bodiesOf(m) {
		faces := w.facesOf(b.Shell, inSolid)
		for _, cavity := range b.cavities {
			faces = append(faces, w.facesOf(cavity, inSolid)...)
		}
		if b.Volume < 0 {
			for k, d := range faces {
				faces[k] = m.Alpha(1, d)
			}
		}
		if len(faces) > 0 {
			w.addSolid(faces)
		}
	}
	return inSolid
}

// facesOf returns a forward dart of each face of a shell, and marks both its sides. It passes
// over the faces that only stick into the volume, and so bound nothing.
func (w *vtkWriter) facesOf(shell measure.Shell, inSolid *gmap.Set) (faces []gmap.Dart) {
	m := w.m
	darts := m.AppendOrbit(nil, m.Lowest(shell.Dart, gmap.Surface), gmap.Surface)
	sorted := slices.Sorted(slices.Values(darts))
	for _, d := range m.Distinct(darts, gmap.Loop) {
		d = m.Forward(d)
		if _, isOwn := slices.BinarySearch(sorted, m.Alpha(3, d)); isOwn && !m.IsFree(3, d) {
			continue
		}
		for side := range m.Orbit(d, gmap.Face.UpTo(3)) {
			inSolid.Add(side)
		}
		if corners := w.Corners(d); len(corners) >= 3 {
			faces = append(faces, d)
			w.cycles.add(indices(corners))
		}
	}
	w.sides = append(w.sides, faces...)
	return faces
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
	material := w.m.Material(3, faces[0])
	for _, kind := range [...]int{vtkTetrahedron, vtkHexahedron, vtkWedge, vtkPyramid} {
		if nodes := w.nodesAs(vtkShapes[kind], faces); nodes != nil {
			if vtkShapes[kind] == wedge { // as older VTK winds it; see orderWedges
				nodes[1], nodes[2], nodes[4], nodes[5] = nodes[2], nodes[1], nodes[5], nodes[4]
			}
			w.add(faces[0], kind, nodes, material)
			return
		}
	}
	numbers := []int{0}
	for _, d := range faces {
		for _, corners := range w.Polygons(d) {
			numbers = append(append(numbers, len(corners)), corners...)
			numbers[0]++
		}
	}
	w.add(faces[0], vtkPolyhedron, numbers, material)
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
	others := w.m.Distinct(slices.DeleteFunc(slices.Concat(w.Faces, w.Lines), inSolid.Has), gmap.Face.UpTo(3))
	w.CountPolygons(report, slices.Concat(w.sides, slices.DeleteFunc(slices.Clone(others), w.m.IsOpen)))
	for _, d := range others {
		if !w.m.IsFree(3, d) {
			sewn = append(sewn, d)
		}
		face, volume := w.m.Material(2, d), w.m.Material(3, d)
		material := gmap.Material{Name: cmp.Or(face.Name, volume.Name), Color: cmp.Or(face.Color, volume.Color)}
		switch corners := w.Corners(d); {
		case len(corners) == 1:
			w.add(d, vtkPolyVertex, corners, material)
		case w.m.IsOpen(d):
			w.add(d, vtkPolyLine, corners, material)
		default:
			w.addPolygons(d, material)
		}
	}
	report.WarnOf(len(sewn), "face", "left out the α3 links of %s that bound no closed volume", sewn...)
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
