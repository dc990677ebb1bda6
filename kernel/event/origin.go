package event

import (
	"slices"

	"brin/kernel/gmap"
)

// origins is a forest of shortest paths from the surviving darts to the new ones.
type origins struct {
	first gmap.Dart
	paths []path // of the dart first+k
}

type path struct {
	root   gmap.Dart
	length int32 // 0 if no path leads here
	last   uint8 // the involution of its last step
}

// findOrigins searches breadth first, and tries low involutions before high ones.
func findOrigins(m *gmap.Past, first gmap.Dart, kept []gmap.Dart) *origins {
	o := &origins{first, make([]path, m.End()-first)}
	for level, length := kept, int32(1); len(level) > 0; length++ {
		var next []gmap.Dart
		for i := range m.Dimension() + 1 {
			for _, d := range level {
				if to := m.Alpha(i, d); to >= first && o.paths[to-first].length == 0 {
					root := d
					if d >= first {
						root = o.paths[d-first].root
					}
					o.paths[to-first] = path{root, length, uint8(i)}
					next = append(next, to)
				}
			}
		}
		level = next
	}
	return o
}

// nearest returns the old darts that are nearest to a set of new ones, darts[k]
// for each k in chosen. They are sorted and distinct, and are stored in roots.
func (o *origins) nearest(roots, darts []gmap.Dart, chosen []int32) []gmap.Dart {
	var shortest int32
	for _, k := range chosen {
		switch p := o.paths[darts[k]-o.first]; {
		case p.length == 0:
		case shortest == 0 || p.length < shortest:
			shortest = p.length
			roots = append(roots[:0], p.root)
		case p.length == shortest:
			roots = append(roots, p.root)
		}
	}
	slices.Sort(roots)
	return slices.Clip(slices.Compact(roots))
}

// Origin returns the old dart nearest to the dart d of the map after, and the
// involutions that lead from it to d there. An old dart is its own origin; in a
// wholly new component the origin is [gmap.NoDart].
func (l *Log) Origin(d gmap.Dart) (old gmap.Dart, word []int) {
	o := l.origins()
	if d >= o.first && o.paths[d-o.first].length == 0 {
		return gmap.NoDart, nil
	}
	for d >= o.first {
		i := int(o.paths[d-o.first].last)
		word = append(word, i)
		d = l.after().Alpha(i, d)
	}
	slices.Reverse(word)
	return d, word
}

// Source returns the lowest i such that the darts e.From lay in one i-cell: the
// dimension of the cell that a created orbit came from.
func (l *Log) Source(e Event) (i int, ok bool) {
	if len(e.From) == 0 {
		return 0, false
	}
	for i := range l.before().Dimension() + 1 {
		inCell := 0
		for _, d := range l.before().AppendOrbit(nil, e.From[0], gmap.CellOrbit(i)) {
			if _, found := slices.BinarySearch(e.From, d); found {
				inCell++
			}
		}
		if inCell == len(e.From) {
			return i, true
		}
	}
	return 0, false
}
