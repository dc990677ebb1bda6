package tools_test

func init() {
	// The walls of a square pulled by h add 4 vertices, 8 edges, 4 faces, h and 4h.
	expect("extrude", "extrude(d, 2)", outcomes{
		others:  gains(4, 8, 4, 0).volume(2).area(8),
		moebius: gains(4, 8, 4).area(8),
		openBox: gains(4, 8, 4).area(8),
		// The boss joins the wall beside it, and rises above it.
		step:      gains(2, 3, 1, 0).volume(2).area(6),
		splitEdge: gains(5, 10, 5, 0).volume(2).area(8),
		shaft:     gains(8, 16, 8, 0).volume(1.5).area(12),
	})
	expect("extrude", "extrude(d, -0.5)", outcomes{
		// A whole face shortens its solid, and leaves no walls.
		others:    gains(0, 0, 0, 0).volume(-0.5).area(-2),
		step:      gains(2, 3, 1, 0).volume(-0.5).area(-1),
		twoCubes:  gains(2, 3, 1, 0).volume(-0.5).area(-1.5),
		moebius:   refused("not orientable").calling("extrude(cells(2), 1)"),
		openBox:   gains(4, 8, 4).area(2),
		splitEdge: refused("right through").calling("extrude(d, -1)"),
		shaft:     gains(0, 0, 0, 0).volume(-0.375).area(-3),
	})
	const twoFaces = "extrude([face_at(at(0, 0.5, 0.5)), face_at(at(0.125, 0, 0.5))], 2, separately=True)"
	expect("extrude", twoFaces, outcomes{
		others:  gains(8, 16, 8, 0).volume(4).area(16),
		openBox: gains(8, 16, 8).area(16),
		step:    gains(10, 20, 10, 0).volume(8).area(24),
		moebius: gains(8, 16, 8).area(16).calling("extrude([d, alpha(d, 2)], 2, separately=True)"),
	})
	expect("extrude", "extrude(d, 2, new_volume=True)", outcomes{
		others:    gains(4, 8, 5, 1).volume(2).area(9),
		moebius:   has(18, 29, 12, 2).volume(2).area(16),
		openBox:   has(12, 20, 10, 2).volume(2).area(14),
		step:      gains(4, 8, 5, 1).volume(2).area(8),
		splitEdge: gains(5, 10, 6, 1).volume(2).area(9),
		shaft:     gains(8, 17, 9, 1).volume(1.5).area(12.75),
	})
}
