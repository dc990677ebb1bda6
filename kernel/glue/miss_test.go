package glue_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func TestNearMissesNameAToleranceThatSews(t *testing.T) {
	_, err := gmap.Build(3, func(tx *gmap.Tx) error {
		for _, x := range []float64{0, 1.0003, 2.5} {
			if _, err := primitive.Box(tx, r3.Vec{X: x}, r3.Vec{X: x + 1, Y: 1, Z: 1}); err != nil {
				return err
			}
		}
		if misses := glue.NearMisses(tx.Map, 3, 1e-4, 0); len(misses.Pairs) != 0 {
			t.Errorf("within 1e-4: %v", misses)
		}
		// The third box is within this distance too, but far for its size.
		misses := glue.NearMisses(tx.Map, 3, 0.6, 0)
		seams, _, err := glue.Coincident(tx, 3, misses.Tolerance)
		if len(misses.Pairs) != 1 || misses.Tolerance > 1e-3 || len(seams) != 1 {
			t.Errorf("found %v, and sewed %d", misses, len(seams))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
