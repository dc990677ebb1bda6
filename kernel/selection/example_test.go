package selection_test

import (
	"fmt"

	"brin/kernel/gmap"
	"brin/kernel/primitive"
	"brin/kernel/selection"
)

// The two edges of a square of a torus run round its ring and round its tube.
func ExampleEdgeLoop() {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := primitive.Torus(tx, primitive.Circle{Radius: 3, Sides: 12}, 1, 5)
		return err
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(len(selection.EdgeLoop(m, 0)), len(selection.EdgeLoop(m, m.Alpha(1, 0))))
	// Output: 12 5
}
