package tools

import (
	"fmt"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/gmap"
	"brin/kernel/lens/celltuple"
)

func lensCellTupleTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: lenstool.Lift, Title: "Cell-tuple: lift", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Makes each closed component the boundary of a cell of one more dimension: a loop of edges bounds a face, a closed surface a volume. " +
				"The whole map gets one more involution, which leaves every dart free. Refuses a map with a border.",
			Declare: changeOfDimension(celltuple.Lift),
		},
		{
			Name: lenstool.Unlift, Title: "Cell-tuple: unlift", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help:    "Takes the cells of the highest dimension away and leaves their boundaries. Refuses cells that are joined to each other.",
			Declare: changeOfDimension(celltuple.Unlift),
		},
		{
			Name: lenstool.Join, Title: "Cell-tuple: join", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Merges two i-cells on a border, with their boundaries, as two tuples pair them up. The vertices of b go to those of a. " +
				"Refuses cells whose boundaries differ.",
			Declare: func(p *tool.Params) tool.Action {
				i := cellDimension(p)
				a, b := p.Cell("a", tool.Dart, "A tuple of the cell that stays."), p.Cell("b", tool.Dart, "The tuple that is merged with it.")
				p.Suggest(func(m *gmap.Map) {
					i.V = freeInvolution(m, 1, a.Picked, []gmap.Dart{a.Dart(), b.Dart()}) - 1
					alignPicked(m, i.V+1, a, b)
				})
				p.Explain(func(m *gmap.Map) tool.Guide { return matchingGuide(m, i.V+1, a, b) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					return tool.Result{}, celltuple.Join(tx, i.V, a.Dart(), b.Dart())
				}
			},
		},
		{
			Name: lenstool.Unjoin, Title: "Cell-tuple: unjoin", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Makes two of an i-cell that lies between two cells, one for each. Nothing moves. Refuses a cell on a border.",
			Declare: func(p *tool.Params) tool.Action {
				i, d := cellOfDart(p)
				return func(tx *gmap.Tx) (tool.Result, error) { return tool.Result{}, celltuple.Unjoin(tx, i.V, d.Dart()) }
			},
		},
		{
			Name: lenstool.Split, Title: "Cell-tuple: split", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Divides a k-cell along a sphere of (k-2)-cells in its boundary: a face at two vertices, a volume along a loop of edges, a 4-cell along a closed surface. " +
				"An edge is split at its middle. Refuses cells that do not part the boundary in two.",
			Declare: func(p *tool.Params) tool.Action {
				k := p.Integer("k", 2, 1, gmap.MaxDimension, "The dimension of the cell that is divided.")
				cells := p.Cells("darts", tool.Dart, "A dart of each (k-2)-cell of the sphere, or of the edge.")
				p.Suggest(func(*gmap.Map) {
					if len(cells.V) == 1 {
						k.V = 1
					} else if cells.Picked != tool.Dart {
						k.V = int(cells.Picked) + 2
					}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(cellKind(k.V - 1))(celltuple.Split(tx, k.V, cells.V))
				}
			},
		},
		{
			Name: lenstool.Unsplit, Title: "Cell-tuple: unsplit", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Takes away an i-cell that lies between exactly two cells, and merges those.",
			Declare: func(p *tool.Params) tool.Action {
				i, d := cellOfDart(p)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(cellKind(i.V + 1))(celltuple.Unsplit(tx, i.V, d.Dart()))
				}
			},
		},
	}
}

func changeOfDimension(change func(*gmap.Tx) error) func(*tool.Params) tool.Action {
	return func(*tool.Params) tool.Action {
		return func(tx *gmap.Tx) (tool.Result, error) {
			err := change(tx)
			return tool.Result{Note: fmt.Sprintf("The map is a %d-G-map now, with the same darts.", tx.Dimension())}, err
		}
	}
}

func cellDimension(p *tool.Params) *tool.Integer {
	return p.Integer("i", 1, 0, gmap.MaxDimension-1, "The dimension of the cell.")
}

// cellOfDart declares an i-cell that can be picked as itself or as a dart.
func cellOfDart(p *tool.Params) (*tool.Integer, *tool.Cells) {
	i, d := cellDimension(p), p.Cell("d", tool.Dart, "A dart of the cell.")
	p.Suggest(func(*gmap.Map) {
		if d.Picked != tool.Dart {
			i.V = int(d.Picked)
		}
	})
	return i, d
}
