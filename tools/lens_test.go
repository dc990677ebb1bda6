package tools_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"brin/assets"
	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/testdata/maptest"
)

// eulerIs asserts the terms of the Euler-Poincaré formula.
func eulerIs(v, e, f, h, s, g int) func(*testing.T, *gmap.Map) {
	return func(t *testing.T, m *gmap.Map) {
		t.Helper()
		if got, want := lens.CountEuler(m), (lens.EulerCounts{V: v, E: e, F: f, H: h, S: s, G: g}); got != want {
			t.Errorf("counts = %+v, want %+v", got, want)
		}
	}
}

func init() {
	const (
		twisted = "fronts disagree"
		// c is the corner (0, 0, 1) of the top face, which no fixture has a bridge at.
		strut  = "c = [e for e in orbit(d, [0, 1]) if point(e) == at(0, 0, 1)][0]\ns = mev(c, at(0.125, 0.125, 1))\n"
		ring   = strut + "r = kemr(s)\n"
		lamina = ring + "f = mef(r, mev(mev(r, at(0.2, 0.125, 1)), at(0.125, 0.2, 1)))\n"
	)
	// A free dart is a cell of every dimension.
	expect("mvfs", "mvfs(at(5, 5, 5))", outcomes{others: gains(1, 1, 1, 1).area(0)})
	expect("kvfs", "kvfs(mvfs(at(5, 5, 5)))", outcomes{others: gains(0, 0, 0, 0).area(0)})
	expect("kvfs", "kvfs(d)", outcomes{others: refused("more than one vertex")})
	expect("mev", strut, outcomes{others: gains(1, 1, 0, 0).area(0), moebius: refused(twisted)})
	expect("mev", "mev([alpha(d, 0), alpha(d, 0, 1, 2)], point(alpha(d, 0)))", outcomes{
		others:   gains(1, 1, 0, 0).area(0),
		twoCubes: refused("another volume"),
		moebius:  refused(twisted),
	})
	expect("kev", "kev(s)", outcomes{others: gains(0, 0, 0, 0).area(0).after(strut), moebius: refused(twisted).calling("kev(d)")})
	expect("kev", "kev(d)", outcomes{
		others:    gains(0, 0, 0, 0).area(0).calling("kev(alpha(split_edge(alpha(d, 0, 1)), 1))"),
		splitEdge: gains(-1, -1, 0, 0).area(0).calling("kev(alpha(d, 1))"),
		shaft:     refused("bridge"),
		openBox:   refused("border"),
		twoCubes:  refused("another volume"),
		moebius:   refused(twisted).calling("kev(alpha(d, 0, 1))"),
	})
	expect("mef", "mef(d, alpha(d, 0, 1, 0))", outcomes{
		moebius: refused(twisted),
		others:  gains(0, 1, 1, 0).area(0),
		shaft:   refused("mekr joins two loops"),
	})
	expect("kef", "kef(mef(d, alpha(d, 0, 1, 0)))", outcomes{
		moebius: refused(twisted),
		others:  gains(0, 0, 0, 0).area(0),
		shaft:   refused("one face on both sides").after(strut).calling("kef(s)"),
	})
	// The bridge to the ring is an edge of the map.
	expect("kemr", ring, outcomes{
		moebius: refused(twisted),
		others:  gains(1, 1, 0, 0).area(0),
		farCube: gains(1, 1, 0, 0).area(0).and(eulerIs(9, 12, 6, 1, 1, 0)),
		shaft:   gains(1, 1, 0, 0).area(0).and(eulerIs(17, 24, 10, 3, 1, 1)),
	})
	expect("mekr", ring+"mekr(c, r)", outcomes{
		moebius: refused(twisted),
		others:  gains(1, 1, 0, 0).area(0),
		shaft:   gains(0, 0, 0, 0).area(0).calling("mekr(d, alpha(d, 0))").and(eulerIs(16, 25, 10, 1, 1, 1)),
	})
	expect("mfkrh", lamina+"mfkrh(alpha(f, 2))", outcomes{
		farCube: gains(3, 3, 2, 1).area(0.075 * 0.075).anyFronts().and(eulerIs(11, 15, 8, 0, 2, 0)),
		moebius: refused(twisted),
		others:  gains(3, 3, 2, 1).area(0.075 * 0.075).anyFronts(),
	})
	expect("mfkrh", "mfkrh(alpha(d, 0))", outcomes{
		moebius: refused(twisted),
		others:  refused("has no ring"),
		// The shaft gets a lid, back to back with the top.
		shaft: gains(0, -1, 1, 0).area(0.5).and(eulerIs(16, 24, 11, 1, 1, 0)),
	})
	const boss = "b = box(at(0.0625, 0.375, 1), at(0.1875, 0.625, 2))\nfoot = [f for f in orbit(b, [0, 1, 2]) if all([point(e)[2] == at(0, 0, 1)[2] for e in orbit(f, [0, 1])])][0]\n"
	expect("kfmrh", boss+"kfmrh(d, foot)", outcomes{
		others:  gains(8, 13, 5, 0).volume(1.0 / 32).area(0.75),
		openBox: gains(8, 13, 5).area(0.75),
		moebius: refused(twisted).after(boss).calling("kfmrh(d, foot)"),
	})

	expect("abstraction", "abstraction(d, (0, 0, 3))", outcomes{
		others:    gains(4, 4, 2, 1).area(2).anyFronts(),
		splitEdge: gains(5, 5, 2, 1).area(2).anyFronts(),
		// The hole is a solid of a quarter, and the block is whole.
		shaft:   has(16, 24, 12, 2).volume(1.25).area(8.5).calling("abstraction(face_at(at(0.25, 0.5, 0.5)), (3, 0, 0))"),
		openBox: refused("border"),
		moebius: refused("border"),
	})
	expect("refinement", "refinement(abstraction(d, (0.1, 0.2, 3)))", outcomes{
		others:  gains(0, 0, 0, 0).area(0),
		shaft:   gains(0, 0, 0, 0).area(0).calling("refinement(abstraction(face_at(at(0.25, 0.5, 0.5)), (0.1, 3.3, 0.7)))").and(eulerIs(16, 24, 10, 2, 1, 1)),
		openBox: gains(8, 13, 5).area(0.75).after(boss + "kfmrh(d, foot)").calling("refinement(abstraction(face_at(at(0.125, 0.5, 2))))"),
		moebius: refused("no dummy face").calling("refinement(d)"),
	})

	expect("make_edge", "make_edge(at(5, 0, 0), at(6, 0, 0))", outcomes{others: gains(2, 1, 1, 1).area(0).anyFronts()})
	expect("make_facet_edge", "make_facet_edge(at(5, 0, 0))", outcomes{others: gains(1, 1, 1, 1).area(0)})
	expect("splice", "splice(d, make_edge(point(d), at(0.875, 0.5, 1)))", outcomes{others: gains(1, 1, 0, 0).area(0)})
	expect("splice", "splice(d, alpha(d, 1))", outcomes{others: refused("mirror images").calling("splice(alpha(d, 0, 1), alpha(d, 0))"),
		openBox: refused("mirror images")})
	expect("splice_facets", "splice_facets(a, b)", outcomes{others: gains(4, 5, 2, 1).area(1).anyFronts().
		after("a = polygon([at(0, 0, 5), at(1, 0, 5), at(0, 1, 5)])\nb = polygon([at(0, 0, 5), at(1, 0, 5), at(0, 0, 6)])")})
	expect("splice_facets", "splice_facets(d, alpha(d, 0))", outcomes{others: refused("mirror images")})
	expect("splice_edges", "splice_edges(a, alpha(a, 0, 1, 0, 1))", outcomes{others: gains(4, 4, 2, 2).anyFronts().
		after("a = polygon([at(0, 0, 5), at(1, 0, 5), at(1, 1, 5), at(0, 1, 5)])")})
	const lid = "b = box(at(0, 0, 1), at(1, 1, 2))\nb = [e for e in orbit(b, [0, 1, 2]) if point(e) == point(d) and point(alpha(e, 0)) == point(alpha(d, 0)) and point(alpha(e, 1, 0))[2] == point(d)[2]][0]\n"
	onTop := outcomes{
		others:    gains(4, 8, 5, 1).volume(1).area(5).after(lid),
		splitEdge: refused("different degrees").after("b = cube()"),
		shaft:     refused("different degrees").after("b = cube()"),
	}
	expect("meld", "meld(d, b)", onTop)
	expect("join", "join(2, d, b)", onTop)
	expect("delaunay", "delaunay([at(x, y, 5) for x in range(3) for y in range(3)])", outcomes{others: gains(9, 16, 8, 1).area(4)})
	expect("delaunay", "delaunay([at(x, x, 5) for x in range(5)])", outcomes{others: refused("on one line")})
	expect("voronoi", "voronoi([at(x, y, 5) for x in range(3) for y in range(3)])", outcomes{others: gains(16, 24, 9, 1).area(9)})

	expect("unlift", "unlift()", outcomes{
		others:   gains(0, 0, 0, 0).area(0),
		twoCubes: refused("unjoin it first"),
		openBox:  refused("unjoin it first"),
		moebius:  refused("unjoin it first"),
	})
	expect("lift", "unlift(); lift()", outcomes{
		others:   gains(0, 0, 0, 0).area(0),
		twoCubes: refused("3-free").calling("lift()"),
		openBox:  refused("2-free").calling("lift()"),
		moebius:  refused("2-free").calling("lift()"),
	})
	expect("unjoin", "unjoin(2, alpha(d, 2))", outcomes{others: refused("on a border already"), twoCubes: gains(4, 4, 1, 0).area(1)})
	expect("split", "split(1, d)", outcomes{others: gains(1, 1, 0, 0).area(0)})
	expect("split", "split(2, [alpha(d, 1, 0), alpha(d, 1, 0, 1, 0, 1, 0)])", outcomes{
		others: gains(0, 1, 1, 0).area(0),
		shaft:  refused("no 0-sphere").calling("split(2, [d, alpha(d, 1, 0)])"),
	})
	expect("unsplit", "unsplit(0, split(1, d))", outcomes{others: gains(0, 0, 0, 0).area(0)})
	expect("unsplit", "unsplit(0, alpha(d, 0))", outcomes{others: refused("exactly two")})
}

