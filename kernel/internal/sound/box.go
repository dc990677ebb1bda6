package sound

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/bvh"
)

func boxOf(points []r3.Vec) (box geom.Box) {
	if len(points) > 0 {
		box.Include(points[0])
		box.Min, box.Max = extremesOf(points)
	}
	return box
}

// extremesOf returns the corners of the box of one point or more.
func extremesOf(points []r3.Vec) (low, high r3.Vec) {
	low, high = points[0], points[0]
	for _, p := range points[1:] {
		low = r3.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
		high = r3.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
	}
	return low, high
}

func widened(box geom.Box, margin float64) geom.Box {
	by := r3.Vec{X: margin, Y: margin, Z: margin}
	box.Min, box.Max = r3.Sub(box.Min, by), r3.Add(box.Max, by)
	return box
}

func boxesMeet(a, b *geom.Box) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y && a.Min.Z <= b.Max.Z && b.Min.Z <= a.Max.Z
}

// A boxTree finds, among some numbered boxes, those that meet another.
type boxTree struct {
	bounds geom.Box
	grid   bvh.Grid
	tree   *bvh.Tree
}

func newBoxTree(count int, boxAt func(k int) geom.Box) boxTree {
	var t boxTree
	for k := range count {
		t.bounds.IncludeBox(boxAt(k))
	}
	t.grid = bvh.NewGrid(coordinates(t.bounds.Min), coordinates(t.bounds.Max))
	rounded := make([]bvh.Box, count)
	for k := range rounded {
		rounded[k] = t.round(boxAt(k))
	}
	t.tree = bvh.New(rounded)
	return t
}

func (t *boxTree) round(box geom.Box) bvh.Box {
	if box.IsEmpty() {
		return bvh.Empty()
	}
	return bvh.Box{Min: t.grid.Box(coordinates(box.Min)).Min, Max: t.grid.Box(coordinates(box.Max)).Max}
}

// search visits the number of each box that meets the given one.
func (t *boxTree) search(box geom.Box, visit func(k int32)) {
	if boxesMeet(&t.bounds, &box) {
		rounded := t.round(box)
		t.tree.Search(&rounded, visit)
	}
}

func coordinates(p r3.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }
