package tools

import (
	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func splitCellsTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "split_edge", Title: "Split edge", Group: tool.GroupSplit, Key: "K", Needs: tool.NeedsValidMap,
			Help: "Puts a new vertex on each edge, in every face and volume around it. A curved edge keeps its shape. Refuses to put it on an end of the edge.",
			Declare: func(p *tool.Params) tool.Action {
				edges := p.Cells("d", tool.Edge, "The edges.")
				t := p.Number("t", 0.5, tool.Ratio, "How far along the edge, from the dart's own vertex.").Between(0, 1)
				return func(tx *gmap.Tx) (tool.Result, error) {
					if t.V == 0 || t.V == 1 {
						return tool.Result{}, gmap.Refuse(edges.V, "t is %g, which is an end of the edge: it must lie between 0 and 1", t.V)
					}
					darts := tx.Distinct(realEdges(tx.Map, edges.V), gmap.Edge)
					for k, d := range darts {
						darts[k] = edit.SplitEdge(tx, d, t.V)
					}
					return madeAll(tool.Vertex)(darts, nil)
				}
			},
		},
		{
			Name: "split_face", Title: "Split face", Group: tool.GroupSplit, Key: "J", Needs: tool.NeedsValidMap,
			Help: "Joins two vertices of a face by a new edge. A face between two volumes is split in both. " +
				"It takes two edges to split a face through a hole: the first only joins the hole to the outline. " +
				"Refuses vertices that share no face or are neighbours in it, and an edge that would leave a concave face.",
			Declare: func(p *tool.Params) tool.Action {
				a, b := p.Cell("a", tool.Vertex, "One vertex."), p.Cell("b", tool.Vertex, "Another vertex of the same face.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Edge)(edit.JoinVertices(tx, a.Dart(), b.Dart()))
				}
			},
		},
		{
			Name: "connect_vertices", Title: "Connect vertices", Group: tool.GroupSplit, Key: "Shift+J", Needs: tool.NeedsValidMap,
			Help: "Splits every face that has two or more of the vertices, by an edge from each of them to the next. " +
				"After splitting a ring of edges, it draws a loop through their middles. " +
				"It passes over neighbours and over an edge that would leave a concave face, and refuses if that leaves none.",
			Declare: func(p *tool.Params) tool.Action {
				vertices := p.Cells("darts", tool.Vertex, "The vertices, in any order.")
				return func(tx *gmap.Tx) (tool.Result, error) { return madeAll(tool.Edge)(edit.Connect(tx, vertices.V)) }
			},
		},
	}
}
