package tools_test

import (
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/testdata/maptest"
)

func init() {
	expectInsertions()
	expectRemovals()
	expectCopies()
	expectWholeMapEdits()
}

func expectInsertions() {
	// A fan in a face of n corners adds a vertex, n edges and n-1 faces.
	expect("triangulate", "triangulate(d)", outcomes{
		others: gains(1, 4, 3, 0).area(0), splitEdge: gains(1, 5, 4, 0).area(0),
		shaft: gains(0, 7, 7, 0).area(0), // a fan would cover the hole
	})
	expect("triangulate", "triangulate(d, fan=False)", outcomes{
		others: gains(0, 1, 1, 0).area(0), splitEdge: gains(0, 2, 2, 0).area(0), shaft: gains(0, 7, 7, 0).area(0),
	})
	expect("flip_edge", "flip_edge(e)", outcomes{
		others: gains(0, 1, 1, 0).area(0).after(halveTop),
		shaft:  refused("same face").after(halveTop),
	})
	expect("flip_edge", "flip_edge(d)", outcomes{
		openBox: refused("border"), twoCubes: refused("more than two faces"), shaft: refused("same face"), splitEdge: refused("only two edges"),
		moebius: gains(0, 0, 0).area(0),
		others:  gains(0, 1, 1, 0).area(0).after(halveTop).calling("flip_edge(flip_edge(e))"),
	})
	expect("insert_vertex", "insert_vertex(2, d, (0, 0, 0.75))", outcomes{
		others: gains(1, 4, 3, 0).volume(0.25), moebius: gains(1, 4, 3), openBox: gains(1, 4, 3),
		splitEdge: gains(1, 5, 4, 0).volume(0.25), shaft: gains(2, 7, 7, 0).volume(0.1875),
	})
	// Each vertex of the volume gives an edge, each edge a face, each face a pyramid.
	expect("insert_vertex", "insert_vertex(3, d)", outcomes{
		others: gains(1, 8, 12, 5), splitEdge: gains(1, 9, 13, 5), openBox: has(9, 20, 17, 5).volume(5.0 / 6),
		step: refused("does not see"), shaft: refused("does not see"),
		moebius: refused("has no 4-cell").calling("insert_vertex(4, d)"),
	})
	expect("insert_dangling_edge", "insert_dangling_edge(d)", outcomes{others: gains(1, 1, 0, 0).area(0)})

	// The sole of a box of ⅛ × ¼ × ½ becomes a hole in the face that it stands on.
	const standBox = `s = box(at(.0625, .375, 1), at(.1875, .625, 1.5))
sole = [e for e in orbit(s, [0, 1, 2]) if all([point(f)[2] == at(0, 0, 1)[2] for f in orbit(e, [0, 1])])][0]`
	expect("insert_bridge_edge", "insert_bridge_edge(d, sole)", outcomes{
		others:  gains(8, 13, 5, 0).volume(1.0 / 64).area(0.375).after(standBox),
		moebius: gains(8, 13, 5).area(0.375).after(standBox),
		openBox: gains(8, 13, 5).area(0.375).after(standBox),
	})
}

func expectRemovals() {
	expect("remove", "remove(1, e)", outcomes{others: gains(0, 0, 0, 0).area(0).after(halveTop)})
	expect("remove", "remove(1, d)", outcomes{
		moebius:   gains(0, -1, -1).area(0),
		openBox:   gains(0, -1, 0).area(-1),
		shaft:     gains(0, -1, 1, 0).area(0.5),
		twoCubes:  refused("degree is 3"),
		splitEdge: gains(-1, -1, 0, 0).area(0).calling("remove(0, d)"),
		others:    refused("degree is 3").calling("remove(0, d)"),
	})
	// Pushing in a corner by h takes h/4 from behind a unit square, and h/6 from
	// behind the hexagon, whose reflex corner is its centre.
	expect("contract", "contract(1, d)", outcomes{
		// An edge from border to border pinches the strip, which comes apart there.
		moebius:   gains(0, -1, 0),
		openBox:   gains(-1, -1, 0),
		farCube:   gains(-1, -1, 0, 0).volume(-0.25),
		twoCubes:  gains(-1, -1, 0, 0).volume(-0.5),
		step:      gains(-1, -1, 0, 0).volume(-1.0 / 6),
		splitEdge: gains(-1, -1, 0, 0).volume(-1.0 / 16),
		shaft:     refused("codegree is 10").calling("contract(2, d)"),
	})
	const shatter = "split_edge(d); triangulate(cells(2), fan=False)"
	expect("merge_coplanar", "merge_coplanar(cells(2))", outcomes{
		others:    gains(0, 0, 0, 0).area(0).after(shatter),
		splitEdge: gains(-1, -1, 0, 0).area(0).after(shatter),
		// Three squares become an L and two a rectangle, each with one straight corner to lose.
		moebius: gains(-2, -5, -3).area(0).after(shatter),
	})
	withoutTop := outcomes{
		moebius: has(14, 19, 6).area(6), openBox: has(8, 11, 4).area(4), twoCubes: has(12, 20, 10, 2).volume(1).area(10),
		step: has(12, 18, 7, 1).area(13), splitEdge: has(9, 13, 5, 1).area(5), shaft: has(16, 25, 9, 1).area(6.75), farCube: has(8, 12, 5, 1).area(5),
	}
	expect("delete", "delete(2, d)", withoutTop)
	expect("delete_darts", "delete_darts(orbit(d, [0, 1]))", withoutTop)
}

