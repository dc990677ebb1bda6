package tools

import (
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func init() {
	register(Tool{
		Name: "split_edge", Title: "Split edge", Group: GroupSplit, Key: "K", Needs: NeedsValidMap,
		Help: "Puts a new vertex on each edge, in every face and volume around it. A curved edge keeps its shape. Refuses to put it on an end of the edge.",
		Declare: func(p *Params) Action {
			edges := p.Cells("d", Edge, "The edges.")
			t := p.Number("t", 0.5, Ratio, "How far along the edge, from the dart's own vertex.").Between(0, 1)
			return func(tx *gmap.Tx) (Result, error) {
				if t.V == 0 || t.V == 1 {
					return Result{}, gmap.Refuse(edges.V, "t is %g, which is an end of the edge: it must lie between 0 and 1", t.V)
				}
				darts := tx.Distinct(edges.V, gmap.Edge)
				for k, d := range darts {
					darts[k] = edit.SplitEdge(tx, d, t.V)
				}
				return madeAll(Vertex)(darts, nil)
			}
		},
	})
	register(Tool{
		Name: "split_face", Title: "Split face", Group: GroupSplit, Key: "J", Needs: NeedsValidMap,
		Help: "Joins two vertices of a face by a new edge. A face between two volumes is split in both. " +
			"Refuses vertices that share no face or are neighbours in it, and an edge that would leave a concave face.",
		Declare: func(p *Params) Action {
			a, b := p.Cell("a", Vertex, "One vertex."), p.Cell("b", Vertex, "Another vertex of the same face.")
			return func(tx *gmap.Tx) (Result, error) {
				from, to, err := edit.Diagonal(tx.Map, a.Dart(), b.Dart())
				if err != nil {
					return Result{}, err
				}
				return made(Edge)(edit.SplitFace(tx, from, to))
			}
		},
	})
	register(Tool{
		Name: "connect_vertices", Title: "Connect vertices", Group: GroupSplit, Key: "Shift+J", Needs: NeedsValidMap,
		Help: "Splits every face that has two or more of the vertices, by an edge from each of them to the next. " +
			"After splitting a ring of edges, it draws a loop through their middles. " +
			"It passes over neighbours and over an edge that would leave a concave face, and refuses if that leaves none.",
		Declare: func(p *Params) Action {
			vertices := p.Cells("darts", Vertex, "The vertices, in any order.")
			return func(tx *gmap.Tx) (Result, error) { return madeAll(Edge)(edit.Connect(tx, vertices.V)) }
		},
	})
}
