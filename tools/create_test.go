package tools_test

import (
	"math"
	"math/rand/v2"
	"strings"

	"brin/internal/tool"
)

func init() {
	root2, root3, root5 := math.Sqrt2, math.Sqrt(3), math.Sqrt(5)
	// What is created leaves the fixture alone, and adds the same to each.
	for _, c := range []struct {
		line string
		adds outcome
	}{
		{"dart(at(5, 5, 5))", gains(1, 1, 1, 1).area(0)},
		{"polyline([at(5, 0, 0), at(6, 0, 0), at(6, 1, 0)])", gains(3, 2, 1, 1).area(0)},
		{"polygon([at(5, 0, 0), at(7, 0, 0), at(7, 3, 0)])", gains(3, 3, 1, 1).area(3)},
		{"disc(2, 6, at(5, 5, 5))", gains(6, 6, 1, 1).area(6 * root3)},
		{"square_grid(3, 2)", gains(12, 17, 6, 1).area(6)},
		{"cube(2, at(5, 5, 5))", gains(8, 12, 6, 1).volume(8).area(24)},
		{"box(at(5, 5, 5), at(6, 7, 8))", gains(8, 12, 6, 1).volume(6).area(22)},
		{"grid(2, 2, 1)", gains(18, 33, 20, 4).volume(4).area(20)},
		{"tetrahedron(1, at(5, 5, 5))", gains(4, 6, 4, 1).volume(root2 / 12).area(root3)},
		{"octahedron(1, at(5, 5, 5))", gains(6, 12, 8, 1).volume(root2 / 3).area(2 * root3)},
		{"dodecahedron(1, at(5, 5, 5))", gains(20, 30, 12, 1).volume((15 + 7*root5) / 4).area(3 * math.Sqrt(25+10*root5))},
		{"icosahedron(1, at(5, 5, 5))", gains(12, 30, 20, 1).volume(5 * (3 + root5) / 12).area(5 * root3)},
		{"prism(1, 2, center=at(5, 5, 5))", gains(12, 18, 8, 1).volume(3 * root3).area(12 + 3*root3)},
		{"cylinder(1, 2, 12, at(5, 5, 5))", gains(24, 36, 14, 1).volume(6)},
		{"pyramid(1, 3, center=at(5, 5, 5))", gains(5, 8, 5, 1).volume(2)},
		{"cone(1, 2, 12, at(5, 5, 5))", gains(13, 24, 13, 1).volume(2)},
		// A band of height 1 between two cones of height ½, on a base of 3·¾.
		{"sphere(1, 12, 3, at(5, 5, 5))", gains(26, 60, 36, 1).volume(3)},
		// In n steps, a section of area A at radius R sweeps n·sin(360°/n)·A·R.
		{"torus(2, 1, 12, 4, at(5, 5, 5))", gains(48, 96, 48, 1).volume(24)},
		{"torus(1, 1)", refused("must be below")},
		{"moebius_strip(sides=5, center=at(5, 5, 5))", gains(10, 15, 5, 1)},
		{"klein_bottle(segments=7, sides=5, center=at(5, 5, 5))", gains(35, 70, 35, 1)},
		{`plane_model("a b A B")`, gains(1, 2, 1, 1).area(0).anyFronts()},
		{"simplex(3)", gains(4, 6, 4, 1).volume(root2 / 12).area(root3)},
		{"hypercube(3)", gains(8, 12, 6, 1).volume(1).area(6)},
	} {
		name, _, _ := strings.Cut(c.line, "(")
		expect(name, c.line, outcomes{others: c.adds})
	}
	tuneRandomCalls("plane_model", func(random *rand.Rand, call *tool.Call) {
		words := []string{"a A", "a a", "a b A B", "a b a c", "a b c, A d e"}
		call.Params[0].Value.(*tool.Text).V = words[random.IntN(len(words))]
	})
}
