package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

func createBoxTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "cube", Title: "Cube", Group: tool.GroupCreate,
			Help: "Adds a cube with its edges along the axes.",
			Declare: func(p *tool.Params) tool.Action {
				size := p.Number("size", 1, tool.Length, "The length of an edge.").AtLeast(0)
				center := p.Vector("center", r3.Vec{}, tool.Position, "The middle of the cube.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					half := r3.Vec{X: size.V / 2, Y: size.V / 2, Z: size.V / 2}
					return made(tool.Component)(primitive.Box(tx, r3.Sub(center.V, half), r3.Add(center.V, half)))
				}
			},
		},
		{
			Name: "box", Title: "Box", Group: tool.GroupCreate,
			Help: "Adds a box between two opposite corners. Refuses a flat box.",
			Declare: func(p *tool.Params) tool.Action {
				low := p.Vector("low", r3.Vec{}, tool.Position, "One corner.")
				high := p.Vector("high", r3.Vec{X: 1, Y: 1, Z: 1}, tool.Position, "The opposite corner.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Component)(primitive.Box(tx, low.V, high.V)) }
			},
		},
		{
			Name: "grid", Title: "Grid of cubes", Group: tool.GroupCreate,
			Help: "Adds a block of unit cubes from the origin, sewn by α3.",
			Declare: func(p *tool.Params) tool.Action {
				nx := p.Integer("nx", 2, 1, gmap.MaxDarts, "Cubes along x.")
				ny := p.Integer("ny", 2, 1, gmap.MaxDarts, "Cubes along y.")
				nz := p.Integer("nz", 2, 1, gmap.MaxDarts, "Cubes along z.")
				return declareOffset(p, func(tx *gmap.Tx) (gmap.Dart, error) { return primitive.Grid(tx, nx.V, ny.V, nz.V) })
			},
		},
	}
}

// declareOffset lets a shape that is built at the origin be put elsewhere.
func declareOffset(p *tool.Params, build func(*gmap.Tx) (gmap.Dart, error)) tool.Action {
	offset := p.Vector("offset", r3.Vec{}, tool.Position, "Moves it away from the origin.")
	return func(tx *gmap.Tx) (tool.Result, error) {
		d, err := build(tx)
		if err == nil && offset.V != (r3.Vec{}) {
			err = transform.Components(tx, []gmap.Dart{d}, transform.Translation(offset.V))
		}
		return made(tool.Component)(d, err)
	}
}
