package tools_test

import "math"

func init() {
	expect("extrude_edges", "extrude_edges(d, 2)", outcomes{
		others:  refused("distance is 0").calling("extrude_edges(d, 0)"),
		openBox: gains(2, 3, 1).area(2),
		moebius: gains(14, 28, 14).area(14 * math.Sqrt2).calling("extrude_edges([e for e in cells(1) if alpha(e, 2) == e], math.sqrt(3), (1, 1, 1))"),
	})
	// Both ends of the top edge at x = 0 cut two edges, and a fence crosses each of
	// the four faces there. Lifting the edge by 1 sweeps half of the band on top.
	expect("extrude_edges", "extrude_edges(edge_at(at(0, 0.5, 1)), 1, (0, 0, 1), 0.125)", outcomes{
		others:  gains(4, 8, 4, 0).volume(1.0 / 16),
		openBox: gains(4, 8, 4),
		moebius: gains(2, 3, 1).area(1), // there it is on the border
	})
	// The edges round a face rise in a wall: each vertex cuts its third edge,
	// and gets a post in the face that is left behind.
	expect("extrude_edges", "extrude_edges(orbit(face_at(at(0, 0.5, 0.5)), [0, 1]), 1, (-1, 0, 0))", outcomes{
		// The wall is a block, less a frustum on squares of 1 and ½.
		others:  gains(8, 16, 8, 0).volume(1 - (1+0.5+0.25)/3),
		openBox: gains(8, 16, 8),
		// The ends of d have five edges and four faces, and four and three.
		moebius: gains(4+3, 7+5, 4+3-2).calling("extrude_edges(d, 1)"),
	})
	// A vertex of k edges and f corners gains k vertices, k+f edges and f faces.
	// Lifting it by 1 adds a third of the level triangles around it.
	expect("extrude_vertices", "extrude_vertices(d, 1, (0, 0, 1))", outcomes{
		others:    gains(3, 6, 3, 0).volume(1.0 / 96),
		moebius:   gains(5, 9, 4),
		openBox:   gains(3, 5, 2),
		twoCubes:  gains(4, 9, 5, 0).volume(2.0 / 96),
		splitEdge: gains(2, 4, 2, 0),
		shaft:     gains(4, 8, 4, 0).volume(1.0 / 192),
	})
}
