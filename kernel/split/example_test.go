package split_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/split"
)

// The plane square to the diagonal of a cube cuts it along a hexagon.
func ExampleByPlane() {
	var cut split.Cut
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		diagonal := r3.Vec{X: 2, Y: 2, Z: 2}
		d, err := primitive.Box(tx, r3.Vec{}, diagonal)
		if err == nil {
			cut, err = split.ByPlane(tx, []gmap.Dart{d}, geom.Plane{Point: r3.Scale(0.5, diagonal), Normal: diagonal}, 0)
		}
		return err
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Count(gmap.Volume), "volumes share a face of", len(measure.Polygon(nil, m, cut.Walls[0])), "corners")
	// Output: 2 volumes share a face of 6 corners
}
