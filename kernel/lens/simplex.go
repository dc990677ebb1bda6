package lens

import (
	"fmt"
	"slices"

	"brin/kernel/gmap"
)

// A Simplex is an n-cell in the winged representation of a simplicial complex
// (Paoluzzi, Bernardini, Cattani and Ferrucci, "Dimension-independent modeling
// with simplicial complexes", 1993). Its tuple numbers its vertices: the first
// i+1 span the tuple's i-cell.
type Simplex struct{ Tuple }

// Vertex returns a dart at the vertex with the given number, from 0 to n.
func (s Simplex) Vertex(number int) gmap.Dart {
	d := s.Dart
	for i := number - 1; i >= 0; i-- {
		d = s.m.Alpha(i, d)
	}
	return d
}

// Neighbour returns the simplex opposite a vertex. There is none at a border.
func (s Simplex) Neighbour(number int) (Simplex, bool) {
	t := s.Follow(s.opposite(number))
	return Simplex{t}, !t.Outside
}

func (s Simplex) opposite(number int) (w Word) {
	for i := number; i <= s.Dimension(); i++ {
		w += letter(i)
	}
	return w
}

func simplexSteps(t Tuple) (steps []Step) {
	for number := range t.Dimension() + 1 {
		step := Step{Name: fmt.Sprintf("adj%d", number), Help: fmt.Sprintf("The simplex opposite vertex %d.", number)}
		if _, ok := (Simplex{t}).Neighbour(number); ok {
			step.Word = Simplex{t}.opposite(number)
		}
		steps = append(steps, step)
	}
	return steps
}

func openSimplices(m *gmap.Map) (int, error) {
	n, err := needOneDimension(m)
	if err != nil {
		return 0, err
	}
	// Separate solids that are no tetrahedra may still have surfaces of triangles.
	if err = needSimplices(m, n); err != nil && n == 3 && need(m, "%s", func(d gmap.Dart) bool { return !m.IsFree(n, d) }) == nil {
		return 2, needSimplices(m, 2)
	}
	return n, err
}

func needSimplices(m *gmap.Map, n int) error {
	vertexOf := make([]gmap.Dart, m.End())
	for vertex := range m.Orbits(gmap.Vertex) {
		for _, d := range vertex {
			vertexOf[d] = vertex[0]
		}
	}
	darts, kind := 1, fmt.Sprintf("%d-simplex", n)
	for k := range n + 1 {
		darts *= k + 1
	}
	if n <= 3 {
		kind = [...]string{1: "segment", 2: "triangle", 3: "tetrahedron"}[n]
	}
	var vertices []gmap.Dart
	for cell := range m.Orbits(gmap.CellOrbit(n)) {
		vertices = vertices[:0]
		for number := range n + 1 {
			vertices = append(vertices, vertexOf[Simplex{TupleOf(m, n, cell[0])}.Vertex(number)])
		}
		slices.Sort(vertices)
		if len(cell) != darts || len(slices.Compact(vertices)) <= n || !hasSimplexRelations(m, cell, n) {
			return gmap.Refuse([]gmap.Dart{cell[0]}, "simplices, and the %s of dart %s is no %s", gmap.CellName(n), m.Label(cell[0]), kind)
		}
	}
	return nil
}

// hasSimplexRelations reports whether (αi αi+1)³ is the identity on a cell, for each
// i+1 below n. That holds in a simplex, whose darts are the orders of its
// vertices, with αi exchanging places i and i+1.
func hasSimplexRelations(m *gmap.Map, cell []gmap.Dart, n int) bool {
	for _, d := range cell {
		for i := range n - 1 {
			if m.Follow(d, i, i+1, i, i+1, i, i+1) != d {
				return false
			}
		}
	}
	return true
}
