package euler_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/lens"
	"brin/kernel/lens/euler"
	"brin/kernel/lens/internal/lenstest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

// A change is what an operator adds to V, E, F, H and S - G.
type change [5]int

type operator struct {
	name   string
	change change
	near   gmap.OrbitType // where the second dart is picked
	// apply returns the inverse, if the operator's result is enough to call it.
	apply func(tx *gmap.Tx, a, b gmap.Dart, p r3.Vec) (inverse func(*gmap.Tx) error, err error)
}

type inverse = func(*gmap.Tx) error

func undoneBy(kill func(*gmap.Tx, gmap.Dart) (gmap.Dart, error)) func(gmap.Dart, error) (inverse, error) {
	return func(made gmap.Dart, err error) (inverse, error) {
		return func(tx *gmap.Tx) error {
			_, err := kill(tx, made)
			return err
		}, err
	}
}

func final(_ gmap.Dart, err error) (inverse, error) { return nil, err }

var operators = []operator{
	{"mvfs", change{1, 0, 1, 0, 1}, 0, func(tx *gmap.Tx, _, _ gmap.Dart, p r3.Vec) (inverse, error) {
		d := euler.MVFS(tx, p)
		return func(tx *gmap.Tx) error { return euler.KVFS(tx, d) }, nil
	}},
	{"mev", change{1, 1, 0, 0, 0}, gmap.Vertex, func(tx *gmap.Tx, a, b gmap.Dart, p r3.Vec) (inverse, error) {
		return undoneBy(euler.KEV)(euler.MEV(tx, a, b, p))
	}},
	{"mef", change{0, 1, 1, 0, 0}, gmap.Loop, func(tx *gmap.Tx, a, b gmap.Dart, _ r3.Vec) (inverse, error) {
		return undoneBy(euler.KEF)(euler.MEF(tx, a, b))
	}},
	{"mekr", change{0, 1, 0, -1, 0}, gmap.Loop, func(tx *gmap.Tx, a, b gmap.Dart, _ r3.Vec) (inverse, error) {
		return undoneBy(euler.KEMR)(euler.MEKR(tx, a, b))
	}},
	{"kfmrh", change{0, 0, -1, 1, -1}, 0, func(tx *gmap.Tx, a, b gmap.Dart, _ r3.Vec) (inverse, error) {
		return undoneBy(euler.MFKRH)(euler.KFMRH(tx, a, b))
	}},
	{"kvfs", change{-1, 0, -1, 0, -1}, 0, func(tx *gmap.Tx, a, _ gmap.Dart, _ r3.Vec) (inverse, error) { return nil, euler.KVFS(tx, a) }},
	{"kev", change{-1, -1, 0, 0, 0}, 0, func(tx *gmap.Tx, a, _ gmap.Dart, _ r3.Vec) (inverse, error) { return final(euler.KEV(tx, a)) }},
	{"kef", change{0, -1, -1, 0, 0}, 0, func(tx *gmap.Tx, a, _ gmap.Dart, _ r3.Vec) (inverse, error) { return final(euler.KEF(tx, a)) }},
	{"kemr", change{0, -1, 0, 1, 0}, 0, func(tx *gmap.Tx, a, _ gmap.Dart, _ r3.Vec) (inverse, error) { return final(euler.KEMR(tx, a)) }},
	{"mfkrh", change{0, 0, 1, -1, 1}, 0, func(tx *gmap.Tx, a, _ gmap.Dart, _ r3.Vec) (inverse, error) { return final(euler.MFKRH(tx, a)) }},
}

// loopSizes describes every face by the sizes of its loops, whatever its bridges.
func loopSizes(m *gmap.Map) (faces [][]int) {
	for d := range m.Cells(2) {
		var sizes []int
		for _, loop := range lens.FaceOf(m, d).Loops {
			sizes = append(sizes, len(loop.HalfEdges))
		}
		slices.Sort(sizes)
		faces = append(faces, sizes)
	}
	slices.SortFunc(faces, slices.Compare)
	return faces
}

