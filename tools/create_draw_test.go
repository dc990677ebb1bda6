package tools_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func init() {
	// An island of n sides adds a face, n vertices, and n edges with its bridge. All of
	// these lie in the strip x < ¼, which every fixture's face has.
	expect("draw_circle", "draw_circle(d, 0.0625, 6, at(0.125, 0.5, 7))", outcomes{others: gains(6, 7, 1, 0).area(0)})
	expect("draw_rectangle", "draw_rectangle(d, 0.125, 0.5, at(0.125, 0.5, 1))", outcomes{others: gains(4, 5, 1, 0).area(0)})
	expect("draw_polygon", "draw_polygon(d, [at(0.1, 0.4, 1), at(0.1, 0.6, 1), at(0.2, 0.5, 1)])", outcomes{others: gains(3, 4, 1, 0).area(0)})
	// This one hangs over the edge x = 0, which it cuts twice.
	expect("draw_rectangle", "draw_rectangle(d, 0.25, 0.5, at(0, 0.5, 1))", outcomes{others: gains(4, 5, 1, 0).area(0)})
	expect("draw_circle", "draw_circle(d, 0.25, 6, at(9, 9, 1))", outcomes{others: refused("cuts nothing")})
	expect("draw_circle", "draw_circle(d, 0.125, 4, at(0.125, 0.5, 1))", outcomes{
		others: refused("in one point"),
		shaft:  gains(4, 4+2-1, 1, 0).area(0), // it splits an edge of the shaft too, which makes the bridge needless
	})
	expect("polygon", "polygon([at(5, 0, 0), at(9, 0, 0), at(9, 3, 0), at(5, 3, 0)], holes=[[at(6, 1, 0), at(7, 1, 0), at(7, 2, 0)], [at(8, 1, 0), at(8, 2, 0), at(8.5, 1, 0)]])",
		outcomes{others: gains(10, 12, 1, 1).area(12 - 0.5 - 0.25)})
}

func TestDrawingRefusesWhatItCannotMakeRight(t *testing.T) {
	const square = "[(0, 0), (4, 0), (4, 4), (0, 4)]"
	for source, reason := range map[string]string{
		"draw_polygon(polygon(" + square + "), [(1, 1), (3, 3), (3, 1), (1, 2)])":                                   "meets itself",
		"draw_circle(polygon(" + square + "), 0, center=(1, 1))":                                                    "no area",
		"draw_circle(polygon([(0, 0, 0), (4, 0, 0), (4, 4, 1), (0, 4, 0)]))":                                        "not flat",
		"polygon(" + square + ", holes=[[(1, 1), (5, 1), (1, 2)]])":                                                 "must lie inside",
		"polygon(" + square + ", holes=[[(1, 1), (3, 1), (1, 3)], [(1.5, 1.5), (3, 3), (3, 2)]])":                   "meet each other",
		"polygon(" + square + ", holes=[[(0.5, 0.5), (3.5, 0.5), (0.5, 3.5)], [(1, 1), (1.5, 1), (1, 1.5)]])":       "inside another",
		"polygon(" + square + ", holes=[(1, 1), (3, 1), (1, 3)])":                                                   "each outline is a list of points",
		"repeat_in_rows(draw_circle(polygon(" + square + "), 0.5, center=(1, 1)), 2, (0.75, 0))":                    "overlap",
		"repeat_in_rows(draw_circle(polygon(" + square + "), 0.5, center=(1, 1)), 4, (1.5, 0))":                     "cuts nothing",
		"repeat_in_circle(draw_circle(polygon(" + square + "), 0.5, center=(1, 1)), 2, center=(1, 1), angle=0.001)": "overlap",
	} {
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
		if err := in.Run(t.Context(), "test", source); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: error %v, want %q", source, err, reason)
		}
	}
}

// regularArea is that of a regular polygon with its corners on a circle.
func regularArea(radius float64, sides int) float64 {
	return float64(sides) * radius * radius * math.Sin(2*math.Pi/float64(sides)) / 2
}

func TestADrawnShapeBecomesABossOrAPocket(t *testing.T) {
	for source, volume := range map[string]float64{
		"extrude(draw_circle(top, 5, 16, (20, 20)), 4)":                                                  24000 + 4*regularArea(5, 16),
		"extrude(draw_rectangle(top, 10, 4, (20, 20), 30), -2)":                                          24000 - 80,
		"extrude(draw_circle(side, 2, 12, (80, 25, 3)), -7)":                                             24000 - 7*regularArea(2, 12),
		"extrude(polygon([(0, 60), (9, 60), (9, 69), (0, 69)], holes=[[(1, 61), (1, 63), (3, 61)]]), 2)": 24000 + 2*(81-2),
	} {
		m := tooltest.Modelled(t, "box((0, 0, 0), (80, 50, 6)); top, side = face_at((9, 9, 6)), face_at((80, 9, 3)); "+source)
		maptest.Clean(t, m)
		maptest.Volume(t, m, volume)
	}
}

func TestANewShapeStandsOnThePickedFaceOrBesideTheModel(t *testing.T) {
	for _, declared := range tooltest.All() {
		if !declared.NewCall().IsShape() || slices.Contains([]string{"polygon", "polyline", "plane_model"}, declared.Name) {
			continue
		}
		for _, size := range []float64{0.001, 1, 80} {
			model := tooltest.Modelled(t, fmt.Sprintf("cube(%g)", size))
			placed := func(selection tool.Selection) geom.Box {
				m, call := model.Clone(), declared.NewCall()
				call.Place(m, selection)
				result, err := document.New(m).Apply(t.Context(), call)
				if err != nil {
					t.Fatalf("%s: %v", call.Script(m), err)
				}
				return measure.Bounds(m, m.Expand(result.Made.Darts, gmap.Component))
			}
			if box := placed(tool.Selection{}); box.Min.X <= size/2 || math.Abs(box.Min.Z+size/2) > 1e-9*size {
				t.Errorf("%s beside a cube of %g is at %v", declared.Name, size, box)
			}
			left := tool.Selection{Kind: tool.Face, Darts: []gmap.Dart{measure.Nearest(model, 2, xyz(-size, 0, 0))}}
			if box := placed(left); math.Abs(box.Max.X+size/2) > 1e-9*size || box.Min.Y > 0 && declared.Name != "dart" || box.Max.Y < 0 {
				t.Errorf("%s on the left of a cube of %g is at %v", declared.Name, size, box)
			}
		}
	}
}
