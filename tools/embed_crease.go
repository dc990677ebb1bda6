package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/subdivide"
)

func embedCreaseTools() []tool.Tool {
	return []tool.Tool{
		creaseTool("crease_edges", "Crease edges", "sharp",
			"Marks edges that stay sharp when the object is subdivided by catmull-clark or loop. "+
				"A vertex where three creases meet stays where it is. The halves of a marked edge keep the mark."),
		creaseTool("clear_creases", "Clear creases", "", "Takes the crease marks off edges."),
	}
}

func creaseTool(name, title, mark, help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupEmbed, Help: help, Needs: tool.NeedsValidMap,
		Declare: func(p *tool.Params) tool.Action {
			edges := p.Cells("darts", tool.Edge, "The edges.")
			return func(tx *gmap.Tx) (tool.Result, error) {
				for _, d := range edges.V {
					tx.SetAttribute(subdivide.CreaseMark(), d, mark)
				}
				return madeAll(tool.Edge)(tx.Distinct(edges.V, gmap.Edge), nil)
			}
		},
	}
}
