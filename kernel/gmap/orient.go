package gmap

import (
	"math/bits"
	"slices"
)

// An Orientation colours darts in two colours so that every link changes the
// colour. An orbit is orientable if and only if that can be done. The zero
// value has coloured nothing yet.
type Orientation struct {
	Coloured Set
	// Positive holds the darts that have the colour of their orbit's first dart.
	Positive Set
}

// Orient colours the orbit of d, which must not be coloured yet, and appends it
// to darts. Where the orbit is not orientable, some links join like colours.
func (m *Map) Orient(darts []Dart, d Dart, o OrbitType, colours *Orientation) (orbit []Dart, orientable bool) {
	seen, positive := &colours.Coloured, &colours.Positive
	seen.reserve(m.end)
	positive.reserve(m.end)
	seen.mark(d)
	positive.mark(d)
	orientable, o = true, o.UpTo(m.dimension)
	next := len(darts)
	for darts = append(darts, d); next < len(darts); next++ {
		if len(darts) > 256 && cap(darts)-len(darts) <= MaxDimension {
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

// Orientable reports whether the orbit of d is orientable.
func (m *Map) Orientable(d Dart, o OrbitType) bool {
	_, orientable := m.Orient(nil, d, o, new(Orientation))
	return orientable
}

// OtherEnd returns the dart at the other end of the path that αi and αj form
// from the j-free dart d. In a valid map, that dart is i-free or j-free too.
//
// With (i, j) = (n-1, n) it is the next border dart around an (n-2)-cell, and
// so the α(n-1) of the boundary.
func (m *Map) OtherEnd(d Dart, i, j int) Dart {
	for next := m.Alpha(i, d); next != d; next = m.Alpha(i, d) {
		d, i, j = next, j, i
	}
	return d
}
