package tools_test

func init() {
	// A peg of ⅛ by ¼ reaches a quarter into the top face and a quarter out of it.
	const (
		pegged       = "c = sgc_subdivide([d, box(at(0.0625, 0.375, 0.75), at(0.1875, 0.625, 1.25))])\n"
		crossedWires = "sgc_subdivide([polyline([(5, 0), (7, 0)]), polyline([(6, -1), (6, 1)])])"
		half         = 0.125 * 0.25 * 0.25
		walls, end   = 0.75 * 0.25, 0.125 * 0.25
	)
	// Each has a bridge to the peg. Around a sheet, the outside is a volume too.
	expect("sgc_subdivide", pegged, outcomes{
		others:  gains(12, 21, 11, 2).volume(half).area(2*walls + 2*end).anyFronts(),
		openBox: gains(6, 4, 2, 2).area(0).calling(crossedWires),
		moebius: gains(6, 4, 2, 2).area(0).calling(crossedWires),
	})
	expect("sgc_subdivide", "sgc_subdivide(d)", outcomes{others: refused("is open, and sewn to others").after("unsew(1, d)")})
	expect("sgc_select", `sgc_select(c, "A & B")`, outcomes{
		others:  gains(12, 21, 11, 2).volume(half).area(2*walls + 2*end).anyFronts().after(pegged),
		openBox: refused("the objects are A, B").after(pegged).calling(`sgc_select(c, "C")`),
		moebius: refused("subdivide them first").calling("sgc_select(d)"),
	})
	expect("sgc_simplify", "sgc_simplify(sgc_select(c))", outcomes{
		others:   gains(8, 13, 5, 0).volume(-half).area(walls).after(pegged),
		twoCubes: has(16, 25, 11, 1).volume(2 - half).area(10 + walls).after(pegged),
		// The vertex on the straight edge goes.
		splitEdge: has(16, 25, 11, 1).volume(1 - half).area(6 + walls).after(pegged),
		openBox:   has(8, 11, 4).area(4).calling("sgc_activate(2, d); sgc_simplify(d)"),
		moebius:   refused("no longer in the map").after("p = dart(); kvfs(p)").calling("sgc_simplify(p)"),
	})
	expect("sgc_activate", "sgc_activate(2, d)", outcomes{others: gains(0, 0, 0, 0).area(0)})
}
