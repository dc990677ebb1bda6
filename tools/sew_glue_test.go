package tools_test

func init() {
	const (
		tilted = "c = cube(1, at(5, 5, 5)); rotate(c, (1, 2, 3), 40, at(5, 5, 5))"
		frame  = `c = polygon([at(x, y, 5) for x, y in [(0,0), (0,1), (.25,.75), (.25,.25), (.75,.25), (.75,.75), (.25,.75), (0,1), (1,1), (1,0)]])
sew_coincident(2); extrude(c, 1)`
		above = "cube(1, at(0.5, 0.5, 3.5)); c = face_at(at(0.5, 0.5, 3))"
	)
	expect("glue", "glue(d, c)", outcomes{
		others: gains(4, 8, 5, 1).volume(1).area(5).after(tilted),
		shaft:  gains(8, 17, 9, 1).volume(0.75).area(6.75).after(frame),
	})
	expect("bridge", "bridge(d, c)", outcomes{
		others:    gains(8, 16, 8, 0).volume(3).area(12).after(above),
		moebius:   gains(8, 16, 8).area(12).after(above),
		openBox:   gains(8, 16, 8).area(12).after(above),
		splitEdge: gains(9, 18, 9, 0).volume(3).area(12).after(above),
		shaft:     refused("hole").after(above),
	})
	expect("bridge", "bridge(d, c, new_volume=True)", outcomes{
		others:    gains(8, 16, 10, 2).volume(3).area(14).after(above),
		splitEdge: gains(9, 18, 11, 2).volume(3).area(14).after(above),
		shaft:     refused("same face").calling("bridge(d, alpha(d, 2))"),
	})
	expect("close_border", "close_border(d)", outcomes{
		others:  refused("not on a border"),
		openBox: gains(0, 0, 1).volume(1).area(1),
		moebius: gains(0, 0, 1).calling("close_border(edge_at(at(0.5, 0, 1)))"),
	})
	expect("sew_coincident", "sew_coincident(2)", outcomes{
		others:  gains(0, 0, 0, 0).area(0).after("unsew(2, d)"),
		openBox: gains(0, 0, 1).volume(1).area(1).after("polygon([at(1, 0, 0), at(1, 0, 1), at(1, 1, 1), at(1, 1, 0)])"),
	})
	const beside = "box(at(-1, 0, 0), at(0, 1, 1))"
	expect("sew_coincident", "sew_coincident(3)", outcomes{
		others:  gains(4, 8, 5, 1).volume(1).area(5).after(beside),
		moebius: gains(8, 12, 6).volume(1).area(6).after(beside),
	})
}
