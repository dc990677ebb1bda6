package mesh_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// Faces that share two points are sewn, whichever way they are wound.
func Example() {
	var square mesh.Mesh
	a, b := square.AddPoint(r3.Vec{}), square.AddPoint(r3.Vec{X: 1, Y: 1})
	square.AddFace(a, b, square.AddPoint(r3.Vec{X: 1}))
	square.AddFace(a, b, square.AddPoint(r3.Vec{Y: 1}))
	m, _ := gmap.Build(2, func(tx *gmap.Tx) error {
		square.AddTo(tx)
		return nil
	})
	fmt.Println(m.Count(gmap.Vertex), "vertices and", m.Count(gmap.Edge), "edges")
	// Output: 4 vertices and 5 edges
}
