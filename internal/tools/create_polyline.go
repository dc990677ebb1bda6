package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func init() {
	register(Tool{
		Name: "dart", Title: "Dart", Group: GroupCreate, Needs: NeedsNothing,
		Help: "Adds one dart that is free for every αi. Sewing two by α0 makes an edge.",
		Declare: func(p *Params) Action {
			position := p.Vector("position", r3.Vec{}, Position, "The point of its vertex.")
			return func(tx *gmap.Tx) (Result, error) { return made(Dart)(primitive.Dart(tx, position.V), nil) }
		},
	})
	register(Tool{
		Name: "polyline", Title: "Polyline", Group: GroupCreate,
		Help: "Adds a chain of edges through the given points. Its ends are 1-free, so it counts as one open face. " +
			"Revolve it or extrude its edges to make a surface.",
		Declare: func(p *Params) Action {
			points := p.Points("points", "The vertices, two or more.")
			return func(tx *gmap.Tx) (Result, error) { return made(Face)(primitive.Polyline(tx, points.V)) }
		},
	})
}
