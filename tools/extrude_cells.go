package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/extrude"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func extrudeCellsTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "extrude_edges", Title: "Extrude edges", Group: tool.GroupExtrude, Key: "Shift+X",
			Help: "Draws edges out. An edge of a border or of a polyline grows a face, and the faces of edges that follow each other are sewn. " +
				"Edges between faces become the crest of a ridge, or of a groove if the distance is negative. " +
				"Refuses a direction along an edge of a border.",
			Declare: declarePull(tool.Edge, extrude.Edges),
		},
		{
			Name: "extrude_vertices", Title: "Extrude vertices", Group: tool.GroupExtrude,
			Help: "Draws vertices out. A lone dart or the end of a polyline grows an edge; a vertex of faces becomes the tip of a spike. " +
				"Refuses a vertex inside a polyline, which cannot branch.",
			Declare: declarePull(tool.Vertex, extrude.Vertices),
		},
	}
}

func declarePull(kind tool.Kind, pull func(*gmap.Tx, []gmap.Dart, extrude.Pull) ([]gmap.Dart, error)) func(*tool.Params) tool.Action {
	return func(p *tool.Params) tool.Action {
		cells := p.Cells("darts", kind, "The "+kind.Plural()+".")
		distance := p.Number("distance", 1, tool.Length, "How far they move.")
		direction := p.Vector("direction", r3.Vec{}, tool.Offset,
			"Where they all go. With (0, 0, 0) each goes its own way: straight on from an end or a border, and otherwise out of the surface.")
		width := p.Number("width", 0.25, tool.Ratio, "The share of the edges around them that the foot of a spike or a ridge takes, below a half.").Between(0, 0.5)
		p.Suggest(func(m *gmap.Map) {
			if length := measure.Length(m, cells.Dart()); length > 0 {
				distance.V = roundDown(length / 3)
			}
		})
		p.Explain(func(m *gmap.Map) tool.Guide {
			guide := tool.Guide{Point: measure.Center(m, cells.Dart(), kind.Orbit()), Drag: geom.Unit(direction.V)}
			if guide.Drag == (r3.Vec{}) {
				guide.Drag = extrude.Heading(m, int(kind), cells.Dart())
			}
			return guide
		})
		return func(tx *gmap.Tx) (tool.Result, error) {
			return madeAll(kind)(pull(tx, cells.V, extrude.Pull{Distance: distance.V, Direction: direction.V, Width: width.V}))
		}
	}
}
