package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func editInsertTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "insert_vertex", Title: "Insert vertex", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Puts a new vertex into each cell and joins it to all the cell's sides: a face becomes triangles, a volume becomes sewn pyramids. " +
				"In a face with holes it is joined to the corners that it sees. " +
				"Refuses a point that lies in a hole, or does not see every face of a volume from the inside.",
			Declare: func(p *tool.Params) tool.Action {
				i := p.Integer("i", 2, 1, gmap.MaxDimension, cellDimensionHelp)
				cells := p.Cells("darts", tool.Face, "The cells.").Of(i)
				offset := p.Vector("offset", r3.Vec{}, tool.Offset, "From the centre of each cell to its new vertex.")
				return func(tx *gmap.Tx) (tool.Result, error) {
					if err := checkCellDimension(tx.Map, i.V); err != nil {
						return tool.Result{}, err
					}
					darts := cells.V
					if i.V == 1 {
						darts = realEdges(tx.Map, darts)
					}
					return madeAll(tool.Vertex)(eachCell(tx, darts, gmap.CellOrbit(i.V), func(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
						return edit.InsertVertex(tx, i.V, d, offset.V)
					}))
				}
			},
		},
		{
			Name: "insert_dangling_edge", Title: "Insert dangling edge", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Adds an edge that leads from a corner into its face and ends there. Refuses an open face.",
			Declare: func(p *tool.Params) tool.Action {
				corner := p.Cell("d", tool.Dart, "A dart at the corner, in the face.")
				t := p.Number("t", 0.5, tool.Ratio, "How far the edge reaches towards the middle of the face.").AtLeast(0)
				return func(tx *gmap.Tx) (tool.Result, error) {
					return made(tool.Vertex)(edit.InsertDanglingEdge(tx, corner.Dart(), t.V))
				}
			},
		},
		{
			Name: "insert_bridge_edge", Title: "Insert bridge edge", Group: tool.GroupEdit, Needs: tool.NeedsValidMap,
			Help: "Joins the corners of two faces by an edge, so that the second face becomes a hole in the first. " +
				"That also joins a small solid to the face that it stands on. Refuses two corners of one face, which split_face joins.",
			Declare: func(p *tool.Params) tool.Action {
				a, b := p.Cell("a", tool.Dart, "A dart at a corner of the outer face."), p.Cell("b", tool.Dart, "A dart at a corner of the hole.")
				p.Explain(func(*gmap.Map) tool.Guide { return tool.Guide{Pairs: [][2]gmap.Dart{{a.Dart(), b.Dart()}}} })
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Edge)(edit.JoinFaces(tx, a.Dart(), b.Dart())) }
			},
		},
	}
}
