package arrange

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/maptest"
)

func (s soup) moved(move func(r3.Vec) r3.Vec) (moved soup) {
	for _, polygon := range s {
		polygon = slices.Clone(polygon)
		for k, p := range polygon {
			polygon[k] = move(p)
		}
		moved = append(moved, polygon)
	}
	return moved
}

// wedges returns a cube with walls of different sizes through its middle line, where none has an edge.
func wedges(walls int) soup {
	s := cube(xyz(-1, -1, -1), 2)
	for k := range walls {
		sin, cos := geom.SinCos(10 + 180*float64(k)/float64(walls))
		r := 2 + float64(k)/7
		s = append(s, []r3.Vec{xyz(-r*cos, -r*sin, -r), xyz(2*cos, 2*sin, -r), xyz(2*cos, 2*sin, r), xyz(-r*cos, -r*sin, r)})
	}
	return s
}

func TestTurningKeepsTheRegions(t *testing.T) {
	unit, far := cube(r3.Vec{}, 1), xyz(3000, -1000, 500)
	for name, c := range map[string]struct {
		faces   soup
		regions int
	}{
		"a wall that ends on four faces": {slices.Concat(unit, wall(0, 0.3, 0, 0, 1, 1)), 2},
		"a cube on a face":               {slices.Concat(cube(r3.Vec{}, 3), cube(xyz(1, 1, 3), 1)), 2},
		"five walls through one line":    {wedges(5), 10},
		"a thin room":                    {slices.Concat(unit, wall(0, 1e-9, 0, 0, 1, 1)), 2},
	} {
		want := slices.Sorted(slices.Values(arranged(t, c.faces).Volumes))
		for angle := range 5 {
			turn := r3.NewRotation(float64(angle), xyz(3, 1, 2)).Rotate
			for _, move := range []func(r3.Vec) r3.Vec{turn, func(p r3.Vec) r3.Vec { return r3.Add(turn(p), far) }} {
				a := arranged(t, c.faces.moved(move))
				got := slices.Sorted(slices.Values(a.Volumes))
				if len(got) != c.regions+1 || !slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-11 }) {
					t.Fatalf("%s, turned by %d: volumes = %v, want %v", name, angle, got, want)
				}
				built(t, a, Plan{Dangling: true})
			}
		}
	}
}

func TestTheRoundingOfATripFarAwayIsForgiven(t *testing.T) {
	far := xyz(1e4, 2e4, -1e4)
	for angle := 1; angle < 12; angle++ {
		turn := r3.NewRotation(float64(angle), xyz(3, 1, 2)).Rotate
		faces := slices.Concat(cube(r3.Vec{}, 1), wall(0, 0.3, 0, 0, 1, 1)).moved(func(p r3.Vec) r3.Vec { return r3.Sub(r3.Add(turn(p), far), far) })
		if volumes := arranged(t, faces).Volumes; len(volumes) != 3 {
			t.Fatalf("turned by %d: volumes = %v", angle, volumes)
		}
	}
}

func TestAGiantDoesNotBlurASmallObject(t *testing.T) {
	a := arranged(t, slices.Concat(cube(r3.Vec{}, 1), wall(2, 1e-6, -1e12, -1e12, 1e12, 1e12)))
	if len(a.Volumes) != 3 || math.Abs(slices.Min(a.Volumes[1:])-1e-6) > 1e-15 {
		t.Fatalf("volumes = %v", a.Volumes)
	}
}

func TestAToleranceClosesOnlyNarrowerGaps(t *testing.T) {
	const gap = 1e-4
	faces := slices.Concat(cube(r3.Vec{}, 1), wall(0, 0.3, gap, gap, 1-gap, 1-gap)).moved(r3.NewRotation(1, xyz(3, 1, 2)).Rotate).mesh()
	for tolerance, rooms := range map[float64]int{0: 1, gap / 2: 1, 2 * gap: 2} {
		a, err := OfWithin(context.Background(), faces, tolerance)
		if err != nil || len(a.Volumes) != rooms+1 {
			t.Fatalf("within %g: arrangement = %v, error = %v", tolerance, a.Volumes, err)
		}
		maptest.Cells(t, built(t, a, Plan{}), [][]int{{8, 12, 6, 1}, {12, 20, 11, 2}}[rooms-1]...)
	}
	for _, tolerance := range []float64{-1, math.NaN(), math.Inf(1), 0.5} {
		if _, err := OfWithin(context.Background(), faces, tolerance); err == nil || !strings.Contains(err.Error(), "tolerance") {
			t.Errorf("within %g: error = %v", tolerance, err)
		}
	}
}

// However the tolerance compares with the details, what was closed stays closed.
func TestAToleranceAsCoarseAsTheFacesOpensNoCrack(t *testing.T) {
	faces := slices.Concat(sphere(r3.Vec{}, 6), sphere(xyz(0.03, 0.02, 0.01), 5)).mesh()
	for _, tolerance := range []float64{0.001, 0.01, 0.03, 0.1} {
		a, err := OfWithin(context.Background(), faces, tolerance)
		if err != nil {
			t.Fatal(err)
		}
		if volume := sum(a.Volumes); volume < 3 || volume > 4.3 {
			t.Errorf("within %g: the volume is %g, want about that of a unit ball", tolerance, volume)
		}
		built(t, a, Plan{})
	}
}
