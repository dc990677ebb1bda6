package tools_test

func init() {
	const wall, inner = 0.0625, 0.875
	expect("shell", "shell(d, 0.0625, open=d)", outcomes{
		farCube:   has(16, 28, 14, 1).volume(1 - inner*inner*(1-wall)),
		splitEdge: has(18, 31, 15, 1).volume(1 - inner*inner*(1-wall)),
		step:      has(26, 40, 16, 1).volume(3 - inner*(1-wall)*(2-2*wall+inner)),
		shaft:     has(32, 58, 26, 1).volume(0.75 - (inner*inner-0.625*0.625)*(1-wall)),
		twoCubes:  has(26, 44, 21, 2).volume(2 - inner*((2-2*wall)*inner+(1-wall)*wall)),
		openBox:   refused("no solid"),
		moebius:   refused("no solid"),
	})
}
