package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func createPolylineTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "dart", Title: "Dart", Group: tool.GroupCreate, Needs: tool.NeedsNothing,
			Help: "Adds one dart that is free for every αi. Sewing two by α0 makes an edge.",
			Declare: func(p *tool.Params) tool.Action {
				position := p.Vector("position", r3.Vec{}, tool.Position, "The point of its vertex.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(primitive.Dart(tx, position.V), nil) }
			},
		},
		{
			Name: "polyline", Title: "Polyline", Group: tool.GroupCreate,
			Help: "Adds a chain of edges through the given points. Its ends are 1-free, so it counts as one open face. " +
				"Revolve it or extrude its edges to make a surface.",
			Declare: func(p *tool.Params) tool.Action {
				points := p.Points("points", "The vertices, two or more.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Face)(primitive.Polyline(tx, points.V)) }
			},
		},
	}
}
