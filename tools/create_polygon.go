package tools

import (
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func init() {
	register(Tool{
		Name: "polygon", Title: "Polygon", Group: GroupCreate,
		Help: "Adds one face through the given points. Its front is the side from which they run anticlockwise.",
		Declare: func(p *Params) Action {
			points := p.Points("points", "The corners, three or more.")
			return func(tx *gmap.Tx) (Result, error) { return made(Face)(primitive.Polygon(tx, points.V)) }
		},
	})
}
