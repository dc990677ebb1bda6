package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

// maxDivisions is the most sides or steps that a circle is cut into.
const maxDivisions = 100_000

func createSolidTools() []tool.Tool {
	return []tool.Tool{
		regularSolidTool("tetrahedron", "Tetrahedron", 4, "Adds the regular solid of four triangles."),
		regularSolidTool("octahedron", "Octahedron", 8, "Adds the regular solid of eight triangles."),
		regularSolidTool("dodecahedron", "Dodecahedron", 12, "Adds the regular solid of twelve pentagons."),
		regularSolidTool("icosahedron", "Icosahedron", 20, "Adds the regular solid of twenty triangles."),
		uprightTool("prism", "Prism", 6, primitive.Prism, "Adds a prism on a regular polygon."),
		uprightTool("cylinder", "Cylinder", 24, primitive.Prism, "Adds a cylinder, as a prism of many sides."),
		uprightTool("pyramid", "Pyramid", 4, primitive.Pyramid, "Adds a pyramid on a regular polygon."),
		uprightTool("cone", "Cone", 24, primitive.Pyramid, "Adds a cone, as a pyramid of many sides."),
		{
			Name: "sphere", Title: "Sphere", Group: tool.GroupCreate,
			Help: "Adds a sphere of meridians and parallels, with triangles at its poles.",
			Declare: func(p *tool.Params) tool.Action {
				radius := p.Number("radius", 0.5, tool.Length, "From the centre to each vertex.").AtLeast(0)
				sides := p.Integer("sides", 24, 3, maxDivisions, "Faces around the equator.")
				bands := p.Integer("bands", 12, 2, maxDivisions, "Faces from pole to pole.")
				center, axis := declareCenter(p), declareAxis(p, "The direction from pole to pole.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Component)(aboutAxis(tx, circle(center, radius, sides), axis.V, func(c primitive.Circle) (gmap.Dart, error) {
						return primitive.Sphere(tx, c, bands.V)
					}))
				}
			},
		},
		{
			Name: "torus", Title: "Torus", Group: tool.GroupCreate,
			Help: "Adds a ring around an axis. Refuses a tube so thick that it leaves no hole.",
			Declare: func(p *tool.Params) tool.Action {
				radius := p.Number("radius", 1, tool.Length, "From the centre to the middle of the tube.").AtLeast(0)
				tube := p.Number("tube", 0.35, tool.Length, "The radius of the tube.").AtLeast(0)
				sides := p.Integer("sides", 24, 3, maxDivisions, "Faces around the ring.")
				tubeSides := p.Integer("tube_sides", 12, 3, maxDivisions, "Faces around the tube.")
				center, axis := declareCenter(p), declareAxis(p, "The direction through the hole.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Component)(aboutAxis(tx, circle(center, radius, sides), axis.V, func(c primitive.Circle) (gmap.Dart, error) {
						return primitive.Torus(tx, c, tube.V, tubeSides.V)
					}))
				}
			},
		},
	}
}

func declareCenter(p *tool.Params) *tool.Vector {
	return p.Vector("center", r3.Vec{}, tool.Position, "The middle.")
}

func declareAxis(p *tool.Params, help string) *tool.Vector {
	return p.Vector("axis", r3.Vec{Z: 1}, tool.Direction, help)
}

// aboutAxis builds a round primitive upright, and tips it over onto its axis. It is
// tipped at the origin, so that a quarter turn rounds no coordinate.
func aboutAxis(tx *gmap.Tx, c primitive.Circle, axis r3.Vec, build func(primitive.Circle) (gmap.Dart, error)) (gmap.Dart, error) {
	if axis.X == 0 && axis.Y == 0 && axis.Z > 0 {
		return build(c)
	}
	center := c.Center
	c.Center = r3.Vec{}
	d, err := build(c)
	if err == nil {
		err = transform.Components(tx, []gmap.Dart{d}, transform.Turning(r3.Vec{Z: 1}, axis, r3.Vec{}))
	}
	if err == nil {
		err = transform.Components(tx, []gmap.Dart{d}, transform.Translation(center))
	}
	return d, err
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
			height := p.Number("height", 1, tool.Length, "Along the axis.").AtLeast(0)
			sides := p.Integer("sides", defaultSides, 3, maxDivisions, "The number of sides of the base.")
			center := p.Vector("center", r3.Vec{}, tool.Position, "The point on the axis, halfway up.")
			axis := declareAxis(p, "The direction from the base to the top.")
			return func(tx *gmap.Tx) (tool.Result, error) {
				return made(tool.Component)(aboutAxis(tx, circle(center, radius, sides), axis.V, func(c primitive.Circle) (gmap.Dart, error) {
					return build(tx, c, height.V)
				}))
			}
		},
	}
}
