package measure

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

func TestTheTreeFindsWhatALookAtEachBoxDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 3))
	boxes, all := make([]geom.Box, 300), random.Perm(300)
	for k := range boxes {
		for range 2 {
			boxes[k].Include(r3.Vec{X: float64(random.IntN(9)), Y: float64(random.IntN(9)), Z: float64(random.IntN(3))})
		}
	}
	tree := newHolderSearch(boxes, all)
	for _, inner := range boxes {
		var want []int
		for k, outer := range boxes {
			if outer.Contains(inner.Min) && outer.Contains(inner.Max) {
				want = append(want, k)
			}
		}
		if got := slices.Sorted(slices.Values(tree.appendHolders(nil, inner))); !slices.Equal(got, want) {
			t.Fatalf("%v is held by %v, want %v", inner, got, want)
		}
	}
}
