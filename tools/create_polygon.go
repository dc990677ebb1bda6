package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func createPolygonTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "polygon", Title: "Polygon", Group: tool.GroupCreate,
			Help: "Adds one face through the given points. Its front is the side from which they run anticlockwise. " +
				"It may be concave, and have holes. Refuses a point that is the same as the one before it, and a hole that meets the outline or another hole.",
			Declare: func(p *tool.Params) tool.Action {
				points := p.Points("points", "The corners, three or more. The first may be given again at the end.")
				holes := p.Outlines("holes", "A list of points for each hole, which may run either way round.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					corners := points.Corners()
					face, err := primitive.Polygon(tx, corners)
					if err != nil {
						return tool.Result{}, err
					}
					var outlines [][]r3.Vec
					for _, hole := range holes.V {
						if len(hole.V) > 0 { // the window begins a hole with no points
							outlines = append(outlines, hole.Corners())
						}
					}
					result, err := made(tool.Face)(face, edit.CutHoles(tx, face, outlines))
					if geom.VectorArea(corners) == (r3.Vec{}) {
						result.Note = "The polygon has no area, and so no front to extrude."
					}
					return result, err
				}
			},
		},
	}
}
