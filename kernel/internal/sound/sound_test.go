package sound

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

func at(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

func must(d gmap.Dart, err error) gmap.Dart {
	if err != nil {
		panic(err)
	}
	return d
}

func box(tx *gmap.Tx, low, high r3.Vec) gmap.Dart { return must(primitive.Box(tx, low, high)) }

func unitCube(tx *gmap.Tx) gmap.Dart { return box(tx, at(0, 0, 0), at(1, 1, 1)) }

// reshape moves each vertex of d's component.
func reshape(tx *gmap.Tx, d gmap.Dart, move func(p r3.Vec) r3.Vec) {
	tx.Settle()
	for _, vertex := range tx.Distinct(tx.AppendOrbit(nil, d, gmap.Component), gmap.Vertex) {
		tx.SetPoint(vertex, move(tx.Point(vertex)))
	}
}

func moving(from, to r3.Vec) func(r3.Vec) r3.Vec {
	return func(p r3.Vec) r3.Vec {
		if p == from {
			return to
		}
		return p
	}
}

// inverted turns the fronts of d's component round.
func inverted(tx *gmap.Tx, d gmap.Dart) gmap.Dart {
	tx.Settle()
	for _, loop := range tx.Distinct(tx.AppendOrbit(nil, d, gmap.Component), gmap.Loop) {
		tx.SetForward(loop, !tx.IsForward(loop))
	}
	return d
}

func kindsOf(faults []Fault) (kinds []Kind) {
	for _, f := range faults {
		kinds = append(kinds, f.Kind)
	}
	return slices.Compact(kinds)
}

// placements are the ways in which each case is tried: as it is, turned, tiny, and far away.
var placements = []transform.Affine{
	transform.Translation(r3.Vec{}),
	transform.Rotation(at(1, 2, 3), 31, r3.Vec{}),
	transform.Rotation(at(-2, 1, 1), 77, r3.Vec{}).Then(transform.Scaling(at(1e-6, 1e-6, 1e-6), r3.Vec{})),
	transform.Rotation(at(3, 1, -1), 13, r3.Vec{}).Then(transform.Translation(at(1e6, -2e6, 3e5))),
}

func inEachPlacement(t *testing.T, build func(tx *gmap.Tx), check func(m *gmap.Map)) {
	t.Helper()
	for _, placement := range placements {
		maptest.Edit(t, gmap.New(2), func(tx *gmap.Tx) error {
			build(tx)
			tx.Settle()
			for _, d := range slices.Collect(tx.Representatives(gmap.Component)) {
				reshape(tx, d, placement.Point)
			}
			check(tx.Map)
			return nil
		})
	}
}

func TestSoundSolidsRaiseNoAlarm(t *testing.T) {
	circle := primitive.Circle{Radius: 2, Sides: 24}
	for name, build := range map[string]func(tx *gmap.Tx){
		"cube":          func(tx *gmap.Tx) { unitCube(tx) },
		"raised corner": func(tx *gmap.Tx) { reshape(tx, unitCube(tx), moving(at(1, 1, 1), at(1.2, 1.1, 1.9))) },
		"sphere":        func(tx *gmap.Tx) { must(primitive.Sphere(tx, circle, 12)) },
		"torus":         func(tx *gmap.Tx) { must(primitive.Torus(tx, circle, 0.5, 12)) },
		"cylinder":      func(tx *gmap.Tx) { must(primitive.Prism(tx, circle, 1)) },
		"sewn cubes":    func(tx *gmap.Tx) { must(primitive.Grid(tx, 3, 3, 3)) },
		"foil":          func(tx *gmap.Tx) { box(tx, at(0, 0, 0), at(1, 1, 1e-6)) },
		"two operands":  func(tx *gmap.Tx) { unitCube(tx); box(tx, at(.5, .5, 0), at(2, 2, 1)) },
		"hollow, with a drill through it": func(tx *gmap.Tx) {
			unitCube(tx)
			inverted(tx, box(tx, at(.2, .2, .2), at(.8, .8, .8)))
			box(tx, at(.1, .4, -1), at(.6, .6, 2))
		},
		"a cavity that touches the wall along an edge": func(tx *gmap.Tx) {
			unitCube(tx)
			cavity := inverted(tx, box(tx, at(.2, .2, .2), at(.8, .8, .8)))
			reshape(tx, cavity, moving(at(.2, .2, .8), at(.2, .2, 1)))
			reshape(tx, cavity, moving(at(.2, .8, .8), at(.2, .8, 1)))
		},
	} {
		t.Run(name, func(t *testing.T) {
			inEachPlacement(t, build, func(m *gmap.Map) {
				if faults := append(Solid(m, 0), Around(m, slices.Collect(m.Darts()))...); len(faults) > 0 {
					t.Errorf("found %v", faults)
				}
			})
		})
	}
}

func TestFaultsAreFound(t *testing.T) {
	lowerTop := func(z float64) func(tx *gmap.Tx) {
		return func(tx *gmap.Tx) { reshape(tx, unitCube(tx), func(p r3.Vec) r3.Vec { return at(p.X, p.Y, p.Z*z) }) }
	}
	for name, c := range map[string]struct {
		build func(tx *gmap.Tx)
		want  Kind
	}{
		"a corner through the floor": {func(tx *gmap.Tx) { reshape(tx, unitCube(tx), moving(at(1, 1, 1), at(.3, .4, -.63))) }, Crossing},
		"the top on the floor":       {lowerTop(0), Folded},
		"the top under the floor":    {lowerTop(-1), InsideOut},
		"a mirrored top": {func(tx *gmap.Tx) {
			reshape(tx, unitCube(tx), func(p r3.Vec) r3.Vec { return at(p.X+p.Z*(1-2*p.X), p.Y, p.Z) })
		}, Tangled},
		"a cavity through the wall": {func(tx *gmap.Tx) { unitCube(tx); inverted(tx, box(tx, at(.2, .2, .2), at(.8, .8, 1.1))) }, Crossing},
		"a cavity under a skin":     {func(tx *gmap.Tx) { unitCube(tx); inverted(tx, box(tx, at(.2, .2, .2), at(.8, .8, 1))) }, Folded},
		"a cavity whose equator lies in the wall": {func(tx *gmap.Tx) {
			box(tx, at(-3, -4, -3), at(5, 3, 0))
			inverted(tx, must(primitive.Sphere(tx, primitive.Circle{Radius: 1, Sides: 4}, 2)))
		}, Crossing},
	} {
		t.Run(name, func(t *testing.T) {
			inEachPlacement(t, c.build, func(m *gmap.Map) {
				for _, faults := range [][]Fault{Solid(m, 0), Around(m, m.AppendOrbit(nil, 0, gmap.Component))} {
					if !slices.Contains(kindsOf(faults), c.want) {
						t.Errorf("found %v, want kind %d", faults, c.want)
					}
				}
			})
		})
	}
}

func TestTogetherFindsACavityThatBecameASolid(t *testing.T) {
	inEachPlacement(t, func(tx *gmap.Tx) { unitCube(tx); box(tx, at(.2, .2, .2), at(.8, .8, .8)) }, func(m *gmap.Map) {
		if faults := Together(m, []gmap.Dart{0, 48}); len(faults) != 1 || faults[0].Kind != InsideOut || faults[0].Face < 48 {
			t.Errorf("found %v", faults)
		}
	})
}
