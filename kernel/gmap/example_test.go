package gmap_test

import (
	"context"
	"fmt"
	"slices"

	"brin/kernel/gmap"
)

// Two triangles are sewn along an edge.
func Example() {
	m, err := gmap.Build(2, func(tx *gmap.Tx) error {
		a, b := tx.NewLoop(3), tx.NewLoop(3)
		return tx.Sew(2, a, b)
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(m.Len(), "darts,", m.Count(gmap.Vertex), "vertices,", m.Count(gmap.Edge), "edges,", m.Count(gmap.Face), "faces")
	// Output: 12 darts, 4 vertices, 5 edges, 2 faces
}

// Sewing two opposite sides of a square gives an annulus one way round, and a
// Möbius strip the other way.
func ExampleTx_Sew() {
	for _, opposite := range []gmap.Dart{5, 4} {
		m, _ := gmap.Build(2, func(tx *gmap.Tx) error { return tx.Sew(2, tx.NewLoop(4), opposite) })
		fmt.Println("orientable:", m.Orientable(0, gmap.Component))
	}
	// Output:
	// orientable: true
	// orientable: false
}

func ExampleMap_Orbit() {
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error { return tx.Sew(2, tx.NewLoop(3), tx.NewLoop(3)) })
	edge := gmap.Alphas(0, 2)
	fmt.Println(edge, slices.Collect(m.Orbit(0, edge)))
	// Output: ⟨α0, α2⟩ [0 1 6 7]
}

func ExampleMap_Undo() {
	m := gmap.New(2)
	change, _ := m.Edit(context.Background(), func(tx *gmap.Tx) error {
		tx.NewLoop(5)
		return nil
	})
	fmt.Println(m.Len())
	m.Undo(change)
	fmt.Println(m.Len())
	// Output:
	// 10
	// 0
}

// Linking only one of an edge's two darts breaks the condition on α0α2.
func ExampleMap_Violations() {
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		tx.Link(2, tx.NewLoop(3), tx.NewLoop(3))
		return nil
	})
	for v := range m.Violations() {
		fmt.Println(m.Describe(v))
		break
	}
	// Output: α0α2 is not an involution at dart 1: α0(α2(α0(α2(1)))) = 7
}
