package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func init() {
	register(Tool{
		Name: "cube", Title: "Cube", Group: GroupCreate,
		Help: "Adds a cube with its edges along the axes.",
		Declare: func(p *Params) Action {
			size := p.Number("size", 1, Length, "The length of an edge.").AtLeast(0)
			center := p.Vector("center", r3.Vec{}, Position, "The middle of the cube.")
			return func(tx *gmap.Tx) (Result, error) {
				half := r3.Vec{X: size.V / 2, Y: size.V / 2, Z: size.V / 2}
				return made(Component)(primitive.Box(tx, r3.Sub(center.V, half), r3.Add(center.V, half)))
			}
		},
	})
	register(Tool{
		Name: "box", Title: "Box", Group: GroupCreate,
		Help: "Adds a box between two opposite corners. Refuses a flat box.",
		Declare: func(p *Params) Action {
			low := p.Vector("low", r3.Vec{}, Position, "One corner.")
			high := p.Vector("high", r3.Vec{X: 1, Y: 1, Z: 1}, Position, "The opposite corner.")
			return func(tx *gmap.Tx) (Result, error) { return made(Component)(primitive.Box(tx, low.V, high.V)) }
		},
	})
	register(Tool{
		Name: "grid", Title: "Grid of cubes", Group: GroupCreate,
		Help: "Adds a block of unit cubes from the origin, sewn by α3.",
		Declare: func(p *Params) Action {
			nx := p.Integer("nx", 2, 1, gmap.MaxDarts, "Cubes along x.")
			ny := p.Integer("ny", 2, 1, gmap.MaxDarts, "Cubes along y.")
			nz := p.Integer("nz", 2, 1, gmap.MaxDarts, "Cubes along z.")
			return func(tx *gmap.Tx) (Result, error) { return made(Component)(primitive.Grid(tx, nx.V, ny.V, nz.V)) }
		},
	})
}
