package tools_test

import (
	"math"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/curve"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func init() {
	// raised wants so many curved edges, each with its middle that far above its ends.
	raised := func(count int, height float64) outcome {
		return gains(0, 0, 0, 0).area(0).and(func(t *testing.T, m *gmap.Map) {
			found := 0
			for d := range m.Cells(1) {
				if curve.IsCurved(m, d) {
					found++
					maptest.Near(t, "height", curve.At(m, d, 0.5).Z-m.Point(d).Z, height)
				}
			}
			if found != count {
				t.Errorf("%d edges are curved, want %d", found, count)
			}
		})
	}
	expect("curve_edge", "curve_edge(d, (0, 0, 1), (0, 0, 3))", outcomes{others: raised(1, 3.0/8*(1+3))})
	expect("arc_edge", "arc_edge(edge_at(at(0, 0.5, 1)), 180, (0, 1, 1))", outcomes{others: raised(1, 0.5)})
	expect("arc_edge", "arc_edge(edge_at(at(0, 0.5, 1)), 90, (0, 1, 0))", outcomes{others: refused("along the edge")})
	expect("straighten_edges", "straighten_edges(alpha(d, 0))", outcomes{others: raised(0, 0).after("arc_edge(d)")})
}

func TestPlaneCutsAnArcWhereItCrosses(t *testing.T) {
	m := tooltest.Modelled(t, `c = cube(2); arc_edge(edge_at((0, 1, 1)), 180, (0, 0, 1)); split_volume(c, (0.6, 0, 0), (1, 0.1, 0))`)
	want := xyz(0.5, 1, 1+math.Sqrt(0.75))
	if got := m.Point(measure.Nearest(m, 0, want)); geom.Distance(got, want) > 1e-9 {
		t.Fatalf("the arc is cut at %v, want %v", got, want)
	}
}
