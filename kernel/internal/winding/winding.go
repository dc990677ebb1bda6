// Package winding counts how often each of several closed surfaces winds around each
// region of their arrangement. That is what tells inside from outside.
package winding

import (
	"cmp"
	"slices"

	"brin/kernel/arrange"
)

// A Count is how often one surface winds around a region.
type Count struct{ Surface, Number int32 }

// Counts leave out the surfaces whose number is 0, and are sorted by surface.
type Counts []Count

// Plus adds a count, in place.
func (c Counts) Plus(step Count) Counts {
	k, found := slices.BinarySearchFunc(c, step, func(a, b Count) int { return cmp.Compare(a.Surface, b.Surface) })
	if !found {
		c = slices.Insert(c, k, Count{Surface: step.Surface})
	}
	c[k].Number += step.Number
	if c[k].Number == 0 {
		return slices.Delete(c, k, k+1)
	}
	return c
}

// Steps tells by how much the counts rise from the front of a face to its back.
type Steps func(face int) []Count

// Around returns the counts of each region. They spread from the outside, through one
// wall of each region.
func (steps Steps) Around(a *arrange.Arrangement) []Counts {
	walls := make([][]int, len(a.Volumes))
	known := make(map[[2]arrange.Region]bool)
	var last [2]arrange.Region
	for p, piece := range a.Pieces {
		between := [2]arrange.Region{piece.Front, piece.Back}
		if between != last && !known[between] {
			walls[piece.Front], walls[piece.Back], known[between] = append(walls[piece.Front], p), append(walls[piece.Back], p), true
		}
		last = between
	}
	around, reached := make([]Counts, len(walls)), make([]bool, len(walls))
	reached[arrange.Outside] = true
	for queue := []arrange.Region{arrange.Outside}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, p := range walls[from] {
			to, direction := a.Pieces[p].Back, int32(1)
			if to == from {
				to, direction = a.Pieces[p].Front, -1
			}
			if !reached[to] {
				reached[to] = true
				queue = append(queue, to)
				around[to] = steps.Cross(slices.Clone(around[from]), a, p, direction)
			}
		}
	}
	return around
}

// Cross changes counts on the way through a piece: from front to back if direction is 1.
func (steps Steps) Cross(counts Counts, a *arrange.Arrangement, piece int, direction int32) Counts {
	var room [4]arrange.Source
	for _, source := range a.Sources(room[:0], piece) {
		for _, step := range steps(source.Face) {
			step.Number *= direction
			if source.Reversed {
				step.Number = -step.Number
			}
			counts = counts.Plus(step)
		}
	}
	return counts
}
