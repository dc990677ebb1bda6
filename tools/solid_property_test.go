package tools_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
	"brin/tools"
)

var solidChains = maptest.Rounds("chains", 30, "how many random chains of modelling tools to judge")

// A modeller makes up the steps of a part. Some are rash on purpose, so that a solid breaks.
type modeller struct{ *rand.Rand }

func (r modeller) between(low, high float64) float64 {
	return float64(int(100*(low+(high-low)*r.Float64()))) / 100
}

func (r modeller) oneOf(choices ...string) string { return choices[r.IntN(len(choices))] }

func (r modeller) blank() string {
	return r.oneOf(
		fmt.Sprintf("box((-2, -1, 0), (2, 1, %g))", r.between(0.5, 2)),
		fmt.Sprintf("prism(1.5, 2, %d)", 3+r.IntN(10)),
		"extrude(polygon([(0,0,0), (3,0,0), (3,2,0), (2,2,0), (2,1,0), (1,1,0), (1,2,0), (0,2,0)]), 1)",
		fmt.Sprintf("difference(box((-2, -1, 0), (2, 1, 1)), cylinder(%g, 4, 10))", r.between(0.2, 0.9)),
		fmt.Sprintf("difference(cube(3), cube(%g))", r.between(1, 2.8)),
	)
}

func (r modeller) step(box geom.Box) string {
	tuple := func(p r3.Vec) string { return fmt.Sprintf("(%.2f, %.2f, %.2f)", p.X, p.Y, p.Z) }
	within := func(low, high r3.Vec) string {
		return tuple(r3.Vec{X: r.between(low.X, high.X), Y: r.between(low.Y, high.Y), Z: r.between(low.Z, high.Z)})
	}
	at, offset := within(box.Min, box.Max), within(r3.Vec{X: -2, Y: -2, Z: -2}, r3.Vec{X: 2, Y: 2, Z: 2})
	const part = "whole(cells(3)[0])"
	return r.oneOf(
		fmt.Sprintf("difference(%s, cylinder(%g, 20, 8, %s))", part, r.between(0.1, 0.5), at),
		fmt.Sprintf("%s(%s, cube(%g, %s))", r.oneOf("union", "difference"), part, r.between(0.4, 1.5), at),
		fmt.Sprintf("chamfer_edges(edge_at(%s), %g, %d)", at, r.between(0.02, 0.6), 1+r.IntN(3)),
		fmt.Sprintf("chamfer_edges(orbit(face_at(%s), [0, 1]), %g)", at, r.between(0.02, 0.3)),
		fmt.Sprintf("chamfer_vertices(vertex_at(%s), %g)", at, r.between(0.03, 0.6)),
		fmt.Sprintf("extrude(face_at(%s), %g)", at, r.between(0.1, 2)),
		fmt.Sprintf("extrude(face_at(%s), -%g)", at, r.between(0.05, 1.5)),
		fmt.Sprintf("inset(face_at(%s), %g)", at, r.between(0.03, 0.4)),
		fmt.Sprintf("thicken(cells(3)[0], -%g)", r.between(0.03, 0.3)),
		fmt.Sprintf("split_volume(cells(3), %s, (1, 2, 3))", at),
		fmt.Sprintf("rotate(cells(3), (1, -2, 3), %d)", 10+r.IntN(70)),
		fmt.Sprintf("move_cells(0, vertex_at(%s), %s)", at, offset),
		fmt.Sprintf("move_cells(2, face_at(%s), %s)", at, offset),
		fmt.Sprintf("triangulate(face_at(%s))", at),
		"subdivide(cells(3))",
	)
}

// A tool that is given a sound solid gives a sound solid, refuses or warns.
func TestNoStepBreaksASolidInSilence(t *testing.T) {
	const steps, mostDarts = 6, 4000
	set := tools.NewSet("")
	outcomes := make(map[string]int)
	for seed := range solidChains() {
		r := modeller{rand.New(rand.NewPCG(uint64(seed), 15))}
		var warnings strings.Builder
		session := set.NewSession(gmap.New(3))
		session.Warnings = &warnings
		script := r.blank()
		if err := session.Run(t.Context(), "blank", script); err != nil {
			t.Fatal(err)
		}
		for k := 0; k < steps && session.Map().Len() > 0 && session.Map().Len() < mostDarts; k++ {
			step := r.step(measure.Bounds(session.Map(), slices.Collect(session.Map().Darts())))
			warnings.Reset()
			if err := session.Run(t.Context(), "step", step); err != nil {
				outcomes["refused"]++
				continue
			}
			flaw, warned := judgeSkin(session.Map()), strings.Contains(warnings.String(), "not sound")
			switch {
			case !warned && flaw == "":
				outcomes["sound"]++
				script += "; " + step
				continue
			case !warned:
				t.Errorf("seed %d: no warning, but %s:\n%s; %s", seed, flaw, script, step)
			case flaw == "":
				// The judge does not see shallow crossings, nor every fold.
				outcomes["unconfirmed"]++
				t.Logf("seed %d: the judge does not confirm the %s%s; %s", seed, &warnings, script, step)
			default:
				outcomes["warned"]++
			}
			if err := session.Run(t.Context(), "undo", "undo()"); err != nil {
				t.Fatal(err)
			}
		}
	}
	t.Log(outcomes)
	if outcomes["sound"] < 3*solidChains() || outcomes["warned"] < solidChains()/10 || outcomes["unconfirmed"] > outcomes["warned"]/4 {
		t.Errorf("the chains prove little, or the check raises false alarms: %v", outcomes)
	}
}
