package tools

import (
	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/gmap"
	"brin/kernel/lens/delaunay"
)

func lensDelaunayTools() []tool.Tool {
	const sites = "The points, seen from above unless they share their x or their y. Repeated ones count once."
	return []tool.Tool{
		{
			Name: lenstool.Delaunay, Title: "Quad-edge: Delaunay", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Joins points into triangles whose circles hold no other point. It is built with MakeEdge and Splice alone. Refuses points on one line.",
			Declare: func(p *tool.Params) tool.Action {
				points := p.Points("points", sites)
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(delaunay.Triangulate(tx, points.V)) }
			},
		},
		{
			Name: lenstool.Voronoi, Title: "Quad-edge: Voronoi", Group: tool.GroupLens, Needs: tool.NeedsValidMap,
			Help: "Gives each point the face of all that is nearer to it than to the others, within a rectangle. Each edge is the Rot of a Delaunay edge.",
			Declare: func(p *tool.Params) tool.Action {
				points := p.Points("points", sites)
				margin := p.Number("margin", 0.25, tool.Ratio, "From the points to the rectangle, as a share of their spread.").Between(0.001, 1000)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Dart)(delaunay.Voronoi(tx, points.V, margin.V))
				}
			},
		},
	}
}
