package tools_test

import (
	"math"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

func init() {
	const sections = "[polygon([at(5, 0, z), at(6, 0, z), at(6, 1, z), at(5, 1, z)]) for z in (0, 1, 3)]"
	expect("loft", "loft(steps=2, *"+sections+")", outcomes{others: gains(20, 36, 18, 1).volume(3).area(14)})
	// The face of a solid is opened, and the skin ends in the lone face.
	expect("loft", "loft(d, polygon([at(0, 0, 5), at(1, 0, 5), at(1, 1, 5), at(0, 1, 5)]), steps=2)", outcomes{
		others:    gains(8, 16, 8, 0).volume(4).area(16),
		moebius:   gains(8, 16, 8, 0).area(16),
		openBox:   gains(8, 16, 8, 0).area(16),
		splitEdge: gains(10, 20, 10, 0).volume(4).area(16),
		shaft:     refused("as a face with a hole does").after("lid = polygon([at(0, 0, 5), at(1, 0, 5), at(1, 1, 5)])").calling("loft(d, lid)"),
	})
}

func TestALoftThroughSimilarSectionsIsAStackOfFrustums(t *testing.T) {
	// The middle section faces down, and the order of picking runs downwards.
	m := tooltest.Modelled(t, "loft(disc(1, 8, (0, 0, 5)), disc(3, 8, (0, 0, 2), axis=(0, 0, -1)), disc(2, 8))")
	frustum := func(a, b, height float64) float64 { return regularArea(1, 8) * height * (a*a + a*b + b*b) / 3 }
	maptest.Clean(t, m)
	maptest.Volume(t, m, frustum(1, 3, 3)+frustum(3, 2, 2))
}

func TestALoftMatchesSectionsOfDifferentDegrees(t *testing.T) {
	m := tooltest.Modelled(t, "loft(disc(1, 4), disc(1, 16, (0, 0, 1)), disc(1, 8, (0, 0, 2)), steps=3)")
	maptest.Cells(t, m, 7*16, 13*16, 6*16+2, 1)
	maptest.Outward(t, m)
	if _, volume := measure.Totals(m); volume < 2*regularArea(1, 4) || volume > 2*math.Pi {
		t.Errorf("the volume is %g", volume)
	}
}

func TestASmoothLoftLeavesSolidsAlongTheirNormals(t *testing.T) {
	m := tooltest.Modelled(t, "cube(); cube(1, (6, 0, 6)); loft(face_at((0, 0, 0.5)), face_at((5.5, 0, 6)), steps=16)")
	maptest.Outward(t, m)
	// A straight tube would leave at 45°.
	if side := measure.Normal(m, measure.Nearest(m, 2, xyz(-0.5, 0, 0.7))); side.X > -0.99 {
		t.Errorf("the first band faces %v", side)
	}
}
