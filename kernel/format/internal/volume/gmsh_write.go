package volume

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// flatCone is the share of a cell's volume by which a part of it may be inverted by rounding alone.
const flatCone = 1e-12

type gmshElement struct {
	shape *shape
	nodes []int
	group string
}

type gmshWriter struct {
	*vtkWriter
	points   []r3.Vec
	elements []gmshElement
	// centres has the new point in each face that has one, and bare the element of each
	// part of a face that stands for an unfilled volume. Their keys are lists of points.
	centres, bare map[string]int

	filled, unfilled, cutFaces int
}

// WriteGmsh writes version 2.2 as text, which more solvers read than 4.1. The names of
// materials, or else of objects, become physical groups.
func WriteGmsh(out *codec.Output, m *gmap.Map) {
	// A volume that stays concave shows below, and what is cut goes into one warning.
	convex := convexCopy(m, new(codec.Report))
	w := gmshWriter{vtkWriter: gridOfConvex(convex, &out.Report), centres: map[string]int{}, bare: map[string]int{}}
	for _, d := range w.Vertices.Firsts {
		w.points = append(w.points, convex.Point(d))
	}
	hidden := map[int]bool{}
	for k, nodes := range w.cells {
		if w.materials[k].Name != "" && w.objects[k] != 0 {
			hidden[w.objects[k]] = true
		}
		w.addCell(w.types[k], nodes, cmp.Or(w.materials[k].Name, w.names.All[w.objects[k]]))
	}
	if w.filled > 0 || convex != m && w.unfilled == 0 {
		out.Warn(nil, "cut the volumes that have none of Gmsh's shapes into elements, with new points inside")
	}
	out.WarnOf(w.unfilled, "volume", "could not cut %s into elements, and wrote only the faces")
	out.WarnOf(w.cutFaces, "face", "cut %s into triangles")
	out.WarnOf(len(hidden), "object", "left out the names of %s, where materials name the groups")
	w.write(out)
}

func (w *gmshWriter) addElement(s *shape, group string, nodes ...int) {
	w.elements = append(w.elements, gmshElement{s, nodes, group})
}

func (w *gmshWriter) addCell(kind int, nodes []int, group string) {
	switch kind {
	case vtkPolyVertex:
		w.addElement(point, group, nodes...)
	case vtkPolyLine:
		for k := 1; k < len(nodes); k++ {
			w.addElement(segment, group, nodes[k-1], nodes[k])
		}
	case vtkTriangle, vtkQuad, vtkPolygon:
		parts := w.cut(nodes)
		if len(parts) > 1 {
			w.cutFaces++
		}
		for _, part := range parts {
			w.addSheet(part, group)
		}
	case vtkWedge: // back from VTK's winding
		w.addElement(wedge, group, nodes[0], nodes[2], nodes[1], nodes[3], nodes[5], nodes[4])
	case vtkPolyhedron:
		w.fill(nodes, group)
	default:
		w.addElement(vtkShapes[kind], group, nodes...)
	}
}

// addSheet renames the element if it is there already for an unfilled volume.
func (w *gmshWriter) addSheet(corners []int, group string) {
	if len(w.bare) > 0 {
		if k, ok := w.bare[faceKey(corners)]; ok {
			w.elements[k].group = group
			return
		}
	}
	if len(corners) == triangle.nodes {
		w.addElement(triangle, group, corners...)
	} else {
		w.addElement(quad, group, corners...)
	}
}

// fromLowest lists the corners of a face alike from both its sides, and reports whether it reversed them.
func fromLowest(corners []int) (ordered []int, isReversed bool) {
	k := slices.Index(corners, slices.Min(corners))
	ordered = slices.Concat(corners[k:], corners[:k])
	if isReversed = ordered[1] > ordered[len(ordered)-1]; isReversed {
		slices.Reverse(ordered[1:])
	}
	return ordered, isReversed
}

func faceKey(corners []int) string {
	ordered, _ := fromLowest(corners)
	return fmt.Sprint(ordered)
}

func (w *gmshWriter) pointsOf(nodes []int) (points []r3.Vec) {
	for _, node := range nodes {
		points = append(points, w.points[node])
	}
	return points
}

func (w *gmshWriter) addPoint(p r3.Vec) int {
	w.points = append(w.points, p)
	return len(w.points) - 1
}

