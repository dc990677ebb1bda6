package primitive_test

import (
	"fmt"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

func ExampleMoebiusStrip() {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := primitive.MoebiusStrip(tx, primitive.Circle{Radius: 1, Sides: 12}, 0.5)
		return err
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Len(), "darts:", invariant.Classify(m, 0).Name())
	// Output: 96 darts: Möbius strip
}
