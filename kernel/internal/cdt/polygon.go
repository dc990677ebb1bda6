package cdt

import (
	"cmp"
	"slices"

	"brin/kernel/internal/exact"
)

// Improve starts from any triangulation of a polygon, and flips the diagonals
// that are clearly not Delaunay. That rids it of the slivers that ear clipping
// leaves along a straight side. The vertices are the polygon's corners.
func (t *Triangulation) Improve(polygon []*exact.Point, triangles [][3]int, view exact.View) {
	t.clear(view)
	for _, p := range polygon {
		t.newVertex(p, 0)
	}
	for _, corners := range triangles {
		for _, v := range corners {
			t.suspects = append(t.suspects, halfEdge(len(t.links)))
			t.links = append(t.links, link{Vertex(v), none, none})
		}
	}
	compare := func(g, h halfEdge) int {
		return cmp.Or(cmp.Compare(min(t.from(g), t.to(g)), min(t.from(h), t.to(h))), cmp.Compare(max(t.from(g), t.to(g)), max(t.from(h), t.to(h))))
	}
	slices.SortFunc(t.suspects, compare)
	for k := 1; k < len(t.suspects); k++ {
		if g, h := t.suspects[k-1], t.suspects[k]; compare(g, h) == 0 {
			t.links[g].twin, t.links[h].twin = h, g
		}
	}
	t.legalize(func(h halfEdge) bool {
		corners, opposite := t.quad(h)
		return exact.ClearlyInCircle(corners, opposite, int(view.Axis)) == int(view.Facing) && t.isConvex(h)
	})
}
