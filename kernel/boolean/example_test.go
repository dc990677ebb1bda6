package boolean_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

// The cutter is flush with the top and the bottom of the plate.
func ExampleCombine() {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		plate, _ := primitive.Box(tx, r3.Vec{}, r3.Vec{X: 3, Y: 3, Z: 1})
		cutter, _ := primitive.Box(tx, r3.Vec{X: 1, Y: 1}, r3.Vec{X: 2, Y: 2, Z: 1})
		_, err := boolean.Combine(tx, boolean.Difference, []gmap.Dart{plate, cutter}, boolean.Options{})
		return err
	})
	if err != nil {
		panic(err)
	}
	_, volume := measure.Totals(m)
	fmt.Printf("a %s of %d faces and volume %.6g\n", invariant.Summarize(m).Surfaces[0].Name(), m.Count(gmap.Face), volume)
	// Output: a torus of 10 faces and volume 8
}
