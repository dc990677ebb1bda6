package tools

import (
	"fmt"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/lens/sgc"
)

func lensComplexTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: lenstool.SGCSubdivide, Title: "Complex: subdivide", Group: tool.GroupLens,
			Help: "Cuts objects along each other until they meet in whole cells. They are called A, B and so on in the order of picking, " +
				"and each volume remembers which of them it lies in.",
			Declare: func(p *tool.Params) tool.Action {
				objects := p.Cells("darts", tool.Component, "The objects.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					volumes, err := sgc.Subdivide(tx, objects.V)
					return tool.Result{Made: tool.Selection{Kind: tool.Volume, Darts: volumes}, Note: "The complex has " + tool.Volume.Counted(len(volumes)) + "."}, err
				}
			},
		},
		{
			Name: lenstool.SGCSelect, Title: "Complex: select", Group: tool.GroupLens,
			Help: "Makes the volumes in a set of objects active, with their boundaries, and the rest inactive. Nothing is deleted, so another set can follow. " +
				"Refuses a complex that was not subdivided.",
			Declare: func(p *tool.Params) tool.Action {
				complexes := p.Cells("darts", tool.Component, "The complex.")
				set := p.Text("set", "A - B", "The objects' letters, with | for union, & for intersection, - for difference, ^ for either but not both, and brackets.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					active, err := sgc.Select(tx, complexes.V, set.V)
					return tool.Result{Made: tool.Selection{Kind: tool.Volume, Darts: active}, Note: fmt.Sprintf("Active: %s.", tool.Volume.Counted(len(active)))}, err
				}
			},
		},
		{
			Name: lenstool.SGCActivate, Title: "Complex: set active", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Takes single cells out of the point set, or puts them back. An inactive face between active volumes is a crack.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 0, gmap.MaxMaterialDimension, "The dimension of the cells.")
				cells := p.Cells("darts", tool.Face, "The cells.").Of(i)
				active := p.Flag("active", false, "Whether they belong to the point set.")
				p.Suggest(func(m *gmap.Map) { active.V = !lens.IsActive(m, i.V, cells.V[0]) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					if err := checkCellDimension(tx.Map, i.V); err != nil {
						return tool.Result{}, err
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
			Help: "Leaves as few cells as hold the same point set. Inactive cells are dropped, and active volumes, faces in one plane and edges on one line are joined.",
			Declare: func(p *tool.Params) tool.Action {
				complexes := p.Cells("darts", tool.Component, "The complex.")
				return func(tx *gmap.Tx) (tool.Result, error) { return madeAll(tool.Volume)(sgc.Simplify(tx, complexes.V)) }
			},
		},
	}
}
