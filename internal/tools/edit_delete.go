package tools

import (
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

const cellDimensionHelp = "The kind of cell, by its dimension: a vertex has 0, an edge 1, a face 2 and a volume 3."

func init() {
	register(Tool{
		Name: "delete", Title: "Delete", Group: GroupEdit, Key: "Delete", Needs: NeedsNothing,
		Help: "Deletes cells and leaves a hole. What was sewn to them becomes free. To merge their neighbours instead, use remove. " +
			"In a map that is not valid, only the cells' own darts go.",
		Declare: func(p *Params) Action {
			i := p.Integer("i", 2, 0, gmap.MaxDimension, cellDimensionHelp)
			cells := p.Cells("darts", Face, "The cells.").Of(i)
			faces := p.Flag("faces", true, "With a vertex or an edge, delete the edges and faces around it too. Otherwise they are left open.")
			return func(tx *gmap.Tx) (Result, error) {
				if err := checkCellDimension(tx.Map, i.V); err != nil {
					return Result{}, err
				}
				if faces.V && tx.Valid() {
					edit.DeleteWithFaces(tx, i.V, cells.V)
				} else {
					edit.Delete(tx, i.V, cells.V)
				}
				return Result{}, nil
			}
		},
	})
}

// checkCellDimension lets a surface count as a volume, as the selection does.
func checkCellDimension(m *gmap.Map, i int) error {
	if i > max(3, m.Dimension()) {
		return gmap.Refuse(nil, "a %d-G-map has no %s", m.Dimension(), gmap.CellName(i))
	}
	return nil
}
