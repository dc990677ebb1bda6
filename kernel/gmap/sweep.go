package gmap

import (
	"iter"
	"math/bits"
)

// A sweep finds the orbits of a valid map with a fraction of the work of [Map.Visit].
// It runs round the cycles of two involutions, which needs no queue, and looks
// across the others only as often as commuting leaves necessary.
type sweep struct {
	first, second []Dart
	// often are next to one of the two, and are tried at every other dart of a
	// cycle. once commute with both, so all its darts lead to one cycle.
	often, once [][]Dart
	seen        Set
	pending     []Dart
}

// newSweep takes a type of two involutions or more.
func (m *Map) newSweep(o OrbitType) *sweep {
	i := bits.TrailingZeros16(uint16(o))
	j := bits.TrailingZeros16(uint16(o.Without(i)))
	if neighbours := o & (o >> 1); neighbours != 0 {
		i = bits.TrailingZeros16(uint16(neighbours))
		j = i + 1
	}
	s := &sweep{first: m.alpha[i].cells, second: m.alpha[j].cells}
	for k := range o.Without(i).Without(j).Indices() {
		if k == j+1 {
			s.often = append(s.often, m.alpha[k].cells)
		} else {
			s.once = append(s.once, m.alpha[k].cells)
		}
	}
	s.seen.reserve(m.end)
	return s
}

// unseen yields each dart of the map that is not marked by the time of its turn.
func (s *sweep) unseen(m *Map) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		end, words := m.end, s.seen.words
		for index := range words {
			for passed := uint64(0); ^(words[index] | passed) != 0; {
				bit := bits.TrailingZeros64(^(words[index] | passed))
				passed |= 1 << bit
				if d := Dart(index<<6 + bit); d >= end || m.Has(d) && !yield(d) {
					return
				}
			}
		}
	}
}

// mark marks the orbit of d. A path is walked there and back, as if it were a cycle.
func (s *sweep) mark(d Dart) {
	first, second, words := s.first, s.second, s.seen.words
	for pending := append(s.pending, d); len(pending) > 0; s.pending = pending {
		start := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; s.seen.Has(start) {
			continue
		}
		for _, alpha := range s.once {
			pending = append(pending, alpha[start])
		}
		for d := start; ; {
			e := first[d]
			words[d>>6] |= 1 << (d & 63)
			words[e>>6] |= 1 << (e & 63)
			for _, alpha := range s.often {
				if across := alpha[d]; words[across>>6]&(1<<(across&63)) == 0 {
					pending = append(pending, across)
				}
			}
			if d = second[e]; d == start {
				break
			}
		}
	}
}

// Lowests yields the lowest dart of each orbit of type o.
func (m *Map) Lowests(o OrbitType) iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		if o = o.UpTo(m.dimension); !m.valid || m.editing || bits.OnesCount16(uint16(o)) < 2 {
			for orbit := range m.Orbits(o) {
				if !yield(orbit[0]) {
					return
				}
			}
			return
		}
		if bits.OnesCount16(uint16(o)) == 2 {
			m.lowestsOfCycles(o, yield)
			return
		}
		s := m.newSweep(o)
		for d := range s.unseen(m) {
			if s.mark(d); !yield(d) {
				return
			}
		}
	}
}

// lowestsOfCycles needs no marks: from each dart it looks both ways for a lower one.
// Only every k-th dart can look k steps far, so that is n log n at worst.
func (m *Map) lowestsOfCycles(o OrbitType, yield func(Dart) bool) {
	first, second := m.Table(bits.TrailingZeros16(uint16(o))), m.Table(bits.Len16(uint16(o))-1)
	for k, left := range first {
		d, right := Dart(k), second[k]
		for a, b := second, first; min(left, right) >= d && left != right; a, b = b, a {
			left, right = a[left], b[right]
		}
		if min(left, right) >= d && m.Has(d) && !yield(d) {
			return
		}
	}
}
