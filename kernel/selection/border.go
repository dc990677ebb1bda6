package selection

import (
	"slices"

	"brin/kernel/gmap"
)

// Border returns the (i-1)-cells around some i-cells: those that the i-cells
// meet exactly once, such as the edges round a region of faces. It is empty for
// vertices.
func Border(m *gmap.Map, i int, cells []gmap.Dart) []gmap.Dart {
	if i < 1 {
		return nil
	}
	darts := m.Expand(cells, gmap.CellOrbit(i))
	given, side := setOf(darts), gmap.CellOrbit(i-1)
	return slices.DeleteFunc(m.Distinct(darts, side), func(d gmap.Dart) bool {
		meetings := slices.DeleteFunc(m.AppendOrbit(nil, d, side), func(e gmap.Dart) bool { return !given.Has(e) })
		return len(m.Distinct(meetings, side.Without(i))) > 1
	})
}

// FreeBorder returns the edges, in order, of the rim of α2-free edges that the
// edge of d lies on. It is empty if that edge is not α2-free anywhere.
func FreeBorder(m *gmap.Map, d gmap.Dart) []gmap.Dart {
	for e := range m.Orbit(d, gmap.Edge) {
		if m.IsFree(2, e) {
			return followBothWays(m, gmap.Edge, e, m.Alpha(0, e), func(d gmap.Dart) (gmap.Dart, bool) {
				next := m.OtherEnd(m.Alpha(0, d), 1, 2)
				return next, m.IsFree(2, next)
			})
		}
	}
	return nil
}

// FreeBorders returns all edges that are α2-free somewhere.
func FreeBorders(m *gmap.Map) []gmap.Dart {
	var free []gmap.Dart
	for d := range m.Darts() {
		if m.IsFree(2, d) {
			free = append(free, d)
		}
	}
	return m.Distinct(free, gmap.Edge)
}
