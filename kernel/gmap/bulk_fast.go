package gmap

// This file serves work on whole objects. Its plain forms are [Map.Visit] and [Tx.Delete].

import (
	"math/bits"
	"slices"
)

// VisitLoops is [Map.Visit] for work that goes face by face: it adds the orbit of d
// to seen, but appends only one dart for each of its ⟨α0, α1⟩ orbits. That is several
// times faster. The map must be valid, o must have α0 and α1, and seen must hold
// whole faces.
func (m *Map) VisitLoops(loops []Dart, d Dart, o OrbitType, seen *Set) []Dart {
	if !m.Has(d) {
		m.mustBeWalkable(d, Loop)
	}
	seen.reserve(m.end)
	alpha0, alpha1 := m.alpha[0].cells, m.alpha[min(1, m.dimension)].cells
	reach := func(first Dart) {
		if len(loops) == cap(loops) {
			loops = slices.Grow(loops, len(loops)+1)
		}
		loops = append(loops, first)
		for e := first; ; {
			seen.mark(e)
			seen.mark(alpha0[e])
			e = alpha1[alpha0[e]]
			if e == first {
				break
			}
		}
	}
	next := len(loops)
	if !seen.Has(d) {
		reach(d)
	}
	for ; next < len(loops); next++ {
		for rest := uint16(o.UpTo(m.dimension) &^ Loop); rest != 0; rest &= rest - 1 {
			across := m.alpha[bits.TrailingZeros16(rest)].cells
			for e := loops[next]; ; {
				if !seen.Has(across[e]) {
					reach(across[e])
				}
				e = alpha1[alpha0[e]]
				if e == loops[next] {
					break
				}
			}
		}
	}
	return loops
}

// DeleteSet is [Tx.Delete] for a large part of a valid map, and several times faster.
// It refuses a set that holds anything but darts of the map.
func (tx *Tx) DeleteSet(darts *Set) {
	tx.mustBeOpen()
	if darts == nil {
		abortOn(Refuse(nil, "the set of darts is nil"))
	}
	count := 0
	for d := range darts.All() {
		tx.mustHave(d)
		count++
	}
	for i := range tx.dimension + 1 {
		tx.detachSet(i, darts, count)
	}
	tx.living -= count
}

// detachSet gives the count darts of a set the αi of deleted darts, and frees their
// partners outside it.
func (tx *Tx) detachSet(i int, darts *Set, count int) {
	links := &tx.alpha[i]
	for d := range darts.All() {
		partner := links.cells[d]
		deleted := d
		if i == 0 {
			deleted = NoDart
		}
		if partner == deleted {
			continue
		}
		if !darts.Has(partner) {
			tx.setAlpha(i, partner, partner)
		}
		if len(links.log) == cap(links.log) {
			links.log = slices.Grow(links.log, count+count/8) // the eighth is for partners
		}
		links.set(d, deleted)
	}
}