// cut returns a face as triangles and convex quadrilaterals, the same on both its sides. It
// prefers a fan around a new point, since diagonals give slivers where corners are straight.
func (w *gmshWriter) cut(corners []int) (parts [][]int) {
	ordered, isReversed := fromLowest(corners)
	if len(corners) == triangle.nodes || len(corners) == quad.nodes && w.isConvex(ordered) {
		return [][]int{corners}
	}
	if polygon := w.pointsOf(ordered); facet.IsFan(polygon) {
		key := faceKey(ordered)
		if _, known := w.centres[key]; !known {
			w.centres[key] = w.addPoint(geom.Mean(polygon))
		}
		for k, corner := range ordered {
			parts = append(parts, []int{corner, ordered[(k+1)%len(ordered)], w.centres[key]})
		}
	} else {
		for _, t := range geom.Triangulate(nil, polygon) {
			parts = append(parts, []int{ordered[t[0]], ordered[t[1]], ordered[t[2]]})
		}
	}
	for k := 0; isReversed && k < len(parts); k++ {
		slices.Reverse(parts[k])
	}
	return parts
}

// fill makes a pyramid or a tetrahedron from each part of each face of a polyhedron to its
// centre. If one would be inverted, only the faces are kept.
func (w *gmshWriter) fill(polyhedron []int, group string) {
	var bases [][]int
	for _, face := range polyhedronFaces(polyhedron) {
		bases = append(bases, w.cut(face)...)
	}
	centre := geom.Mean(w.pointsOf(polyhedronNodes(polyhedron)))
	least, total := math.Inf(1), 0.0
	for _, base := range bases {
		polygon := w.pointsOf(base)
		cone := r3.Dot(geom.VectorArea(polygon), r3.Sub(geom.Mean(polygon), centre))
		least, total = min(least, cone), total+cone
	}
	if !(total > 0 && least >= -flatCone*total) {
		w.unfilled++
		for _, base := range bases {
			before := len(w.elements)
			if w.addSheet(base, group); len(w.elements) > before {
				w.bare[faceKey(base)] = before
			}
		}
		return
	}
	w.filled++
	apex := w.addPoint(centre)
	for _, base := range bases {
		nodes := append(slices.Clone(base), apex)
		slices.Reverse(nodes[:len(base)])
		if len(base) == triangle.nodes {
			w.addElement(tetrahedron, group, nodes...)
		} else {
			w.addElement(pyramid, group, nodes...)
		}
	}
}

func (w *gmshWriter) write(out *codec.Output) {
	// Gmsh expects the elements in the order of their dimension.
	slices.SortStableFunc(w.elements, func(a, b gmshElement) int { return cmp.Compare(a.shape.dimension, b.shape.dimension) })
	groups := make([]gmap.Material, len(w.elements))
	for k, e := range w.elements {
		groups[k].Name = e.group
	}
	numbers, worded := numberRegions(groups)
	out.Print("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n")
	w.writeGroupNames(out, numbers, worded)
	out.Printf("$Nodes\n%d", len(w.points))
	for k, p := range w.points {
		out.Int("\n", k+1)
		out.Point(" ", p)
	}
	out.Printf("\n$EndNodes\n$Elements\n%d", len(w.elements))
	types := map[*shape]int{}
	for number, s := range gmshShapes {
		types[s] = number
	}
	entities := map[string]int{} // one for each group, since an entity is in a group as a whole
	for k, e := range w.elements {
		if entities[e.group] == 0 {
			entities[e.group] = len(entities) + 1
		}
		out.Int("\n", k+1)
		out.Int(" ", types[e.shape])
		out.Int(" 2 ", numbers[e.group])
		out.Int(" ", entities[e.group])
		for _, node := range e.nodes {
			out.Int(" ", node+1)
		}
	}
	out.Print("\n$EndElements\n")
}

// gmshSafe keeps a name within its quotes, which have no escapes, and on its line.
var gmshSafe = strings.NewReplacer(`"`, "'", "\n", " ", "\r", " ")

func (w *gmshWriter) writeGroupNames(out *codec.Output, numbers map[string]int, worded []string) {
	dimensions := map[string]map[int]bool{}
	for _, name := range worded {
		dimensions[name] = map[int]bool{}
	}
	for _, e := range w.elements {
		if dimensions[e.group] != nil {
			dimensions[e.group][e.shape.dimension] = true
		}
	}
	var lines []string
	for _, name := range worded {
		safe := gmshSafe.Replace(name)
		if safe != name {
			out.Warn(nil, "wrote the name %s as %s, since Gmsh allows no double quotes or line ends in one", codec.Quote(name), codec.Quote(safe))
		}
		for _, dimension := range slices.Sorted(maps.Keys(dimensions[name])) {
			lines = append(lines, fmt.Sprintf("%d %d \"%s\"\n", dimension, numbers[name], safe))
		}
	}
	if len(lines) > 0 {
		out.Printf("$PhysicalNames\n%d\n%s$EndPhysicalNames\n", len(lines), strings.Join(lines, ""))
	}
}
