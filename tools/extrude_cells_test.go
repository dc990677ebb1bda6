package tools_test

import "math"

func init() {
	expect("extrude_edges", "extrude_edges(d, (2, 0, 0))", outcomes{
		others:  refused("not on a border"),
		openBox: gains(2, 3, 1).area(2),
		moebius: gains(14, 28, 14).area(14 * math.Sqrt2).calling("extrude_edges([e for e in cells(1) if alpha(e, 2) == e], (1, 1, 1))"),
	})
	// A vertex of k edges and f corners gains k vertices, k+f edges and f faces.
	// Lifting it by 1 adds a third of the level triangles around it.
	expect("extrude_vertices", "extrude_vertices(d, (0, 0, 1))", outcomes{
		others:    gains(3, 6, 3, 0).volume(1.0 / 96),
		moebius:   gains(5, 9, 4),
		openBox:   gains(3, 5, 2),
		twoCubes:  gains(4, 9, 5, 0).volume(2.0 / 96),
		splitEdge: gains(2, 4, 2, 0),
		shaft:     gains(4, 8, 4, 0).volume(1.0 / 192),
	})
}
