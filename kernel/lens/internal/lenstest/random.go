// Package lenstest makes the random maps that the lenses are tested on.
package lenstest

import (
	"math/rand/v2"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/primitive"
)

// Random returns the source of one seed.
func Random(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 9)) }

// Pick returns one dart of a map that has some.
func Pick(random *rand.Rand, m *gmap.Map) gmap.Dart {
	for {
		if d := gmap.Dart(random.IntN(int(m.End()))); m.Has(d) {
			return d
		}
	}
}

// Must returns the map that an edit makes, and panics if it is refused.
func Must(dimension int, edit func(*gmap.Tx) error) *gmap.Map {
	m, err := gmap.Build(dimension, edit)
	if err != nil {
		panic(err)
	}
	return m
}

// Surface returns faces of any degree, sewn either way round, most with a border.
func Surface(random *rand.Rand) *gmap.Map { return maptest.RandomSurface(random, 1+random.IntN(7), 5) }

// Manifold returns n-simplices and n-cubes with random facets sewn in any alignment.
func Manifold(random *rand.Rand, n int) *gmap.Map {
	return Must(n, func(tx *gmap.Tx) error {
		cells := 1 + random.IntN(4)
		for range cells {
			shape := [...]func(*gmap.Tx, int) (gmap.Dart, error){primitive.Simplex, primitive.Hypercube}[random.IntN(3)/2]
			if _, err := shape(tx, n); err != nil {
				return err
			}
		}
		for range random.IntN(3 * cells) {
			// A pair that does not fit is left as it is.
			_ = tx.Sew(n, Pick(random, tx.Map), Pick(random, tx.Map))
		}
		return nil
	})
}
