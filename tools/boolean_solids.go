package tools

import (
	"fmt"
	"slices"
	"strings"

	"brin/internal/tool"
	"brin/kernel/arrange"
	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/object"
)

func booleanSolidsTools() []tool.Tool {
	return []tool.Tool{
		booleanTool("union", "Union", boolean.Union, "Replaces solids by what lies in any of them."),
		booleanTool("intersection", "Intersection", boolean.Intersection, "Replaces solids by what lies in all of them."),
		booleanTool("difference", "Difference", boolean.Difference, "Cuts solids away from the one that was picked first, and deletes them."),
		{
			Name: "intersect", Title: "Cut surfaces along each other", Group: tool.GroupBoolean,
			Help: "Cuts surfaces wherever they meet, and sews the pieces into one volume for each region of space. " +
				"They may be open, pass through themselves, or overlap in a plane. Faces keep their colours. " +
				"A face that closes nothing off keeps both its sides, sewn by α3.",
			Declare: declareIntersect,
		},
	}
}

// A boolean tests its own result for crossings, exactly. Up to so many darts the general
// check takes no time that anyone notices, and gives a second opinion.
const dartsCheckedTwice = 100_000

func booleanTool(name, title string, operation boolean.Operation, summary string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupBoolean, KeepsSolid: true,
		Help: summary + " Pieces in one plane become one face again, and a solid's cavities go with it. " +
			"Refuses a surface that is not closed or not orientable.",
		Declare: func(p *tool.Params) tool.Action {
			first := p.Cells("a", tool.Component, "The first solid, which may be a whole object of several parts.")
			first.OneObject = true
			others := p.Cells("b", tool.Component, "The other solids.")
			others.Variadic = true
			regions := p.Flag("keep_regions", false, "Keep the walls inside the result, so that each region is a volume, sewn to its neighbours by α3.")
			tolerance := declareCoincidence(p)
			return func(tx *gmap.Tx) (tool.Result, error) {
				result, err := combineObjects(tx, operation, first.V, others.V, boolean.Options{KeepRegions: regions.V, Tolerance: tolerance.V})
				if err != nil {
					return tool.Result{}, err
				}
				note := result.Warning(tx.Map)
				if len(result.Shells) == 0 {
					note = "Nothing is left: the " + name + " is empty."
				}
				if regions.V {
					result.Shells = tx.Distinct(result.Shells, gmap.Component)
				}
				return tool.Result{
					Made: tool.Selection{Kind: tool.Component, Darts: result.Shells}, Note: note, Rebuilt: result.Rebuilt,
					IsChecked: result.IsClean && tx.Len() > dartsCheckedTwice,
				}, nil
			}
		},
	}
}

// combineObjects is a boolean that takes whole objects as operands, and whose result is one.
func combineObjects(tx *gmap.Tx, operation boolean.Operation, first, others []gmap.Dart, options boolean.Options) (result boolean.Result, err error) {
	all := slices.Concat(first, others)
	namesakes := all
	if operation == boolean.Difference {
		namesakes = first // a plate is not called after its drill
	}
	err = object.Replace(tx, namesakes, func() (_ []gmap.Dart, err error) {
		if len(all) == 2 {
			result, err = boolean.Combine(tx, operation, all, options)
		} else {
			result, err = boolean.Apply(tx, operation, object.Operands(tx.Map, first, others), options)
		}
		return result.Shells, err
	})
	return result, err
}

func declareIntersect(p *tool.Params) tool.Action {
	surfaces := p.Cells("darts", tool.Component, "The surfaces.")
	surfaces.Variadic = true
	dangling := p.Flag("keep_dangling", true, "Keep the pieces that close nothing off, such as the rim of a surface that sticks out.")
	triangles := p.Flag("triangles", false, "Leave the faces that were cut in constrained Delaunay triangles.")
	tolerance := declareCoincidence(p)
	return func(tx *gmap.Tx) (tool.Result, error) {
		faces, err := arrange.Gather(tx.Map, surfaces.V)
		if err != nil {
			return tool.Result{}, err
		}
		plan := arrange.Plan{Dangling: dangling.V, Darts: faces.Darts, Replace: true}
		if triangles.V {
			plan.Merge = arrange.MergeNothing
		}
		var sewn arrange.Sewn
		var volumes []gmap.Dart
		var regions int
		add := func(a *arrange.Arrangement) (arrange.Sewn, error) {
			if len(a.Pieces) == 0 {
				return arrange.Sewn{}, gmap.Refuse(surfaces.V, "there is no face with an area to intersect")
			}
			regions = len(a.Volumes) - 1
			return a.AddTo(tx, plan)
		}
		if err := object.Replace(tx, surfaces.V, func() (_ []gmap.Dart, err error) {
			sewn, err = arrange.Build(tx, &faces.Mesh, tolerance.V, add)
			for _, volume := range sewn.Volumes(tx.Map) {
				volumes = append(volumes, volume.Dart)
			}
			return volumes, err
		}); err != nil {
			return tool.Result{}, err
		}
		return tool.Result{
			Made:    tool.Selection{Kind: tool.Component, Darts: tx.Distinct(volumes, gmap.Component)},
			Note:    strings.TrimSpace(closedOff(regions) + " " + sewn.Warning(tx.Map)),
			Rebuilt: sewn.Rebuilt,
		}, nil
	}
}

func closedOff(regions int) string {
	switch regions {
	case 0:
		return "The surfaces close no region off."
	case 1:
		return "The surfaces close 1 region off."
	}
	return fmt.Sprintf("The surfaces close %d regions off.", regions)
}