func expectCopies() {
	twice, mirrored := outcomes{}, outcomes{}
	for _, f := range fixtures {
		c := f.cells
		twice[f.name] = gains(c[:]...).volume(f.volume).area(f.area)
		mirrored[f.name] = gains(c[0]-4, c[1]-4, c[2]-1, c[3]).volume(f.volume).area(f.area - 1)
	}
	expect("duplicate", "duplicate(d, (0, 0, 5))", twice)
	expect("mirror", "mirror(d, at(0, 0, 0), (1, 0, 0), sew=False)", twice)
	mirrored[moebius] = has(28-5, 42-4, 14).area(14)
	mirrored[openBox] = has(12, 20, 10).volume(2).area(10).calling("mirror(d, at(1, 0, 0), (1, 0, 0))")
	expect("mirror", "mirror(d, at(0, 0, 0), (1, 0, 0))", mirrored)
	expect("duplicate_cells", "duplicate_cells(2, d, (0, 0, 5))", outcomes{
		others: gains(4, 4, 1, 1).area(1), splitEdge: gains(5, 5, 1, 1).area(1), shaft: gains(8, 9, 1, 1).area(0.75),
	})
}

func expectWholeMapEdits() {
	// The dual of a prism is a double pyramid on the centres of its sides.
	expect("dual", "dual(surfaces=True)", outcomes{
		moebius: has(7, 21, 14), openBox: has(5, 12, 8),
		farCube: has(6, 12, 8, 1).volume(1.0 / 6), twoCubes: has(12, 24, 16, 2).volume(1.0 / 3),
		step: has(8, 18, 12, 1).volume(1.875 / 3), splitEdge: has(6, 13, 9, 1).volume(0.495 / 3),
		shaft: has(1, 10, 26, 16).calling("dual()"),
	})
	expect("dual", "dual(trim=True)", outcomes{others: refused("leave nothing"), openBox: has(5, 8, 4)})
	expect("boundary", "boundary()", outcomes{
		others: gains(0, 0, 0).area(0), twoCubes: gains(0, 0, -1).area(-1), openBox: has(4, 4), moebius: has(14, 14),
	})
	expect("set_dimension", "set_dimension(2)", outcomes{others: gains(0, 0, 0).area(0), twoCubes: has(16, 24, 12).volume(2).area(12)})
	expect("set_alpha", "e = alpha(d, 1); set_alpha(1, d, d, both=False); set_alpha(1, d, e)", outcomes{others: gains(0, 0, 0, 0).area(0)})
}

func TestSetAlphaFreesFormerPartnersOnlyIfItWritesBoth(t *testing.T) {
	for line, want := range map[string]string{
		"set_alpha(0, 1, 3)":             "3 2 1 4",
		"set_alpha(0, 1, 3, both=False)": "3 1 4 3",
		"set_alpha(0, 1, 1)":             "1 2 4 3",
	} {
		in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(maptest.Table("2 1 4 3"))}
		tooltest.MustRun(t, in, line)
		for d, row := gmap.Dart(0), maptest.Table(want); d < 4; d++ {
			if got := in.Document.Map().Alpha(0, d); got != row.Alpha(0, d) {
				t.Errorf("%s: α0(%d) = %d, want the row %s", line, d+1, got+1, want)
			}
		}
	}
}

func TestDeleteRepairsAnInvalidMap(t *testing.T) {
	// Dart 5 points into an edge that does not point back.
	in := &script.Interpreter{Rules: tooltest.Builtin(), Document: document.New(maptest.Table("2 1 4 3 3", "1 2 3 4 5"))}
	tooltest.MustRun(t, in, "delete(1, 3)")
	maptest.Cells(t, in.Document.Map(), 3, 2)
}
