package tools_test

import (
	"fmt"
	"math"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

func init() {
	// The top opens like a lid, in two steps of 45°. Each sweeps sin 45° times its
	// area times the distance of its centre from the hinge.
	expect("revolve", "revolve(d, 2, 90, (0, -1, 0), at(0, 0, 1))", outcomes{
		others:    gains(4, 10, 6, 0).volume(math.Sqrt2 / 2),
		moebius:   gains(4, 10, 6),
		openBox:   gains(4, 10, 6),
		splitEdge: gains(6, 14, 8, 0).volume(math.Sqrt2 / 2),
		shaft:     gains(12, 26, 14, 0).volume(0.75 * math.Sqrt2 / 2),
	})
	expect("revolve", "revolve(d, 8, axis=(0, 1, 0), center=at(-1, 0, 1))", outcomes{
		others: refused("whole turn"),
		// The whole box has a border, but its top and bottom would go opposite ways.
		openBox: refused("pass through itself").calling("revolve(cells(2), 8, axis=(0, 1, 0), center=at(-1, 0, 0.5))"),
	})
	expect("extrude_along", "extrude_along(d, [(0, 0, 0), (0, 0, 2), (2, 0, 2)])", outcomes{
		others:    gains(8, 16, 8, 0).volume(4).area(16),
		moebius:   gains(8, 16, 8).area(16),
		openBox:   gains(8, 16, 8).area(16),
		splitEdge: gains(10, 20, 10, 0).volume(4).area(16),
		shaft:     gains(16, 32, 16, 0).volume(3).area(24),
		step:      gains(6, 11, 5, 0).volume(4).area(14), // it joins the wall beside it
	})
	expect("extrude_along", "extrude_along(d, [(0, 0, 0), (0, 0, 0.25), (2, 0, 0.25)])", outcomes{others: refused("too tightly")})
}

func TestATightBendOfAPathJoinsItsLegs(t *testing.T) {
	const square = "polygon([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)])"
	const cutCorner = (2.1 - math.Sqrt2) * (2.1 - math.Sqrt2) / 2
	for path, area := range map[string]float64{
		"[(0, 0, 0), (0, 0, 5), (0.1, 0, 5.1), (5, 0, 5.1)]":                                    2*6.1 + 4*2 - cutCorner,
		"[(0, 0, 0), (0, 0, 5), (0.1, 0, 5.1), (5, 0, 5.1), (5, 0, -3), (0, 0, -3), (0, 0, 0)]": 7*10.1 - 3*6.1 - cutCorner,
	} {
		m := tooltest.Modelled(t, fmt.Sprintf("extrude_along(%s, %s)\nif not is_sound(): fail()", square, path))
		maptest.Volume(t, m, 2*area)
	}
}

func TestATightBendOutOfItsPlaneLeavesNoVoid(t *testing.T) {
	for _, rise := range []float64{0, 0.01, 0.03, 0.05, 0.1} {
		m := tooltest.Modelled(t, fmt.Sprintf(`round = [(math.cos(k * math.pi / 6), math.sin(k * math.pi / 6), 0) for k in range(12)]
bend = [(0.3 - 0.3 * math.cos(k * 0.3), %g * k, 4 + 0.3 * math.sin(k * 0.3)) for k in range(6)]
extrude_along(polygon(round), [(0, 0, 0)] + bend + [(5, 0, 4.3)])
if not is_sound(): fail()`, rise))
		if shells := m.Count(gmap.Volume); shells != 1 {
			t.Errorf("with a rise of %g the pipe has %d shells", rise, shells)
		}
	}
}
