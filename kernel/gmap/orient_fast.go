package gmap

// This file colours an orbit in the course of walking it, which saves a second pass.
// The plain form is the orbit walk, with each dart coloured unlike the one that found it.

import (
	"math/bits"
	"slices"
)

// appendDoublesUpTo is the length above which append grows a slice by less than double.
const appendDoublesUpTo = 256

// Orient colours the orbit of d, which must not be coloured yet, and appends it
// to darts. Where the orbit is not orientable, some links join like colours.
func (m *Map) Orient(darts []Dart, d Dart, o OrbitType, colours *Orientation) (orbit []Dart, orientable bool) {
	if !m.Has(d) {
		m.mustBeWalkable(d, o)
	}
	seen, positive := &colours.Coloured, &colours.Positive
	seen.reserve(m.end)
	positive.reserve(m.end)
	seen.mark(d)
	positive.mark(d)
	orientable = true
	o = o.UpTo(m.dimension)
	next := len(darts)
	darts = append(darts, d)
	for ; next < len(darts); next++ {
		if len(darts) > appendDoublesUpTo && cap(darts)-len(darts) <= MaxDimension {
			darts = slices.Grow(darts, 2*len(darts)) // append's quarter would copy a large orbit five times over
		}
		from := darts[next]
		isPositive := positive.Has(from)
		for rest := uint16(o); rest != 0; rest &= rest - 1 {
			switch to := m.alpha[bits.TrailingZeros16(rest)].cells[from]; {
			case seen.mark(to):
				darts = append(darts, to)
				if !isPositive {
					positive.mark(to)
				}
			case to != from && positive.Has(to) == isPositive:
				orientable = false
			}
		}
	}
	return darts, orientable
}
