package dartmap_test

import (
	"math/rand/v2"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
)

func TestTableAgreesWithAGoMapAsItGrowsAndIsReused(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var table dartmap.Table
	for _, end := range []gmap.Dart{5, 1 << 20, 3000, 1 << 20} {
		table.Reset(end, 0)
		want := map[gmap.Dart]int32{}
		for k := range int32(4000) {
			d := gmap.Dart(random.IntN(int(end)))
			old, had := want[d]
			if !had {
				want[d], old = k, k
			}
			if got, found := table.Add(d, k); got != old || found != had {
				t.Fatalf("Add(%d) = %d, %v; want %d, %v", d, got, found, old, had)
			}
		}
		for d := range min(end, 5000) {
			number, has := want[d]
			if got, found := table.Get(d); found != has || has && got != number {
				t.Fatalf("Get(%d) = %d, %v; want %d, %v", d, got, found, number, has)
			}
		}
	}
}
