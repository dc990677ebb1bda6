package compartments

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/scene"
	"brin/kernel/compartment/octree"
	"brin/kernel/geom"
)

// NoSlice stands in the place of an axis when the cubes are shown in all of space.
const NoSlice = -1

// firstCut is beside the middle of the model, where a wall is likely to be.
const firstCut = 0.42

// ToggleSlice lays the slice across an axis, or takes it away if it is there.
func (v *OctreeView) ToggleSlice(axis int) {
	if v.Axis == axis {
		axis = NoSlice
	}
	v.Axis = axis
}

// isLeafAt reports whether a node has no children in the tree that is cut off at a level.
func isLeafAt(node octree.Node, level int) bool {
	return node.Level == level || node.Level < level && node.Kind != octree.Grey
}

// squareOf returns where the slice passes through a node, as far as that is near the model.
func (v *OctreeView) squareOf(node octree.Node) (corners [4]r3.Vec, isCut bool) {
	const (
		// margin is how far the slice reaches beyond the model, as a share of its size.
		margin = 0.06
		// Squares are drawn this share smaller, or neighbours would hide each other's colour.
		inset = 0.03
	)
	var low, high [3]float64
	for axis := range 3 {
		from, to := geom.Coordinate(v.bounds.Min, axis), geom.Coordinate(v.bounds.Max, axis)
		low[axis], high[axis] = geom.Coordinate(node.Min, axis), geom.Coordinate(node.Max, axis)
		if axis == v.Axis {
			at := from + v.Cut*(to-from)
			if at < low[axis] || at >= high[axis] {
				return corners, false
			}
			low[axis], high[axis] = at, at
			continue
		}
		gap, beyond := min(inset*(high[axis]-low[axis]), inset*margin*v.bounds.Diagonal()), margin*v.bounds.Diagonal()
		low[axis], high[axis] = max(low[axis]+gap, from-beyond), min(high[axis]-gap, to+beyond)
		if low[axis] >= high[axis] {
			return corners, false
		}
	}
	first, second := (v.Axis+1)%3, (v.Axis+2)%3
	for k, ends := range [...][2]*[3]float64{{&low, &low}, {&high, &low}, {&high, &high}, {&low, &high}} {
		p := low
		p[first], p[second] = ends[0][first], ends[1][second]
		corners[k] = r3.Vec{X: p[0], Y: p[1], Z: p[2]}
	}
	return corners, true
}

// readableLevel returns the deepest level at which the squares of the slice can be told apart.
func (v *OctreeView) readableLevel() int {
	// At level 6 a square is about ten pixels wide when the model fills the viewport.
	const deepest = 6
	return min(deepest, len(v.Counts)-1)
}

// sketchSlice fills the squares that have faces in them, and only outlines the others.
func (v *OctreeView) sketchSlice(drawn *scene.Scene, theme *scene.Theme) (highlights []*scene.Highlight) {
	var sketches [Kinds]*scene.Sketch
	for kind := range sketches {
		sketches[kind] = drawn.Sketch()
	}
	for node := range v.tree.Nodes() {
		corners, isCut := v.squareOf(node)
		if !isCut || !v.Shows[node.Kind] || !isLeafAt(node, v.Level) {
			continue
		}
		sketch := sketches[node.Kind]
		a, b, c, d := sketch.At(corners[0]), sketch.At(corners[1]), sketch.At(corners[2]), sketch.At(corners[3])
		sketch.Line(a, b, c, d, a)
		if node.Kind != octree.Homogeneous {
			sketch.Triangle(a, b, c)
			sketch.Triangle(a, c, d)
		}
	}
	for kind, sketch := range sketches {
		highlights = append(highlights, sketch.Highlight(KindColor(octree.Kind(kind), theme), sliceWeight))
	}
	return highlights
}

// sliceWeight gives thin lines and a light fill.
const sliceWeight = 0.3