func TestEulerExamples(t *testing.T) {
	for _, c := range []struct {
		file         string
		counts       func(*testing.T, *gmap.Map)
		volume, area float64
	}{
		{"euler_cube.star", eulerIs(8, 12, 6, 0, 1, 0), 1, 6},
		{"euler_block.star", eulerIs(16, 24, 10, 2, 1, 1), 8, 32},
	} {
		examples := assets.Examples()
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3))}
		tooltest.MustRun(t, in, examples[slices.IndexFunc(examples, func(e assets.Example) bool { return e.File == c.file })].Source)
		m := in.Document.Map()
		maptest.Sound(t, m)
		maptest.Outward(t, m)
		maptest.Volume(t, m, c.volume)
		maptest.Area(t, m, c.area)
		c.counts(t, m)
		for d := range m.Darts() {
			if mark := m.Material(1, d); mark != (gmap.Material{}) {
				t.Fatalf("%s leaves the mark %v", c.file, mark)
			}
		}
		steps, _ := in.Document.History()
		for _, step := range steps {
			if !slices.Contains([]string{"mvfs", "mev", "mef", "kemr", "kfmrh"}, step.Call.Tool.Name) {
				t.Errorf("%s calls %s, which is no Euler operator", c.file, step.Call.Tool.Name)
			}
		}
	}
}

func TestLensFunctionsOfScripts(t *testing.T) {
	for source, want := range map[string]string{
		`print(lens_step(d, "Quad-edge", ["sym", "Onext"]) == alpha(d, 0, 2, 1, 2))`: "True",
		`print(lens_step(d, "quad-edge", ["Rot"] * 4) == d)`:                         "True",
		`print(lens_step(d, "combinatorial map", "β3"))`:                             "None",
		`print(euler_counts())`:                     `{"V": 8, "E": 12, "F": 6, "H": 0, "S": 1, "G": 0}`,
		`lens_step(d, "quad-edge", "Rot")`:          "end in the dual",
		`lens_step(d, "quad-edge", "next")`:         `no step "next", but: Rot,`,
		`lens_step(d, "quad", "Rot")`:               "must be one of: winged-edge,",
		`lens_step(d, "quad-edge", [1])`:            "want the name of a step",
		`moebius_strip(); euler_counts()`:           "half-edge needs an orientable surface",
		`lens_step(d, "winged simplicial", "adj0")`: "is no triangle",
	} {
		var output strings.Builder
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(gmap.New(3)), Output: &output}
		if err := in.Run(context.Background(), "test", "d = cube()\n"+source); err != nil {
			output.WriteString(err.Error())
		}
		if !strings.Contains(output.String(), want) {
			t.Errorf("%s gives %q, want %q", source, output.String(), want)
		}
	}
}
