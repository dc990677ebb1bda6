package lenses

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens"
)

// halfInset is how far into its face a half-edge is drawn, and captionInset its name.
const halfInset, captionInset = 0.17, 0.42

func (g *sketcher) halfEdge(color gmap.Color, width float64, t lens.Tuple, name string) {
	g.arrow(color, width, g.side(t, halfInset, 0)...)
	if name != "" {
		g.label(color, g.beside(t, 1, captionInset), name)
	}
}

// isLone draws a vertex that has no edge, if t is one.
func (g *sketcher) isLone(t lens.Tuple) bool {
	lone := !lens.HalfEdge{Tuple: t}.HasEdge()
	if lone {
		g.dot(g.own, 6, g.vertex(t.Dart))
	}
	return lone
}

func wingedGlyph(g *sketcher, t lens.Tuple) {
	if g.isLone(t) {
		return
	}
	h := lens.HalfEdge{Tuple: t}
	w, twin := h.Wings(), h.Twin()
	wing := func(color gmap.Color, d gmap.Dart, name string) {
		tip := g.spot(g.m.Alpha(0, d), 0.8, 0)
		g.line(color, medium+0.8, g.vertex(d), g.middle(d), tip)
		g.label(color, tip, name)
	}
	wing(g.red, w.NCW.Switch(0).Dart, "ncw")
	wing(g.red, w.NCCW.Dart, "nccw")
	wing(g.blue, w.PCW.Switch(0).Dart, "pcw")
	wing(g.blue, w.PCCW.Dart, "pccw")
	from, to := g.vertex(t.Dart), g.vertex(twin.Dart)
	g.arrow(g.own, bold, from, g.middle(t.Dart), g.spot(twin.Dart, 0.14, 0))
	g.dot(g.own, 5, from)
	g.label(g.own, geom.Lerp(from, to, -0.12), "pvt")
	g.label(g.own, geom.Lerp(from, to, 1.12), "nvt")
	g.label(g.red, g.beside(t, 1, 0.75), "nface")
	g.label(g.blue, g.beside(twin.Tuple, 1, 0.75), "pface")
}

func halfEdgeGlyph(g *sketcher, t lens.Tuple) {
	h := lens.HalfEdge{Tuple: t}
	for _, loop := range first(h.Node().Arcs) {
		for _, other := range first(loop) {
			g.halfEdge(g.grey, thin, other.Tuple, "")
		}
	}
	if g.isLone(t) {
		return
	}
	g.halfEdge(g.own, bold, t, "he")
	g.halfEdge(g.red, medium, h.Next().Tuple, "next")
	g.halfEdge(g.green, medium, h.Previous().Tuple, "prev")
	g.halfEdge(g.blue, medium, h.Twin().Tuple, "twin")
	g.dot(g.own, 5, g.vertex(t.Dart))
}

// hyperarcSpots are where a hyperarc crosses an edge, and where it is furthest in a face.
var hyperarcSpots = [2]scene.Spot{{Along: 0.36}, {Inset: 0.2}}

// node returns where the node of a tuple's face is drawn.
func (g *sketcher) node(t lens.Tuple) r3.Vec {
	if t.Outside || !g.hasArea(t.Dart) {
		return g.beside(t, 1, 1)
	}
	return g.spot(lens.FaceOf(g.m, t.Dart).Loops[0].First, 1, 1)
}

func hypergraphGlyph(g *sketcher, t lens.Tuple) {
	h, center := lens.HalfEdge{Tuple: t}, g.node(t)
	if !g.isLone(t) {
		for _, around := range first(h.Hyperarc()) {
			corner := g.beside(around.Tuple, 0, hyperarcSpots[1].Inset)
			along := hyperarcSpots[0].Along
			g.line(g.violet, medium+0.8, g.spot(around.Dart, along, 0), corner, g.spot(around.Switch(1).Dart, along, 0))
			g.line(g.violet, medium, corner, g.node(around.Tuple))
			g.dot(g.blue, 5, g.node(around.Tuple))
		}
		g.across(g.own, bold-1, center, t.Dart, h.Twin().Dart, g.node(h.Twin().Tuple))
		g.label(g.own, g.middle(t.Dart), "arc")
		g.label(g.violet, g.vertex(t.Dart), "hyperarc")
	}
	g.dot(g.own, 7, center)
}

