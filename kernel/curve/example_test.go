package curve_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/curve"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func ExampleArc() {
	m, err := gmap.Build(1, func(tx *gmap.Tx) error {
		d, err := primitive.Polyline(tx, []r3.Vec{{X: 1}, {X: 3}})
		if err != nil {
			return err
		}
		return curve.Arc(tx, d, 180, r3.Vec{Y: 1})
	})
	if err != nil {
		panic(err)
	}
	top := curve.At(m, 0, 0.5)
	fmt.Printf("(%.2f, %.2f)\n", top.X, top.Y)
	// Output: (2.00, 1.00)
}