// Each term is held to the sum of the operators' own vectors, and the genus to
// the homology of the map, so that 2.19 is no consequence of how it is counted.
func TestFormulaHoldsAfterAnySequence(t *testing.T) {
	applied := map[string]int{}
	for seed := range 60 {
		random, m := lenstest.Random(seed), gmap.New(2+seed%2)
		var want change
		for range 80 {
			op, a, b := choose(random, m)
			p := r3.Vec{X: float64(random.IntN(5)), Y: float64(random.IntN(5)), Z: float64(seed % 2 * random.IntN(2))}
			before := loopSizes(m)
			var undo inverse
			_, err := m.Edit(context.Background(), func(tx *gmap.Tx) (err error) {
				undo, err = op.apply(tx, a, b, p)
				return err
			})
			if _, refused := errors.AsType[*gmap.Refusal](err); refused {
				continue
			}
			applied[op.name]++
			for k := range want {
				want[k] += op.change[k]
			}
			checkCounts(t, m, want, seed, op.name)
			if undo != nil {
				clone := m.Clone()
				if _, err := clone.Edit(context.Background(), undo); err != nil || !slices.EqualFunc(loopSizes(clone), before, slices.Equal) {
					t.Fatalf("seed %d: the inverse of %s gives %v, %v, want %v", seed, op.name, loopSizes(clone), err, before)
				}
			}
		}
		checkGenus(t, m)
	}
	for _, op := range operators {
		if applied[op.name] < 20 {
			t.Errorf("%s was applied only %d times", op.name, applied[op.name])
		}
	}
	t.Log(applied)
}

func choose(random *rand.Rand, m *gmap.Map) (op operator, a, b gmap.Dart) {
	if m.Len() == 0 {
		return operators[0], gmap.NoDart, gmap.NoDart
	}
	if op = operators[random.IntN(len(operators))]; op.name == "mvfs" && random.IntN(2) == 0 {
		op = operators[1]
	}
	a, b = lenstest.Pick(random, m), lenstest.Pick(random, m)
	if op.near != 0 {
		near := m.AppendOrbit(nil, a, op.near)
		b = near[random.IntN(len(near))]
	}
	return op, a, b
}

func checkCounts(t *testing.T, m *gmap.Map, want change, seed int, name string) {
	t.Helper()
	maptest.Sound(t, m)
	if _, err := lens.HalfEdges.Open(m); err != nil || !m.Embedded() {
		t.Fatalf("seed %d, after %s: %v", seed, name, err)
	}
	c := lens.CountEuler(m)
	if got := (change{c.V, c.E, c.F, c.H, c.S - c.G}); got != want || c.V-c.E+c.F-c.H != 2*(c.S-c.G) {
		t.Fatalf("seed %d, after %s: counts = %+v, want %v", seed, name, c, want)
	}
	for d := range m.Darts() {
		if h := lens.HalfEdgeOf(m, d); h.HasEdge() && (h.Next().Previous() != h || h.Next().Cell(0) != h.Twin().Cell(0) || !m.IsForward(h.Twin().Dart)) {
			t.Fatalf("seed %d, after %s: the half-edge of dart %s is out of its loop", seed, name, m.Label(d))
		}
	}
}

func checkGenus(t *testing.T, m *gmap.Map) {
	t.Helper()
	groups, err := invariant.Homology(t.Context(), lenstest.Must(2, func(tx *gmap.Tx) error {
		tx.Add(m)
		tx.SetDimension(2) // the shells, without the volumes in them
		return nil
	}))
	if c := lens.CountEuler(m); err != nil || groups.Betti[0] != c.S || groups.Betti[1] != 2*c.G {
		t.Fatalf("counts = %+v, but the Betti numbers are %v, %v", c, groups.Betti, err)
	}
}

func TestRingsGoWithTheFaceThatHoldsThem(t *testing.T) {
	for _, x := range []float64{0.5, 3.5} {
		m := lenstest.Must(2, func(tx *gmap.Tx) error {
			first, _ := primitive.Polygon(tx, []r3.Vec{{}, {X: 2}, {X: 4}, {X: 4, Y: 2}, {X: 2, Y: 2}, {Y: 2}})
			corners := slices.Collect(tx.Corners(first))
			hole, _ := primitive.Polygon(tx, []r3.Vec{{X: x, Y: 0.5}, {X: x, Y: 1}, {X: x + 0.25, Y: 0.5}})
			if _, err := euler.KFMRH(tx, first, hole); err != nil {
				return err
			}
			_, err := euler.MEF(tx, corners[1], corners[4])
			return err
		})
		maptest.Near(t, "the face with the hole", measure.Area(m, measure.Nearest(m, 2, r3.Vec{X: x, Y: 1.75})), 4-1.0/16)
		maptest.Near(t, "the other", measure.Area(m, measure.Nearest(m, 2, r3.Vec{X: 4 - x, Y: 1.75})), 4)
	}
}
