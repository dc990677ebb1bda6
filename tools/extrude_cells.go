package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/extrude"
	"brin/kernel/geom"
	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/measure"
)

func init() {
	register(Tool{
		Name: "extrude_edges", Title: "Extrude edges", Group: GroupExtrude, Key: "Shift+X",
		Help: "Grows a face from each selected edge of a border or a polyline. The faces of edges that follow each other are sewn. " +
			"Refuses an edge that has a face on both sides, and an offset along an edge.",
		Declare: func(p *Params) Action {
			edges := p.Cells("darts", Edge, "The edges.")
			offset := p.Vector("offset", r3.Vec{Z: 1}, Offset, "From each edge to its copy.")
			p.Suggest(func(m *gmap.Map) {
				d, _ := glue.FreeDart(m, 2, edges.V[0])
				offset.V = roundedStep(awayFromBorder(m, d, len(edges.V) == 1), measure.Length(m, d)/2)
			})
			return func(tx *gmap.Tx) (Result, error) { return madeAll(Edge)(extrude.Edges(tx, edges.V, offset.V)) }
		},
	})
	register(Tool{
		Name: "extrude_vertices", Title: "Extrude vertices", Group: GroupExtrude,
		Help: "Draws vertices out. A lone dart or the end of a polyline grows an edge; a vertex of faces becomes the tip of a spike. " +
			"Refuses a vertex inside a polyline, which cannot branch.",
		Declare: func(p *Params) Action {
			vertices := p.Cells("darts", Vertex, "The vertices.")
			offset := p.Vector("offset", r3.Vec{Z: 1}, Offset, "From each vertex to its tip.")
			width := p.Number("width", 0.25, Ratio, "The share of each edge that the base of a spike takes, below a half.").Between(0, 0.5)
			p.Suggest(func(m *gmap.Map) {
				d := vertices.V[0]
				if length := measure.Length(m, d); length > 0 {
					offset.V = roundedStep(awayFromVertex(m, d), length/2)
				}
			})
			return func(tx *gmap.Tx) (Result, error) {
				return madeAll(Vertex)(extrude.Vertices(tx, vertices.V, offset.V, width.V))
			}
		},
	})
}

// awayFromBorder continues the face of a single edge. Several edges may run any
// way within their face, so they leave it at right angles.
func awayFromBorder(m *gmap.Map, d gmap.Dart, single bool) r3.Vec {
	d = m.Forward(d)
	edge, normal := r3.Sub(m.Point(m.Alpha(0, d)), m.Point(d)), measure.Normal(m, d)
	switch {
	case normal == r3.Vec{}:
		_, across := geom.Basis(edge)
		return across
	case single:
		return r3.Cross(edge, normal)
	}
	// Around a hole, that is the direction in which the border as a whole faces.
	var border []r3.Vec
	for e := d; len(border) == 0 || e != d; e = m.OtherEnd(m.Alpha(0, e), 1, 2) {
		if border = append(border, m.Point(e)); !m.IsFree(2, e) || m.IsFree(0, e) || m.IsFree(1, m.Alpha(0, e)) {
			return normal
		}
	}
	if facing := geom.VectorArea(border); facing != (r3.Vec{}) {
		return r3.Scale(-1, facing)
	}
	return normal
}

// awayFromVertex continues a polyline, or leaves a surface by its front.
func awayFromVertex(m *gmap.Map, d gmap.Dart) r3.Vec {
	var sum r3.Vec
	for _, face := range m.Incident(0, d, 2) {
		if m.IsFree(3, face) && !m.IsOpen(face) {
			sum = r3.Add(sum, measure.Normal(m, face))
		}
	}
	if geom.Length(sum) < 0.01 {
		return r3.Sub(m.Point(d), m.Point(m.Alpha(0, d)))
	}
	return sum
}

// roundedStep returns about length in a direction, in numbers that are short to read.
func roundedStep(direction r3.Vec, length float64) r3.Vec {
	round := func(share float64) float64 {
		switch {
		case share > 0.01:
			return roundDown(share * length)
		case share < -0.01:
			return -roundDown(-share * length)
		}
		return 0
	}
	direction = geom.Unit(direction)
	return r3.Vec{X: round(direction.X), Y: round(direction.Y), Z: round(direction.Z)}
}
