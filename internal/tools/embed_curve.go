package tools

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/gmap"
)

func init() {
	register(Tool{
		Name: "curve_edge", Title: "Curve edge", Group: GroupEmbed,
		Help: "Gives an edge a cubic Bézier curve, which leaves each end towards a handle. " +
			"Its faces are drawn as patches bounded by the curve, and splitting the edge keeps the shape. " +
			"Lengths, areas, volumes and mesh files still take the edge as straight. Refuses an edge with only one end.",
		Declare: func(p *Params) Action {
			d := p.Cell("d", Edge, "The edge.")
			handle := p.Vector("handle", r3.Vec{}, Offset, "From the vertex of d to its control point.")
			farHandle := p.Vector("far_handle", r3.Vec{}, Offset, "From the other vertex to its control point.")
			p.Suggest(func(m *gmap.Map) {
				near, far := curve.Handles(m, d.Dart())
				handle.V, farHandle.V = near.Offset, far.Offset
			})
			return func(tx *gmap.Tx) (Result, error) { return Result{}, curve.Bend(tx, d.Dart(), handle.V, farHandle.V) }
		},
	})
	register(Tool{
		Name: "arc_edge", Title: "Arc edges", Group: GroupEmbed,
		Help: "Makes edges exact arcs of circles. Four arcs of 90° make a square a disc. " +
			fmt.Sprintf("Refuses more than %d°, an edge without length, and a direction along the edge.", curve.MaxArc),
		Declare: func(p *Params) Action {
			darts := p.Cells("darts", Edge, "The edges.")
			angle := p.Number("angle", 90, Degrees, "How far the arc turns: 180 is a half circle. A negative angle bulges the other way.").
				Between(-curve.MaxArc, curve.MaxArc)
			towards := p.Vector("towards", r3.Vec{}, Offset, "Where the arc bulges. With (0, 0, 0) it bulges out of the dart's face, in the plane of that face.")
			p.Explain(func(m *gmap.Map) Guide {
				return Guide{Point: curve.At(m, darts.Dart(), 0.5), Drag: curve.Bulge(m, darts.Dart(), towards.V)}
			})
			return func(tx *gmap.Tx) (Result, error) {
				for _, d := range tx.Distinct(darts.V, gmap.Edge) {
					if err := curve.Arc(tx, d, angle.V, towards.V); err != nil {
						return Result{}, err
					}
				}
				return Result{}, nil
			}
		},
	})
	register(Tool{
		Name: "straighten_edges", Title: "Straighten edges", Group: GroupEmbed, Needs: NeedsValidMap,
		Help: "Takes the curves and arcs off edges.",
		Declare: func(p *Params) Action {
			darts := p.Cells("darts", Edge, "The edges.").FromAnyKind()
			return func(tx *gmap.Tx) (Result, error) {
				curve.Straighten(tx, darts.V...)
				return Result{}, nil
			}
		},
	})
}
