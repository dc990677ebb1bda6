// Package hole lets tools see a face as an outline with holes.
//
// A map has one loop of darts for each face, so each hole hangs on a bridge: an edge
// with the same face on both its sides. Where a bridge lies means nothing. A tool reads
// a face by [Loops], or takes the bridges out by [Lift], works on the loops, and ends
// with [Lay]. One that has only moved points calls [Relay].
//
//	┌───────────┐          ┌───────────┐
//	│   ┌───┐   │   Lift   │   ┌───┐   │
//	├═══┤   │   │   ───▶   │   │   │   │
//	│   └───┘   │   ◀───   │   └───┘   │
//	└───────────┘   Lay    └───────────┘
//
// All of this acts on every side of a face that α3 or above sews to another.
package hole

import (
	"slices"

	"brin/kernel/gmap"
)

// These names on the material of an edge overrule [Walk.LooksLikeBridge]. The Euler
// operators need them for faces whose loops cannot be told from the links alone.
const (
	BridgeMark = "bridge"
	StrutMark  = "strut"
)

// A Walk is the way round one side of a face, along its bridges too.
type Walk struct {
	// Corners has the dart that leaves each corner. Its indices are called places.
	Corners []gmap.Dart
	// Twin has the place of the other side of each edge, or -1 if it is in another face.
	Twin []int
	// borders[k] counts the edges to other faces before place k.
	borders []int
}

// WalkAround walks in the direction of d. It begins at the lowest of those darts, so
// that the answers do not depend on which of them is given.
func WalkAround(m *gmap.Map, d gmap.Dart) Walk {
	w := Walk{Corners: slices.Collect(m.Corners(d))}
	open := m.IsOpen(d)
	if !open {
		lowest := slices.Index(w.Corners, slices.Min(w.Corners))
		w.Corners = slices.Concat(w.Corners[lowest:], w.Corners[:lowest])
	}
	place := make(map[gmap.Dart]int, len(w.Corners))
	for k, corner := range w.Corners {
		place[corner] = k
	}
	w.Twin, w.borders = make([]int, len(w.Corners)), make([]int, len(w.Corners)+1)
	for k, corner := range w.Corners {
		twin, ok := place[m.Follow(corner, 0, 2)]
		w.borders[k+1] = w.borders[k]
		if !ok || twin == k || open {
			twin = -1
			w.borders[k+1]++
		}
		w.Twin[k] = twin
	}
	return w
}

// LooksLikeBridge reports whether the edge at place k has the face on both its sides,
// and an edge to another face comes beyond each of its ends. An edge that dangles in
// its face fails the second test, and so do those of a closed surface of one face.
func (w Walk) LooksLikeBridge(k int) bool {
	if w.Twin[k] < 0 {
		return false
	}
	between := w.borders[max(k, w.Twin[k])] - w.borders[min(k, w.Twin[k])]
	return 0 < between && between < w.borders[len(w.Corners)]
}

// Bridges reports, for each place, whether its edge is a bridge. The two sides of
// bridges must nest like brackets. So of two edges that interleave, as a and b do
// in the torus a b a⁻¹ b⁻¹, only one is taken.
func (w Walk) Bridges(m *gmap.Map) []bool {
	isBridge := make([]bool, len(w.Corners))
	var open []int
	for k, twin := range w.Twin {
		if twin > k {
			if mark := m.Material(1, w.Corners[k]).Name; mark == BridgeMark || mark != StrutMark && w.LooksLikeBridge(k) {
				open = append(open, k)
			}
		} else if depth, found := slices.BinarySearch(open, twin); found {
			open = open[:depth]
			isBridge[k], isBridge[twin] = true, true
		}
	}
	return isBridge
}

// Groups sorts the places by the loop that they belong to. A bridge is crossed once
// into its loop and once back, and each side counts for the loop that it leaves.
func (w Walk) Groups(isBridge []bool) [][]int {
	groups, stack := [][]int{nil}, []int{0}
	for k := range w.Corners {
		top := stack[len(stack)-1]
		groups[top] = append(groups[top], k)
		switch {
		case isBridge[k] && w.Twin[k] > k:
			stack = append(stack, len(groups))
			groups = append(groups, nil)
		case isBridge[k]:
			stack = stack[:len(stack)-1]
		}
	}
	return groups
}

// smallFace is the most corners for which comparing all pairs beats a table.
const smallFace = 32

// mayHaveBridges rules out most faces without allocating.
func mayHaveBridges(m *gmap.Map, face gmap.Dart) bool {
	var room [smallFace]gmap.Dart
	corners := room[:0]
	for corner := range m.Corners(face) {
		if len(corners) == smallFace || slices.Contains(corners, m.Alpha(2, m.Alpha(0, corner))) {
			return true
		}
		corners = append(corners, corner)
	}
	return false
}

// Bridges returns a forward dart of each bridge of a face.
func Bridges(m *gmap.Map, face gmap.Dart) (bridges []gmap.Dart) {
	if !mayHaveBridges(m, face) {
		return nil
	}
	w := WalkAround(m, m.Forward(face))
	for k, isBridge := range w.Bridges(m) {
		if isBridge && w.Twin[k] > k {
			bridges = append(bridges, w.Corners[k])
		}
	}
	return bridges
}

// IsBridge reports whether the edge of d only joins a hole to its face. It may walk
// the whole face: to ask about many edges, use a [Finder].
func IsBridge(m *gmap.Map, d gmap.Dart) bool {
	// Searching from across the edge keeps a walk around a large face linear.
	if m.IsFree(2, d) || !m.SameOrbit(m.Alpha(2, d), d, gmap.Loop) {
		return false
	}
	bridges, d := Bridges(m, d), m.Forward(d)
	return slices.Contains(bridges, d) || slices.Contains(bridges, m.Follow(d, 0, 2))
}

// A Finder tells bridges from edges, and walks each large face only once. It holds
// until the links of the map change.
type Finder struct {
	m        *gmap.Map
	isBridge map[gmap.Dart]bool // for every dart of the faces that were walked
}

// NewFinder returns a finder for the map as it is now.
func NewFinder(m *gmap.Map) *Finder { return &Finder{m, make(map[gmap.Dart]bool)} }

// IsBridge is [IsBridge].
func (f *Finder) IsBridge(d gmap.Dart) bool {
	if isBridge, known := f.isBridge[d]; known || !mayHaveBridges(f.m, d) {
		return isBridge
	}
	for e := range f.m.Orbit(d, gmap.Loop) {
		f.isBridge[e] = false
	}
	for _, e := range f.m.Expand(Bridges(f.m, d), gmap.Alphas(0, 2)) {
		f.isBridge[e] = true
	}
	return f.isBridge[d]
}

// Next returns α1(d), or where that is a bridge, the first dart further round the
// vertex that is none: what α1(d) would be after [Lift]. d must not be on a bridge.
func (f *Finder) Next(d gmap.Dart) gmap.Dart {
	next := f.m.Alpha(1, d)
	for f.IsBridge(next) && f.m.Alpha(2, next) != d {
		next = f.m.Follow(next, 2, 1)
	}
	return next
}

// WithoutBridges returns those of the darts whose edges are no bridges.
func WithoutBridges(m *gmap.Map, edges []gmap.Dart) []gmap.Dart {
	return slices.DeleteFunc(slices.Clone(edges), NewFinder(m).IsBridge)
}
