package gmap

import (
	"fmt"
	"iter"
)

// Valid reports whether every αi is an involution, and so is αiαj for i+2 ≤ j.
// It costs nothing, since each edit checks what it touched. During an edit it
// still describes the map from before.
func (m *Map) Valid() bool { return m.valid }

// holds checks one law at one dart: that of αi if i = j, and else that of αiαj.
func (m *Map) holds(i, j int, d Dart) bool {
	alphaI, alphaJ := m.alpha[i].cells, m.alpha[j].cells
	if i == j {
		return alphaI[alphaI[d]] == d
	}
	return alphaI[alphaJ[alphaI[alphaJ[d]]]] == d
}

// Regular reports whether no involution but αn has a fixed point. Many courses make
// that part of the definition; here a polyline in a 2-G-map is valid, and not regular.
func (m *Map) Regular() bool {
	for i := range m.dimension {
		for d, image := range m.alpha[i].cells {
			if image == Dart(d) && m.Has(image) {
				return false
			}
		}
	}
	return true
}

// A Violation is one dart at which one condition of the definition fails.
// If I = J, αi is no involution there; otherwise αiαj is none.
type Violation struct {
	I, J int
	// Path is the dart, then each dart that the condition's word leads through.
	// It should end where it began.
	Path []Dart
}

// Violations yields every broken condition, dart by dart.
func (m *Map) Violations() iter.Seq[Violation] {
	return func(yield func(Violation) bool) {
		for i, j := range m.conditions() {
			for d := range m.Darts() {
				if !m.holds(i, j, d) && !yield(m.violation(i, j, d)) {
					return
				}
			}
		}
	}
}

// Describe states a violation in the notation of the definition.
func (m *Map) Describe(v Violation) string {
	at := func(k int) string { return m.Label(v.Path[k]) }
	if v.I == v.J {
		return fmt.Sprintf("α%d is not an involution at dart %s: α%[1]d(%[2]s) = %s, but α%[1]d(%[3]s) = %s",
			v.I, at(0), at(1), at(2))
	}
	return fmt.Sprintf("α%dα%d is not an involution at dart %s: α%[1]d(α%[2]d(α%[1]d(α%[2]d(%[3]s)))) = %s",
		v.I, v.J, at(0), at(4))
}

// conditions yields (i, i) for each involution, then the pairs with i+2 ≤ j.
func (m *Map) conditions() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range m.dimension + 1 {
			if !yield(i, i) {
				return
			}
		}
		for i := range m.dimension + 1 {
			for j := i + 2; j <= m.dimension; j++ {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

func (m *Map) violation(i, j int, d Dart) Violation {
	word := []int{j, i, j, i}
	if i == j {
		word = word[:2]
	}
	path := []Dart{d}
	for _, k := range word {
		d = m.Alpha(k, d)
		path = append(path, d)
	}
	return Violation{I: i, J: j, Path: path}
}
