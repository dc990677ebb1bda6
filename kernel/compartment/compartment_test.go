package compartment_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment"
	"brin/kernel/compartment/octree"
	"brin/kernel/internal/maptest"
)

var seeds = maptest.Rounds("seeds", 25, "how many sets of walls of each kind the two methods are compared on")

func byOctree(t testing.TB, walls *compartment.Walls, options octree.Options) (*compartment.Survey, *octree.Tree) {
	t.Helper()
	survey, tree, err := walls.ByOctree(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return survey, tree
}

func TestKnownCompartments(t *testing.T) {
	bulkhead := wall(xyz(0.25, 0, 0), xyz(0.25, 1, 1))
	turn := r3.NewRotation(1, xyz(1, 2, 3))
	for name, want := range map[string]struct {
		plan
		volumes              []float64
		neighbours, dangling int
	}{
		"nothing":          {},
		"face of no area":  {plan: plan{{xyz(0, 0, 0), xyz(1, 1, 1), xyz(2, 2, 2)}}, dangling: 1},
		"one face":         {plan: bulkhead, dangling: 1},
		"no lid":           {plan: unitBox[:5], dangling: 5},
		"box":              {unitBox, []float64{1}, 1, 0},
		"box given twice":  {unitBox.and(unitBox), []float64{1}, 1, 0},
		"turned box":       {unitBox.moved(turn.Rotate), []float64{1}, 1, 0},
		"T-junctions":      {unitBox.and(bulkhead), []float64{0.25, 0.75}, 3, 0},
		"sticking out":     {unitBox.and(wall(xyz(0.25, -1, -1), xyz(0.25, 2, 2))), []float64{0.25, 0.75}, 3, 0},
		"slit":             {unitBox.and(wall(xyz(0.25, 0, 0), xyz(0.25, 1, 0.999))), []float64{1}, 1, 1},
		"floating flap":    {unitBox.and(wall(xyz(0.5, 0.5, 0.5), xyz(0.5, 0.501, 0.501))), []float64{1}, 1, 1},
		"sharing a corner": {unitBox.and(box(xyz(1, 1, 1), xyz(3, 2, 2))), []float64{1, 2}, 2, 0},
		"sharing a speck":  {unitBox.and(box(xyz(1, 0.999, 0.999), xyz(3, 1.999, 1.999))), []float64{1, 2}, 3, 0},
		"speck inside":     {unitBox.and(box(xyz(0.3, 0.3, 0.3), xyz(0.301, 0.301, 0.301))), []float64{1e-9, 1 - 1e-9}, 2, 0},
		"three nested": {
			unitBox.and(box(xyz(-1, -1, -1), xyz(2, 2, 2)), box(xyz(-2, -2, -2), xyz(3, 3, 3))), []float64{1, 26, 98}, 3, 0},
		"eight wedges": {unitBox.and(pages(4)), slices.Repeat([]float64{0.125}, 8), 16, 0},
		"far away": {
			unitBox.and(bulkhead).moved(func(p r3.Vec) r3.Vec { return r3.Add(p, xyz(1e9, -1e9, 1e9)) }), []float64{0.25, 0.75}, 3, 0},
		"tiny": {unitBox.and(bulkhead).moved(func(p r3.Vec) r3.Vec { return r3.Scale(1e-20, p) }), []float64{0.25e-60, 0.75e-60}, 3, 0},
	} {
		t.Run(name, func(t *testing.T) {
			walls := want.cut(t)
			approximate, tree := byOctree(t, walls, octree.Options{})
			if warning := tree.Warning(); warning != "" {
				t.Error(warning)
			}
			raw, _ := byFaceTree(t, want.plan, 0)
			for epsilon, got := range map[float64]*compartment.Survey{1e-12: walls.Exact(), tree.Epsilon: approximate, 1e-6: raw} {
				if !slices.EqualFunc(got.Volumes[1:], want.volumes, func(a, b float64) bool { return math.Abs(a-b) <= epsilon*b }) ||
					len(got.Neighbours) != want.neighbours || len(got.Dangling) != want.dangling || got.Closed() != (want.volumes != nil) {
					t.Errorf("to %g: volumes %v, neighbours %v, dangling %v", epsilon, got.Volumes, got.Neighbours, got.Dangling)
				}
			}
		})
	}
}

// disagreement matches the compartments of the two methods by the pieces beside them.
func disagreement(exact, approximate *compartment.Survey, epsilon float64) error {
	if exact.Count() != approximate.Count() || !slices.Equal(exact.Dangling, approximate.Dangling) || len(exact.Neighbours) != len(approximate.Neighbours) {
		return fmt.Errorf("exact: %v, dangling %v; octree: %v, dangling %v", exact.Volumes, exact.Dangling, approximate.Volumes, approximate.Dangling)
	}
	matches := map[compartment.ID]compartment.ID{compartment.Outside: compartment.Outside}
	for piece, pair := range approximate.Beside {
		for k, id := range pair {
			want := exact.Beside[piece][k]
			if match, known := matches[id]; id == compartment.Unknown || known && match != want {
				return fmt.Errorf("piece %d lies between %v, but for the octree between %v", piece, exact.Beside[piece], pair)
			}
			if matches[id] = want; math.Abs(approximate.Volumes[id]-exact.Volumes[want]) > (epsilon+1e-9)*approximate.Volumes[id] {
				return fmt.Errorf("the volume %g is %g for the octree", exact.Volumes[want], approximate.Volumes[id])
			}
		}
	}
	return nil
}

func TestMethodsAgreeOnRandomWalls(t *testing.T) {
	for name, draw := range map[string]func(*rand.Rand) plan{"lattice": latticeWalls, "skewed": skewedWalls, "slanted": slantedWalls, "bubbles": bubbles} {
		t.Run(name, func(t *testing.T) {
			doubted, compartments := 0, 0
			for seed := range seeds() {
				walls := draw(rand.New(rand.NewPCG(uint64(seed), 8))).cut(t)
				// A low limit puts the tree over its node budget early, as happens on large models.
				approximate, tree := byOctree(t, walls, octree.Options{Epsilon: 0.01, MaxNodes: [...]int{0, 30_000}[seed%2]})
				compartments += approximate.Count() - 1
				if len(tree.Doubts) > 0 {
					doubted++
					t.Logf("seed %d: %v; disagreement: %v", seed, tree.Warning(), disagreement(walls.Exact(), approximate, tree.Epsilon))
				} else if err := disagreement(walls.Exact(), approximate, tree.Epsilon); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
			if t.Logf("%d compartments, %d sets in doubt", compartments, doubted); 20*doubted > seeds() || compartments < seeds() {
				t.Error("that is too little to compare")
			}
		})
	}
}

func TestEpsilonBoundsTheVolumes(t *testing.T) {
	walls := unitBox.and(pages(5)).cut(t)
	exact, lastSteps := walls.Exact(), 0
	for _, epsilon := range []float64{0.5, 0.05, 0.005} {
		approximate, tree := byOctree(t, walls, octree.Options{Epsilon: epsilon})
		if err := disagreement(exact, approximate, epsilon); err != nil || tree.Epsilon != epsilon || tree.Steps() <= lastSteps {
			t.Errorf("ε = %g gave %g with %d mesh vertices after %d: %v", epsilon, tree.Epsilon, tree.Steps(), lastSteps, err)
		}
		lastSteps = tree.Steps()
	}
}

func TestVolumesHoldWhenNodesRunShort(t *testing.T) {
	walls := unitBox.and(pages(6)).cut(t)
	approximate, tree := byOctree(t, walls, octree.Options{Epsilon: 1e-9, MaxNodes: 50_000})
	if err := disagreement(walls.Exact(), approximate, 1e-9); err != nil || tree.Warning() != "" {
		t.Error(err, tree.Warning())
	}
}

func TestLimitsLeaveDoubts(t *testing.T) {
	speck := xyz(0.3, 0.3, 0.3)
	walls := unitBox.and(box(speck, xyz(0.301, 0.301, 0.301))).cut(t)
	for words, options := range map[string]octree.Options{"depth limit of 5": {Depth: 5}, "node limit of 20": {MaxNodes: 20}} {
		survey, tree := byOctree(t, walls, options)
		if !strings.Contains(tree.Warning(), words) || survey.Count() != 2 ||
			!slices.ContainsFunc(tree.Doubts, func(p r3.Vec) bool { return r3.Norm(r3.Sub(p, speck)) < 0.3 }) {
			t.Errorf("%+v: %d compartments, warnings %q, doubts at %v", options, survey.Count(), tree.Warning(), tree.Doubts)
		}
	}
}

func TestJoined(t *testing.T) {
	survey := unitBox.and(wall(xyz(0.1, 0, 0), xyz(0.1, 1, 1)), wall(xyz(0.3, 0, 0), xyz(0.3, 1, 1))).cut(t).Exact()
	if got := survey.Joined([][2]compartment.ID{{2, 3}, {1, 2}}); !slices.Equal(got, []compartment.ID{0, 1, 1, 1}) {
		t.Errorf("opening both bulkheads gives %v", got)
	}
	if got := survey.Joined([][2]compartment.ID{{0, 3}}); !slices.Equal(got, []compartment.ID{0, 1, 2, 0}) {
		t.Errorf("opening the hull gives %v", got)
	}
	if want := (compartment.Neighbours{Pair: [2]compartment.ID{1, 2}, Area: 1}); survey.Neighbours[3] != want {
		t.Errorf("neighbours %v", survey.Neighbours)
	}
}

func TestCancel(t *testing.T) {
	walls := unitBox.cut(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, err := walls.ByOctree(ctx, octree.Options{})
	_, leakErr := walls.FindLeak(ctx, xyz(0.2, 0.2, 0.2), xyz(0.7, 0.7, 0.7))
	if !errors.Is(err, context.Canceled) || !errors.Is(leakErr, context.Canceled) {
		t.Errorf("errors %v and %v", err, leakErr)
	}
}

// BenchmarkCompartments has two spheres that cross each other and a deck. Both methods
// start from the raw faces; held-MB is what the result keeps alive.
func BenchmarkCompartments(b *testing.B) {
	for _, method := range []string{"exact", "octree"} {
		for _, rings := range []int{51, 159} {
			faces := globe(xyz(0, 0, 0), 1, rings).and(globe(xyz(0.7, 0.2, 0.3), 0.9, rings), wall(xyz(-2, -2, 0.1), xyz(2, 2, 0.1))).mesh()
			b.Run(fmt.Sprintf("%s/%d", method, faces.FaceCount()), func(b *testing.B) {
				b.ReportAllocs()
				before := liveBytes()
				var walls *compartment.Walls
				var survey *compartment.Survey
				var tree *octree.FaceTree
				for b.Loop() {
					if method == "exact" {
						walls, _ = compartment.Cut(b.Context(), faces)
						survey = walls.Exact()
					} else {
						survey, tree, _ = compartment.ByFaceTree(b.Context(), faces, 0, octree.Options{})
					}
				}
				if survey.Count() != 7 {
					b.Fatalf("%d compartments", survey.Count())
				}
				b.ReportMetric((liveBytes()-before)/1e6, "held-MB")
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*faces.FaceCount()), "ns/triangle")
				runtime.KeepAlive(walls)
				runtime.KeepAlive(tree)
			})
		}
	}
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
