package measure

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// A boxTree finds the boxes that hold another, without a look at each. The
// middle of any range that halving reaches is the node of that range.
type boxTree []boxNode

type boxNode struct {
	index       int
	own, around geom.Box // around holds the whole range
}

// newBoxTree takes the boxes that have the given indices.
func newBoxTree(boxes []geom.Box, indices []int) boxTree {
	tree := make(boxTree, len(indices))
	for k, index := range indices {
		tree[k] = boxNode{index: index, own: boxes[index]}
	}
	tree.arrange()
	return tree
}

func (t boxTree) arrange() {
	if len(t) == 0 {
		return
	}
	var around, corners geom.Box
	for _, node := range t {
		around.Include(node.own.Min)
		around.Include(node.own.Max)
		corners.Include(node.own.Min)
	}
	axis, spread := 0, r3.Sub(corners.Max, corners.Min)
	for other := range 3 {
		if geom.Coordinate(spread, other) > geom.Coordinate(spread, axis) {
			axis = other
		}
	}
	slices.SortFunc(t, func(a, b boxNode) int {
		return cmp.Compare(geom.Coordinate(a.own.Min, axis), geom.Coordinate(b.own.Min, axis))
	})
	middle := len(t) / 2
	t[middle].around = around
	t[:middle].arrange()
	t[middle+1:].arrange()
}

// appendHolders appends the indices of the boxes that hold inner.
func (t boxTree) appendHolders(indices []int, inner geom.Box) []int {
	holds := func(outer geom.Box) bool { return outer.Contains(inner.Min) && outer.Contains(inner.Max) }
	middle := len(t) / 2
	if len(t) == 0 || !holds(t[middle].around) {
		return indices
	}
	if holds(t[middle].own) {
		indices = append(indices, t[middle].index)
	}
	return t[middle+1:].appendHolders(t[:middle].appendHolders(indices, inner), inner)
}
