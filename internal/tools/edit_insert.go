package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
)

func init() {
	register(Tool{
		Name: "insert_vertex", Title: "Insert vertex", Group: GroupEdit, Needs: NeedsValidMap,
		Help: "Puts a new vertex into each cell and joins it to all the cell's sides: a face becomes triangles, a volume becomes sewn pyramids. " +
			"Refuses a point that does not see every face of a volume from the inside.",
		Declare: func(p *Params) Action {
			i := p.Integer("i", 2, 1, gmap.MaxDimension, cellDimensionHelp)
			cells := p.Cells("darts", Face, "The cells.").Of(i)
			offset := p.Vector("offset", r3.Vec{}, Offset, "From the centre of each cell to its new vertex.")
			return func(tx *gmap.Tx) (Result, error) {
				if err := checkCellDimension(tx.Map, i.V); err != nil {
					return Result{}, err
				}
				return madeAll(Vertex)(eachCell(tx, cells.V, gmap.CellOrbit(i.V), func(tx *gmap.Tx, d gmap.Dart) (gmap.Dart, error) {
					return edit.InsertVertex(tx, i.V, d, offset.V)
				}))
			}
		},
	})
	register(Tool{
		Name: "insert_dangling_edge", Title: "Insert dangling edge", Group: GroupEdit, Needs: NeedsValidMap,
		Help: "Adds an edge that leads from a corner into its face and ends there. Refuses an open face.",
		Declare: func(p *Params) Action {
			corner := p.Cell("d", Dart, "A dart at the corner, in the face.")
			t := p.Number("t", 0.5, Ratio, "How far the edge reaches towards the middle of the face.").AtLeast(0)
			return func(tx *gmap.Tx) (Result, error) {
				return made(Vertex)(edit.InsertDanglingEdge(tx, corner.Dart(), t.V))
			}
		},
	})
	register(Tool{
		Name: "insert_bridge_edge", Title: "Insert bridge edge", Group: GroupEdit, Needs: NeedsValidMap,
		Help: "Joins the corners of two faces by an edge, so that the second face becomes a hole in the first. " +
			"That also joins a small solid to the face that it stands on. Refuses two corners of one face, which split_face joins.",
		Declare: func(p *Params) Action {
			a, b := p.Cell("a", Dart, "A dart at a corner of the outer face."), p.Cell("b", Dart, "A dart at a corner of the hole.")
			p.Explain(func(*gmap.Map) Guide { return Guide{Pairs: [][2]gmap.Dart{{a.Dart(), b.Dart()}}} })
			return func(tx *gmap.Tx) (Result, error) { return made(Edge)(edit.JoinFaces(tx, a.Dart(), b.Dart())) }
		},
	})
}
