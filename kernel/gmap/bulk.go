package gmap

import (
	"math/bits"
	"slices"
)

// VisitLoops is [Map.Visit] for work that goes face by face: it adds the orbit of d
// to seen, but appends only one dart for each of its ⟨α0, α1⟩ orbits. That is several
// times faster. The map must be valid, o must have α0 and α1, and seen must hold
// whole faces.
func (m *Map) VisitLoops(loops []Dart, d Dart, o OrbitType, seen *Set) []Dart {
	seen.reserve(m.end)
	alpha0, alpha1 := m.alpha[0].cells, m.alpha[min(1, m.dimension)].cells
	reach := func(first Dart) {
		if len(loops) == cap(loops) {
			loops = slices.Grow(loops, len(loops)+1)
		}
		loops = append(loops, first)
		for e, again := first, true; again; again = e != first {
			seen.mark(e)
			seen.mark(alpha0[e])
			e = alpha1[alpha0[e]]
		}
	}
	next := len(loops)
	if !seen.Has(d) {
		reach(d)
	}
	for ; next < len(loops); next++ {
		for rest := uint16(o.UpTo(m.dimension) &^ Loop); rest != 0; rest &= rest - 1 {
			across := m.alpha[bits.TrailingZeros16(rest)].cells
			for e, again := loops[next], true; again; again = e != loops[next] {
				if !seen.Has(across[e]) {
					reach(across[e])
				}
				e = alpha1[alpha0[e]]
			}
		}
	}
	return loops
}

// DeleteSet is [Tx.Delete] for a large part of a valid map, and several times faster.
// The set must hold living darts only.
func (tx *Tx) DeleteSet(darts *Set) {
	count := 0
	for _, word := range darts.words {
		count += bits.OnesCount64(word)
	}
	for i := range tx.dimension + 1 {
		links := &tx.alpha[i]
		for d := range darts.All() {
			if partner := links.cells[d]; partner != d || i == 0 {
				if !darts.Has(partner) {
					tx.SetAlpha(i, partner, partner)
				}
				if len(links.log) == cap(links.log) {
					links.log = slices.Grow(links.log, count+count/8)
				}
				links.set(d, [2]Dart{NoDart, d}[min(i, 1)])
			}
		}
	}
	tx.living -= count
}

// Number returns 0 for no point, and for the points that a map has stored, numbers
// from 1 on. It serves as an index into a table.
func (r PointRef) Number() int { return int(r.slot) }
