package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// maxDivisions is the most sides or steps that a circle is cut into.
const maxDivisions = 100_000

func init() {
	registerRegularSolid("tetrahedron", "Tetrahedron", 4, "Adds the regular solid of four triangles.")
	registerRegularSolid("octahedron", "Octahedron", 8, "Adds the regular solid of eight triangles.")
	registerRegularSolid("dodecahedron", "Dodecahedron", 12, "Adds the regular solid of twelve pentagons.")
	registerRegularSolid("icosahedron", "Icosahedron", 20, "Adds the regular solid of twenty triangles.")
	registerUpright("prism", "Prism", 6, primitive.Prism, "Adds an upright prism on a regular polygon.")
	registerUpright("cylinder", "Cylinder", 24, primitive.Prism, "Adds an upright cylinder, as a prism of many sides.")
	registerUpright("pyramid", "Pyramid", 4, primitive.Pyramid, "Adds an upright pyramid on a regular polygon.")
	registerUpright("cone", "Cone", 24, primitive.Pyramid, "Adds an upright cone, as a pyramid of many sides.")
	register(Tool{
		Name: "sphere", Title: "Sphere", Group: GroupCreate,
		Help: "Adds a sphere of meridians and parallels, with triangles at its poles.",
		Declare: func(p *Params) Action {
			radius := p.Number("radius", 0.5, Length, "From the centre to each vertex.").AtLeast(0)
			sides := p.Integer("sides", 24, 3, maxDivisions, "Faces around the equator.")
			bands := p.Integer("bands", 12, 2, maxDivisions, "Faces from pole to pole.")
			center := declareCenter(p)
			return func(tx *gmap.Tx) (Result, error) {
				return made(Component)(primitive.Sphere(tx, circle(center, radius, sides), bands.V))
			}
		},
	})
	register(Tool{
		Name: "torus", Title: "Torus", Group: GroupCreate,
		Help: "Adds a ring around the z axis. Refuses a tube so thick that it leaves no hole.",
		Declare: func(p *Params) Action {
			radius := p.Number("radius", 1, Length, "From the centre to the middle of the tube.").AtLeast(0)
			tube := p.Number("tube", 0.35, Length, "The radius of the tube.").AtLeast(0)
			sides := p.Integer("sides", 24, 3, maxDivisions, "Faces around the ring.")
			tubeSides := p.Integer("tube_sides", 12, 3, maxDivisions, "Faces around the tube.")
			center := declareCenter(p)
			return func(tx *gmap.Tx) (Result, error) {
				return made(Component)(primitive.Torus(tx, circle(center, radius, sides), tube.V, tubeSides.V))
			}
		},
	})
}

func declareCenter(p *Params) *Vector { return p.Vector("center", r3.Vec{}, Position, "The middle.") }

func circle(center *Vector, radius *Number, sides *Integer) primitive.Circle {
	return primitive.Circle{Center: center.V, Radius: radius.V, Sides: sides.V}
}

func registerRegularSolid(name, title string, faces int, help string) {
	register(Tool{
		Name: name, Title: title, Group: GroupCreate, Help: help,
		Declare: func(p *Params) Action {
			size := p.Number("size", 1, Length, "The length of an edge.").AtLeast(0)
			center := declareCenter(p)
			return func(tx *gmap.Tx) (Result, error) {
				return made(Component)(primitive.RegularSolid(tx, faces, size.V, center.V))
			}
		},
	})
}

func registerUpright(name, title string, defaultSides int, build func(*gmap.Tx, primitive.Circle, float64) (gmap.Dart, error), help string) {
	register(Tool{
		Name: name, Title: title, Group: GroupCreate, Help: help,
		Declare: func(p *Params) Action {
			radius := p.Number("radius", 0.5, Length, "From the axis to the corners of the base.").AtLeast(0)
			height := p.Number("height", 1, Length, "Along z.").AtLeast(0)
			sides := p.Integer("sides", defaultSides, 3, maxDivisions, "The number of sides of the base.")
			center := p.Vector("center", r3.Vec{}, Position, "The point on the axis, halfway up.")
			return func(tx *gmap.Tx) (Result, error) {
				return made(Component)(build(tx, circle(center, radius, sides), height.V))
			}
		},
	})
}
