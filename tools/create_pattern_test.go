package tools_test

import (
	"math"
	"testing"

	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func init() {
	copies := func(n int) outcomes {
		return each(func(f fixture) outcome {
			return gains(n*f.cells[0], n*f.cells[1], n*f.cells[2], n*f.cells[3]).volume(float64(n) * f.volume).area(float64(n) * f.area)
		})
	}
	expect("linear_pattern", "linear_pattern(d, 3, (4, 0, 0), 2, (0, 4, 0))", copies(5))
	expect("circular_pattern", "circular_pattern(d, 4, at(-5, 0, 0))", copies(3))
	expect("linear_pattern", "linear_pattern(d, 2, (0, 0, 0))", outcomes{others: refused("exactly on the original")})
	const drawn = "draw_rectangle(d, 0.125, 0.125, at(0.125, 0.125, 1))"
	expect("repeat_in_rows", "repeat_in_rows("+drawn+", 2, (0.75, 0, 0), 2, (0, 0.75, 0))", outcomes{others: gains(16, 20, 4, 0).area(0)})
	expect("repeat_in_circle", "repeat_in_circle("+drawn+", 4, at(0.5, 0.5, 0))", outcomes{others: gains(16, 20, 4, 0).area(0)})
}

func TestCopiesLieWhereThePatternSays(t *testing.T) {
	for source, want := range map[string][][2]float64{
		"linear_pattern(cube(), 2, (3, 0, 0), 2, (1, 5, 0))":    {{0, 0}, {3, 0}, {1, 5}, {4, 5}},
		"circular_pattern(cube(1, (2, 0, 0)), 3)":               {{2, 0}, {-1, math.Sqrt(3)}, {-1, -math.Sqrt(3)}},
		"circular_pattern(cube(1, (3, 0, 0)), 3, (1, 0), -180)": {{3, 0}, {1, -2}, {-1, 0}},
	} {
		m, k := tooltest.Modelled(t, source), 0
		for d := range m.Representatives(gmap.Component) {
			center := measure.Center(m, d, gmap.Component)
			maptest.Near(t, source, math.Hypot(center.X-want[k][0], center.Y-want[k][1])+1, 1)
			k++
		}
		if k != len(want) {
			t.Errorf("%s makes %d objects", source, k)
		}
	}
}

func TestACircleNearOneCornerIsOfferedNearAllFour(t *testing.T) {
	m := tooltest.Modelled(t, "box((0, 0, 0), (80, 50, 6)); draw_circle(face_at((9, 9, 6)), 3, 24, (10, 12))")
	call := suggested(t, m, "repeat_in_rows", tool.Face, measure.Nearest(m, 2, xyz(10, 12, 6)))
	want := map[string]string{"count": "2", "step": "(60, 0, 0)", "rows": "2", "row_step": "(0, 26, 0)"}
	for _, param := range call.Params[1:] {
		if got := param.Value.Literal(m); got != want[param.Name] {
			t.Errorf("%s is %s, want %s", param.Name, got, want[param.Name])
		}
	}
}
