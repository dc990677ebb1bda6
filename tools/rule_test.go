package tools_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func init() {
	expect("rule_triangulate", "rule_triangulate(d)", outcomes{others: gains(1, 4, 3, 0), splitEdge: gains(1, 5, 4, 0), shaft: gains(1, 10, 9, 0)})
	expect("rule_insert_vertex", "rule_insert_vertex(d, t=0.25)", outcomes{others: gains(1, 1, 0, 0).area(0)})
	expect("rule_collapse_edge", "rule_insert_vertex(d, t=0); rule_collapse_edge(d)", outcomes{others: gains(0, 0, 0, 0).area(0)})
	expect("rule_remove_edge", "rule_triangulate(d); rule_remove_edge(alpha(d, 1))",
		outcomes{others: gains(1, 3, 2, 0), splitEdge: gains(1, 4, 3, 0), shaft: gains(1, 9, 8, 0)})
	// An open surface encloses nothing.
	expect("rule_unsew2", "rule_unsew2(d)", outcomes{
		moebius: gains(2, 1, 0), openBox: refused("is 2-free"), twoCubes: refused("not a copy"),
		step: has(12, 19, 8), splitEdge: has(9, 14, 6), shaft: has(16, 27, 10), farCube: has(8, 13, 6),
	})
	sewn := refused("must be 2-free").calling("rule_sew2(alpha(d, 1), d)")
	expect("rule_sew2", "e = alpha(d, 2); rule_unsew2(d); rule_sew2(d, e)", outcomes{others: gains(0, 0, 0, 0).area(0), openBox: sewn, twoCubes: sewn})
	expect("rule_unsew3", "rule_unsew3(alpha(d, 2))", outcomes{others: refused("is 3-free"), twoCubes: has(16, 24, 12, 2).volume(2)})
	expect("rule_sew3", "rule_sew3(d, d)", outcomes{
		others:   refused("would both be"),
		twoCubes: gains(0, 0, 0, 0).calling("a, b = alpha(d, 2), alpha(d, 2, 3); unsew(3, a); rule_sew3(a, b)"),
	})
	const square = "polygon([at(0,0,5), at(1,0,5), at(1,1,5), at(0,1,5)])"
	expect("rule_extrude_face", "rule_extrude_face(d)", outcomes{others: refused("must be 2-free")})
	expect("rule_extrude_face", "rule_extrude_face("+square+", offset=(0,0,2))", outcomes{others: gains(8, 12, 6).volume(2).area(10)})
	const corner = 1.0 / (4 * 4 * 4 * 6)
	expect("rule_chamfer_corner", "rule_chamfer_corner(d)", outcomes{
		moebius: gains(4, 4, 1), openBox: gains(2, 2, 1), twoCubes: refused("must be 3-free"), step: gains(2, 3, 1, 0).volume(corner),
		splitEdge: gains(1, 2, 1, 0), farCube: gains(2, 3, 1, 0).volume(-corner),
		shaft: gains(2, 3, 1, 0).volume(-corner).calling("rule_chamfer_corner(vertex_at((0, 1, 1)))"),
	})
	expect("rule_catmull_clark", "rule_catmull_clark(d)", outcomes{
		moebius: has(42, 70, 28), openBox: has(25, 44, 20), others: gains(9, 12, 4).calling("rule_catmull_clark(" + square + ")"),
	})
	expect("rule_menger", "rule_menger(d)", outcomes{others: gains(64, 144, 96, 20).volume(20.0 / 27).calling("rule_menger(cube(center=at(5, 5, 5)))")})
	expect("rule_sqrt3", "rule_sqrt3(d)", outcomes{others: refused("must be a triangle"), twoCubes: refused("must be 3-free")})
	expect("rule_chamfer_3d", "rule_chamfer_3d(d)", outcomes{others: refused("must surround the vertex")})
	// The octahedron, of edge 1, keeps 10/27 of its volume.
	expect("rule_sqrt3", "rule_sqrt3(translate(octahedron(), at(5, 5, 5)))", outcomes{others: gains(14, 36, 24).volume(math.Sqrt2 / 3 * 10 / 27)})
	expect("rule_chamfer_3d", "translate(grid(2, 2, 2), at(5, 5, 5)); rule_chamfer_3d(vertex_at(at(6, 6, 6)))", outcomes{others: gains(32, 66, 44, 9).volume(8)})
	// A cube comes out as if chamfered by a quarter.
	expect("rule_doo_sabin", "rule_doo_sabin(d)", outcomes{
		farCube: has(24, 48, 26, 1).volume(17.0 / 24), twoCubes: refused("must be 3-free"),
		others: gains(24, 48, 26).volume(17.0 / 24).calling("rule_doo_sabin(cube(center=at(5, 5, 5)))"),
	})
}

func printing() (*script.Interpreter, *strings.Builder) {
	out := new(strings.Builder)
	return &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Output: out}, out
}

func TestFiguresOfTheEventPaper(t *testing.T) {
	examples := assets.Examples()
	for file, want := range map[string]string{
		"collapse-square.star":   "merged\nsplit split merged merged\n",
		"collapse-cylinder.star": "split\n",
		"unsew-square.star":      "edge split\nsurface modified\nedge split\nsurface split\nedge deleted\ncorner merged merged\nface merged\n",
	} {
		in, out := printing()
		tooltest.MustRun(t, in, examples[slices.IndexFunc(examples, func(e assets.Example) bool { return e.File == file })].Source)
		if out.String() != want {
			t.Errorf("%s prints %q, want %q", file, out, want)
		}
	}
}

func TestApply(t *testing.T) {
	maptest.Cells(t, tooltest.Modelled(t, `cube(); apply("triangulate", darts())`), 14, 36, 24)
	maptest.Cells(t, tooltest.Modelled(t, `cube(); apply("triangulate", *cells(2)[:2])`), 10, 20, 12)
	maptest.Volume(t, tooltest.Modelled(t, `apply("extrude-face", square_grid(1, 1), offset=(0, 0, 3))`), 3)
	for line, want := range map[string]string{
		`apply()`:                                "want a rule and its darts",
		`apply("triangle", 1)`:                   `there is no rule "triangle"; the rules are catmull-clark,`,
		`apply("gone.rule", 1)`:                  "gone.rule: ",
		`apply("sew2", 1)`:                       "a dart for each of its hooks: 2, not 1",
		`apply("triangulate")`:                   "a dart for each of its hooks: 1, not 0",
		`apply("insert-vertex", 1, t=2)`:         "t is 2, but must be at most 1",
		`apply("insert-vertex", 1, fraction=.1)`: "fraction",
	} {
		if in, _ := printing(); !strings.Contains(errorText(in.Run(t.Context(), "test", "cube(); "+line)), want) {
			t.Errorf("%s: %v, want %q", line, in.Run(t.Context(), "test", line), want)
		}
	}
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}

func TestSewingRulePairsTheNearestDarts(t *testing.T) {
	m := tooltest.Modelled(t, "cube(); cube(center=(1, 0, 0))")
	faces := slices.DeleteFunc(slices.Collect(m.Cells(2)), func(d gmap.Dart) bool { return measure.Center(m, d, gmap.Face).X != 0.5 })
	call := tooltest.Find("rule_sew3").NewCall()
	if !call.Select(m, tool.Selection{Kind: tool.Face, Darts: faces}) {
		t.Fatal("two faces do not fit")
	}
	call.Suggest(m)
	if _, err := document.New(m).Apply(t.Context(), call); err != nil {
		t.Fatal(err)
	}
	maptest.Cells(t, m, 12, 20, 11, 2)
	maptest.Volume(t, m, 2)
}
