package subdivide_test

import (
	"fmt"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/subdivide"
)

func ExampleComponent() {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		d, err := primitive.Grid(tx, 1, 1, 1)
		if err != nil {
			return err
		}
		return subdivide.Component(tx, d, subdivide.CatmullClark, 2)
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Count(gmap.Face), "faces")
	// Output: 96 faces
}
