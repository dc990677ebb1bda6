package tools

import (
	"fmt"

	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func init() {
	register(Tool{
		Name: "remove", Title: "Remove", Group: GroupEdit, Key: "Backspace", Needs: NeedsValidMap,
		Help: "Takes cells away and merges the two cells on their sides: edges at a vertex, faces at an edge, volumes at a face. " +
			"Removing a bridge edge makes its hole a face of its own. " +
			"Refuses a cell where more than two of those meet, such as the corner of a cube.",
		Declare: declareExcision(0, +1, edit.Remove),
	})
	register(Tool{
		Name: "contract", Title: "Contract", Group: GroupEdit, Needs: NeedsValidMap,
		Help: "Shrinks cells to nothing and merges their two ends: an edge becomes a vertex at its middle, a face of two edges one edge. " +
			"Refuses a cell with more than two sides: to shrink a triangle, contract its edges.",
		Declare: declareExcision(1, -1, edit.Contract),
	})
	register(Tool{
		Name: "merge_coplanar", Title: "Merge coplanar faces", Group: GroupEdit,
		Help: "Makes one face of neighbouring faces that lie in one plane and have one material. " +
			"Holes get a bridge edge, and vertices that are left in the middle of a straight edge go. " +
			"Curved edges stay, and so do edges where more than two faces meet.",
		Declare: func(p *Params) Action {
			faces := p.Cells("darts", Face, "The faces.").FromAnyKind()
			angle := p.Number("angle", 0.01, Degrees, "Faces and edges that bend by no more than this count as flat.").Between(0, 45)
			return func(tx *gmap.Tx) (Result, error) {
				merged := edit.MergeFaces(tx, faces.V, edit.FlatWithin(tx.Map, angle.V))
				if len(merged.Faces)+merged.Vertices == 0 {
					return Result{Note: "No two neighbours among these faces can be merged."}, nil
				}
				return Result{
					Made: Selection{Kind: Face, Darts: merged.Faces},
					Note: fmt.Sprintf("Merged into %s, and removed %s from straight edges.", Face.Counted(len(merged.Faces)), Vertex.Counted(merged.Vertices)),
				}, nil
			}
		},
	})
}

// declareExcision declares an operation on i-cells, from the lowest i on, that
// merges cells of dimension i+step.
func declareExcision(lowest, step int, excise func(*gmap.Tx, int, []gmap.Dart) ([]gmap.Dart, error)) func(*Params) Action {
	return func(p *Params) Action {
		i := p.Integer("i", 1, lowest, gmap.MaxDimension, cellDimensionHelp)
		cells := p.Cells("d", Edge, "The cells.").Of(i)
		return func(tx *gmap.Tx) (Result, error) {
			return madeAll(min(Kind(i.V+step), Component))(excise(tx, i.V, cells.V))
		}
	}
}
