// Package selection finds cells from other cells: loops, rings, borders and
// neighbourhoods. Its functions take and return one dart for each cell, read
// only the topology, and need a valid map.
package selection

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// Grow returns the given i-cells, followed by those that share a vertex with
// them. Vertices grow along edges. The bridges to holes are no edges here.
func Grow(m *gmap.Map, i int, cells []gmap.Dart) []gmap.Dart {
	near := m.Expand(m.Expand(cells, gmap.CellOrbit(i)), contact(i))
	if i <= 1 {
		near = hole.WithoutBridges(m, near)
	}
	return m.Distinct(slices.Concat(cells, near), gmap.CellOrbit(i))
}

// Shrink returns those of the given i-cells whose neighbours, in the sense of
// [Grow], are all given too.
func Shrink(m *gmap.Map, i int, cells []gmap.Dart) []gmap.Dart {
	orbit := gmap.CellOrbit(i)
	cells = m.Distinct(cells, orbit)
	outside := Grow(m, i, cells)[len(cells):]
	exposed := setOf(m.Expand(Grow(m, i, outside), orbit))
	return slices.DeleteFunc(cells, exposed.Has)
}

// Invert returns the i-cells that are not given.
func Invert(m *gmap.Map, i int, cells []gmap.Dart) []gmap.Dart {
	given := setOf(m.Expand(cells, gmap.CellOrbit(i)))
	return slices.DeleteFunc(slices.Collect(m.Cells(i)), given.Has)
}

// contact is the kind of cell that makes two i-cells neighbours.
func contact(i int) gmap.OrbitType {
	if i == 0 {
		return gmap.Edge
	}
	return gmap.Vertex
}

func setOf(darts []gmap.Dart) *gmap.Set {
	set := new(gmap.Set)
	for _, d := range darts {
		set.Add(d)
	}
	return set
}