// Hypergraph draws every node, arc and hyperarc on the faces of a map.
func Hypergraph(m *gmap.Map, drawn *scene.Scene, theme *scene.Theme) []*scene.Highlight {
	arcs, hyperarcs := drawn.Sketch(), drawn.Sketch()
	for darts := range m.Orbits(gmap.Loop) {
		if !drawn.Shows(darts[0]) || m.IsOpen(darts[0]) {
			continue
		}
		face := lens.FaceOf(m, darts[0])
		node := arcs.On(face.Loops[0].First, scene.FaceSpot)
		arcs.Dot(node)
		for _, d := range darts {
			hyperarcs.Path(d, hyperarcSpots[0], hyperarcSpots[1])
		}
		for _, loop := range face.Loops {
			for _, d := range loop.HalfEdges {
				arcs.Line(node, arcs.On(d, scene.EdgeSpot))
			}
		}
	}
	return []*scene.Highlight{hyperarcs.Highlight(theme.Orbit, 0.1), arcs.Highlight(theme.Alpha[2], 0.4)}
}

// end returns where the origin of a quad-edge is drawn: a vertex, or a place in a face.
func (g *sketcher) end(t lens.Tuple) r3.Vec {
	if t.Dual {
		return g.beside(t, 1, 0.85)
	}
	return g.vertex(t.Dart)
}

func (g *sketcher) quadEdge(color gmap.Color, width float64, t lens.Tuple) {
	far := t.Switch(0)
	g.across(color, width, g.end(t), t.Dart, far.Dart, g.end(far))
}

// across draws an arrow through the middle of an edge, from the side of one dart
// to that of another. It is in two pieces where a net or an explosion parts them.
func (g *sketcher) across(color gmap.Color, width float64, from r3.Vec, near, far gmap.Dart, to r3.Vec) {
	leaves, enters := g.middle(near), g.middle(far)
	tip := geom.Lerp(enters, to, 0.86)
	if geom.Distance(leaves, enters) <= sameEndShare*geom.Distance(from, leaves) {
		g.arrow(color, width, from, leaves, tip)
		return
	}
	g.line(color, width, from, leaves)
	g.arrow(color, width, enters, tip)
}

func quadEdgeGlyph(g *sketcher, t lens.Tuple) {
	e := lens.QuadEdge{Tuple: t}
	rot, next, middle := e.Rot().Tuple, e.Onext().Tuple, g.middle(t.Dart)
	g.quadEdge(g.red, medium, next)
	g.quadEdge(g.blue, medium, rot)
	g.quadEdge(g.own, bold, t)
	g.dot(g.own, 5, g.end(t))
	// The quarter turn from the edge to its Rot shows the orientation.
	ahead, left := r3.Sub(g.end(t.Switch(0)), middle), r3.Sub(g.end(rot.Switch(0)), middle)
	radius := 0.45 * min(r3.Norm(ahead), r3.Norm(left))
	g.arrow(g.own, thin, arc(middle, r3.Scale(radius, geom.Unit(ahead)), r3.Scale(radius, geom.Unit(left)), 0.21)...)
	beyond := func(t lens.Tuple) r3.Vec { return geom.Lerp(g.middle(t.Dart), g.end(t), 1.12) }
	g.label(g.own, beyond(t), "Org")
	g.label(g.own, beyond(t.Switch(0)), "Dest")
	g.label(g.blue, beyond(rot), "Right")
	g.label(g.blue, beyond(rot.Switch(0)), "Left")
	g.label(g.blue, geom.Lerp(g.middle(rot.Dart), g.end(rot), 0.5), "Rot")
	g.label(g.red, g.middle(next.Dart), "Onext")
}

func betaGlyph(g *sketcher, t lens.Tuple) {
	colors := []gmap.Color{g.grey, g.red, g.blue, g.green, g.violet}
	for i := range t.Dimension() + 1 {
		d, color := lens.Beta(g.m, i, t.Dart), colors[min(i, len(colors)-1)]
		if image := lens.TupleOf(g.m, t.Dimension(), d); d != gmap.NoDart && i < 3 {
			g.halfEdge(color, medium, image, fmt.Sprintf("β%d", i))
		} else if d != gmap.NoDart {
			path := g.side(image, halfInset, 0.1)
			g.arrow(color, medium, path...)
			g.label(color, path[1], fmt.Sprintf("β%d", i))
		}
	}
	g.halfEdge(g.own, bold, t, "")
	g.dot(g.own, 5, g.side(t, halfInset, 0)[0])
}

// sameEndShare is the gap between two ends, as a share of the length before it, below
// which they are one point on screen.
const sameEndShare = 1e-3
