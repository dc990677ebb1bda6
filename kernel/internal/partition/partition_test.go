package partition_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/internal/partition"
)

// frayed unlinks α0 and α1 here and there, folds free edges, and deletes a surface.
func frayed(random *rand.Rand, m *gmap.Map) *gmap.Map {
	frayed, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.Add(m)
		for range random.IntN(4) {
			switch d := gmap.Dart(random.IntN(m.Len())); random.IntN(4) {
			case 0:
				tx.Unlink(1, d)
			case 1:
				tx.Unlink(0, tx.Alpha(2, d))
				tx.Unlink(0, d)
			default:
				if tx.IsFree(2, d) {
					tx.Link(2, d, tx.Alpha(0, d))
				}
			}
		}
		if random.IntN(4) == 0 {
			tx.Delete(tx.AppendOrbit(nil, 0, gmap.Surface)...)
		}
		return nil
	})
	return frayed
}

func TestBlocksAgreeWithWalking(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 3000 {
		m := maptest.RandomSurface(random, 1+random.IntN(8), 5)
		if round%2 == 0 {
			m = maptest.Shuffled(random, m)
		}
		m = frayed(random, m)
		maptest.Sound(t, m)
		var colours gmap.Orientation
		loops := 0
		for b := range partition.Blocks(m) {
			if want := walk(t, m, b, &colours); !slices.Equal(b.Surfaces, want) {
				t.Fatalf("round %d: found %v, want %v", round, b.Surfaces, want)
			}
			loops += len(b.Loops)
		}
		if want := m.Count(gmap.Loop); loops != want {
			t.Fatalf("round %d: found %d loops, want %d", round, loops, want)
		}
	}
}

func walk(t *testing.T, m *gmap.Map, b *partition.Block, colours *gmap.Orientation) (surfaces []partition.Surface) {
	for first := b.First; first < b.End; first++ {
		if !m.Has(first) || colours.Coloured.Has(first) {
			continue
		}
		darts, orientable := m.Orient(nil, first, gmap.Surface, colours)
		for _, d := range darts {
			if surface, positive := b.Of(d); surface != len(surfaces) || orientable && positive != colours.Positive.Has(d) {
				t.Fatalf("dart %d is in surface %d, positive %v", d, surface, positive)
			}
		}
		border := slices.ContainsFunc(darts, func(d gmap.Dart) bool { return m.IsFree(0, d) || m.IsFree(1, d) || m.IsFree(2, d) })
		surfaces = append(surfaces, partition.Surface{First: first, Orientable: orientable, Border: border})
	}
	return surfaces
}
