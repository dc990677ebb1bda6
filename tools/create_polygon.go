package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func createPolygonTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "polygon", Title: "Polygon", Group: tool.GroupCreate,
			Help: "Adds one face through the given points. Its front is the side from which they run anticlockwise. " +
				"It may be concave. Refuses a point that is the same as the one before it.",
			Declare: func(p *tool.Params) tool.Action {
				points := p.Points("points", "The corners, three or more. The first may be given again at the end.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					corners := points.V
					if n := len(corners); n > 3 && corners[0] == corners[n-1] {
						corners = corners[:n-1]
					}
					result, err := made(tool.Face)(primitive.Polygon(tx, corners))
					if geom.VectorArea(corners) == (r3.Vec{}) {
						result.Note = "The polygon has no area, and so no front to extrude."
					}
					return result, err
				}
			},
		},
	}
}
