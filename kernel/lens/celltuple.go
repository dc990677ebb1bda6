package lens

import (
	"fmt"
	"strings"

	"brin/kernel/gmap"
)

func cellTupleSteps(t Tuple) (steps []Step) {
	for k := range t.Dimension() + 1 {
		steps = append(steps, Step{fmt.Sprintf("switch%d", k),
			fmt.Sprintf("The other tuple with all these cells but the %s.", gmap.CellName(t.primal(k))), letter(k)})
	}
	return append(steps, Step{"switchR", "The same cells in reverse order: a tuple of the dual.", "R"})
}

// openCellTuples refuses a map in which two darts have the same cells, since a
// tuple is nothing but its cells.
func openCellTuples(m *gmap.Map) (int, error) {
	n, err := needOneDimension(m)
	if err != nil {
		return 0, err
	}
	// Partition refinement: after round i, two darts are in one class if they have the
	// same cells up to dimension i. Two darts of one class must then differ in their
	// n-cell, and at most one of them may be on the border.
	class := make([]int32, m.End())
	for i := range n {
		refined, next := make(map[int32]int32), int32(0)
		for cell := range m.Orbits(gmap.CellOrbit(i)) {
			for _, d := range cell {
				if _, known := refined[class[d]]; !known {
					refined[class[d]] = next
					next++
				}
				class[d] = refined[class[d]]
			}
			refined = emptied(refined)
		}
	}
	holder := make([]gmap.Dart, m.End())
	var inCell gmap.Set
	for cell := range m.Orbits(gmap.CellOrbit(n)) {
		for _, d := range cell {
			if other := holder[class[d]]; inCell.Has(other) && class[other] == class[d] {
				return 0, gmap.Refuse([]gmap.Dart{other, d}, "cells that do not touch themselves, but darts %s and %s have the same %s",
					m.Label(other), m.Label(d), cellNames(n))
			}
			holder[class[d]] = d
			inCell.Add(d)
		}
		for _, d := range cell {
			inCell.Remove(d)
		}
	}
	return n, need(m, "cells that do not touch themselves, but those of dart %s meet the outside twice", func(d gmap.Dart) bool {
		if !m.IsFree(n, d) {
			return false
		}
		other := holder[class[d]]
		twice := inCell.Has(other) && class[other] == class[d]
		holder[class[d]] = d
		inCell.Add(d)
		return twice
	})
}

// emptied returns an empty map. Clearing takes time in proportion to the most that
// a map has ever held, so a large one is replaced instead.
func emptied(classes map[int32]int32) map[int32]int32 {
	const maxCleared = 64
	if len(classes) > maxCleared {
		return make(map[int32]int32)
	}
	clear(classes)
	return classes
}

// cellNames lists "vertex, edge and face" for n = 2.
func cellNames(n int) string {
	names := make([]string, n)
	for i := range names {
		names[i] = gmap.CellName(i)
	}
	return strings.Join(names, ", ") + " and " + gmap.CellName(n)
}
