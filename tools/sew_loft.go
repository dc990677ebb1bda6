package tools

import (
	"slices"

	"brin/internal/tool"
	"brin/kernel/glue"
	"brin/kernel/gmap"
)

// suggestedLoftSteps is enough for a bend to look round.
const suggestedLoftSteps = 8

func sewLoftTools() []tool.Tool {
	return []tool.Tool{{
		Name: "loft", Title: "Loft", Group: tool.GroupSew, KeepsSolid: true,
		Help: "Lays a skin through two or more faces, in the order of picking. " +
			"A lone face at an end closes the solid, and the face of a solid is opened; those between must be lone, and are used up. " +
			"Edges are split until the degrees match. Refuses faces that share a vertex, have a hole, or are sewn by α3.",
		Declare: func(p *tool.Params) tool.Action {
			first := p.Cell("a", tool.Face, "The first section.")
			others := p.Cells("b", tool.Face, "The other sections.")
			others.Variadic = true
			steps := p.Integer("steps", 1, 1, maxCopies, "Bands of faces from one section to the next. Two or more follow a smooth curve, which leaves the face of a solid along its normal.")
			p.Suggest(func(m *gmap.Map) {
				if len(others.V) > 1 || !m.IsFree(2, first.Dart()) || !m.IsFree(2, others.Dart()) {
					steps.V = suggestedLoftSteps
				}
			})
			return func(tx *gmap.Tx) (tool.Result, error) {
				return madeAll(tool.Face)(glue.Loft(tx, slices.Concat(first.V, others.V), steps.V))
			}
		},
	}}
}
