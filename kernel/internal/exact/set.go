package exact

import (
	"math"
	"math/bits"
	"slices"
)

// A Set numbers distinct points in the order of their arrival. The zero value is empty.
type Set struct {
	Points []Point

	slots      []int32 // an open-addressing table of 1 + index
	calculator Calculator
}

// Grow makes room for count more points.
func (s *Set) Grow(count int) {
	need := 2 * (len(s.Points) + count)
	if need <= len(s.slots) {
		return
	}
	s.slots = make([]int32, 1<<bits.Len(uint(need)))
	s.Points = slices.Grow(s.Points, len(s.Points)+count+count/4)
	for k := range s.Points {
		slot := s.home(&s.Points[k])
		for s.slots[slot] != 0 {
			slot = (slot + 1) & (len(s.slots) - 1)
		}
		s.slots[slot] = int32(k) + 1
	}
}

// Add returns the index of p in Points, where it puts p if it is new.
func (s *Set) Add(p Point) int32 {
	s.Grow(1)
	for slot := s.home(&p); ; slot = (slot + 1) & (len(s.slots) - 1) {
		k := s.slots[slot] - 1
		if k < 0 {
			s.Points = append(s.Points, p)
			s.slots[slot] = int32(len(s.Points))
			return int32(len(s.Points)) - 1
		}
		if other := &s.Points[k]; other.At == p.At && (other.ratio == p.ratio || s.calculator.Compare(other, &p) == 0) {
			return k
		}
	}
}

func (s *Set) home(p *Point) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	var hash uint64
	for _, x := range p.At {
		high, low := bits.Mul64(hash^math.Float64bits(x), goldenRatio)
		hash = high ^ low
	}
	return int(hash * goldenRatio >> (64 - bits.TrailingZeros(uint(len(s.slots)))))
}
