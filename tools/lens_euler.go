package tools

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/internal/tool/lenstool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/lens/euler"
	"brin/kernel/measure"
)

func lensEulerTools() []tool.Tool {
	return []tool.Tool{
		eulerTool(lenstool.MVFS, "Make vertex, face, shell: starts a solid as one vertex in one face, which the map holds as a free dart.",
			func(p *tool.Params) tool.Action {
				point := p.Vector("point", r3.Vec{}, tool.Position, "Where the vertex is.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(euler.MVFS(tx, point.V), nil) }
			}),
		eulerTool(lenstool.KVFS, "Kill vertex, face, shell: deletes a solid that is only one vertex.",
			func(p *tool.Params) tool.Action {
				vertex := p.Cell("d", tool.Dart, "The vertex.")
				return func(tx *gmap.Tx) (tool.Result, error) { return tool.Result{}, euler.KVFS(tx, vertex.Dart()) }
			}),
		eulerTool(lenstool.MEV, "Make edge, vertex: grows an edge from a corner to a new vertex, and returns the half-edge that leaves it. "+
			"Given two corners of one vertex, it splits the vertex between them.", declareMEV),
		eulerTool(lenstool.KEV, "Kill edge, vertex: shrinks an edge into its far end, so that the dart's own vertex goes. Refuses a bridge and a closed edge.",
			onOneDart("A dart of the edge, at the vertex that goes.", euler.KEV)),
		eulerTool(lenstool.MEF, "Make edge, face: joins two corners of one loop by an edge, and returns its half in the new face. "+
			"That face is on the side of the edge that leaves a, and takes along the rings that lie in it.",
			onTwoCorners("A corner.", "A corner of the same loop.", euler.MEF)),
		eulerTool(lenstool.KEF, "Kill edge, face: takes an edge away, so that the dart's own face joins the one beyond. Refuses an edge with one face on both sides.",
			onOneDart("A dart of the edge, in the face that goes.", euler.KEF)),
		eulerTool(lenstool.KEMR, "Kill edge, make ring: kills an edge that has one loop on both sides, so that part of the loop becomes a ring. "+
			"The map keeps a bridge to the ring, which counts as no edge.", onOneDart("A dart of the edge.", euler.KEMR)),
		eulerTool(lenstool.MEKR, "Make edge, kill ring: joins two loops of one face by an edge.",
			onTwoCorners("A corner of one loop.", "A corner of another loop of that face.", euler.MEKR)),
		eulerTool(lenstool.KFMRH, "Kill face, make ring, hole: turns a face into a ring of another face. In one shell that makes a through-hole, and two shells become one.",
			func(p *tool.Params) tool.Action {
				a, b := p.Cell("a", tool.Dart, "A dart of the face that gets the ring."), p.Cell("b", tool.Dart, "A dart of the face that goes.")
				return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(euler.KFMRH(tx, a.Dart(), b.Dart())) }
			}),
		eulerTool(lenstool.MFKRH, "Make face, kill ring, hole: turns a ring into a face of its own, which closes a through-hole or parts two shells.",
			onOneDart("A corner of the ring.", euler.MFKRH)),
	}
}

func eulerTool(name, help string, declare func(*tool.Params) tool.Action) tool.Tool {
	return tool.Tool{Name: name, Title: "Euler: " + name, Group: tool.GroupLens, Needs: tool.NeedsValidMap, Help: help, Declare: declare}
}

func onOneDart(help string, edit func(*gmap.Tx, gmap.Dart) (gmap.Dart, error)) func(*tool.Params) tool.Action {
	return func(p *tool.Params) tool.Action {
		d := p.Cell("d", tool.Dart, help)
		return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(edit(tx, d.Dart())) }
	}
}

func onTwoCorners(helpA, helpB string, edit func(tx *gmap.Tx, a, b gmap.Dart) (gmap.Dart, error)) func(*tool.Params) tool.Action {
	return func(p *tool.Params) tool.Action {
		a, b := p.Cell("a", tool.Dart, helpA), p.Cell("b", tool.Dart, helpB)
		p.Suggest(func(m *gmap.Map) {
			if a.Picked == tool.Vertex {
				a.V[0], b.V[0] = cornersOfOneFace(m, a.Dart(), b.Dart())
			}
		})
		return func(tx *gmap.Tx) (tool.Result, error) { return made(tool.Dart)(edit(tx, a.Dart(), b.Dart())) }
	}
}

// cornersOfOneFace moves two darts around their vertices into one face, if there is one.
func cornersOfOneFace(m *gmap.Map, a, b gmap.Dart) (gmap.Dart, gmap.Dart) {
	for from := range m.Orbit(a, gmap.Vertex) {
		for to := range m.Orbit(b, gmap.Vertex) {
			if m.SameOrbit(from, to, gmap.Loop) {
				return from, to
			}
		}
	}
	return a, b
}

func declareMEV(p *tool.Params) tool.Action {
	corners := p.Cells("d", tool.Dart, "A corner, or two corners of one vertex.")
	point := p.Vector("point", r3.Vec{X: 1}, tool.Position, "Where the new vertex is.")
	p.Suggest(func(m *gmap.Map) {
		d := corners.V[0]
		point.V = geom.Lerp(m.Point(d), measure.Center(m, d, gmap.Loop), 0.5)
		if measure.Normal(m, d) != (r3.Vec{}) && m.Alpha(1, d) != m.Alpha(2, d) {
			return
		}
		// At the tip of a path, turn left, so that the path can close.
		arriving := r3.Sub(m.Point(d), m.Point(m.Alpha(0, d)))
		arriving = (r3.Vec{X: -arriving.Y, Y: arriving.X})
		if arriving == (r3.Vec{}) {
			arriving.X = 1
		}
		point.V = r3.Add(m.Point(d), arriving)
	})
	return func(tx *gmap.Tx) (tool.Result, error) {
		if len(corners.V) > 2 {
			return tool.Result{}, gmap.Refuse(corners.V, "mev takes one corner or two, not %d", len(corners.V))
		}
		return made(tool.Dart)(euler.MEV(tx, corners.V[0], corners.V[len(corners.V)-1], point.V))
	}
}
