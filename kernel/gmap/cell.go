package gmap

import (
	"iter"
	"strconv"
)

// CellOrbit returns the orbit type of i-cells. Vertices are the 0-cells, edges the
// 1-cells, faces the 2-cells and volumes the 3-cells.
//
// Law: αi is the only involution that leaves an i-cell, so the i-cell of a dart is its
// orbit under all the others, ⟨α0, …, α(i-1), α(i+1), …, αn⟩.
func CellOrbit(i int) OrbitType { return Component.Without(i) }

// Cells yields the lowest dart of each i-cell.
func (m *Map) Cells(i int) iter.Seq[Dart] { return m.Representatives(CellOrbit(i)) }

// CellName returns "vertex", "edge", "face", "volume", "4-cell" and so on.
func CellName(i int) string {
	if names := [...]string{"vertex", "edge", "face", "volume"}; 0 <= i && i < len(names) {
		return names[i]
	}
	return strconv.Itoa(i) + "-cell"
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
		if next == d {
			return false
		}
		corner = next
	}
}
