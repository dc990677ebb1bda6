package tools_test

import (
	"math"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/testdata/maptest"
)

func init() {
	open := func(tool string) outcome {
		return refused("operand 1 is not closed").after("c = cube()").calling(tool + "(d, c)")
	}
	// The wall between the two cubes goes, and so does the edge that it left on the floor.
	lowerHalf := func(tool string) outcomes {
		return outcomes{
			others:   has(8, 12, 6, 1).volume(0.5).area(4),
			twoCubes: has(8, 12, 6, 1).volume(1).area(7),
			step:     has(8, 12, 6, 1).volume(1).area(7),
			shaft:    has(16, 26, 10, 1).volume(0.375).area(4.5),
			openBox:  open(tool),
			moebius:  open(tool),
		}
	}
	expect("difference", "difference(d, box(at(-1, -1, 0.5), at(3, 3, 3)))", lowerHalf("difference"))
	expect("intersection", "intersection(d, box(at(0, 0, 0), at(2, 1, 0.5)))", lowerHalf("intersection"))
	expect("union", "union(d, box(at(0, 0, -1), at(1, 1, 0)))", outcomes{
		others:    has(8, 12, 6, 1).volume(2).area(10),
		splitEdge: has(9, 13, 6, 1).volume(2).area(10),
		twoCubes:  has(12, 18, 8, 1).volume(3).area(14),
		step:      has(16, 24, 10, 1).volume(4).area(18),
		shaft:     has(16, 25, 11, 1).volume(1.75).area(12),
		openBox:   open("union"),
		moebius:   open("union"),
	})
	expect("union", "union(d, box(at(0, 0, -1), at(1, 1, 0)), keep_regions = True)", outcomes{
		others:  gains(4, 8, 5, 1).volume(1).area(5),
		step:    gains(6, 11, 6, 1).volume(1).area(5),
		shaft:   gains(4, 8, 6, 1).volume(1).area(5.25),
		openBox: open("union"),
		moebius: open("union"),
	})
	expect("union", "union(d, alpha(d, 0))", outcomes{others: refused("given twice"), moebius: open("union")})

	expect("intersect", "intersect(d)", outcomes{
		others:  gains(0, 0, 0, 0).area(0),
		openBox: has(8, 12, 5, 1).area(5).anyFronts(),
		moebius: has(14, 21, 7, 1).area(7),
	})
	const level = "polygon([at(-1, -2, .5), at(3, -2, .5), at(3, 2, .5), at(-1, 2, .5)])"
	expect("intersect", "intersect([d, "+level+"], keep_dangling = False)", outcomes{
		others:   gains(4, 8, 5, 1).area(1),
		step:     gains(4, 8, 5, 1).area(2),
		shaft:    gains(8, 17, 9, 1).area(0.75),
		twoCubes: gains(6, 13, 9, 2).area(2),
		openBox:  has(0, 0, 0, 0).area(0),
		moebius:  has(0, 0, 0, 0).area(0),
	})
}

func TestBooleansInScripts(t *testing.T) {
	const stickingOut = "a = intersect(cube(), polygon([(-1, -1), (1, -1), (1, 1), (-1, 1)]))\n"
	for source, volume := range map[string]float64{
		"union(cube(), cube(center = (1, 0, 0)), cube(center = (2, 0, 0)))":                            3,
		"difference(cube(2), [cube(center = (1, 1, 1)), cube(center = (-1, 1, 1))])":                   7.75,
		"difference(difference(cube(3), cube()), box((-2, -2, 0), (2, 2, 2)))":                         13,
		"chamfer_edges(edge_at((0, .5, .5)) if union(cube(), cube(center = (1, 0, 0))) else None, .5)": 1.75,
		stickingOut: 1,
		stickingOut + "intersection(a, box((0, 0, -1), (1, 1, 1)))": 0.25,
		// A Steinmetz solid, of square cylinders that stand on an edge.
		"a, b = [box((-1, -1, -3), (1, 1, 3)) for _ in (0, 1)]\n" +
			"rotate([a, b], (0, 0, 1), 45); rotate(b, (1, 0, 0), 90); intersection(a, b)": 16 * math.Sqrt2 / 3,
	} {
		t.Run(source, func(t *testing.T) { maptest.Volume(t, tooltest.Modelled(t, source), volume) })
	}
}

func TestIntersectLetsGoOfOpenFaces(t *testing.T) {
	m := tooltest.Modelled(t, "d = cube(); unsew(1, d); intersect(d)")
	maptest.Sound(t, m)
	maptest.Area(t, m, 5)
}
