package gmap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// strips returns a map with a row of squares of each length, and the first dart of each row.
func strips(t *testing.T, lengths ...int) (m *Map, firsts []Dart) {
	t.Helper()
	m, err := Build(2, func(tx *Tx) error {
		for _, length := range lengths {
			last := tx.NewLoop(4)
			firsts = append(firsts, last)
			for range length - 1 {
				next := tx.NewLoop(4)
				tx.Link(2, last+4, next+1)
				tx.Link(2, last+5, next)
				last = next
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return m, firsts
}

func TestRacingFindsTheOrbitsThatWalkingDoes(t *testing.T) {
	m, rows := strips(t, 1, 9000, 3, 40, 9000, 100, 2)
	random, decided := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		var darts []Dart
		for range 1 + random.IntN(5) {
			darts = append(darts, min(m.End()-1, rows[random.IntN(len(rows))]+Dart(random.IntN(1<<random.IntN(12)))))
		}
		if got, ok := m.distinctByRacing(darts, Component); ok {
			decided++
			if want := m.distinctByWalking(darts, Component); !slices.Equal(got, want) {
				t.Fatalf("of %v racing keeps %v, want %v", darts, got, want)
			}
		}
	}
	if decided < 150 {
		t.Errorf("racing decides %d of 300 cases", decided)
	}
}
