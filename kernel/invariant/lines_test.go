package invariant_test

import (
	"math/rand/v2"
	"testing"

	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
)

// Each first dart costs a walk unless a symmetry spares it. Those beside an axis are
// symmetric but for a few classes, and all others must be ruled out beforehand.
func TestOnlyDartsAtTheAxesOfAKleinBottleMayBeFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, width := range []int{20, 21, 80, 81} {
		const height = 15
		m := maptest.Quilt(width, height, maptest.Straight, maptest.Twisted)
		if firsts := invariant.RarestByLines(m); len(firsts) > 16*height {
			t.Errorf("width %d: %d of %d darts may be first", width, len(firsts), m.Len())
		}
		other := maptest.Quilt(height, width, maptest.Straight, maptest.Twisted)
		if !invariant.Isomorphic(m, maptest.Shuffled(random, m)) || invariant.Isomorphic(m, other) {
			t.Errorf("width %d: the bottle is told apart wrongly", width)
		}
	}
}
