package tools

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/extrude"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func extrudeFacesTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "extrude", Title: "Extrude faces", Group: tool.GroupExtrude, Key: "X",
			Help: "Moves faces along their fronts and joins them to where they were with walls. " +
				"A lone face, or a whole surface with a border, becomes a solid. Faces that share edges move as one region, each parallel to itself. " +
				"A negative distance makes a pocket, which becomes a hole where it passes through; a boss that runs into its own solid joins it. " +
				"A face between two volumes moves for both. Refuses a region that is not orientable, and a push that leaves nothing.",
			Declare: func(p *tool.Params) tool.Action {
				faces := p.Cells("darts", tool.Face, "The faces.")
				distance := p.Number("distance", 1, tool.Length, "How far the faces move.")
				newVolume := declareNewVolume(p)
				separately := p.Flag("separately", false, "Moves each face on its own, with walls all around it.")
				p.Suggest(func(m *gmap.Map) { distance.V = roundDown(faceSize(m, faces.V[0]) / 2) })
				p.Explain(func(m *gmap.Map) tool.Guide { return alongFront(m, faces.V[0]) })
				return func(tx *gmap.Tx) (tool.Result, error) {
					move := extrude.Move{Distance: distance.V, NewVolume: newVolume.V, Separately: separately.V}
					return madeByExtruding(tool.Face)(extrude.MoveFaces(tx, faces.V, move))
				}
			},
		},
	}
}

// madeByExtruding is like [madeAll], for a call that may have made faces anew.
func madeByExtruding(kind tool.Kind) func(extrude.Outcome, error) (tool.Result, error) {
	return func(outcome extrude.Outcome, err error) (tool.Result, error) {
		made := tool.Selection{Kind: kind, Darts: outcome.Darts}
		result := tool.Result{Made: made, Rebuilt: outcome.Rebuilt, IsChecked: outcome.IsChecked}
		if len(outcome.TooThinAt) > 0 {
			at := outcome.TooThinAt[0]
			result.Warning.Text = fmt.Sprintf("the wall has less than half its thickness near (%.3g, %.3g, %.3g), where faces are much smaller than that", at.X, at.Y, at.Z)
		}
		return result, err
	}
}

// regions groups faces as one, or each by itself.
func regions(m *gmap.Map, faces []gmap.Dart, separately bool) [][]gmap.Dart {
	if separately {
		return slices.Collect(slices.Chunk(m.Distinct(faces, gmap.Face), 1))
	}
	return [][]gmap.Dart{faces}
}

func declareNewVolume(p *tool.Params) *tool.Flag {
	return p.Flag("new_volume", false, "Leaves the faces in place and grows a volume that is sewn to them by α3.")
}

// faceSize is the side of a square as large as d's face, or the extent of a
// face that has no area.
func faceSize(m *gmap.Map, d gmap.Dart) float64 {
	if area := measure.Area(m, d); area > 0 {
		return math.Sqrt(area)
	}
	return measure.Bounds(m, m.AppendOrbit(nil, d, gmap.Loop)).Diagonal()
}

// alongFront lets the mouse drag along the normal of d's face.
func alongFront(m *gmap.Map, d gmap.Dart) tool.Guide {
	return tool.Guide{Point: measure.Center(m, d, gmap.Loop), Drag: measure.Normal(m, d)}
}

// frontOrUp returns the normal of d's face, or z if it has none.
func frontOrUp(m *gmap.Map, d gmap.Dart) r3.Vec {
	if normal := measure.Normal(m, d); geom.Length(normal) > 0 {
		return normal
	}
	return r3.Vec{Z: 1}
}
