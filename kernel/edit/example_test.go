package edit_test

import (
	"fmt"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/primitive"
)

// Removing a vertex undoes splitting an edge. The corner of a cube has three
// edges, and cannot be removed.
func ExampleRemove() {
	_, err := gmap.Build(3, func(tx *gmap.Tx) error {
		corner, err := primitive.Grid(tx, 1, 1, 1)
		if err != nil {
			return err
		}
		for _, vertex := range []gmap.Dart{edit.SplitEdge(tx, corner, 0.5), corner} {
			fmt.Println(tx.Count(gmap.Edge), "edges")
			if _, err := edit.Remove(tx, 0, []gmap.Dart{vertex}); err != nil {
				return err
			}
		}
		return nil
	})
	fmt.Println(err)
	// Output:
	// 13 edges
	// 12 edges
	// the vertex of dart 1 cannot be removed: its degree is 3 (one for each edge that meets it), and must be at most 2
}
