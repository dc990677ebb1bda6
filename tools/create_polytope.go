package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func createPolytopeTools() []tool.Tool {
	return []tool.Tool{
		polytopeTool("simplex", "Simplex", primitive.Simplex,
			"Adds the n-simplex, with (n+1)! darts: an edge, a triangle, a tetrahedron and so on."),
		polytopeTool("hypercube", "Hypercube", primitive.Hypercube,
			"Adds the n-cube, with 2ⁿ·n! darts: an edge, a square, a cube, a tesseract and so on."),
	}
}

func polytopeTool(name, title string, build func(*gmap.Tx, int) (gmap.Dart, error), help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupCreate,
		Help: help + " The map's dimension is raised to n if it is lower. Above dimension 3 the points are a projection, in which volumes overlap.",
		Declare: func(p *tool.Params) tool.Action {
			n := p.Integer("n", 4, 1, primitive.MaxPolytopeDimension, "The dimension.")
			return declareOffset(p, func(tx *gmap.Tx) (gmap.Dart, error) { return build(tx, n.V) })
		},
	}
}
