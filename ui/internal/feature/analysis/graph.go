// Package analysis shows the invariants of the map, its incidence graph and its overlays.
package analysis

import (
	"cmp"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// widestRow is how many cells of one dimension a drawing of the graph has room for.
const widestRow = 32

// A Graph is an incidence graph laid out in rows, one for each dimension.
type Graph struct {
	Rows [][]*Node
	// Partial is true if the map has too many cells, so that the graph is only
	// that of one cell and its boundary.
	Partial bool
}

// A Node is a cell.
type Node struct {
	Dart gmap.Dart // its lowest
	// Place runs from 0 to 1 along the row.
	Place float64
	// Below has each cell of its boundary, as often as the two meet.
	Below []*Node
}

// LayOut draws all of a small graph, and else the part below the highest cell of
// d that there is room for. It has no rows if there is no such cell.
func LayOut(m *gmap.Map, whole invariant.IncidenceGraph, d gmap.Dart) Graph {
	g := Graph{Rows: make([][]*Node, len(whole.Cells))}
	for i, cells := range whole.Cells {
		for _, cell := range cells {
			g.Rows[i] = append(g.Rows[i], &Node{Dart: cell})
		}
	}
	for _, arc := range whole.Arcs {
		upper := g.Rows[arc.Dimension][arc.Upper]
		upper.Below = append(upper.Below, slices.Repeat([]*Node{g.Rows[arc.Dimension-1][arc.Lower]}, arc.Times)...)
	}
	all := g.Rows
	for top := len(all) - 1; slices.ContainsFunc(g.Rows, func(row []*Node) bool { return len(row) > widestRow }); top-- {
		if g.Rows, g.Partial = nil, true; m.Has(d) {
			k, _ := slices.BinarySearch(whole.Cells[top], m.Lowest(d, gmap.CellOrbit(top)))
			g.Rows = closure(all[top][k], top)
		}
	}
	g.untangle()
	return g
}

func closure(top *Node, dimension int) [][]*Node {
	rows := make([][]*Node, dimension+1)
	rows[dimension] = []*Node{top}
	for i := dimension; i > 0; i-- {
		for _, node := range rows[i] {
			rows[i-1] = append(rows[i-1], node.Below...)
		}
		slices.SortFunc(rows[i-1], func(a, b *Node) int { return cmp.Compare(a.Dart, b.Dart) })
		rows[i-1] = slices.Compact(rows[i-1])
	}
	return rows
}

// untangle sorts each row by the mean place of the nodes above it (Sugiyama,
// Tagawa and Toda, "Methods for visual understanding of hierarchical system
// structures", 1981).
func (g Graph) untangle() {
	sums, counts := make(map[*Node]float64), make(map[*Node]float64)
	for _, row := range slices.Backward(g.Rows) {
		slices.SortStableFunc(row, func(a, b *Node) int { return cmp.Compare(sums[a]/max(1, counts[a]), sums[b]/max(1, counts[b])) })
		for k, node := range row {
			node.Place = (float64(k) + 0.5) / float64(len(row))
			for _, below := range node.Below {
				sums[below] += node.Place
				counts[below]++
			}
		}
	}
}
