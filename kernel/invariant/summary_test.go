package invariant_test

import (
	"math/rand/v2"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
)

func TestSummaryAgreesWithWalking(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 600 {
		dimension := 1 + round%4
		m := maptest.RandomlySewn(random, dimension, 40)
		maptest.Sound(t, m)
		s := invariant.Summarize(m)
		for i, got := range append(s.Cells, s.Components) {
			for range m.Orbits(gmap.CellOrbit(i)) {
				got--
			}
			if got != 0 {
				t.Fatalf("round %d: the count of %d-cells is off by %d", round, i, got)
			}
		}
		surfaces := make(map[invariant.Surface]int)
		for orbit := range m.Orbits(gmap.Surface) {
			surfaces[invariant.Classify(m, orbit[0])]++
		}
		for _, kind := range s.Surfaces {
			if surfaces[kind.Surface] != kind.Count {
				t.Fatalf("round %d: %v, want %v", round, s.Surfaces, surfaces)
			}
		}
	}
}
