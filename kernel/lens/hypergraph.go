package lens

// A FaceNode is a face in the face adjacency hypergraph (Ansaldi, De Floriani
// and Falcidieno, "Geometric modeling of solid objects by using a face adjacency
// graph representation", 1985). Each edge is an arc between two faces, and each
// vertex a hyperarc through all the faces around it.
type FaceNode struct {
	// Arcs has the half-edges of each loop, the outer loop first. An arc leads
	// to the face of the twin.
	Arcs [][]HalfEdge
}

// Node returns the node of the half-edge's face.
func (h HalfEdge) Node() (node FaceNode) {
	if h.Outside || h.m.IsOpen(h.Dart) {
		var arcs []HalfEdge
		if h.hasEdge() {
			arcs = h.around(HalfEdge.Next)
		}
		return FaceNode{Arcs: [][]HalfEdge{arcs}}
	}
	for _, loop := range FaceOf(h.m, h.Dart).Loops {
		arcs := make([]HalfEdge, len(loop.HalfEdges))
		for k, d := range loop.HalfEdges {
			arcs[k] = HalfEdgeOf(h.m, d)
		}
		node.Arcs = append(node.Arcs, arcs)
	}
	return node
}

// Hyperarc returns the half-edges that leave the same vertex, anticlockwise from
// h. Their faces are the hyperarc's nodes.
func (h HalfEdge) Hyperarc() []HalfEdge {
	if !h.hasEdge() {
		return []HalfEdge{h}
	}
	return h.around(func(h HalfEdge) HalfEdge { return h.Previous().Twin() })
}

func (h HalfEdge) around(step func(HalfEdge) HalfEdge) []HalfEdge {
	cycle := []HalfEdge{h}
	for next := step(h); next != h; next = step(next) {
		cycle = append(cycle, next)
	}
	return cycle
}

func hypergraphSteps(t Tuple) []Step {
	return t.ifEdge(
		Step{"next arc", "The next arc of this face's loop.", t.after()},
		Step{"previous arc", "The previous arc of this face's loop.", t.before()},
		Step{"along arc", "The face at the other end of the arc.", twin},
		Step{"along hyperarc", "The next face around the vertex.", t.pastBridges("1") + "2"})
}
