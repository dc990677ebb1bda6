package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/extrude"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func extrudeShellTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "shell", Title: "Shell", Group: tool.GroupExtrude,
			Help: "Hollows a solid to walls of one thickness, and leaves the selected faces open. " +
				"With no open face, the hollow is a closed cavity. " +
				"Walls may be thicker than a radius or a chamfer, and parts too thin to hollow stay solid. " +
				"Sewn volumes stay apart and share the hollow. Refuses walls that leave no cavity.",
			Declare: func(p *tool.Params) tool.Action {
				solids := p.Cells("solid", tool.Component, "The solids.")
				solids.StandsForObjects = true
				thickness := p.Number("thickness", 0.1, tool.Length, "The thickness of the walls, which lie inside the solid.").AtLeast(0)
				open := p.Cells("open", tool.Face, "The faces that get no wall, if any.").OrNone()
				p.Suggest(func(m *gmap.Map) {
					box := measure.Bounds(m, m.Expand(solids.V[:1], gmap.Component))
					size := r3.Sub(box.Max, box.Min)
					thickness.V = roundDown(min(size.X, size.Y, size.Z) / 10)
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeByExtruding(tool.Component)(extrude.Shell(tx, solids.V, open.V, thickness.V))
				}
			},
		},
	}
}
