package volume

import (
	"slices"

	"brin/kernel/format/internal/codec"
)

// orderWedges is the last step before a grid is written. VTK 9.1 and meshio wind the first triangle
// of a wedge away from the second, and VTK 9.7 towards it. Each gives the other's wedges a negative
// volume, and a file cannot say which it means.
func (w *vtkWriter) orderWedges(out *codec.Output) {
	// A file that has polyhedra anyway loses no reader by having more, and all agree on those.
	asPolyhedra := slices.Contains(w.types, vtkPolyhedron)
	old := 0
	for k, n := range w.cells {
		if w.types[k] != vtkWedge {
			continue
		}
		nodes := []int{n[0], n[2], n[1], n[3], n[5], n[4]}
		switch {
		case out.NewWedges:
			w.cells[k] = nodes
		case asPolyhedra:
			w.types[k], w.cells[k] = vtkPolyhedron, wedge.asPolyhedron(nodes)
		default:
			old++
		}
	}
	out.WarnOf(old, "wedge", "wrote %s as older VTK and meshio order the corners; for VTK 9.7 and later, give --new-wedges")
}

// asPolyhedron returns the number of faces, and then for each its length and its nodes.
func (s *shape) asPolyhedron(nodes []int) []int {
	numbers := []int{len(s.faces)}
	for _, face := range s.faces {
		numbers = append(numbers, len(face))
		for _, corner := range face {
			numbers = append(numbers, nodes[corner])
		}
	}
	return numbers
}
