package tools_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"brin/internal/tool"
	"brin/internal/tooltest"
)

func init() {
	// A square corner loses a tetrahedron of a sixth of the distance cubed.
	const tip = 1.0 / 64 / 6
	expect("chamfer_vertices", "chamfer_vertices(d, 0.25)", outcomes{
		others:    gains(2, 3, 1, 0).volume(-tip),
		moebius:   gains(4, 5, 1),
		openBox:   gains(2, 3, 1).area((math.Sqrt(3) - 2) / 32),
		twoCubes:  gains(3, 5, 2, 0).volume(-2 * tip),
		step:      gains(2, 3, 1, 0).volume(tip),
		splitEdge: gains(1, 1, 0, 0).area(0),
		shaft:     gains(2, 3, 1, 0).volume(-tip).calling("chamfer_vertices(vertex_at(at(0, 0, 1)), 0.25)"),
	})
	expect("chamfer_vertices", "chamfer_vertices(d, 0.25, fill=True)", outcomes{
		others:    gains(3, 6, 4, 1),
		moebius:   refused("on the border"),
		openBox:   refused("on the border"),
		twoCubes:  gains(4, 9, 6, 1),
		step:      refused("no gap"),
		splitEdge: gains(3, 6, 4, 1).calling("chamfer_vertices(alpha(d, 0), 0.25, fill=True)"),
		shaft:     gains(3, 6, 4, 1),
	})
	// Cuts that overlap by 0.2 on a cube leave a truncated octahedron.
	overlapping := gains(16, 24, 8, 0).volume(-0.284)
	expect("chamfer_vertices", "chamfer_vertices(cells(0), 0.6)", outcomes{
		others:    refused("less than 0.5,"),
		farCube:   overlapping,
		twoCubes:  gains(32, 48, 16, 0).volume(-2 * 0.284),
		splitEdge: gains(15, 23, 8, 0).volume(-0.284),
		step:      refused("nothing of the solid").calling("chamfer_vertices(cells(0), 9)"),
		shaft:     refused("nothing of the solid").calling("chamfer_vertices(cells(0), 9)"),
	})

	// A square edge loses a prism of half the distance squared.
	const prism = 1.0 / 32
	expect("chamfer_edges", "chamfer_edges(d, 0.25)", outcomes{
		others:    gains(2, 3, 1, 0).volume(-prism),
		moebius:   gains(4, 7, 3).area(0),
		openBox:   gains(2, 3, 1).area(0),
		twoCubes:  gains(4, 6, 2, 0).volume(-2 * prism),
		step:      gains(2, 3, 1, 0).volume(prism),
		splitEdge: gains(3, 5, 2, 0).volume(-prism / 2),
		shaft:     gains(4, 7, 3, 0).area(0).calling("chamfer_edges(d, 0.05)"),
	})
	// Rounded, it loses a square less three slices of 30° of the circle.
	const rounded = (1 - 3*0.25) / 16
	expect("chamfer_edges", "chamfer_edges(edge_at(at(0, 0.5, 1)), 0.25, segments=3)", outcomes{
		others:  gains(6, 9, 3, 0).volume(-rounded),
		moebius: gains(2, 3, 1).area(0),
		openBox: gains(6, 9, 3).area(1.5*math.Sin(math.Pi/12) - 0.5 - 2*rounded),
		shaft:   gains(6, 9, 3, 0).volume(-rounded), // its rail just reaches the shaft
	})
	expect("chamfer_edges", "chamfer_edges(d, 0.25, fill=True)", outcomes{
		others:    gains(4, 8, 5, 1),
		moebius:   refused("on the border"),
		openBox:   refused("on the border"),
		twoCubes:  gains(6, 13, 8, 1),
		step:      refused("not convex"),
		splitEdge: gains(4, 8, 5, 1),
		shaft:     refused("not convex").calling("chamfer_edges(d, 0.05, fill=True)"),
	})
}

func TestSuggestedChamferFits(t *testing.T) {
	for _, name := range []string{"chamfer_vertices", "chamfer_edges"} {
		for _, f := range fixtures {
			document := f.open(t).Document
			call := tooltest.Find(name).NewCall()
			call.Cells()[0].V = slices.Collect(document.Map().Darts())
			call.Params[1].Value.(*tool.Number).V = 1000
			call.Suggest(document.Map())
			if _, err := document.Apply(context.Background(), call); err != nil {
				t.Errorf("%s on %s: %v", name, f.name, err)
			}
		}
	}
}
