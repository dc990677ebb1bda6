package tools

import (
	"fmt"
	"slices"
	"strings"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/sgc"
	"brin/kernel/object"
)

func lensComplexTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: lenstool.SGCSubdivide, Title: "Complex: subdivide", Group: tool.GroupLens,
			Help: "Cuts objects along each other until they meet in whole cells. They are called A, B and so on in the order of picking, " +
				"and each cell remembers which of them it lies in. They may be solids, sheets, polylines and lone vertices.",
			Declare: func(p *tool.Params) tool.Action {
				objects := p.Cells("darts", tool.Component, "The objects.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					volumes, err := sgc.Subdivide(tx, objects.V)
					return tool.Result{Made: tool.Selection{Kind: tool.Volume, Darts: volumes}, Note: subdivisionNote(tx.Map, volumes)}, err
				}
			},
		},
		{
			Name: lenstool.SGCSelect, Title: "Complex: select", Group: tool.GroupLens,
			Help: "Makes the cells in a set of objects active, and the rest inactive. Nothing is deleted, so another set can follow. " +
				"Refuses a complex that was not subdivided.",
			Declare: declareSelect,
		},
		{
			Name: lenstool.SGCActivate, Title: "Complex: set active", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Takes single cells out of the point set, or puts them back. An inactive face between active volumes is a crack.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 0, gmap.MaxMaterialDimension, "The dimension of the cells.")
				cells := p.Cells("darts", tool.Face, "The cells.").Of(i)
				active := p.Flag("active", false, "Whether they belong to the point set.")
				outline := p.Flag("outline", true, "With a face or an edge go the edges and vertices that bound nothing else that is active.")
				p.Suggest(func(m *gmap.Map) { active.V = !lens.IsActive(m, i.V, cells.V[0]) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					if err := checkCellDimension(tx.Map, i.V); err != nil {
						return tool.Result{}, err
					}
					if outline.V {
						sgc.Activate(tx, i.V, cells.V, active.V)
					}
					for _, d := range cells.V {
						lens.SetActive(tx, i.V, d, active.V)
					}
					return tool.Result{}, nil
				}
			},
		},
		{
			Name: lenstool.SGCSimplify, Title: "Complex: simplify", Group: tool.GroupLens,
			Help: "Leaves as few cells as hold the same point set. Inactive cells are dropped, and active volumes, faces in one plane and edges on one line are joined. " +
				"An active edge or vertex that is left without a face becomes a wire or a lone vertex.",
			Declare: func(p *tool.Params) tool.Action {
				complexes := p.Cells("darts", tool.Component, "The complex.")
				return func(tx *gmap.Tx) (tool.Result, error) { return madeAll(tool.Volume)(sgc.Simplify(tx, complexes.V)) }
			},
		},
	}
}

// subdivisionNote tells the letters that sets are written with.
func subdivisionNote(m *gmap.Map, volumes []gmap.Dart) string {
	var objects []string
	for _, d := range m.Distinct(m.Expand(object.Whole(m, volumes), gmap.Component), gmap.Vertex) {
		objects = append(objects, sgc.CellOwners(m, 0, d)...)
	}
	slices.Sort(objects)
	return fmt.Sprintf("The objects of the complex are %s, in the order of picking.", strings.Join(slices.Compact(objects), ", "))
}

// setModes are in the order of [sgc.Mode].
var setModes = []string{"regularised", "masuda", "plain"}

func declareSelect(p *tool.Params) tool.Action {
	complexes := p.Cells("darts", tool.Component, "The complex.")
	set := p.Text("set", "A - B", "The objects' letters, with | for union, & for intersection, - for difference, ^ for either but not both, and brackets.")
	mode := p.Choice("mode", setModes, "A regularised set has its boundary, and nothing where objects only touch. "+
		"Masuda's keeps what they share there, such as a face between two boxes. A plain set is the exact set of points, and is open where it was cut.")
	return func(tx *gmap.Tx) (tool.Result, error) {
		selected, err := sgc.SelectCells(tx, complexes.V, set.V, sgc.Mode(slices.Index(setModes, mode.V)))
		result := tool.Result{Note: "The set is empty: no cell is active."}
		var counts []string
		for i, darts := range selected {
			if len(darts) > 0 {
				result.Made = tool.Selection{Kind: tool.Kind(i), Darts: darts}
				counts = slices.Insert(counts, 0, tool.Kind(i).Counted(len(darts)))
				result.Note = fmt.Sprintf("Active: %s.", strings.Join(counts, ", "))
			}
		}
		return result, err
	}
}
