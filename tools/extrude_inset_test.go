package tools_test

func init() {
	expect("inset", "inset(d, 0.0625)", outcomes{
		others:    gains(4, 8, 4, 0).area(0),
		splitEdge: gains(5, 10, 5, 0).area(0),
		shaft:     gains(8, 16, 8, 0).area(0),
	})
	expect("inset", "inset(d, 0.75)", outcomes{others: refused("below 0.5"), shaft: refused("below 0.125")})
	expect("thicken", "thicken(d, 0.125)", outcomes{
		farCube:   has(16, 24, 12, 2).volume(1.25*1.25*1.25 - 1).anyFronts(),
		splitEdge: has(18, 26, 12, 2).volume(1.25*1.25*1.25 - 1).anyFronts(),
		step:      has(24, 36, 16, 2).volume((2.25*2.25-1)*1.25 - 3).anyFronts(),
		shaft:     has(32, 52, 20, 2).volume((1.25*1.25-0.25*0.25)*1.25 - 0.75).anyFronts(),
		openBox:   has(16, 28, 14).volume(1.125*1.25*1.25 - 1),
		// Each cube gets a coat of five inner and five outer faces, and four between the coats.
		twoCubes: gains(12, 20+4, 10+4, 2).volume(2.25*1.25*1.25 - 2),
		// A solid torus, so thin that its volume is its area times its thickness.
		moebius: has(28, 56, 28).volume(7e-4).calling("thicken(d, 1e-4)"),
	})
}
