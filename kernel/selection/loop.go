package selection

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/hole"
)

// EdgeLoop returns the edges, in order, that carry the edge of d straight on:
// through vertices with two or four edges, along a free border, or round the
// cap of a prism. On the outside of sewn volumes it follows their common boundary.
// The bridges to holes count for nothing, so the rim of a hole is a loop.
func EdgeLoop(m *gmap.Map, d gmap.Dart) []gmap.Dart {
	d, bridges := onOutside(m, d), hole.NewFinder(m)
	if bridges.IsBridge(d) {
		return []gmap.Dart{d}
	}
	if across(m, d) == d {
		return FreeBorder(m, d)
	}
	if other := across(m, d); degree(m, other) > degree(m, d) {
		d = other
	}
	aroundCap := degree(m, d) > 4 && degree(m, across(m, d)) == 4 && valence(m, bridges, d) == 3 && valence(m, bridges, m.Alpha(0, d)) == 3
	return followBothWays(m, gmap.Edge, d, m.Alpha(0, d), func(d gmap.Dart) (gmap.Dart, bool) {
		far := m.Alpha(0, d)
		next := bridges.Next(far)
		edges := valence(m, bridges, far)
		if edges == 4 && !aroundCap {
			return bridges.Next(across(m, next)), true
		}
		return next, edges == 2 || edges == 3 && aroundCap
	})
}

// EdgeRing returns the edges, in order, that lie opposite the edge of d in a
// strip of four-sided faces.
func EdgeRing(m *gmap.Map, d gmap.Dart) []gmap.Dart {
	d = onOutside(m, d)
	return followBothWays(m, gmap.Edge, d, across(m, d), func(d gmap.Dart) (gmap.Dart, bool) {
		return across(m, m.Follow(d, 1, 0, 1)), degree(m, d) == 4
	})
}

// FaceLoop returns the faces, in order, of the strip of four-sided faces that
// runs through the face of d and across the edge of d.
func FaceLoop(m *gmap.Map, d gmap.Dart) []gmap.Dart {
	return followBothWays(m, gmap.Face, d, m.Follow(d, 1, 0, 1), func(from gmap.Dart) (gmap.Dart, bool) {
		next := across(m, from)
		return m.Follow(next, 1, 0, 1), degree(m, from) == 4 && degree(m, next) == 4
	})
}

// followBothWays steps both ways from one orbit, given by the darts ahead and behind,
// until a step fails or comes to an orbit that it has met with the same dart.
// It returns the distinct orbits from one end to the other.
func followBothWays(m *gmap.Map, o gmap.OrbitType, ahead, behind gmap.Dart, step func(gmap.Dart) (gmap.Dart, bool)) []gmap.Dart {
	met := map[gmap.Dart]bool{ahead: true}
	walk := func(d gmap.Dart) (path []gmap.Dart, closed bool) {
		for {
			next, ok := step(d)
			if !ok || met[next] {
				return path, ok && next == ahead
			}
			met[next] = true
			path = append(path, next)
			d = next
		}
	}
	forwards, closed := walk(ahead)
	var backwards []gmap.Dart
	if !closed {
		backwards, _ = walk(behind)
		slices.Reverse(backwards)
	}
	return m.Distinct(slices.Concat(backwards, []gmap.Dart{ahead}, forwards), o)
}

// onOutside returns an α3-free dart of the edge of d if there is one.
func onOutside(m *gmap.Map, d gmap.Dart) gmap.Dart {
	for e := range m.Orbit(d, gmap.Edge) {
		if m.IsFree(3, e) {
			return e
		}
	}
	return d
}

// across is α2 of the surface that a user sees: the outside of the volumes, or the
// sheet of faces that runs on through an edge with four volumes around it.
func across(m *gmap.Map, d gmap.Dart) gmap.Dart {
	if m.IsFree(3, d) {
		return m.OtherEnd(d, 2, 3)
	}
	if opposite := m.Follow(d, 2, 3, 2); !m.IsFree(3, m.Alpha(2, d)) && opposite == m.Follow(d, 3, 2, 3, 2, 3) {
		return opposite
	}
	return m.Alpha(2, d)
}

// degree returns the number of edges of d's face, or 0 if it is open.
func degree(m *gmap.Map, d gmap.Dart) (edges int) {
	if !m.IsOpen(d) {
		for range m.Corners(d) {
			edges++
		}
	}
	return edges
}

// valence returns the number of edges at d's vertex, or 0 on a border or if
// there are more than four.
func valence(m *gmap.Map, bridges *hole.Finder, d gmap.Dart) int {
	at := d
	for edges := 1; edges <= 4; edges++ {
		turned := bridges.Next(at)
		next := across(m, turned)
		if turned == at || next == turned {
			break
		}
		if next == d {
			return edges
		}
		at = next
	}
	return 0
}
