package arrange

import (
	"slices"

	"brin/kernel/gmap"
)

// A Plan tells [Arrangement.AddTo] what to build. The zero value asks for every
// region but the outside as a volume, without the faces that separate nothing.
type Plan struct {
	// Groups has a number for each region, or is nil. Regions with the same number
	// lose the walls between them, and those with [Dropped] are left out.
	Groups []int
	// Dangling keeps the pieces that have one region on both sides, as two faces sewn
	// by α3. Where they dangle in the outside, its shell there is built to hold them.
	Dangling bool
	Merge    Merge
	// KeepDimension leaves a map of surfaces one, unless something has to be sewn by α3.
	KeepDimension bool
	// Darts is [Faces.Darts] if the faces came from the map that is added to, or
	// else nil. Pieces get the materials of those faces.
	Darts []gmap.Dart
	// Replace deletes those faces. One that nothing has touched, and that is part of
	// the result, stays as it is with its darts.
	Replace bool
	// SkipFolds leaves [Sewn.Folded] empty, for a caller who checks the result itself.
	SkipFolds bool
	// Patch, if it is not nil, takes the place of Groups for faces that are only a part of
	// a solid. It tells on which sides of each piece the result lies. Faces at the border
	// stay sewn to those that were left out. See [ErrNotLocal].
	Patch func(piece int) (front, back bool)
}

// Dropped is the group of the regions that are not wanted.
const Dropped = -1

// Merge tells which pieces become one face again.
type Merge int

const (
	// MergeSources merges the pieces that have the same source faces.
	MergeSources Merge = iota
	// MergeCoplanar also merges faces of one material that the cutting has brought
	// together in one plane.
	MergeCoplanar
	// MergeNothing leaves each face that was touched in triangles.
	MergeNothing
)

// A selection is the sides that a plan keeps.
type selection struct {
	*Arrangement
	kept  []bool // for each side
	count int    // of the kept sides
	// touched tells for each face whether it is made anew from its pieces.
	touched []bool
}

func (a *Arrangement) selected(plan Plan) (selection, error) {
	if plan.Patch != nil {
		return a.selectedInPatch(plan)
	}
	groups := make([]int, len(a.regions)) // for each shell
	for shell, region := range a.regions {
		if plan.Groups != nil {
			groups[shell] = plan.Groups[region]
		} else {
			groups[shell] = int(region) - 1
		}
	}
	if plan.Dangling && len(groups) > 0 {
		holder := slices.Max(groups) + 1
		for p, piece := range a.Pieces {
			if front, _ := a.Shells(p); piece.Front == Outside && piece.Back == Outside && groups[front] == Dropped {
				groups[front] = holder
			}
		}
	}
	kept, count := make([]bool, len(a.shells)), 0
	for s, shell := range a.shells {
		behind := a.shells[side(s).other()]
		kept[s] = groups[shell] != Dropped && (groups[shell] != groups[behind] || plan.Dangling && shell == behind)
		if kept[s] {
			count++
		}
	}
	s := selection{a, kept, count, make([]bool, len(a.states))}
	for face, state := range a.states {
		s.touched[face] = state.touched || a.isCoarse && plan.Merge != MergeNothing && !state.warped
	}
	if plan.Merge == MergeCoplanar {
		s.touchBesideSlivers()
	}
	return s, nil
}

func (s selection) isTouched(of side) bool { return s.touched[s.owner(of).face] }

// touchBesideSlivers lets a whole face merge with one that it misses by a step no
// higher than the rounding.
func (s selection) touchBesideSlivers() {
	for k, isKept := range s.kept {
		if step := side(k); isKept && s.states[s.owner(step).face].touched && s.isSliver(step) {
			for corner := range 3 {
				s.touched[s.owner(s.mate(step.edge(corner)).side()).face] = true
			}
		}
	}
}

// mate returns the mate of a kept side-edge, passing through the pieces that are gone.
// At the border of a patch there is none, and it returns e.
func (s selection) mate(e sideEdge) sideEdge {
	mate := s.mates[e]
	for !s.kept[mate.side()] {
		if mate == e.other() {
			return e
		}
		mate = s.mates[mate.other()]
	}
	return mate
}

// continues reports whether the piece of e and that of its mate could be one
// face: on each side that is kept, they meet each other and nothing else.
func (s selection) continues(e, mate sideEdge) bool {
	twoSided := s.kept[e.side().other()]
	return mate.side().piece() != e.side().piece() && twoSided == s.kept[mate.side().other()] &&
		(!twoSided || s.mate(e.other()) == mate.other())
}
