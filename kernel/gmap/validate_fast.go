package gmap

// This file keeps [Map.Valid] up to date. Its plain form is [Map.Violations].

import "brin/kernel/internal/parallel"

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
	const scatteredCost = 8 // of checking a written dart, in darts checked in order
	if !tx.before.valid || written > int(tx.before.end)/scatteredCost {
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
		var group parallel.Group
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
