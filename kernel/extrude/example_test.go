package extrude_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/extrude"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/primitive"
)

// A lone face becomes a prism, and a second prism grows on its top.
func ExampleFaces() {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		d, err := primitive.Polygon(tx, []r3.Vec{{}, {X: 2}, {Y: 1}})
		if err != nil {
			return err
		}
		top, err := extrude.Faces(tx, []gmap.Dart{d}, 3, false)
		if err != nil {
			return err
		}
		_, err = extrude.Faces(tx, top, 1, true)
		return err
	})
	if err != nil {
		panic(err)
	}
	_, volume := measure.Totals(m)
	fmt.Printf("%d volumes hold %.1f\n", m.Count(gmap.Volume), volume)
	// Output: 2 volumes hold 4.0
}
