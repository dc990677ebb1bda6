package gmap_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
)

func TestTheFastWalksAgreeWithThePlainOne(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for round := range 60 {
		dimension := 1 + round%4
		for _, m := range []*gmap.Map{maptest.RandomlySewn(random, dimension, 70), maptest.Scrambled(random, dimension, 20)} {
			for o := range gmap.Component.UpTo(dimension) + 1 {
				compareWalks(t, m, o)
			}
		}
	}
}

func compareWalks(t *testing.T, m *gmap.Map, o gmap.OrbitType) {
	t.Helper()
	var lowest []gmap.Dart
	for d := range m.Darts() {
		want := gmap.PlainOrbit(m, d, o)
		if got := slices.Collect(m.Orbit(d, o)); !slices.Equal(got, want) {
			t.Fatalf("the orbit %v of %d is %v, want %v", o, d, got, want)
		}
		got, orientable := m.Orient(nil, d, o, new(gmap.Orientation))
		if !slices.Equal(got, want) || orientable != isBipartite(m, want, o) {
			t.Fatalf("Orient gives %v, %t for the orbit %v of %d, which is %v", got, orientable, o, d, want)
		}
		if d == slices.Min(want) {
			lowest = append(lowest, d)
		}
	}
	if got := slices.Collect(m.Representatives(o)); m.Valid() && !slices.Equal(got, lowest) {
		t.Fatalf("the orbits %v are represented by %v, want %v", o, got, lowest)
	}
}

// isBipartite takes an orbit in the order of the walk.
func isBipartite(m *gmap.Map, orbit []gmap.Dart, o gmap.OrbitType) bool {
	colour := map[gmap.Dart]int{orbit[0]: 1}
	for _, d := range orbit {
		for i := range o.Indices() {
			e := m.Alpha(i, d)
			if colour[e] == 0 {
				colour[e] = -colour[d]
			}
			if e != d && colour[e] == colour[d] {
				return false
			}
		}
	}
	return true
}
