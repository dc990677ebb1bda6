package tools

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/facet"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/selection"
)

func editTriangulateTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "triangulate", Title: "Triangulate", Group: tool.GroupEdit, KeepsSolid: true, Needs: tool.NeedsValidMap,
			Help: "Cuts faces into triangles, as a fan around a new vertex at each centre or by diagonals. " +
				"A face whose centre does not see all its edges, such as one with a hole, is always cut by diagonals. Open faces are passed over.",
			Declare: func(p *tool.Params) tool.Action {
				faces := p.Cells("darts", tool.Face, "The faces.").FromAnyKind()
				fan := p.Flag("fan", true, "Add a vertex at the centre of each face. Otherwise only edges are added.")
				p.Suggest(func(m *gmap.Map) {
					fan.V = !slices.ContainsFunc(faces.V, func(d gmap.Dart) bool { return fanOverlaps(m, d) })
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					if fan.V {
						onlyTriangles := !slices.ContainsFunc(faces.V, func(d gmap.Dart) bool { return tx.Follow(d, 0, 1, 0, 1, 0, 1) != d })
						result, err := madeAll(tool.Vertex)(edit.Triangulate(tx, faces.V))
						result.SameShape = onlyTriangles
						return result, err
					}
					return madeAll(tool.Face)(edit.TriangulateByDiagonals(tx, faces.V))
				}
			},
		},
		{
			Name: "flip_edge", Title: "Flip edge", Group: tool.GroupEdit, KeepsSolid: true, Needs: tool.NeedsValidMap,
			Help: "Turns each edge by one corner within its two faces. Between two triangles it becomes the other diagonal. " +
				"Refuses an edge on a border or with more than two faces, and a new edge that exists already or would leave the faces.",
			Declare: func(p *tool.Params) tool.Action {
				edges := p.Cells("darts", tool.Edge, "The edges.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return madeAll(tool.Edge)(eachCell(tx, realEdges(tx.Map, edges.V), gmap.Edge, edit.FlipEdge))
				}
			},
		},
	}
}

// fanOverlaps reports whether some edge of a face has its back to the centre.
func fanOverlaps(m *gmap.Map, d gmap.Dart) bool {
	polygon := measure.Polygon(nil, m, d)
	return geom.VectorArea(polygon) != r3.Vec{} && !m.IsOpen(d) && !facet.IsFan(polygon)
}

// realEdges leaves out the bridges to holes that came with other edges, as they do with
// all the edges of a face. Bridges that are given by themselves are meant.
func realEdges(m *gmap.Map, edges []gmap.Dart) []gmap.Dart {
	if others := selection.WithoutBridges(m, edges); len(others) > 0 {
		return others
	}
	return edges
}

// eachCell does an operation once for each cell, and collects what it makes.
func eachCell(tx *gmap.Tx, darts []gmap.Dart, cell gmap.OrbitType, do func(*gmap.Tx, gmap.Dart) (gmap.Dart, error)) (made []gmap.Dart, err error) {
	made = tx.Distinct(darts, cell)
	for k, d := range made {
		if made[k], err = do(tx, d); err != nil {
			return nil, err
		}
	}
	return made, nil
}
