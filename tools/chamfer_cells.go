package tools

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/chamfer"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func chamferCellsTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "chamfer_vertices", Title: "Chamfer vertices", Group: tool.GroupChamfer, Key: "Shift+T",
			Help: "Cuts vertices off, and puts a face in the place of each. " +
				"Every volume at a vertex is cut, and they stay sewn. The corner of a lone face or of a polyline becomes an edge. " +
				"Curved edges that are shortened become straight. " +
				"On a solid, cuts that meet merge and cuts that overlap cut each other; only a distance that leaves nothing is refused. " +
				"On an open surface, a distance that uses up an edge is refused, with the limit.",
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Vertex, "The vertices.")
				distance := p.Number("distance", 0.1, tool.Length, "How far to cut along each edge.").AtLeast(0)
				options := chamferOptions(p)
				p.Suggest(func(m *gmap.Map) { suggestChamfer(distance, chamfer.VertexLimit(m, darts.V)) })
				p.Explain(func(m *gmap.Map) tool.Guide {
					d := darts.Dart()
					return tool.Guide{Point: m.Point(d), Drag: geom.Unit(r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d)))}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					first := tx.End()
					result, err := chamfer.Apply(tx, 0, darts.V, distance.V, options(1))
					if err == nil && len(result.Faces) == 0 && tx.Has(first) {
						return made(tool.Edge)(first, nil)
					}
					return chamfered(result, err)
				}
			},
		},
		{
			Name: "chamfer_edges", Title: "Chamfer edges", Group: tool.GroupChamfer, Key: "T",
			Help: "Puts a flat or rounded strip in the place of each edge. " +
				"A convex edge loses material and a concave one gains it. Two strips meet in a mitre, three or more in a corner face. " +
				"Every volume at an edge is cut, and they stay sewn. On a border, the strip lies between the face and its old edge. " +
				"Curved edges that are moved or shortened become straight. " +
				"On a solid, it goes through what is in its way: edges and faces that are used up go away, and holes and thin walls are cut into. " +
				"On an open surface, a distance that uses up an edge is refused, with the limit. Bridges to holes are passed over.",
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Edge, "The edges.")
				distance := p.Number("distance", 0.1, tool.Length, "How far the strip reaches into each face.").AtLeast(0)
				segments := p.Integer("segments", 1, 1, chamfer.MaxSegments, "The faces across the strip. Two or more follow the circle that touches both faces.")
				options := chamferOptions(p)
				p.Suggest(func(m *gmap.Map) { suggestChamfer(distance, chamfer.EdgeLimit(m, darts.V, options(segments.V))) })
				p.Explain(func(m *gmap.Map) tool.Guide {
					d := m.Forward(darts.Dart())
					from, to := m.Point(d), m.Point(m.Alpha(0, d))
					return tool.Guide{Point: geom.Lerp(from, to, 0.5), Drag: geom.Unit(r3.Cross(measure.Normal(m, d), r3.Sub(to, from)))}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					return chamfered(chamfer.Apply(tx, 1, darts.V, distance.V, options(segments.V)))
				}
			},
		},
	}
}

func chamfered(result chamfer.Result, err error) (tool.Result, error) {
	return tool.Result{Made: tool.Selection{Kind: tool.Face, Darts: result.Faces}, Rebuilt: result.Rebuilt, IsChecked: result.IsSound}, err
}

func chamferOptions(p *tool.Params) func(segments int) chamfer.Options {
	fill := p.Flag("fill", false, "Keep what is cut off as new volumes, sewn by α3. Refused on a border, and where nothing is cut off.")
	planar := p.Flag("planar", false, "Cut a corner face into triangles if its vertices lie in no plane.")
	return func(segments int) chamfer.Options {
		return chamfer.Options{Segments: segments, Fill: fill.V, Planar: planar.V}
	}
}

// suggestChamfer leaves room to drag the distance both ways.
func suggestChamfer(distance *tool.Number, limit float64) {
	if limit > 0 && !math.IsInf(limit, 1) {
		distance.V = roundDown(0.3 * limit)
	}
}
