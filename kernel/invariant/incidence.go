package invariant

import (
	"cmp"
	"slices"

	"brin/kernel/gmap"
)

// An IncidenceGraph has a node for each cell, and an arc from each cell to each
// cell of its boundary one dimension lower.
type IncidenceGraph struct {
	Cells [][]gmap.Dart // the lowest dart of each i-cell, in rising order
	Arcs  []Incidence   // by dimension, then by upper cell, then by lower cell
}

// An Incidence joins Cells[Dimension][Upper] to Cells[Dimension-1][Lower].
type Incidence struct {
	Dimension, Upper, Lower int
	// Times is above 1 where the cells meet more than once, as a loop and its
	// vertex do. The graph alone then no longer determines the map.
	Times int
}

// Incidences returns the incidence graph of a map.
func Incidences(m *gmap.Map) IncidenceGraph {
	g := IncidenceGraph{Cells: make([][]gmap.Dart, m.Dimension()+1)}
	upper, lower := make([]int, m.End()), make([]int, m.End())
	for i := range g.Cells {
		upper, lower = lower, upper
		for cell := range m.Orbits(gmap.CellOrbit(i)) {
			for _, d := range cell {
				upper[d] = len(g.Cells[i])
			}
			g.Cells[i] = append(g.Cells[i], cell[0])
		}
		if i == 0 {
			continue
		}
		var meetings []Incidence
		for darts := range m.Orbits(gmap.CellOrbit(i).Without(i - 1)) {
			meetings = append(meetings, Incidence{i, upper[darts[0]], lower[darts[0]], 1})
		}
		slices.SortFunc(meetings, func(a, b Incidence) int { return cmp.Or(a.Upper-b.Upper, a.Lower-b.Lower) })
		for k, meeting := range meetings {
			if k > 0 && meeting == meetings[k-1] {
				g.Arcs[len(g.Arcs)-1].Times++
			} else {
				g.Arcs = append(g.Arcs, meeting)
			}
		}
	}
	return g
}
