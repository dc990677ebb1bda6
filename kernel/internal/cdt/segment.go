package cdt

// AddSegment makes the line between two vertices a path of edges. Where it crosses
// an earlier segment there is a new vertex. The edges in its way are flipped as
// in Sloan, "A fast algorithm for generating constrained Delaunay
// triangulations", 1993.
func (t *Triangulation) AddSegment(a, b Vertex) {
	if t.vertices[a].rim&t.vertices[b].rim != 0 {
		return
	}
	segment := int32(len(t.segments))
	t.segments = append(t.segments, [2]Vertex{a, b})
	// The sides are told by the segment's own ends, which are shorter numbers than
	// the crossings along it.
	side := func(v Vertex) int { return t.turn(a, b, v) }
	for at := a; at != b; {
		reached, blocking := t.follow(at, side)
		if blocking != none {
			other := t.segments[t.links[blocking].segment]
			crossing := t.calculator.ThroughLine(t.Point(a), t.Point(b), t.Point(other[0]), t.Point(other[1]), int(t.view.Axis))
			t.splitEdge(blocking, t.newVertex(&crossing, 0))
			continue
		}
		t.clearWay(side)
		if h := t.find(at, reached); t.links[h].segment == none {
			t.links[h].segment = segment
			if twin := t.links[h].twin; twin != none {
				t.links[twin].segment = segment
			}
		}
		for _, edge := range t.flipped {
			h := t.find(edge[0], edge[1])
			g := t.links[h].twin
			t.suspects = append(t.suspects, h, h.next(), h.previous(), g.next(), g.previous())
		}
		t.legalize(t.breaksDelaunay)
		at = reached
	}
}

// around yields the half-edges that leave a vertex, one for each of its triangles.
func (t *Triangulation) around(v Vertex, yield func(halfEdge) bool) {
	first := t.vertices[v].leaving
	for h := first; h != none; {
		if !yield(h) {
			return
		}
		h = t.links[h.previous()].twin
		if h == first {
			return
		}
	}
	for h := t.links[first].twin; h != none && yield(h.next()); {
		h = t.links[h.next()].twin
	}
}

// find returns a half-edge between two vertices, in either direction.
func (t *Triangulation) find(a, b Vertex) (found halfEdge) {
	// The corners, which have the lowest numbers, can have very many edges.
	t.around(max(a, b), func(h halfEdge) bool {
		switch min(a, b) {
		case t.to(h):
			found = h
		case t.apex(h):
			found = h.previous()
		default:
			return true
		}
		return false
	})
	return found
}

// follow walks along a line from one of its vertices to the next, and lists the
// edges that it crosses. It stops early at an edge of another segment.
func (t *Triangulation) follow(start Vertex, side func(Vertex) int) (reached Vertex, blocking halfEdge) {
	t.crossed, reached = t.crossed[:0], none
	var ahead halfEdge // runs from the right of the line to its left
	t.around(start, func(h halfEdge) bool {
		right := side(t.to(h))
		if right > 0 {
			return true
		}
		left := side(t.apex(h))
		ahead = h.next()
		if right == 0 && left > 0 {
			reached = t.to(h)
		} else if left == 0 && right < 0 {
			reached = t.apex(h)
		}
		return left < 0
	})
	for reached == none {
		if t.links[ahead].segment != none {
			return none, ahead
		}
		t.crossed = append(t.crossed, [2]Vertex{t.from(ahead), t.to(ahead)})
		switch entry := t.links[ahead].twin; side(t.apex(entry)) {
		case 1:
			ahead = entry.next()
		case -1:
			ahead = entry.previous()
		default:
			reached = t.apex(entry)
		}
	}
	return reached, none
}

// clearWay flips the crossed edges until none of them crosses the line, and lists
// what they have become.
func (t *Triangulation) clearWay(side func(Vertex) int) {
	t.flipped = t.flipped[:0]
	for len(t.crossed) > 0 {
		left := t.crossed[:0]
		for _, edge := range t.crossed {
			if h := t.find(edge[0], edge[1]); t.isConvex(h) {
				t.flip(h)
				edge = [2]Vertex{t.from(h), t.to(h)}
			}
			if side(edge[0])*side(edge[1]) < 0 {
				left = append(left, edge)
			} else {
				t.flipped = append(t.flipped, edge)
			}
		}
		t.crossed = left
	}
}
