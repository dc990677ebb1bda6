package gmap

import (
	"fmt"
	"iter"
	"sync"
)

// A Violation is one dart at which one condition of the definition fails.
// If I = J, αi is no involution there; otherwise αiαj is none.
type Violation struct {
	I, J int
	// Path is the dart, then each dart that the condition's word leads through.
	// It should end where it began.
	Path []Dart
}

// Valid reports whether every αi is an involution, and so is αiαj for i+2 ≤ j.
// It costs nothing, since each edit checks what it touched. During an edit it
// still describes the map from before.
func (m *Map) Valid() bool { return m.valid }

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

func (m *Map) holds(i, j int, d Dart) bool {
	a, b := m.alpha[i].cells, m.alpha[j].cells
	if i == j {
		return a[a[d]] == d
	}
	return a[b[a[b[d]]]] == d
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

// leavesValid checks only what the edit touched, if the map was valid before.
// A link can break only at a dart whose link was written or at its former
// partner; and among involutions, αiαj is one on the whole of an ⟨αi, αj⟩ orbit
// or nowhere on it, so one written dart speaks for its orbit. Where much was
// written, going through the map in order is quicker.
func (tx *Tx) leavesValid() bool {
	written := 0
	for i := range tx.dimension + 1 {
		written += len(tx.alpha[i].log)
	}
	if !tx.before.valid || written > int(tx.before.end)/8 {
		return tx.validBetween(0, tx.end)
	}
	for i := range tx.dimension + 1 {
		for _, entry := range tx.alpha[i].log {
			if !tx.validAt(i, entry.dart) || !tx.validAt(i, entry.value) {
				return false
			}
		}
	}
	return tx.validBetween(tx.before.end, tx.end)
}

// validAt checks the conditions that involve αi at d.
func (m *Map) validAt(i int, d Dart) bool {
	if !m.Has(d) {
		return true
	}
	for j := range m.dimension + 1 {
		if j != i-1 && j != i+1 && !m.holds(i, j, d) {
			return false
		}
	}
	return true
}

// validBetween halves a long range among threads. In a short one, the darts stay
// in the cache from one condition to the next.
func (m *Map) validBetween(first, end Dart) bool {
	const short = 1 << 12
	if end-first > worthThreads {
		var group sync.WaitGroup
		var lower bool
		middle := first + (end-first)/2
		group.Go(func() { lower = m.validBetween(first, middle) })
		upper := m.validBetween(middle, end)
		group.Wait()
		return lower && upper
	}
	for ; first < end; first += short {
		for i, j := range m.conditions() {
			if !m.holdsBetween(i, j, first, min(first+short, end)) {
				return false
			}
		}
	}
	return true
}

// holdsBetween takes it that αi and αj are involutions if i ≠ j: they commute then.
func (m *Map) holdsBetween(i, j int, first, end Dart) bool {
	a, b, alpha0 := m.alpha[i].cells, m.alpha[j].cells, m.alpha[0].cells[first:end]
	as, bs := a[first:][:len(alpha0)], b[first:][:len(alpha0)]
	if i == j {
		for k, far := range alpha0 {
			if far != NoDart && a[as[k]] != first+Dart(k) {
				return false
			}
		}
		return true
	}
	for k, far := range alpha0 {
		if far != NoDart && a[bs[k]] != b[as[k]] {
			return false
		}
	}
	return true
}
