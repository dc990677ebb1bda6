package gmap

import (
	"iter"
	"slices"
	"strconv"
)

// CellName returns "vertex", "edge", "face", "volume", "4-cell" and so on.
func CellName(i int) string {
	if names := [...]string{"vertex", "edge", "face", "volume"}; 0 <= i && i < len(names) {
		return names[i]
	}
	return strconv.Itoa(i) + "-cell"
}

// Orbits yields every orbit of type o, each beginning with its lowest dart.
// The slice is reused from one orbit to the next.
func (m *Map) Orbits(o OrbitType) iter.Seq[[]Dart] {
	return func(yield func([]Dart) bool) {
		var seen Set
		var orbit []Dart
		for d := range m.Darts() {
			if seen.Has(d) {
				continue
			}
			if orbit = m.Visit(orbit[:0], d, o, &seen); !yield(orbit) {
				return
			}
		}
	}
}

// Cells yields the lowest dart of each i-cell.
func (m *Map) Cells(i int) iter.Seq[Dart] { return m.Lowests(CellOrbit(i)) }

// Count returns the number of orbits of type o.
func (m *Map) Count(o OrbitType) int {
	count := 0
	for range m.Lowests(o) {
		count++
	}
	return count
}

// Distinct keeps, of the darts that share an orbit of type o, the first.
// It takes time in proportion to those orbits.
func (m *Map) Distinct(darts []Dart, o OrbitType) []Dart {
	w := m.walkers.get()
	w.found = w.found[:0]
	var firsts []Dart
	for _, d := range darts {
		if !w.seen.Has(d) {
			firsts = append(firsts, d)
			w.found = m.Visit(w.found, d, o, &w.seen)
		}
	}
	w.unmark()
	m.walkers.put(w)
	return firsts
}

// Expand returns every dart of the orbits of type o of the given darts, once.
func (m *Map) Expand(darts []Dart, o OrbitType) []Dart {
	w := m.walkers.get()
	w.found = w.found[:0]
	for _, d := range darts {
		w.found = m.Visit(w.found, d, o, &w.seen)
	}
	w.unmark()
	all := slices.Clone(w.found)
	m.walkers.put(w)
	return all
}

// Incident returns one dart for each j-cell that shares a dart with the i-cell
// of d. The darts returned belong to both cells.
func (m *Map) Incident(i int, d Dart, j int) []Dart {
	return m.Distinct(m.AppendOrbit(nil, d, CellOrbit(i)), CellOrbit(j))
}

// Adjacent returns one dart for each other i-cell that αi links to that of d.
func (m *Map) Adjacent(i int, d Dart) []Dart {
	across := []Dart{d}
	for e := range m.Orbit(d, CellOrbit(i)) {
		across = append(across, m.Alpha(i, e))
	}
	return m.Distinct(across, CellOrbit(i))[1:]
}

// Corners yields one dart for each corner of the face of d, in the direction
// of d: d, α1(α0(d)), and so on. Where α0 or α1 leaves the face open, it runs
// from one end to the other instead. The map must be valid.
func (m *Map) Corners(d Dart) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		first := d
		if m.IsOpen(d) {
			for !m.IsFree(1, first) && !m.IsFree(0, m.Alpha(1, first)) {
				first = m.Alpha(0, m.Alpha(1, first))
			}
		}
		for corner := first; yield(corner); {
			far := m.Alpha(0, corner)
			next := m.Alpha(1, far)
			if far == corner || next == far || next == first {
				return
			}
			corner = next
		}
	}
}

// IsOpen reports whether the face of d has an α0-free or α1-free dart, as a
// polyline has. The map must be valid.
func (m *Map) IsOpen(d Dart) bool {
	for corner := d; ; {
		far := m.Alpha(0, corner)
		next := m.Alpha(1, far)
		if far == corner || next == far {
			return true
		}
		if corner = next; corner == d {
			return false
		}
	}
}
