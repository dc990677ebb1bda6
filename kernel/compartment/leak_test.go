package compartment_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment"
	"brin/kernel/geom"
)

// pierced is the wall x = at of the unit box, with a square hole around (y, z).
func pierced(at, y, z, width float64) plan {
	r := width / 2
	return wall(xyz(at, 0, 0), xyz(at, 1, z-r)).and(wall(xyz(at, 0, z+r), xyz(at, 1, 1)),
		wall(xyz(at, 0, z-r), xyz(at, y-r, z+r)), wall(xyz(at, y+r, z-r), xyz(at, 1, z+r)))
}

func findLeak(t *testing.T, p plan, from, to r3.Vec) *compartment.Leak {
	t.Helper()
	leak, err := p.cut(t).FindLeak(t.Context(), from, to)
	if err != nil {
		t.Fatal(err)
	}
	if leak == nil {
		return nil
	}
	if leak.Path[0] != from || leak.Path[len(leak.Path)-1] != to {
		t.Errorf("the path runs from %v to %v", leak.Path[0], leak.Path[len(leak.Path)-1])
	}
	for k := 1; k < len(leak.Path) && !leak.Hairline; k++ {
		if face := p.crossedBy(leak.Path[k-1], leak.Path[k]); face >= 0 {
			t.Fatalf("the path passes through face %d at %v", face, leak.Path[k])
		}
	}
	return leak
}

// crossedBy returns a convex face that the segment ab passes through, or -1.
func (p plan) crossedBy(a, b r3.Vec) int {
	for face, c := range p {
		if geom.Orient3D(c[0], c[1], c[2], a) == geom.Orient3D(c[0], c[1], c[2], b) {
			continue
		}
		low, high := 1, -1
		for k := range c {
			turn := geom.Orient3D(a, b, c[k], c[(k+1)%len(c)])
			low, high = min(low, turn), max(high, turn)
		}
		if high-low < 2 {
			return face
		}
	}
	return -1
}

func wantGap(t *testing.T, leak *compartment.Leak, at r3.Vec, width float64) {
	t.Helper()
	if leak == nil || leak.Open || leak.Hairline || geom.Distance(leak.Narrowest, at) > width/4 || math.Abs(leak.Width/width-1) > 0.05 {
		t.Errorf("%s Want one of %g at %v", leak.Describe(), width, at)
	}
}

func TestLeakThroughAHole(t *testing.T) {
	for _, width := range []float64{0.2, 0.01, 1e-4} {
		t.Run(fmt.Sprint(width), func(t *testing.T) {
			// The first point is nearer to a wall than the hole is wide, and is no gap for that.
			leak := findLeak(t, unitBox.and(pierced(0.5, 0.8, 0.3, width)), xyz(0.1, 0.1, width/10), xyz(0.9, 0.2, 0.9))
			wantGap(t, leak, xyz(0.5, 0.8, 0.3), width)
		})
	}
}

func TestLeakIsTheNarrowestOfTheWidestWay(t *testing.T) {
	from, to := xyz(0.1, 0.5, 0.5), xyz(0.9, 0.5, 0.5)
	inTurn := unitBox.and(pierced(0.3, 0.2, 0.2, 0.1), pierced(0.6, 0.8, 0.7, 0.03))
	wantGap(t, findLeak(t, inTurn, from, to), xyz(0.6, 0.8, 0.7), 0.03)

	lower := pierced(0.5, 0.5, 0.9, 0.01).moved(func(p r3.Vec) r3.Vec { return xyz(p.X, p.Y, p.Z/2) })
	upper := pierced(0.5, 0.2, 0.5, 0.2).moved(func(p r3.Vec) r3.Vec { return xyz(p.X, p.Y, 0.5+p.Z/2) })
	if leak := findLeak(t, unitBox.and(lower, upper), from, to); math.Abs(leak.Width-0.1) > 0.005 {
		t.Errorf("side by side: %s", leak.Describe())
	}
}

func TestLeakThroughRandomHoles(t *testing.T) {
	for seed := range seeds() / 2 {
		random := rand.New(rand.NewPCG(uint64(seed), 10))
		inner := func() float64 { return 0.2 + 0.6*random.Float64() }
		hole, width := xyz(inner(), inner(), inner()), math.Pow(10, -1-3*random.Float64())
		leak := findLeak(t, unitBox.and(pierced(hole.X, hole.Y, hole.Z, width)), xyz(0.1, inner(), inner()), xyz(0.9, inner(), inner()))
		wantGap(t, leak, hole, width)
	}
}

func TestLeakToTheOutside(t *testing.T) {
	open := unitBox[1:].and(pierced(0, 0.4, 0.6, 0.05))
	wantGap(t, findLeak(t, open, xyz(0.5, 0.5, 0.5), xyz(3, 2, 1)), xyz(0, 0.4, 0.6), 0.05)
}

func TestLeakThroughASlit(t *testing.T) {
	for _, width := range []float64{0.01, 1e-5, 1e-12} {
		leak := findLeak(t, unitBox.and(wall(xyz(0.5, 0, 0), xyz(0.5, 1, 1-width))), xyz(0.2, 0.5, 0.5), xyz(0.8, 0.5, 0.5))
		if leak == nil || leak.Hairline != (width < 1e-6) {
			t.Fatalf("%g: %s", width, leak.Describe())
		}
		if leak.Hairline {
			width = leak.Width
		}
		if math.Abs(leak.Width/width-1) > 0.05 || math.Hypot(leak.Narrowest.X-0.5, leak.Narrowest.Z-1) > width {
			t.Errorf("%g: %s", width, leak.Describe())
		}
	}
}

func TestNoLeak(t *testing.T) {
	walls := unitBox.and(wall(xyz(0.5, 0, 0), xyz(0.5, 1, 1)))
	for _, to := range []r3.Vec{xyz(0.8, 0.5, 0.5), xyz(-1, 0, 0)} {
		if leak := findLeak(t, walls, xyz(0.2, 0.5, 0.5), to); leak != nil {
			t.Error(leak.Describe())
		}
	}
	for _, to := range []r3.Vec{xyz(0.3, 0.9, 0.9), xyz(0.2, 0.1, 0.1)} {
		if leak := findLeak(t, walls, xyz(0.2, 0.1, 0.1), to); leak == nil || !leak.Open {
			t.Errorf("within one room: %s", leak.Describe())
		}
	}
	if leak := findLeak(t, nil, xyz(0, 0, 0), xyz(1, 0, 0)); leak == nil || !leak.Open {
		t.Errorf("without walls: %s", leak.Describe())
	}
	if _, err := walls.cut(t).FindLeak(t.Context(), xyz(0.5, 0.3, 0.3), xyz(0.8, 0.5, 0.5)); err == nil || !strings.Contains(err.Error(), "lies on a face") {
		t.Errorf("from a wall: %v", err)
	}
}

func TestEachDanglingFaceHasAWayRound(t *testing.T) {
	for seed := range seeds() / 2 {
		for _, draw := range []func(*rand.Rand) plan{skewedWalls, slantedWalls} {
			p := draw(rand.New(rand.NewPCG(uint64(seed), 9)))
			walls := p.cut(t)
			if dangling := walls.Exact().Dangling; len(dangling) > 0 {
				points, _ := walls.Astride(dangling[0])
				if p.crossedBy(points[0], points[1]) < 0 || findLeak(t, p, points[0], points[1]) == nil {
					t.Errorf("seed %d: no way round face %d from %v to %v", seed, dangling[0], points[0], points[1])
				}
			}
		}
	}
}
