package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
)

func editTableTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "set_alpha", Title: "Set α", Group: tool.GroupEdit, Needs: tool.NeedsNothing,
			Help: "Writes αi(a) = b into the table. No other dart follows, so this can break a map as well as repair it; sew keeps a map valid. " +
				"Give the same dart twice to make it free.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 0, 0, gmap.MaxDimension, "Which involution. The dimension is raised if it is lower.")
				a, b := p.Cell("a", tool.Dart, "The dart whose entry is written."), p.Cell("b", tool.Dart, "Its image.")
				both := p.Flag("both", true, "Write αi(b) = a too, and make their former partners free.")
				p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Pairs: [][2]gmap.Dart{{a.Dart(), b.Dart()}}} })
				return func(tx *gmap.Tx) (tool.Result, error) {
					if both.V {
						tx.Unlink(i.V, a.Dart())
						tx.Unlink(i.V, b.Dart())
						tx.SetAlpha(i.V, b.Dart(), a.Dart())
					}
					tx.SetAlpha(i.V, a.Dart(), b.Dart())
					return tool.Result{}, nil
				}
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
