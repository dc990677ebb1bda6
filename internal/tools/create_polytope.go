package tools

import (
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func init() {
	registerPolytope("simplex", "Simplex", primitive.Simplex,
		"Adds the n-simplex, with (n+1)! darts: an edge, a triangle, a tetrahedron and so on.")
	registerPolytope("hypercube", "Hypercube", primitive.Hypercube,
		"Adds the n-cube, with 2ⁿ·n! darts: an edge, a square, a cube, a tesseract and so on.")
}

func registerPolytope(name, title string, build func(*gmap.Tx, int) (gmap.Dart, error), help string) {
	register(Tool{
		Name: name, Title: title, Group: GroupCreate,
		Help: help + " The map's dimension is raised to n if it is lower. Above dimension 3 the points are a projection, in which volumes overlap.",
		Declare: func(p *Params) Action {
			n := p.Integer("n", 4, 1, primitive.MaxPolytopeDimension, "The dimension.")
			return func(tx *gmap.Tx) (Result, error) { return made(Component)(build(tx, n.V)) }
		},
	})
}
