package arrange

import (
	"errors"
	"slices"
)

// ErrNotLocal is returned for a plan with [Plan.Patch], if the faces that were left out
// could matter.
var ErrNotLocal = errors.New("the change does not stay within the patch")

// selectedInPatch keeps the sides that [Plan.Patch] asks for. It refuses to rebuild a face
// at the border, whose neighbour is not known, and to go on after snapping, which takes
// its tolerance from the whole model and moves points all over it.
func (a *Arrangement) selectedInPatch(plan Plan) (selection, error) {
	s := selection{Arrangement: a, kept: make([]bool, len(a.shells)), touched: make([]bool, len(a.states))}
	for face, state := range a.states {
		s.touched[face] = state.touched
	}
	for p := range a.Pieces {
		front, back := plan.Patch(p)
		s.kept[2*p], s.kept[2*p+1] = front, back
		s.count += int(bit(front) + bit(back))
	}
	if a.snapped || a.isCoarse || s.changesBorder() {
		return s, ErrNotLocal
	}
	if plan.Merge == MergeCoplanar {
		if s.touchBesideSlivers(); s.changesBorder() {
			return s, ErrNotLocal
		}
	}
	return s, nil
}

// changesBorder reports whether a piece with a free edge would not stay as it is.
func (s selection) changesBorder() bool {
	for p := range s.Pieces {
		back := side(2*p + 1)
		isFree := func(k int) bool { return s.mates[back.edge(k)] == back.edge(k).other() }
		if (s.isTouched(back) || !s.kept[back]) && slices.ContainsFunc([]int{0, 1, 2}, isFree) {
			return true
		}
	}
	return false
}
