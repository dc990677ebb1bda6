package tools

import (
	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/selection"
)

func editDualTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "dual", Title: "Dual", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Replaces the map by its dual, in which αi and α(n-i) have changed places. " +
				"Each cell of the highest dimension becomes a vertex at its centre. " +
				"A border becomes α0-free darts, so the dual of the dual is the map again.",
			Declare: declareDual,
		},
		{
			Name: "boundary", Title: "Boundary", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Replaces the map by its boundary, which has one dimension less. " +
				"The darts that are free for the last involution stay and keep their labels. A map without a border becomes empty.",
			Declare: func(*tool.Params) tool.Action {
				return func(tx *gmap.Tx) (tool.Result, error) {
					if err := edit.Boundary(tx); err != nil || tx.Len() > 0 {
						return tool.Result{}, err
					}
					return tool.Result{Note: "The map has no border, so its boundary is empty."}, nil
				}
			},
		},
	}
}

func declareDual(p *tool.Params) tool.Action {
	surfaces := p.Flag("surfaces", false, "Take the dual of each surface on its own, as in a 2-G-map: a cube gives an octahedron. Volumes are unsewn, and faces with holes are triangulated first.")
	trim := p.Flag("trim", false, "Leave out the open cells that the vertices on a border give.")
	p.Suggest(func(m *gmap.Map) {
		surfaces.V = m.Dimension() == 3 && !anyDart(m, func(d gmap.Dart) bool { return !m.IsFree(3, d) })
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		n := tx.Dimension()
		if surfaces.V {
			tx.SetDimension(min(n, 2))
			if err := triangulatePierced(tx); err != nil {
				return tool.Result{}, err
			}
		}
		edit.Dual(tx)
		var result tool.Result
		if before := tx.Len(); trim.V {
			edit.TrimDual(tx)
			if before > 0 && tx.Len() == 0 {
				return tool.Result{}, gmap.Refuse(nil, "every vertex lies on the border, so trim would leave nothing")
			}
		} else if anyDart(tx.Map, func(d gmap.Dart) bool { return tx.IsFree(0, d) }) {
			result.Note = "The border became α0-free darts; trim leaves their cells out."
		}
		tx.Raise(n)
		return result, nil
	}
}

// triangulatePierced is needed because the dual of a face with a hole is a vertex in that
// hole, and the dual of its bridge an edge of no length.
func triangulatePierced(tx *gmap.Tx) error {
	if tx.Dimension() < 2 || !tx.Embedded() {
		return nil
	}
	var pierced []gmap.Dart
	for face := range tx.Cells(2) {
		if selection.HasHoles(tx.Map, face) {
			pierced = append(pierced, face)
		}
	}
	if len(pierced) == 0 {
		return nil
	}
	_, err := edit.TriangulateByDiagonals(tx, pierced)
	tx.Settle()
	return err
}

func anyDart(m *gmap.Map, holds func(gmap.Dart) bool) bool {
	for d := range m.Darts() {
		if holds(d) {
			return true
		}
	}
	return false
}
