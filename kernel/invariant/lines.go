package invariant

import (
	"brin/kernel/gmap"
	"brin/kernel/internal/unionfind"
)

// On a Klein bottle in a regular grid all darts look alike from nearby, but darts at
// different distances from its two one-sided axes are not symmetric. What tells them apart
// is that a line along an axis closes after one turn, and a line beside it after two.

// zigzags are the words that follow the glide axes of the grids of squares, triangles
// and hexagons. Every other axis of those grids is a straight line.
var zigzags = [][]int{{0, 1, 2}, {0, 1, 2, 1, 2}, {2, 1, 0, 1, 0}}

// lineShapes hashes, for each dart, the lengths of the straight lines and the zigzags
// that pass it. It takes nearly linear time.
func lineShapes(m *gmap.Map) []uint64 {
	shapes := make([]uint64, m.End())
	lines := straightLines(m)
	lengths := make([]int32, 3*int(m.End()))
	for d := range m.Darts() {
		for i := range 3 {
			lengths[lines.Root(sideOf(m, i, d))]++
		}
	}
	for d := range m.Darts() {
		for i := range 3 {
			shapes[d] = mix(shapes[d], int(lengths[lines.Root(sideOf(m, i, d))]))
		}
	}
	var cycle []gmap.Dart
	for _, word := range zigzags {
		var seen gmap.Set
		for first := range m.Darts() {
			cycle = cycle[:0]
			for d := first; seen.Add(d); d = m.Follow(d, word...) {
				cycle = append(cycle, d)
			}
			for _, d := range cycle {
				shapes[d] = mix(shapes[d], len(cycle))
			}
		}
	}
	return shapes
}

// A side lies between d and αi(d), if each dart is pictured as a triangle of the
// barycentric subdivision.
type side int32

func sideOf(m *gmap.Map, i int, d gmap.Dart) side {
	return side(3*int(min(d, m.Alpha(i, d))) + i)
}

// straightLines joins the sides that lie opposite each other around a vertex, the
// middle of an edge or the centre of a face. Lines end at a border.
func straightLines(m *gmap.Map) unionfind.Forest[side] {
	lines := unionfind.New[side](3 * int(m.End()))
	var around []side
	for _, pair := range [][2]int{{0, 1}, {0, 2}, {1, 2}} {
		for orbit := range m.Orbits(gmap.Alphas(pair[0], pair[1])) {
			around = around[:0]
			for d := orbit[0]; len(around) < len(orbit) && !m.IsFree(pair[len(around)%2], d); {
				i := pair[len(around)%2]
				around, d = append(around, sideOf(m, i, d)), m.Alpha(i, d)
			}
			if len(around) < len(orbit) {
				continue
			}
			for k, s := range around[:len(around)/2] {
				lines.Join(s, around[k+len(around)/2])
			}
		}
	}
	return lines
}

// mix adds a feature to a hash.
func mix(hash uint64, feature int) uint64 {
	const prime = 1099511628211 // that of the 64-bit FNV hash
	return (hash ^ uint64(feature)) * prime
}
