package gmap

import (
	"iter"
	"math/bits"
)

// A Set is a set of darts, at one bit for each dart of the map: the marks of
// the textbook traversals. The zero value is empty and ready to use. For a few
// darts of a large map, a Go map is cheaper.
type Set struct{ words []uint64 }

// Has reports whether d is in the set.
func (s *Set) Has(d Dart) bool {
	word := uint(d >> 6)
	return word < uint(len(s.words)) && s.words[word]&(1<<(d&63)) != 0
}

// Add puts d into the set and reports whether it was new.
func (s *Set) Add(d Dart) bool {
	s.reserve(d + 1)
	return s.mark(d)
}

// Remove takes d out of the set.
func (s *Set) Remove(d Dart) {
	if s.Has(d) {
		s.words[d>>6] &^= 1 << (d & 63)
	}
}

// All yields the darts in rising order.
func (s *Set) All() iter.Seq[Dart] {
	return func(yield func(Dart) bool) {
		for index, word := range s.words {
			for ; word != 0; word &= word - 1 {
				if !yield(Dart(index<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func (s *Set) reserve(end Dart) {
	if missing := int(end+63)>>6 - len(s.words); missing > 0 {
		s.words = append(s.words, make([]uint64, missing)...)
	}
}

// mark is Add for a dart that has room.
func (s *Set) mark(d Dart) bool {
	word, bit := &s.words[d>>6], uint64(1)<<(d&63)
	if *word&bit != 0 {
		return false
	}
	*word |= bit
	return true
}
