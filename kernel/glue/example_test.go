package glue_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/glue"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

func ExampleCoincident() {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		for x := range 3 {
			if _, err := primitive.Box(tx, r3.Vec{X: float64(x)}, r3.Vec{X: float64(x + 1), Y: 1, Z: 1}); err != nil {
				return err
			}
		}
		seams, _, err := glue.Coincident(tx, 3, 1e-9)
		fmt.Println(len(seams), "seams")
		return err
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Count(gmap.Vertex), "vertices")
	// Output:
	// 2 seams
	// 16 vertices
}
