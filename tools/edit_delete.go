package tools

import (
	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

const cellDimensionHelp = "The kind of cell, by its dimension: a vertex has 0, an edge 1, a face 2 and a volume 3."

func editDeleteTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "delete", Title: "Delete", Group: tool.GroupEdit, Key: "Delete", Needs: tool.NeedsNothing,
			Help: "Deletes cells and leaves a hole. What was sewn to them becomes free. To merge their neighbours instead, use remove. " +
				"In a map that is not valid, only the cells' own darts go.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 0, gmap.MaxDimension, cellDimensionHelp)
				cells := p.Cells("darts", tool.Face, "The cells.").Of(i)
				faces := p.Flag("faces", true, "With a vertex or an edge, delete the edges and faces around it too. Otherwise they are left open.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					if err := checkCellDimension(tx.Map, i.V); err != nil {
						return tool.Result{}, err
					}
					if faces.V && tx.Valid() {
						edit.DeleteWithFaces(tx, i.V, cells.V)
					} else {
						edit.Delete(tx, i.V, cells.V)
					}
					return tool.Result{}, nil
				}
			},
		},
	}
}

// checkCellDimension lets a surface count as a volume, as the selection does.
func checkCellDimension(m *gmap.Map, i int) error {
	if i > max(3, m.Dimension()) {
		return gmap.Refuse(nil, "a %d-G-map has no %s", m.Dimension(), gmap.CellName(i))
	}
	return nil
}
