package sound

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
)

// addPatch adds a grid over the unit square, with some squares cut in two and some left out.
func addPatch(tx *gmap.Tx, random *rand.Rand, place func(u, v float64) r3.Vec) {
	const long, wide = 48, 8
	var patch mesh.Mesh
	for k := range (long + 1) * (wide + 1) {
		patch.AddPoint(place(float64(k/(wide+1))/long, float64(k%(wide+1))/wide))
	}
	for k := range long * wide {
		a := mesh.Index(k + k/wide)
		b, c, d := a+wide+1, a+wide+2, a+1
		switch draw := random.IntN(40); {
		case draw > 10:
			patch.AddFace(a, b, c, d)
		case draw > 0:
			patch.AddFace(a, b, c)
			patch.AddFace(a, c, d)
		}
	}
	patch.AddTo(tx)
}

// addFaultyShape adds a surface that is smooth nearly everywhere, and often meets itself.
func addFaultyShape(tx *gmap.Tx, random *rand.Rand) {
	noise := func() r3.Vec { return at(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	circle := primitive.Circle{Radius: 1, Sides: 20 + random.IntN(20)}
	switch random.IntN(5) {
	case 0: // a ramp that comes round to itself: above, through, flat on, or edge to edge
		turns := []float64{1, 1 - 1e-13, 1.5, 2, 0.5 + 2*random.Float64()}[random.IntN(5)]
		rise, wave := []float64{0, 1e-12, 0.1}[random.IntN(3)], []float64{0, 0.1}[random.IntN(2)]
		addPatch(tx, random, func(u, v float64) r3.Vec {
			sin, cos := math.Sincos(2 * math.Pi * turns * u)
			return at((1+v)*cos, (1+v)*sin, rise*u+wave*math.Sin(9*u+3*v))
		})
	case 1: // a surface that goes twice round a branch point
		addPatch(tx, random, func(u, v float64) r3.Vec {
			x, y := 2*u-1, 2*v-1
			return at(x*x-y*y, 2*x*y, 0.1*x)
		})
	case 2: // a sphere with a dent that may reach the far side
		depth := 3 * random.Float64()
		reshape(tx, must(primitive.Sphere(tx, circle, 16)), func(p r3.Vec) r3.Vec {
			return at(p.X, p.Y, p.Z-max(0, p.Z)*depth*math.Exp(-4*(p.X*p.X+p.Y*p.Y)))
		})
	case 3: // a torus with a few stray vertices
		stray := math.Pow(10, -2*random.Float64())
		reshape(tx, must(primitive.Torus(tx, circle, 0.4, 16)), func(p r3.Vec) r3.Vec {
			if random.IntN(50) == 0 {
				return r3.Add(p, r3.Scale(stray, noise()))
			}
			return p
		})
	default: // a torus whose vertices fall on a lattice, so that faces touch and coincide
		step := 1 / float64(4+random.IntN(30))
		reshape(tx, must(primitive.Torus(tx, circle, 0.4, 16)), func(p r3.Vec) r3.Vec {
			return r3.Scale(step, at(math.Round(p.X/step), math.Round(p.Y/step), math.Round(p.Z/step)))
		})
	}
}

func wholeSurface(m *gmap.Map) *surface {
	s := newSurface(m, m.Len())
	for d := range m.Darts() {
		s.add(d)
	}
	s.given = len(s.faces)
	return s
}

func TestSheetsHideNoFault(t *testing.T) {
	var faulty, faces, inSheets int
	for seed := range uint64(100) {
		build := func(tx *gmap.Tx) {
			random := rand.New(rand.NewPCG(seed, 1))
			for range 1 + seed%4/3 {
				addFaultyShape(tx, random)
			}
		}
		inEachPlacement(t, build, func(m *gmap.Map) {
			s := wholeSurface(m)
			fast, plain := s.collisionsUsing(t.Context(), true), wholeSurface(m).collisionsUsing(t.Context(), false)
			if !slices.Equal(fast, plain) {
				t.Errorf("seed %d: %d faults with sheets, and %d without", seed, len(fast), len(plain))
			}
			faulty, faces = faulty+min(1, len(plain)), faces+len(s.faces)
			for _, sheet := range s.findSheets(t.Context()).of {
				inSheets += int(min(1, sheet))
			}
		})
	}
	if faulty < 100 || inSheets < faces/2 {
		t.Errorf("only %d cases have faults, and %d of %d faces lie in sheets", faulty, inSheets, faces)
	}
}

func TestAnOutlineThatWindsOnceCoversNothingTwice(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 2)), 0
	for range 20000 {
		var o outline
		loops := make([][]r2.Vec, 1+random.IntN(2))
		for k := range loops {
			for range 3 + random.IntN(2) {
				p := r2.Vec{X: float64(random.IntN(5)), Y: float64(random.IntN(5))}
				if !slices.Contains(loops[k], p) {
					loops[k] = append(loops[k], p)
				}
			}
			for j, p := range loops[k] {
				if len(loops[k]) > 1 {
					o.add(p, loops[k][(j+1)%len(loops[k])])
				}
			}
		}
		if !o.windsOnce() {
			continue
		}
		accepted++
		for range 100 {
			p, winding := r2.Vec{X: 4 * random.Float64(), Y: 4 * random.Float64()}, 0
			for _, loop := range loops {
				winding += geom.Winding(loop, p)
			}
			if winding != 0 && winding != 1 {
				t.Fatalf("%v winds %d times around %v", loops, winding, p)
			}
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d outlines were accepted", accepted)
	}
}

func TestShellsOfASurfaceAreThoseOfItsMap(t *testing.T) {
	for seed := range uint64(40) {
		m, random := gmap.New(2), rand.New(rand.NewPCG(seed, 3))
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			inverted(tx, unitCube(tx))
			addFaultyShape(tx, random)
			return nil
		})
		s := wholeSurface(m)
		s.wantsShells = true
		s.collisions(t.Context())
		fast, plain := s.allShells(), slices.Collect(measure.Shells(m))
		if !slices.EqualFunc(fast, plain, func(a, b measure.Shell) bool {
			return a.Dart == b.Dart && a.Closed == b.Closed && math.Abs(a.Volume-b.Volume) < 1e-9
		}) {
			t.Errorf("seed %d: the shells are %v, want %v", seed, fast, plain)
		}
	}
}
