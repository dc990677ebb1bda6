package tools

import (
	"brin/internal/tool"
	"brin/internal/tool/direct"
	"brin/kernel/gmap"
)

const mostFreeDarts = 10_000

func editTableTools() []tool.Tool {
	return []tool.Tool{
		direct.SetAlpha.Tool,
		{
			Name: "free_darts", Title: "Add free darts", Group: tool.GroupEdit, Needs: tool.NeedsNothing,
			Help: "Adds darts to the table that are free for every αi and have no points, so that the diagram draws them.",
			Declare: func(p *tool.Params) tool.Action {
				count := p.Integer("count", 2, 1, mostFreeDarts, "How many.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(tx.NewDarts(count.V), nil) }
			},
		},
		{
			Name: "set_dimension", Title: "Set dimension", Group: tool.GroupEdit, Needs: tool.NeedsNothing,
			Help: "Changes the dimension of the map. Every dart is free for a new involution, and what a dropped one held together comes apart.",
			Declare: func(p *tool.Params) tool.Action {
				n := p.Integer("n", 3, 0, gmap.MaxDimension, "The new dimension.")
				p.Suggest(func(m *gmap.Map) { n.V = m.Dimension() })
				return func(tx *gmap.Tx) (tool.Result, error) {
					tx.SetDimension(n.V)
					return tool.Result{}, nil
				}
			},
		},
		{
			Name: "delete_darts", Title: "Delete darts", Group: tool.GroupEdit, Needs: tool.NeedsNothing,
			Help: "Takes single darts out of the table. What was linked to them becomes free, which can leave the map invalid.",
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Dart, "The darts.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					tx.Delete(darts.V...)
					return tool.Result{}, nil
				}
			},
		},
	}
}
