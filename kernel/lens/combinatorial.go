package lens

import (
	"cmp"
	"fmt"

	"brin/kernel/gmap"
)

// Beta returns βi of a dart of the combinatorial map, whose darts are every other
// dart of an orientable G-map (Lienhardt, "Topological models for boundary
// representation", 1991). β0 is the inverse of β1. It returns [gmap.NoDart] if d is i-free.
func Beta(m *gmap.Map, i int, d gmap.Dart) gmap.Dart {
	first, second := 0, i
	if i == 0 {
		first, second = 1, 0
	}
	if m.IsFree(first, d) || m.IsFree(second, m.Alpha(first, d)) {
		return gmap.NoDart
	}
	return m.Follow(d, first, second)
}

func betaSteps(t Tuple) (steps []Step) {
	for i := range t.Dimension() + 1 {
		step := Step{fmt.Sprintf("β%d", i), fmt.Sprintf("The opposite dart in the next %s.", gmap.CellName(i)), "0" + letter(i)}
		switch i {
		case 0:
			step.Help, step.Word = "The previous dart of the face.", "10"
		case 1:
			step.Help = "The next dart of the face."
		}
		if Beta(t.m, i, t.Dart) == gmap.NoDart {
			step.Word = ""
		}
		steps = append(steps, step)
	}
	return steps
}

func openCombinatorial(m *gmap.Map) (int, error) {
	return max(1, m.Dimension()), cmp.Or(needWholeEdges(m), needOrientable(m, gmap.Component, "map"))
}
