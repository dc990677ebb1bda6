package tools

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/gmap"
	"brin/kernel/lens/feature"
	"brin/kernel/measure"
)

func lensFeatureTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: lenstool.Abstraction, Title: "Feature: set aside", Group: tool.GroupLens,
			Help: "Abstraction: takes a pocket, a boss or a through-hole out of its solid, closes both, and moves the feature aside. " +
				"The feature gets dummy faces, which remember where it belongs. Refuses a whole shell, and faces on a border or between volumes.",
			Declare: func(p *tool.Params) tool.Action {
				faces := p.Cells("darts", tool.Face, "The faces of the feature, or some of them.")
				offset := p.Vector("offset", r3.Vec{Z: 2}, tool.Offset, "How far the feature moves.")
				grow := p.Flag("grow", true, "Takes all faces up to the rings on which the feature stands, if it stands on rings.")
				p.Suggest(func(m *gmap.Map) {
					shell := measure.Bounds(m, m.Expand(faces.V, gmap.Surface))
					own := measure.Bounds(m, m.Expand(feature.Grow(m, faces.V), gmap.Loop))
					offset.V = r3.Vec{X: roundDown(shell.Max.X - own.Min.X + shell.Diagonal()/5)}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					chosen := faces.V
					if grow.V {
						chosen = feature.Grow(tx.Map, chosen)
					}
					return madeAll(tool.Volume)(feature.Abstract(tx, chosen, offset.V))
				}
			},
		},
		{
			Name: lenstool.Refinement, Title: "Feature: put back", Group: tool.GroupLens,
			Help: "Refinement: puts a feature that was set aside back into its solid. Refuses if one of its dummy faces would then lie on no face.",
			Declare: func(p *tool.Params) tool.Action {
				features := p.Cells("d", tool.Volume, "The features.")
				home := p.Flag("home", true, "Moves it to its place on its parent, wherever that is now. Otherwise it is attached where it is now.")
				tolerance := p.Number("tolerance", featureTolerance, tool.Length, "How far a dummy face may be from the face under it.").AtLeast(0)
				return func(tx *gmap.Tx) (tool.Result, error) {
					var faces []gmap.Dart
					for _, d := range tx.Distinct(features.V, gmap.Surface) {
						if !tx.Has(d) {
							continue // it was a face that another feature covered
						}
						back, err := feature.Refine(tx, d, home.V, tolerance.V)
						if err != nil {
							return tool.Result{}, err
						}
						faces = append(faces, back...)
					}
					return madeAll(tool.Face)(slices.DeleteFunc(faces, func(d gmap.Dart) bool { return !tx.Has(d) }), nil)
				}
			},
		},
		{
			Name: lenstool.FindFeatures, Title: "Feature: find all", Group: tool.GroupLens,
			Help: "Enters into the tree of features each boss, pocket, through-hole and handle that stands on inner loops of a solid's faces. " +
				"No cell changes. Refuses a surface that is not closed.",
			Declare: func(p *tool.Params) tool.Action {
				solids := p.Cells("d", tool.Volume, "The solids.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					found, err := feature.Find(tx, solids.V)
					return tool.Result{Note: fmt.Sprintf("New features in the tree: %d.", found)}, err
				}
			},
		},
		{
			Name: lenstool.LevelOfDetail, Title: "Feature: level of detail", Group: tool.GroupLens,
			Help: "Shows the bodies with their features down to a level of the tree, and sets the deeper ones aside. " +
				"Refuses a map that has no features in its tree.",
			Declare: func(p *tool.Params) tool.Action {
				level := p.Integer("level", 0, 0, deepestLevel, "0 for bare bodies, 1 with the features on them, 2 with the features on those, and so on.")
				tolerance := p.Number("tolerance", featureTolerance, tool.Length, "How far a dummy face may be from the face under it.").AtLeast(0)
				return func(tx *gmap.Tx) (tool.Result, error) {
					if len(feature.Tree(tx.Map)) == 0 {
						return tool.Result{}, gmap.Refuse(nil, "the tree has no features: find them first, with find_features")
					}
					return tool.Result{}, feature.ShowLevel(tx, level.V, tolerance.V)
				}
			},
		},
	}
}

// deepestLevel is beyond any tree that a model has.
const deepestLevel = 99
