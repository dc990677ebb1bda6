package octree

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/mesh"
)

// The root avoids the planes of a model, so only this test puts vertices on the mesh. Its
// triangles run through the corners, edges and facets of the cube, or have no area.
func TestTiesAreBrokenAsByMovingTheCube(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	onMesh := cube{vector{0, 0, 0}, vector{2, 2, 2}}
	shift := vector{0x1p-10, 0x1p-20, 0x1p-30}
	moved := cube{shift, vector{2 + shift[0], 2 + shift[1], 2 + shift[2]}}
	met := 0
	for range 20_000 {
		var m mesh.Mesh
		for range 3 {
			m.AddPoint(r3.Vec{X: float64(random.IntN(5) - 1), Y: float64(random.IntN(5) - 1), Z: float64(random.IntN(5) - 1)})
		}
		m.AddFace(0, 1, 2)
		w, err := newWalls(&m)
		if err != nil {
			t.Fatal(err)
		}
		if onMesh.meets(w.corners(0)) != moved.meets(w.corners(0)) {
			t.Fatalf("%v meets only one of the cubes", m.Points)
		}
		if !onMesh.meets(w.corners(0)) {
			continue
		}
		met++
		var sections [2]section
		for k, box := range [...]cube{onMesh, moved} {
			sections[k].prepare(w)
			sections[k].cut(box, []int32{0})
			sections[k].sortCorners()
		}
		// A triangle leaves a convex part in a cube, whose χ is 1.
		if a, b := &sections[0], &sections[1]; a.euler != 1 || a.sets != b.sets || len(a.crossings) != len(b.crossings) {
			t.Fatalf("%v: χ = %d, sets %v and %v", m.Points, a.euler, a.sets, b.sets)
		}
	}
	if met < 5000 {
		t.Errorf("only %d triangles met the cube", met)
	}
}
