package tools

import (
	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func createSurfaceTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "disc", Title: "Regular polygon", Group: tool.GroupCreate,
			Help: "Adds one face with equal sides, square to an axis.",
			Declare: func(p *tool.Params) tool.Action {
				radius := p.Number("radius", 0.5, tool.Length, "From the centre to the corners.").AtLeast(0)
				sides := p.Integer("sides", 6, 3, maxDivisions, "The number of sides.")
				center, axis := declareCenter(p), declareAxis(p, "Where its front looks.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Face)(aboutAxis(tx, circle(center, radius, sides), axis.V, func(c primitive.Circle) (gmap.Dart, error) {
						return primitive.Disc(tx, c)
					}))
				}
			},
		},
		{
			Name: "square_grid", Title: "Grid of squares", Group: tool.GroupCreate,
			Help: "Adds a sheet of unit squares from the origin, sewn by α2.",
			Declare: func(p *tool.Params) tool.Action {
				nx := p.Integer("nx", 3, 1, gmap.MaxDarts, "Squares along x.")
				ny := p.Integer("ny", 3, 1, gmap.MaxDarts, "Squares along y.")
				return declareOffset(p, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.SquareGrid(tx, nx.V, ny.V) })
			},
		},
		{
			Name: "moebius_strip", Title: "Möbius strip", Group: tool.GroupCreate,
			Help: "Adds a band with half a twist, which has one side and one border. Refuses a band as wide as its diameter.",
			Declare: func(p *tool.Params) tool.Action {
				radius := p.Number("radius", 1, tool.Length, "From the centre to the middle of the band.").AtLeast(0)
				width := p.Number("width", 0.6, tool.Length, "Across the band.").AtLeast(0)
				sides := p.Integer("sides", 24, 3, maxDivisions, "Faces along the band.")
				center := declareCenter(p)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Component)(primitive.MoebiusStrip(tx, circle(center, radius, sides), width.V))
				}
			},
		},
		{
			Name: "klein_bottle", Title: "Klein bottle", Group: tool.GroupCreate,
			Help: "Adds the closed surface with one side and χ = 0. In space its neck has to pass through its wall; in the map they do not meet.",
			Declare: func(p *tool.Params) tool.Action {
				height := p.Number("height", 2, tool.Length, "Along z.").AtLeast(0)
				segments := p.Integer("segments", 36, 3, maxDivisions, "Faces along the tube.")
				sides := p.Integer("sides", 12, 3, maxDivisions, "Faces around the tube.")
				center := declareCenter(p)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Component)(primitive.KleinBottle(tx, center.V, height.V, segments.V, sides.V))
				}
			},
		},
	}
}
