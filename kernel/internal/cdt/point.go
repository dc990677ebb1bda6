package cdt

import "brin/kernel/internal/exact"

// AddPoint adds a new point of the triangle, as the next vertex. It takes least
// time near the vertex before. All points must come before the first segment.
func (t *Triangulation) AddPoint(p *exact.Point, rim Rim) Vertex {
	v := t.newVertex(p, rim)
	// In a Delaunay triangulation, stepping over any edge that hides v leads to it.
	h, on := t.vertices[v-1].leaving, halfEdge(none)
	for passed := 0; passed < 3; h, passed = h.next(), passed+1 {
		switch t.turn(t.from(h), t.to(h), v) {
		case -1:
			h, on, passed = t.links[h].twin, none, 0
		case 0:
			on = h
		}
	}
	if on != none {
		t.splitEdge(on, v)
	} else {
		t.splitTriangle(h, v)
	}
	return v
}

func (t *Triangulation) newVertex(p *exact.Point, rim Rim) Vertex {
	t.vertices = append(t.vertices, vertex{p, rim, none})
	return Vertex(len(t.vertices) - 1)
}

func (t *Triangulation) splitTriangle(h halfEdge, v Vertex) {
	ab, bc, ca := t.links[h], t.links[h.next()], t.links[h.previous()]
	bases := [...]halfEdge{h, t.newTriangle(), t.newTriangle()}
	outer := [...]link{ab, bc, ca}
	for k, base := range bases {
		after, before := (k+1)%3, (k+2)%3
		t.put(base, outer[k])
		t.put(base.next(), link{outer[after].from, bases[after].previous(), none})
		t.put(base.previous(), link{v, bases[before].next(), none})
	}
	t.suspects = append(t.suspects, bases[:]...)
	t.legalize(t.breaksDelaunay)
}

func (t *Triangulation) splitEdge(h halfEdge, v Vertex) {
	g := t.links[h].twin
	afterH := t.splitHalf(h, v)
	if g != none {
		afterG := t.splitHalf(g, v)
		t.links[h].twin, t.links[afterG].twin = afterG, h
		t.links[g].twin, t.links[afterH].twin = afterH, g
	}
	t.legalize(t.breaksDelaunay)
}

// splitHalf ends h at v, and returns the half-edge that goes on from there.
func (t *Triangulation) splitHalf(h halfEdge, v Vertex) halfEdge {
	after := t.newTriangle()
	t.put(after, link{v, none, t.links[h].segment})
	t.put(after.next(), t.links[h.next()])
	t.put(after.previous(), link{t.apex(h), h.next(), none})
	t.put(h.next(), link{v, after.previous(), none})
	t.suspects = append(t.suspects, h.previous(), after.next())
	return after
}
