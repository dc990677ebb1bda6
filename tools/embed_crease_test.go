package tools_test

import (
	"slices"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/subdivide"
	"brin/kernel/testdata/maptest"
)

func hasCreases(want int) func(*testing.T, *gmap.Map) {
	return func(t *testing.T, m *gmap.Map) {
		t.Helper()
		edges := slices.DeleteFunc(slices.Collect(m.Cells(1)), func(d gmap.Dart) bool { return m.Attribute(subdivide.CreaseMark(), d) == "" })
		if len(edges) != want {
			t.Errorf("%d edges are creases, want %d", len(edges), want)
		}
	}
}

func init() {
	same := gains(0, 0, 0, 0).area(0)
	expect("crease_edges", "crease_edges(d)", outcomes{others: same.and(hasCreases(1))})
	expect("clear_creases", "clear_creases(d)", outcomes{others: same.after("crease_edges([d, alpha(d, 1)])").and(hasCreases(1))})
}

func TestCreasesStaySharpUnderSubdivision(t *testing.T) {
	// With every edge of the cube a crease, nothing can round off.
	for _, source := range []string{
		"subdivide(crease_edges(cells_of(1, cube(2))), steps=3)",
		`c = cube(2); crease_edges(cells(1)); triangulate(cells(2)); subdivide(c, "loop", 3)`,
	} {
		m := tooltest.Modelled(t, source)
		maptest.Volume(t, m, 8)
		hasCreases(12*8)(t, m)
	}
	// A creased rim keeps the top flat, while the bottom rounds off.
	m := tooltest.Modelled(t, "c = cube(2); crease_edges(outline(face_at((0, 0, 1)))); subdivide(c, steps=2)")
	box := measure.Bounds(m, slices.Collect(m.Darts()))
	if hasCreases(4*4)(t, m); box.Max.Z != 1 || box.Min.Z < -0.95 {
		t.Errorf("the cube reaches from %g to %g", box.Min.Z, box.Max.Z)
	}
}
