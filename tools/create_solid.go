package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// maxDivisions is the most sides or steps that a circle is cut into.
const maxDivisions = 100_000

func createSolidTools() []tool.Tool {
	return []tool.Tool{
		regularSolidTool("tetrahedron", "Tetrahedron", 4, "Adds the regular solid of four triangles."),
		regularSolidTool("octahedron", "Octahedron", 8, "Adds the regular solid of eight triangles."),
		regularSolidTool("dodecahedron", "Dodecahedron", 12, "Adds the regular solid of twelve pentagons."),
		regularSolidTool("icosahedron", "Icosahedron", 20, "Adds the regular solid of twenty triangles."),
		uprightTool("prism", "Prism", 6, primitive.Prism, "Adds an upright prism on a regular polygon."),
		uprightTool("cylinder", "Cylinder", 24, primitive.Prism, "Adds an upright cylinder, as a prism of many sides."),
		uprightTool("pyramid", "Pyramid", 4, primitive.Pyramid, "Adds an upright pyramid on a regular polygon."),
		uprightTool("cone", "Cone", 24, primitive.Pyramid, "Adds an upright cone, as a pyramid of many sides."),
		{
			Name: "sphere", Title: "Sphere", Group: tool.GroupCreate,
			Help: "Adds a sphere of meridians and parallels, with triangles at its poles.",
			Declare: func(p *tool.Params) tool.Action {
				radius := p.Number("radius", 0.5, tool.Length, "From the centre to each vertex.").AtLeast(0)
				sides := p.Integer("sides", 24, 3, maxDivisions, "Faces around the equator.")
				bands := p.Integer("bands", 12, 2, maxDivisions, "Faces from pole to pole.")
				center := declareCenter(p)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Component)(primitive.Sphere(tx, circle(center, radius, sides), bands.V))
				}
			},
		},
		{
			Name: "torus", Title: "Torus", Group: tool.GroupCreate,
			Help: "Adds a ring around the z axis. Refuses a tube so thick that it leaves no hole.",
			Declare: func(p *tool.Params) tool.Action {
				radius := p.Number("radius", 1, tool.Length, "From the centre to the middle of the tube.").AtLeast(0)
				tube := p.Number("tube", 0.35, tool.Length, "The radius of the tube.").AtLeast(0)
				sides := p.Integer("sides", 24, 3, maxDivisions, "Faces around the ring.")
				tubeSides := p.Integer("tube_sides", 12, 3, maxDivisions, "Faces around the tube.")
				center := declareCenter(p)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Component)(primitive.Torus(tx, circle(center, radius, sides), tube.V, tubeSides.V))
				}
			},
		},
	}
}

func declareCenter(p *tool.Params) *tool.Vector {
	return p.Vector("center", r3.Vec{}, tool.Position, "The middle.")
}

func circle(center *tool.Vector, radius *tool.Number, sides *tool.Integer) primitive.Circle {
	return primitive.Circle{Center: center.V, Radius: radius.V, Sides: sides.V}
}

func regularSolidTool(name, title string, faces int, help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupCreate, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			size := p.Number("size", 1, tool.Length, "The length of an edge.").AtLeast(0)
			center := declareCenter(p)
			return func(tx *gmap.Tx) (tool.Result, error) {
				return made(tool.Component)(primitive.RegularSolid(tx, faces, size.V, center.V))
			}
		},
	}
}

func uprightTool(name, title string, defaultSides int, build func(*gmap.Tx, primitive.Circle, float64) (gmap.Dart, error), help string) tool.Tool {
	return tool.Tool{
		Name: name, Title: title, Group: tool.GroupCreate, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			radius := p.Number("radius", 0.5, tool.Length, "From the axis to the corners of the base.").AtLeast(0)
			height := p.Number("height", 1, tool.Length, "Along z.").AtLeast(0)
			sides := p.Integer("sides", defaultSides, 3, maxDivisions, "The number of sides of the base.")
			center := p.Vector("center", r3.Vec{}, tool.Position, "The point on the axis, halfway up.")
			return func(tx *gmap.Tx) (tool.Result, error) {
				return made(tool.Component)(build(tx, circle(center, radius, sides), height.V))
			}
		},
	}
}
