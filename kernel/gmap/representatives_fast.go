package gmap

// This file finds one dart of each orbit. Its plain form is [Map.Orbits].

import (
	"iter"
	"math/bits"
)

// A sweep finds the orbits of a valid map with a fraction of the work of [Map.Visit].
// It runs round the cycles of two involutions, which needs no queue, and looks
// across the others only as often as commuting leaves necessary.
type sweep struct {
	first, second []Dart
	// Of the other involutions, one whose index follows theirs does not commute with
	// the second, and is tried at every other dart of a cycle.
	perStep [][]Dart
	// The rest are tried once, since they take the whole cycle to one other cycle.
	perCycle [][]Dart
	seen     Set
	pending  []Dart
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
			s.perStep = append(s.perStep, m.alpha[k].cells)
		} else {
			s.perCycle = append(s.perCycle, m.alpha[k].cells)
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
	pending := s.pending
	pending = append(pending, d)
	for len(pending) > 0 {
		start := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if s.seen.Has(start) {
			continue
		}
		for _, alpha := range s.perCycle {
			pending = append(pending, alpha[start])
		}
		for d := start; ; {
			e := first[d]
			words[d>>6] |= 1 << (d & 63)
			words[e>>6] |= 1 << (e & 63)
			for _, alpha := range s.perStep {
				if across := alpha[d]; words[across>>6]&(1<<(across&63)) == 0 {
					pending = append(pending, across)
				}
			}
			d = second[e]
			if d == start {
				break
			}
		}
	}
	s.pending = pending // empty, but its room serves the next orbit
}

// canSweep reports whether the shortcuts of this file apply. They rest on the laws,
// which need not hold in the middle of an edit, and on having two involutions.
func (m *Map) canSweep(o OrbitType) bool {
	return m.valid && !m.editing && bits.OnesCount16(uint16(o.UpTo(m.dimension))) >= 2
}

func (m *Map) sweepRepresentatives(o OrbitType, yield func(Dart) bool) {
	o = o.UpTo(m.dimension)
	if bits.OnesCount16(uint16(o)) == 2 {
		m.cycleRepresentatives(o, yield)
		return
	}
	s := m.newSweep(o)
	for d := range s.unseen(m) {
		s.mark(d)
		if !yield(d) {
			return
		}
	}
}

// cycleRepresentatives serves two involutions, whose orbits are cycles or paths. It
// needs no marks: from each dart it looks both ways for a lower one. At most one dart
// in k is the lowest for k steps around, so that takes n log n steps at worst.
func (m *Map) cycleRepresentatives(o OrbitType, yield func(Dart) bool) {
	first, second := m.Table(bits.TrailingZeros16(uint16(o))), m.Table(bits.Len16(uint16(o))-1)
	for k, left := range first {
		d, right := Dart(k), second[k]
		leftwards, rightwards := second, first
		for min(left, right) >= d && left != right {
			left, right = leftwards[left], rightwards[right]
			leftwards, rightwards = rightwards, leftwards
		}
		if min(left, right) >= d && m.Has(d) && !yield(d) {
			return
		}
	}
}
