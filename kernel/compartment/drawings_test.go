package compartment_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment"
	"brin/kernel/compartment/octree"
	"brin/kernel/geom"
)

func byFaceTree(t testing.TB, p plan, tolerance float64) (*compartment.Survey, *octree.FaceTree) {
	t.Helper()
	survey, tree, err := compartment.ByFaceTree(t.Context(), p.mesh(), tolerance, octree.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if warning := tree.Warning(); warning != "" {
		t.Error(warning)
	}
	return survey, tree
}

func (p plan) cutWithin(t *testing.T, tolerance float64) *compartment.Walls {
	t.Helper()
	walls, err := compartment.CutWithin(t.Context(), p.mesh(), tolerance)
	if err != nil {
		t.Fatal(err)
	}
	return walls
}

// difference compares all that does not depend on the order of equal volumes.
func difference(want, got *compartment.Survey, share float64) error {
	isNear := func(a, b float64) bool { return math.Abs(a-b) <= share*a+1e-12 }
	areas := func(s *compartment.Survey) (areas []float64) {
		for _, n := range s.Neighbours {
			areas = append(areas, n.Area)
		}
		return slices.Sorted(slices.Values(areas))
	}
	switch {
	case !slices.EqualFunc(want.Volumes, got.Volumes, isNear):
		return fmt.Errorf("volumes %v, want %v", got.Volumes, want.Volumes)
	case len(want.Neighbours) != len(got.Neighbours):
		return fmt.Errorf("walls of the areas %v, want %v", areas(got), areas(want))
	case !slices.Equal(want.Dangling, got.Dangling) || !slices.Equal(want.PartlyDangling, got.PartlyDangling):
		return fmt.Errorf("dangling %v and in part %v, want %v and %v", got.Dangling, got.PartlyDangling, want.Dangling, want.PartlyDangling)
	}
	return nil
}

func TestRawFacesGiveTheExactCompartments(t *testing.T) {
	turn := r3.NewRotation(1, xyz(3, 1, 2))
	turned := func(random *rand.Rand) plan { return latticeWalls(random).moved(turn.Rotate) }
	for name, draw := range map[string]func(*rand.Rand) plan{"lattice": latticeWalls, "skewed": skewedWalls, "turned": turned, "slanted": slantedWalls, "bubbles": bubbles} {
		t.Run(name, func(t *testing.T) {
			for seed := range max(2, seeds()/4) {
				p := draw(rand.New(rand.NewPCG(uint64(seed), 8)))
				got, _ := byFaceTree(t, p, 0)
				if err := difference(p.cut(t).Exact(), got, 1e-6); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		})
	}
}

// flaredShip has 11 faces: a hull that widens upwards, a deck and four bulkheads.
func flaredShip(degrees float64) plan {
	p := box(xyz(0, -1, 0), xyz(100, 1, 10)).and(wall(xyz(0, -1, 6), xyz(100, 1, 6)))
	for _, x := range []float64{15, 35, 60, 90} {
		p = p.and(wall(xyz(x, -1, 0), xyz(x, 1, 10)))
	}
	turn := r3.NewRotation(degrees*math.Pi/180, xyz(1, 2, 5))
	return p.moved(func(p r3.Vec) r3.Vec { return turn.Rotate(xyz(p.X, p.Y*(5+p.Z/3), p.Z)) })
}

func inSixDecimals(p r3.Vec) r3.Vec {
	return xyz(math.Round(p.X*1e6)/1e6, math.Round(p.Y*1e6)/1e6, math.Round(p.Z*1e6)/1e6)
}

func TestAShipKeepsItsCompartments(t *testing.T) {
	want := flaredShip(0).cut(t).Exact()
	if want.Count() != 11 {
		t.Fatalf("volumes %v", want.Volumes)
	}
	for _, degrees := range []float64{7, 32, 113} {
		written := flaredShip(degrees).moved(inSixDecimals)
		gaps, err := written.cut(t).FindGaps(t.Context())
		if err != nil || gaps == nil || gaps.Count != 11 || gaps.Tolerance > 1e-4 {
			t.Fatalf("%g°: gaps %+v, %v", degrees, gaps, err)
		}
		for tolerance, p := range map[float64]plan{0: flaredShip(degrees), gaps.Tolerance: written, 1e-3: written} {
			raw, _ := byFaceTree(t, p, tolerance)
			for method, got := range map[string]*compartment.Survey{"exact": p.cutWithin(t, tolerance).Exact(), "octree": raw} {
				if err := difference(want, got, 1e-4); err != nil {
					t.Errorf("%g°, %s within %g: %v", degrees, method, tolerance, err)
				}
			}
		}
		// The gaps are a hundred-millionth of the ship, and need no cubes of their size.
		raw, tree := byFaceTree(t, written, 0)
		if nodes := len(slices.Collect(tree.Nodes())); raw.Count() != written.cut(t).Exact().Count() || nodes > 10_000 {
			t.Errorf("%g°: volumes %v in %d nodes, want %v", degrees, raw.Volumes, nodes, written.cut(t).Exact().Volumes)
		}
	}
}

func TestABulkheadThatStopsAboveTheKeel(t *testing.T) {
	p := box(xyz(0, -8, 0), xyz(100, 8, 10)).and(wall(xyz(0, -8, 6), xyz(100, 8, 6)), wall(xyz(40, -8, 0.01), xyz(40, 8, 10)))
	walls := p.cut(t)
	for tolerance, want := range map[float64]struct {
		count  int
		partly []int
	}{0: {4, []int{7}}, 0.008: {4, []int{7}}, 0.012: {5, nil}} {
		raw, _ := byFaceTree(t, p, tolerance)
		for method, got := range map[string]*compartment.Survey{"exact": p.cutWithin(t, tolerance).Exact(), "octree": raw} {
			if got.Count() != want.count || got.Dangling != nil || !slices.Equal(got.PartlyDangling, want.partly) {
				t.Errorf("%s within %g: volumes %v, dangling %v, in part %v", method, tolerance, got.Volumes, got.Dangling, got.PartlyDangling)
			}
		}
	}
	if points, _ := walls.Astride(7); points[0].Z > 6 || walls.RegionAt(points[0]) != walls.RegionAt(points[1]) {
		t.Errorf("%v are not beside the part that dangles", points)
	}
}

func TestOnlyTinyGapsAreNamed(t *testing.T) {
	for width, want := range map[float64]float64{0: 0, 3e-8: 5e-7, 5e-4: 5e-3, 0.05: 0} {
		gaps, err := unitBox.and(wall(xyz(0.5, 0, 0), xyz(0.5, 1, 1-width))).cut(t).FindGaps(t.Context())
		if err != nil || (gaps == nil) != (want == 0) || gaps != nil && *gaps != (compartment.Gaps{Tolerance: want, Count: 3}) {
			t.Errorf("a slit of %g: %+v, %v", width, gaps, err)
		}
	}
}

func TestLeakThroughAPinhole(t *testing.T) {
	turn := r3.NewRotation(1, xyz(3, 1, 2))
	for _, move := range []func(r3.Vec) r3.Vec{func(p r3.Vec) r3.Vec { return p }, turn.Rotate} {
		p := unitBox.and(pierced(0.4, 0.63, 0.17, 1e-8)).moved(move)
		leak := findLeak(t, p, move(xyz(0.1, 0.5, 0.5)), move(xyz(0.9, 0.5, 0.5)))
		if leak == nil || !leak.Hairline || geom.Distance(leak.Narrowest, move(xyz(0.4, 0.63, 0.17))) > leak.Width || !slices.Contains(leak.Path, leak.Narrowest) {
			t.Error(leak.Describe())
		}
	}
}

func TestACrowdedCubeAtALimitIsInDoubt(t *testing.T) {
	faces := globe(xyz(0, 0, 0), 1, 20).mesh()
	survey, tree, err := compartment.ByFaceTree(t.Context(), faces, 0, octree.Options{MaxNodes: 1})
	if err != nil || survey.Count() != 1 || !strings.Contains(tree.Warning(), "node limit of 1") {
		t.Errorf("volumes %v, warning %q, error %v", survey.Volumes, tree.Warning(), err)
	}
}
