package tools_test

func init() {
	// lands asserts where a line of script takes the vertex at (0, 1, 1).
	lands := func(line, point string) string {
		return "v = vertex_at(at(0, 1, 1))\n" + line + "\nif point(v) != " + point + ": fail(point(v))"
	}
	rigid := outcomes{others: gains(0, 0, 0, 0).area(0)}
	expect("translate", lands("translate(d, (1, 2, 3))", "at(1, 3, 4)"), rigid)
	expect("rotate", lands("rotate(d, (0, 0, 2), 90, at(1, 1, 0))", "at(1, 0, 1)"), rigid)
	expect("scale", lands("scale(d, -2, at(0, 0, 0))", "at(0, -2, -2)"), each(func(f fixture) outcome {
		return gains(0, 0, 0, 0).volume(7 * f.volume).area(3 * f.area)
	}))
	expect("scale", "scale(d, (1, 0, 1))", outcomes{others: refused("flatten")})

	same := gains(0, 0, 0, 0)
	expect("move_cells", lands("move_cells(2, d, (0, 0, 0.5))", "at(0, 1, 1.5)"), outcomes{
		others: same.volume(0.5), moebius: same, openBox: same,
		twoCubes: same.volume(0.75), // the top of the other cube slopes
		shaft:    same.volume(0.375),
	})
	// The top edge at x = 0 comes down by a half, which takes a wedge off.
	expect("rotate_cells", lands("rotate_cells(1, edge_at(at(0, 0.5, 1)), (0, 1, 0), 180, at(0, 0, 0.75))", "at(0, 1, 0.5)"), outcomes{
		others: same.volume(-0.25), moebius: same, openBox: same,
		shaft: same.area(0).calling(lands("rotate_cells(3, d, (0, 0, 1), 90, at(0, 0, 0))", "at(-1, 0, 1)")),
	})
	expect("scale_cells", lands("scale_cells(2, d, (0.5, 1, 1), at(1, 0, 1))", "at(0.5, 1, 1)"), outcomes{
		others: same.volume(-0.25), moebius: same, openBox: same,
		shaft: same.volume(-0.1875),
	})
}
