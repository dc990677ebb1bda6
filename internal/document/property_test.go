package document_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/script"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

var chains = maptest.Rounds("chains", 30, "how many random parts get other counts and positions")

// A design is the counts and positions of a part: a block or a drum, with a hole and a boss.
type design struct {
	drum, hole, boss int // sides
	x, y             float64
}

func randomDesign(random *rand.Rand) design {
	side := func() float64 { return float64(2*random.IntN(2) - 1) }
	return design{5 + random.IntN(12), 3 + random.IntN(14), 3 + random.IntN(8), side() * (0.9 + 0.4*random.Float64()), side() * (0.9 + 0.4*random.Float64())}
}

// The first five steps are the same in every chain. The boss stands in the middle, and the
// hole is in one of the quarters around it.
func (d design) start(isRound bool) string {
	body := "box((-3, -3, -1), (3, 3, 1))"
	if isRound {
		body = fmt.Sprintf("cylinder(4, 2, %d)", d.drum)
	}
	return fmt.Sprintf(`x, y = %g, %g
body = %s
drill = cylinder(0.4, 5, %d, (x, y, 0))
drilled = difference(body, drill)
boss = prism(0.5, 1, %d, (0, 0, 1.25))
part = union(drilled, boss)
`, d.x, d.y, body, d.hole, d.boss)
}

// features each say in several ways what they mean, by hand as well as by intent. A chain
// has one way for each, and the part that is modelled directly has the first.
var features = [][]string{
	{
		"chamfer_edges(between(face_of(body, 'top'), made_by(drill)), 0.03)",
		"chamfer_edges(rim(edge_at((x - 0.3, y, 1))), 0.03)",
		"chamfer_edges(in_box(1, (-9, -9, 1), (9, 9, 9), of=made_by(drill)), 0.03)",
		"chamfer_edges([e for e in seam(drilled) if center(e)[2] > 0], 0.03)",
	},
	{"chamfer_edges(holes(face_of(body, 'bottom')), 0.05, 2)", "chamfer_edges(rim(edge_at((x, y - 0.3, -1))), 0.05, 2)"},
	{"chamfer_edges(seam(part), 0.04)", "chamfer_edges(rim(edge_at((-0.2, 0.2, 1))), 0.04)"},
	{"chamfer_edges(outline(face_of(body, 'bottom')), 0.1)", "chamfer_edges(outline(faces_facing((0, 0, -1))), 0.1)"},
	{
		"extrude(inset(face_of(boss, 'top'), 0.05), 0.3)",
		"extrude(inset(face_at((0, 0, 3)), 0.05), 0.3)",
		"extrude(inset(on_plane(2, (0, 0, 1.75)), 0.05), 0.3)",
	},
	{"triangulate(face_of(boss, 'sides'))", "triangulate([f for f in made_by(boss) if abs(normal(f)[2]) < 0.1])"},
	{"split_volume(cells(3), (0.55, 0, 0), (1, 0.02, 0)); extrude(face_at((2.2, 0, -1)), 0.5)"},
}

func randomFeatures(random *rand.Rand) (chain, direct string) {
	// The cut comes last, since it parts the faces that the others take whole.
	order := append(random.Perm(len(features) - 1)[:3], len(features)-1)
	for _, k := range order[:3+random.IntN(2)] {
		chain += features[k][random.IntN(len(features[k]))] + "\n"
		direct += features[k][0] + "\n"
	}
	return chain, direct
}

// Bridges may be laid otherwise, so two parts are compared by their faces and their measures.
func partsDiffer(a, b *gmap.Map) string {
	areaA, volumeA := measure.Totals(a)
	areaB, volumeB := measure.Totals(b)
	facesA, facesB := invariant.Summarize(a).Cells[2], invariant.Summarize(b).Cells[2]
	if math.Abs(areaA-areaB) > 1e-9 || math.Abs(volumeA-volumeB) > 1e-9 || facesA != facesB {
		return fmt.Sprintf("area %g, volume %g and %d faces, want %g, %g and %d", areaA, volumeA, facesA, areaB, volumeB, facesB)
	}
	return ""
}

func TestOtherCountsAndPositionsGiveThePartOrMarkTheStep(t *testing.T) {
	marked := 0
	for seed := range chains() {
		random := rand.New(rand.NewPCG(uint64(seed), 17))
		before, after, isRound := randomDesign(random), randomDesign(random), seed%2 == 0
		chain, direct := randomFeatures(random)
		c := tooltest.Construct(t, before.start(isRound)+chain)
		exported, err := c.Export(t.Context())
		c.Must(err)
		if seed%3 == 0 {
			c = c.Reopened()
		}
		settings := map[string]string{
			"cylinder2_sides": fmt.Sprint(after.hole), "cylinder2_center": fmt.Sprintf("(%g, %g, 0)", after.x, after.y), "prism4_sides": fmt.Sprint(after.boss),
		}
		if isRound {
			c.Set(1, "sides", float64(after.drum))
			settings["cylinder1_sides"] = fmt.Sprint(after.drum)
		}
		c.Set(2, "sides", float64(after.hole))
		c.Set(2, "center", after.x, after.y, 0)
		c.Set(4, "sides", float64(after.boss))
		steps, _ := c.Steps()
		if k := slices.IndexFunc(steps, func(s *document.Step) bool { return s.Problem != "" }); k >= 0 {
			t.Logf("seed %d: step %d is marked: %s\n%s", seed, k+1, steps[k].Problem, chain)
			marked++
			continue
		}
		for _, name := range slices.Sorted(maps.Keys(settings)) {
			exported, err = script.Set("exported", exported, name, settings[name])
			c.Must(err)
		}
		want := tooltest.Modelled(t, after.start(isRound)+direct)
		for how, got := range map[string]*gmap.Map{"replay": c.Map(), "script": tooltest.Modelled(t, exported)} {
			if difference := partsDiffer(got, want); difference != "" {
				t.Errorf("seed %d: from %v to %v, the %s has %s\n%s%s", seed, before, after, how, difference, chain, exported[strings.LastIndex(exported, "\n\n"):])
			}
		}
	}
	// To mark every step would be safe, and of no use.
	if marked > chains()/10 {
		t.Errorf("%d of %d chains have a marked step", marked, chains())
	}
}
