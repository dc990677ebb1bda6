package lens

import (
	"cmp"

	"brin/kernel/gmap"
)

// A HalfEdge is one side of an edge, directed along its loop (Mäntylä, "An
// introduction to solid modeling", 1988).
type HalfEdge struct{ Tuple }

// HalfEdgeOf returns the half-edge that d lies on, which must not be a bridge.
func HalfEdgeOf(m *gmap.Map, d gmap.Dart) HalfEdge { return HalfEdge{TupleOf(m, 2, m.Forward(d))} }

const twin Word = "02"

// Next returns the half-edge that follows in the loop.
func (h HalfEdge) Next() HalfEdge { return HalfEdge{h.Follow(h.after())} }

// Previous returns the half-edge that comes before in the loop.
func (h HalfEdge) Previous() HalfEdge { return HalfEdge{h.Follow(h.before())} }

// Twin returns the other half of the edge.
func (h HalfEdge) Twin() HalfEdge { return HalfEdge{h.Follow(twin)} }

// HasEdge is false of the half-edge that holds a vertex with no edge in its loop.
func (h HalfEdge) HasEdge() bool { return h.hasEdge() }

func halfEdgeSteps(t Tuple) []Step {
	return t.ifEdge(
		Step{"next", "The next half-edge of the loop.", t.after()},
		Step{"prev", "The previous half-edge of the loop.", t.before()},
		Step{"twin", "The other half of the edge.", twin})
}

// A WingedEdge is the record of an edge that runs from PVT to NVT, with NFace on
// its left (Baumgart, "A polyhedron representation for computer vision", 1975).
// Each wing is the half-edge in the face that it shares with the edge.
//
//	nccw ╲   ╱ pcw
//	      NVT
//	NFace  ↑  PFace
//	      PVT
//	 ncw ╱   ╲ pccw
type WingedEdge struct {
	PVT, NVT, NFace, PFace Cell
	NCW, NCCW, PCW, PCCW   HalfEdge
}

// Wings returns the record of the edge, directed as the half-edge is.
func (h HalfEdge) Wings() WingedEdge {
	twin := h.Twin()
	return WingedEdge{h.Cell(0), twin.Cell(0), h.Cell(2), twin.Cell(2), h.Previous(), h.Next(), twin.Previous(), twin.Next()}
}

func wingedSteps(t Tuple) []Step {
	return t.ifEdge(
		Step{"ncw", "The wing of nface at pvt.", t.before()},
		Step{"nccw", "The wing of nface at nvt.", t.after()},
		Step{"pcw", "The wing of pface at nvt.", t.pastBridges("021") + "0"},
		Step{"pccw", "The wing of pface at pvt.", t.pastBridges("21")})
}

func openShells(m *gmap.Map) (int, error) {
	return 2, cmp.Or(
		need(m, "edges with two ends, and dart %s is 0-free", func(d gmap.Dart) bool { return m.IsFree(0, d) && !IsLoneVertex(m, d) }),
		needOrientable(m, gmap.Surface, "surface"),
		needUnfoldedEdges(m, gmap.Alphas(2)))
}

// EulerCounts are the vertices, edges, faces, inner loops (holes), shells and
// handles of equation 2.19: V - E + F - H = 2(S - G).
type EulerCounts struct {
	V, E, F, H, S, G int
	// Borders is how many of the faces are the outside beyond a border.
	Borders int
}

// CountEuler counts a map that [HalfEdges] can hold. Each ⟨α0, α1, α2⟩ orbit is a
// shell with vertices, edges and faces of its own, and a bridge is no edge.
func CountEuler(m *gmap.Map) EulerCounts {
	t := TupleOf(m, 2, gmap.NoDart)
	c := EulerCounts{V: t.count(gmap.Vertex), E: t.count(gmap.Edge), F: t.count(gmap.Face), S: t.count(gmap.Component)}
	for d := range m.Darts() {
		if IsLoneVertex(m, d) {
			c.E--
		}
	}
	// The bridges still count, so every face is a disc.
	c.G = c.S - (c.V-c.E+c.F)/2
	c.H, c.Borders = countBridges(m, gmap.Loop), max(0, c.F-m.Count(gmap.Loop))
	c.E -= c.H
	return c
}
