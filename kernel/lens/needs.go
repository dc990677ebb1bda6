package lens

import (
	"cmp"

	"brin/kernel/gmap"
)

// need returns a refusal for the first dart that is at fault, or nil. The reason
// is a format with one %s, for that dart's label.
func need(m *gmap.Map, reason string, atFault func(d gmap.Dart) bool) error {
	for d := range m.Darts() {
		if atFault(d) {
			return gmap.Refuse([]gmap.Dart{d}, reason, m.Label(d))
		}
	}
	return nil
}

// IsLoneVertex reports whether d is free for α0, α1 and α2. Such a dart stands
// for a vertex with no edge, in a face and a shell of its own.
func IsLoneVertex(m *gmap.Map, d gmap.Dart) bool {
	return m.IsFree(0, d) && m.IsFree(1, d) && m.IsFree(2, d)
}

func needWholeEdges(m *gmap.Map) error {
	return need(m, "edges with two ends, and dart %s is 0-free", func(d gmap.Dart) bool { return m.IsFree(0, d) })
}

// needUnfoldedEdges refuses an edge whose two ends lie in one orbit of type o.
func needUnfoldedEdges(m *gmap.Map, o gmap.OrbitType) error {
	var seen gmap.Set
	var end []gmap.Dart
	return need(m, "edges that are not folded in half, as that of dart %s is", func(d gmap.Dart) bool {
		if seen.Has(d) || m.IsFree(0, d) {
			return false
		}
		far := m.Alpha(0, d)
		end = m.Visit(end[:0], d, o, &seen)
		folded := seen.Has(far)
		end = m.Visit(end[:0], far, o, &seen)
		return folded
	})
}

func needOrientable(m *gmap.Map, o gmap.OrbitType, what string) error {
	var colours gmap.Orientation
	var orbit []gmap.Dart
	return need(m, "an orientable "+what+", and that of dart %s is not", func(d gmap.Dart) bool {
		orientable := true
		if !colours.Coloured.Has(d) {
			orbit, orientable = m.Orient(orbit[:0], d, o, &colours)
		}
		return !orientable
	})
}

// needFacets has the conditions that all structures of faces in space share.
func needFacets(m *gmap.Map) error {
	var seen gmap.Set
	var side []gmap.Dart
	return cmp.Or(
		need(m, "three dimensions at most, and dart %s is sewn by α4 or above", func(d gmap.Dart) bool { return highestSewn(m, d) > 3 }),
		needWholeEdges(m),
		need(m, "closed faces, and that of dart %s is open", func(d gmap.Dart) bool { return m.IsFree(1, d) }),
		needUnfoldedEdges(m, gmap.Alphas(2, 3)),
		need(m, "faces with two sides, and that of dart %s is sewn to itself by α3", func(d gmap.Dart) bool {
			if seen.Has(d) || m.IsFree(3, d) {
				return false
			}
			back := m.Alpha(3, d)
			side = m.Visit(side[:0], d, gmap.Loop, &seen)
			folded := seen.Has(back)
			side = m.Visit(side[:0], back, gmap.Loop, &seen)
			return folded
		}))
}

// highestSewn returns the highest i for which d is not free, or -1.
func highestSewn(m *gmap.Map, d gmap.Dart) int {
	i := m.Dimension()
	for i >= 0 && m.IsFree(i, d) {
		i--
	}
	return i
}

// needOneDimension returns the dimension of the manifold that the map
// subdivides, which is 2 for a polygon in a 3-G-map.
func needOneDimension(m *gmap.Map) (n int, err error) {
	n = max(1, m.Dimension())
	for d := range m.Darts() {
		for i := 1; i < n; i++ {
			if m.IsFree(i, d) {
				n = i
			}
		}
	}
	return n, cmp.Or(needWholeEdges(m),
		need(m, "a manifold of one dimension, but dart %s lies in a cell of a higher dimension than the open cells beside it",
			func(d gmap.Dart) bool { return highestSewn(m, d) > n }))
}
