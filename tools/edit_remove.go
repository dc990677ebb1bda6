package tools

import (
	"fmt"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func editRemoveTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "remove", Title: "Remove", Group: tool.GroupEdit, Key: "Backspace", Needs: tool.NeedsValidMap,
			Help: "Takes cells away and merges the two cells on their sides: edges at a vertex, faces at an edge, volumes at a face. " +
				"Removing a bridge edge makes its hole a face of its own. " +
				"Refuses a cell where more than two of those meet, such as the corner of a cube.",
			Declare: declareExcision(0, +1, edit.Remove),
		},
		{
			Name: "contract", Title: "Contract", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Shrinks cells to nothing and merges their two ends: an edge becomes a vertex at its middle, a face of two edges one edge. " +
				"Refuses a cell with more than two sides: to shrink a triangle, contract its edges.",
			Declare: declareExcision(1, -1, edit.Contract),
		},
		{
			Name: "merge_coplanar", Title: "Merge coplanar faces", Group: tool.GroupEdit, KeepsSolid: true,
			Help: "Makes one face of neighbouring faces that lie in one plane and have one material. " +
				"Holes get a bridge edge, and vertices that are left in the middle of a straight edge go. " +
				"Curved edges stay, and so do edges where more than two faces meet.",
			Declare: func(p *tool.Params) tool.Action {
				faces := p.Cells("darts", tool.Face, "The faces.").FromAnyKind()
				angle := p.Number("angle", 0.01, tool.Degrees, "Faces and edges that bend by no more than this count as flat.").Between(0, 45)
				return func(tx *gmap.Tx) (tool.Result, error) {
					merged := edit.MergeFaces(tx, faces.V, edit.FlatWithin(tx.Map, angle.V))
					if len(merged.Faces)+merged.Vertices == 0 {
						return tool.Result{Note: "No two neighbours among these faces can be merged."}, nil
					}
					return tool.Result{
						Made: tool.Selection{Kind: tool.Face, Darts: merged.Faces},
						Note: fmt.Sprintf("Merged into %s, and removed %s from straight edges.", tool.Face.Counted(len(merged.Faces)), tool.Vertex.Counted(merged.Vertices)),
					}, nil
				}
			},
		},
	}
}

// declareExcision declares an operation on i-cells, from the lowest i on, that
// merges cells of dimension i+step.
func declareExcision(lowest, step int, excise func(*gmap.Tx, int, []gmap.Dart) ([]gmap.Dart, error)) func(*tool.Params) tool.Action {
	return func(p *tool.Params) tool.Action {
		i := p.Integer("i", 1, lowest, gmap.MaxDimension, cellDimensionHelp)
		cells := p.Cells("d", tool.Edge, "The cells.").Of(i)
		return func(tx *gmap.Tx) (tool.Result, error) {
			return madeAll(min(tool.Kind(i.V+step), tool.Component))(excise(tx, i.V, cells.V))
		}
	}
}
