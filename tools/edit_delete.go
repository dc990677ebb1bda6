package tools

import (
	"slices"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/object"
)

const cellDimensionHelp = "The kind of cell, by its dimension: a vertex has 0, an edge 1, a face 2 and a volume 3."

func editDeleteTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "delete", Title: "Delete", Group: tool.GroupEdit, Key: "Delete", Needs: tool.NeedsNothing,
			Help: "Deletes cells and leaves a hole. What was sewn to them becomes free. To merge their neighbours instead, use remove. " +
				"If a solid falls into parts, they stay one object. In a map that is not valid, only the cells' own darts go.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 0, gmap.MaxDimension, cellDimensionHelp)
				cells := p.Cells("darts", tool.Face, "The cells.").Of(i)
				faces := p.Flag("faces", true, "With a vertex or an edge, delete the edges and faces around it too. Otherwise they are left open.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					if err := checkCellDimension(tx.Map, i.V); err != nil {
						return tool.Result{}, err
					}
					solids := solidsThatMayPart(tx.Map, i.V, cells.V)
					if faces.V && tx.Valid() {
						edit.DeleteWithFaces(tx, i.V, cells.V)
					} else {
						edit.Delete(tx, i.V, cells.V)
					}
					keepPartsTogether(tx, solids)
					return tool.Result{}, nil
				}
			},
		},
	}
}

// solidsThatMayPart returns the faces of each closed surface that some i-cells lie in. One
// face without a hole cannot part its surface, and then a large one need not be walked.
func solidsThatMayPart(m *gmap.Map, i int, cells []gmap.Dart) (solids [][]gmap.Dart) {
	if i > 2 || m.Dimension() < 2 || m.Dimension() > 3 || !m.Valid() {
		return nil
	}
	if i == 2 && len(m.Distinct(cells, gmap.Face)) == 1 {
		corners := slices.Collect(m.Corners(cells[0]))
		if len(m.Distinct(corners, gmap.Vertex)) == len(corners) {
			return nil
		}
	}
	var seen gmap.Set
	for _, d := range cells {
		if faces := m.VisitLoops(nil, d, gmap.Component, &seen); len(faces) > 0 && m.HasPoint(d) && measure.ShellOf(m, d).Closed {
			solids = append(solids, faces)
		}
	}
	return solids
}

// keepPartsTogether makes one object of what is left of each of some solids.
func keepPartsTogether(tx *gmap.Tx, solids [][]gmap.Dart) {
	for _, faces := range solids {
		left := slices.DeleteFunc(faces, func(d gmap.Dart) bool { return !tx.Has(d) })
		if parts := tx.Distinct(left, gmap.Component); len(parts) > 1 {
			tx.Settle()
			object.Group(tx, parts)
		}
	}
}

// checkCellDimension lets a surface count as a volume, as the selection does.
func checkCellDimension(m *gmap.Map, i int) error {
	if i > max(3, m.Dimension()) {
		return gmap.Refuse(nil, "a %d-G-map has no %s", m.Dimension(), gmap.CellName(i))
	}
	return nil
}
