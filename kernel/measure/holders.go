package measure

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/internal/bvh"
)

// A holderSearch finds, among some boxes, those that hold another.
type holderSearch struct {
	boxes   []geom.Box
	indices []int // in boxes, for each item of the tree
	grid    bvh.Grid
	tree    *bvh.Tree
}

// newHolderSearch takes the boxes that have the given indices.
func newHolderSearch(boxes []geom.Box, indices []int) holderSearch {
	var all geom.Box
	for _, index := range indices {
		all.IncludeBox(boxes[index])
	}
	grid := bvh.NewGrid(coordinates(all.Min), coordinates(all.Max))
	rounded := make([]bvh.Box, len(indices))
	for k, index := range indices {
		rounded[k] = bvh.Box{Min: grid.Box(coordinates(boxes[index].Min)).Min, Max: grid.Box(coordinates(boxes[index].Max)).Max}
	}
	return holderSearch{boxes, indices, grid, bvh.New(rounded)}
}

func coordinates(p r3.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }

// appendHolders appends the indices of the boxes that hold inner.
func (s holderSearch) appendHolders(holders []int, inner geom.Box) []int {
	corner := s.grid.Box(coordinates(inner.Min))
	s.tree.Search(&corner, func(item int32) {
		index := s.indices[item]
		if outer := s.boxes[index]; outer.Contains(inner.Min) && outer.Contains(inner.Max) {
			holders = append(holders, index)
		}
	})
	return holders
}
