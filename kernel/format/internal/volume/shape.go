// Package volume reads and writes meshes of solid elements: VTK, Gmsh, Medit and TetGen.
package volume

// A shape is a kind of element. All these formats number the nodes alike: the
// base in order, anticlockwise from inside, then what stands above it.
type shape struct {
	dimension int
	nodes     int     // 0 if there may be any number
	faces     [][]int // of a solid, anticlockwise from outside
}

var (
	point    = &shape{0, 1, nil}
	segment  = &shape{1, 2, nil}
	polyline = &shape{1, 0, nil}
	triangle = &shape{2, 3, nil}
	quad     = &shape{2, 4, nil}
	polygon  = &shape{2, 0, nil}

	tetrahedron = &shape{3, 4, [][]int{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}}
	pyramid     = &shape{3, 5, [][]int{{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}}
	wedge       = prism(3)
	hexahedron  = prism(4)
)

func prism(sides int) *shape {
	s := &shape{dimension: 3, nodes: 2 * sides, faces: make([][]int, 2)}
	for k := range sides {
		next := (k + 1) % sides
		s.faces[0] = append(s.faces[0], (sides-k)%sides)
		s.faces[1] = append(s.faces[1], sides+k)
		s.faces = append(s.faces, []int{k, next, sides + next, sides + k})
	}
	return s
}
