package gmap_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func TestCountingAgreesWithWalking(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 200 {
		dimension := 2 + round%4
		m := maptest.RandomlySewn(random, dimension, 70)
		maptest.Sound(t, m)
		for o := range gmap.Component.UpTo(dimension) + 1 {
			var want []gmap.Dart
			for orbit := range m.Orbits(o) {
				want = append(want, orbit[0])
			}
			if got := m.Count(o); got != len(want) {
				t.Fatalf("round %d: %d orbits %v, want %d", round, got, o, len(want))
			}
			for i := range dimension + 1 {
				if o == gmap.CellOrbit(i).UpTo(dimension) && !slices.Equal(slices.Collect(m.Cells(i)), want) {
					t.Fatalf("round %d: the %d-cells are not %v", round, i, want)
				}
			}
		}
	}
}

func TestRepeatCopiesLinksAndFronts(t *testing.T) {
	build := func(repeat bool) *gmap.Map {
		m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
			tx.NewDarts(1)
			for range 3 {
				d := tx.NewLoop(4)
				tx.SetForward(d, false)
				if err := tx.Sew(2, d, d+4); err != nil || repeat {
					tx.Repeat(d, 2)
					return err
				}
			}
			return nil
		})
		return m
	}
	if !build(true).Equal(build(false)) {
		t.Fatal("the copies differ from what is built one by one")
	}
}
