package bvh

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// scene returns a crowd of boxes in a corner of the grid, and one far from them.
func scene(count int) []Box {
	random := rand.New(rand.NewPCG(1, 2))
	boxes := make([]Box, count)
	for k := range boxes {
		for axis := range 3 {
			low := random.Int32N(100)
			if k == 0 {
				low += Resolution / 2
			}
			boxes[k].Min[axis], boxes[k].Max[axis] = low, low+random.Int32N(12)
		}
	}
	return boxes
}

func overlapping(boxes []Box, b Box) (items []int32) {
	for k, other := range boxes {
		apart := false
		for axis := range 3 {
			apart = apart || b.Max[axis] < other.Min[axis] || other.Max[axis] < b.Min[axis]
		}
		if !apart {
			items = append(items, int32(k))
		}
	}
	return items
}

func TestTheTreeFindsWhatALookAtEachBoxDoes(t *testing.T) {
	for _, count := range []int{0, 1, leafSize + 1, 2 * taskSize} {
		boxes := scene(count)
		tree := New(boxes)
		partners := make([][]int32, count)
		for _, task := range tree.Tasks() {
			for _, pair := range tree.Pairs(nil, task) {
				partners[pair[0]] = append(partners[pair[0]], pair[1])
				partners[pair[1]] = append(partners[pair[1]], pair[0])
			}
		}
		for k, box := range boxes {
			var found []int32
			tree.Search(&box, func(item int32) { found = append(found, item) })
			paired := append(partners[k], int32(k))
			slices.Sort(found)
			slices.Sort(paired)
			if want := overlapping(boxes, box); !slices.Equal(found, want) || !slices.Equal(paired, want) {
				t.Fatalf("box %d of %d: found %v and paired %v, want %v", k, count, found, paired, want)
			}
		}
	}
}
