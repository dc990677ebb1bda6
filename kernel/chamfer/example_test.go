package chamfer_test

import (
	"fmt"
	"slices"

	"brin/kernel/chamfer"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// Each edge and each vertex of a cube becomes a face.
func ExampleEdges() {
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		if _, err := primitive.Grid(tx, 1, 1, 1); err != nil {
			return err
		}
		edges := slices.Collect(tx.Cells(1))
		fmt.Printf("limit: %.2f\n", chamfer.EdgeLimit(tx.Map, edges, chamfer.Options{}))
		_, err := chamfer.Edges(tx, edges, 0.1, chamfer.Options{})
		return err
	})
	if err != nil {
		panic(err)
	}
	fmt.Println(m.Count(gmap.Face), "faces")
	// Output:
	// limit: 0.50
	// 26 faces
}
