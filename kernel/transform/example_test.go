package transform_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/transform"
)

func ExampleAffine_Then() {
	turn := transform.Rotation(r3.Vec{Z: 1}, 90, r3.Vec{})
	screw := turn.Then(transform.Translation(r3.Vec{Z: 2}))
	fmt.Println(screw.Point(r3.Vec{X: 1}))
	// Output: {0 1 2}
}
