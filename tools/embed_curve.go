package tools

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/curve"
	"brin/kernel/gmap"
)

func embedCurveTools() []tool.Tool {
	return []tool.Tool{
		{
			Name: "curve_edge", Title: "Curve edge", Group: tool.GroupEmbed,
			Help: "Gives an edge a cubic Bézier curve, which leaves each end towards a handle. " +
				"Its faces are drawn as patches bounded by the curve, and splitting the edge keeps the shape. " +
				"Lengths, areas, volumes and mesh files still take the edge as straight. Refuses an edge with only one end.",
			Declare: func(p *tool.Params) tool.Action {
				d := p.Cell("d", tool.Edge, "The edge.")
				handle := p.Vector("handle", r3.Vec{}, tool.Offset, "From the vertex of d to its control point.")
				farHandle := p.Vector("far_handle", r3.Vec{}, tool.Offset, "From the other vertex to its control point.")
				handle.Anchor, farHandle.Anchor = tool.NearEnd, tool.FarEnd
				p.Suggest(func(m *gmap.Map) {
					near, far := curve.Handles(m, d.Dart())
					handle.V, farHandle.V = near.Offset, far.Offset
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					return tool.Result{}, curve.Bend(tx, d.Dart(), handle.V, farHandle.V)
				}
			},
		},
		{
			Name: "arc_edge", Title: "Arc edges", Group: tool.GroupEmbed,
			Help: "Makes edges exact arcs of circles. Four arcs of 90° make a square a disc. " +
				fmt.Sprintf("Refuses more than %d°, an edge without length, and a direction along the edge.", curve.MaxArc),
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Edge, "The edges.")
				angle := p.Number("angle", 90, tool.Degrees, "How far the arc turns: 180 is a half circle. A negative angle bulges the other way.").
					Between(-curve.MaxArc, curve.MaxArc)
				towards := p.Vector("towards", r3.Vec{}, tool.Offset, "Where the arc bulges. With (0, 0, 0) it bulges out of the dart's face, in the plane of that face.")
				p.Explain(func(m *gmap.Map) tool.Guide {
					return tool.Guide{Point: curve.At(m, darts.Dart(), 0.5), Drag: curve.Bulge(m, darts.Dart(), towards.V)}
				})
				return func(tx *gmap.Tx) (tool.Result, error) {
					for _, d := range tx.Distinct(darts.V, gmap.Edge) {
						if err := curve.Arc(tx, d, angle.V, towards.V); err != nil {
							return tool.Result{}, err
						}
					}
					return tool.Result{}, nil
				}
			},
		},
		{
			Name: "straighten_edges", Title: "Straighten edges", Group: tool.GroupEmbed, Needs: tool.NeedsValidMap,
			Help: "Takes the curves and arcs off edges.",
			Declare: func(p *tool.Params) tool.Action {
				darts := p.Cells("darts", tool.Edge, "The edges.").FromAnyKind()
				return func(tx *gmap.Tx) (tool.Result, error) {
					curve.Straighten(tx, darts.V...)
					return tool.Result{}, nil
				}
			},
		},
	}
}
