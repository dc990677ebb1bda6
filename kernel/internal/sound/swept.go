package sound

import (
	"slices"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/nearby"
	"brin/kernel/internal/partition"
	"brin/kernel/measure"
)

// From a change of one dart in so many, going through the whole map in the order of its
// memory is quicker than walking the shells near the change.
const largeChangeShare = 32

// sweptShells returns the shells that lie wholly in the box around where the changed faces
// were and are. Outside that box no point has changed sides, so no other shell can have
// turned inside out, nor can a wall have jumped over it. After a large change it is given
// all shells of the map, and else nil.
func sweptShells(faces *surface, past func() *gmap.Past, touched []gmap.Dart, all []measure.Shell) []measure.Shell {
	m := faces.m
	if all != nil && faces.given == len(faces.faces) && faces.darts == m.Len() && m.Embedded() {
		return all
	}
	var swept geom.Box
	for k := range faces.given {
		swept.IncludeBox(faces.reach(k))
	}
	for _, d := range touched {
		if p, ok := past().Point(d); ok {
			swept.Include(p)
		}
	}
	if all != nil {
		return shellsInBoxOfAll(m, swept, all)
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

// shellsInBoxOfAll is [shellsInBox] for a box that holds much of the map. It needs no index,
// but the shells of the map in their order.
func shellsInBoxOfAll(m *gmap.Map, box geom.Box, shells []measure.Shell) (inside []measure.Shell) {
	leaves, first := make([]bool, len(shells)), 0
	for block := range partition.Blocks(m) {
		for d := block.First; d < block.End; d++ {
			if m.Has(d) && isOutside(m, d, &box) {
				k, _ := block.Of(d)
				leaves[first+k] = true
			}
		}
		first += len(block.Surfaces)
	}
	for k, shell := range shells {
		if !leaves[k] {
			inside = append(inside, shell)
		}
	}
	return inside
}
