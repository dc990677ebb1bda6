package sound

import (
	"slices"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
	"brin/kernel/internal/parallel"
	"brin/kernel/internal/partition"
	"brin/kernel/measure"
)

// From a change of one dart in so many, going through the whole map in the order of its
// memory is quicker than walking the shells near the change.
const largeChangeShare = 32

// sweptShells returns the shells that lie wholly in the box around where the changed faces
// were and are. Outside that box no point has changed sides, so no other shell can have
// turned inside out, nor can a wall have jumped over it.
func sweptShells(faces *surface, past *gmap.Past, touched []gmap.Dart) []measure.Shell {
	m := faces.m
	if faces.given == len(faces.faces) && faces.darts == m.Len() && m.Embedded() {
		return slices.Collect(measure.Shells(m))
	}
	var swept geom.Box
	for k := range faces.given {
		swept.IncludeBox(faces.reach(k))
	}
	for _, d := range touched {
		if p, ok := past.Point(d); ok {
			swept.Include(p)
		}
	}
	if faces.darts > m.Len()/largeChangeShare {
		return shellsInBoxOfAll(m, swept)
	}
	return shellsInBox(m, swept, faces.givenDarts())
}

func isOutside(m *gmap.Map, d gmap.Dart, box *geom.Box) bool {
	return !m.HasPoint(d) || !box.Contains(m.Point(d))
}

// shellsInBox walks from some darts and from the faces in a box, and gives a shell up where
// it leaves that box.
func shellsInBox(m *gmap.Map, box geom.Box, seeds []gmap.Dart) []measure.Shell {
	if !box.IsEmpty() {
		seeds = append(seeds, facesNear(m, 1, func(int) geom.Box { return box })...)
	}
	inside := nearby.ShellsUnless(m, seeds, func(_ int, d gmap.Dart) bool { return isOutside(m, d, &box) })
	return slices.Collect(measure.ShellsOf(m, slices.Values(inside)))
}

// shellsInBoxOfAll is [shellsInBox] for a box that holds much of the map. It needs no index.
func shellsInBoxOfAll(m *gmap.Map, box geom.Box) (inside []measure.Shell) {
	var shells []measure.Shell
	var leaves []bool // for each of the shells
	parallel.Do(func() { shells = slices.Collect(measure.Shells(m)) }, func() {
		for block := range partition.Blocks(m) {
			first := len(leaves)
			leaves = append(leaves, make([]bool, len(block.Surfaces))...)
			for d := block.First; d < block.End; d++ {
				if m.Has(d) && isOutside(m, d, &box) {
					k, _ := block.Of(d)
					leaves[first+k] = true
				}
			}
		}
	})
	for k, shell := range shells {
		if !leaves[k] {
			inside = append(inside, shell)
		}
	}
	return inside
}
