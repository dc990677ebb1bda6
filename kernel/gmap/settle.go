package gmap

import (
	"math/bits"

	"brin/kernel/internal/parallel"
)

// Settle makes the embedding follow the links that were written since it was
// last called. Every edit ends with it, so an operation only has to link darts
// and give points to the vertices that it invents; it calls Settle itself to
// read the values of new darts.
//
// Where an orbit holds several values, that of its lowest dart wins; darts with
// none take it too. Fronts are settled likewise, and a wholly new face takes
// its front from a face that it is sewn to.
func (tx *Tx) Settle() {
	tx.mustBeOpen()
	if len(tx.relinked)+int(tx.end-tx.settled) > worthThreads {
		parallel.Do(tx.settleSides, tx.settleLayers) // neither reads what the other writes
	} else {
		tx.settleLayers()
		tx.settleSides()
	}
	tx.SkipSettle()
}

// SkipSettle takes the embedding as it stands. It is for restoring an invalid
// map exactly, whose orbits need not agree; every new dart must have a front.
func (tx *Tx) SkipSettle() {
	tx.mustBeOpen()
	tx.settled = tx.end
	tx.relinked = tx.relinked[:0]
}

func (tx *Tx) settleLayers() {
	for _, l := range tx.layers {
		if len(l.slots.cells) > 0 && l.orbit != 0 {
			tx.settleLayer(l)
		}
	}
}

func (tx *Tx) settleLayer(l *slotted) {
	l.slots.reserve(cap(tx.alpha[0].cells))
	l.slots.extend(tx.end)
	slots := l.slots.cells
	for rest := uint16(l.orbit.UpTo(tx.dimension)); rest != 0; rest &= rest - 1 {
		alpha := tx.alpha[bits.TrailingZeros16(rest)].cells
		for _, d := range tx.relinked {
			if e := alpha[d]; e != NoDart && slots[d] != slots[e] && tx.Has(d) {
				tx.reconcile(l, d, e)
			}
		}
		fresh := slots[tx.settled:]
		for k, e := range alpha[tx.settled:][:len(fresh)] {
			if e != NoDart && fresh[k] != slots[e] && tx.Has(tx.settled+Dart(k)) {
				tx.reconcile(l, tx.settled+Dart(k), e)
			}
		}
	}
}

// reconcile settles a link between two darts whose slots differ.
func (tx *Tx) reconcile(l *slotted, d, e Dart) {
	if isLarge := l.orbit&Surface == Surface; !isLarge || !tx.fillGap(l, d, e) {
		tx.unify(l, d)
	}
}

// unify gives the whole orbit of d the value of its lowest dart that has one.
func (tx *Tx) unify(l *slotted, d Dart) {
	w := tx.walk(d, l.orbit)
	lowest, winner := tx.end, noSlot
	for _, e := range w.found {
		if s := l.slots.cells[e]; s != noSlot && e < lowest {
			lowest, winner = e, s
		}
	}
	for _, e := range w.found {
		tx.put(l, e, winner)
	}
	tx.walkers.put(w)
}

func (tx *Tx) settleSides() {
	sides, alpha0, alpha1 := tx.sides.cells, tx.alpha[0].cells, tx.alpha[min(1, tx.dimension)].cells
	var undecided []Dart
	// The darts to look at are the relinked ones, and then the new ones.
	relinked, firstNew := tx.relinked, tx.settled
	for k := range len(relinked) + int(tx.end-firstNew) {
		d := firstNew + Dart(k-len(relinked))
		if k < len(relinked) {
			d = relinked[k]
		}
		own, far, next := sides[d], alpha0[d], alpha1[d]
		if far == NoDart {
			continue // deleted
		}
		if own != unknown && (sides[far] == -own || far == d) && (sides[next] == -own || next == d) {
			continue // the sides alternate here already
		}
		if known := tx.lowestWithSide(d); known != NoDart {
			tx.setSides(known, sides[known])
		} else {
			undecided = append(undecided, d)
		}
	}
	// A new face takes its front from a neighbour if it can, and else from its first dart.
	for _, across := range [...]int{2, 3} {
		for _, d := range undecided {
			if neighbour := sides[tx.Alpha(across, d)]; sides[d] == unknown && neighbour != unknown {
				tx.spreadFronts(d, -neighbour)
			}
		}
	}
	for _, d := range undecided {
		if sides[d] == unknown {
			tx.spreadFronts(d, forward)
		}
	}
}

func (tx *Tx) lowestWithSide(d Dart) Dart {
	lowest := NoDart
	for e := range tx.Orbit(d, Loop) {
		if tx.sides.cells[e] != unknown && (lowest == NoDart || e < lowest) {
			lowest = e
		}
	}
	return lowest
}

// spreadFronts gives a front to the face of d, then to the undecided faces that α2
// reaches from it, then to those that α3 reaches.
func (tx *Tx) spreadFronts(d Dart, s side) {
	type task struct {
		dart Dart
		side side
	}
	sides := tx.sides.cells
	var pending [2][]task // across α2 and across α3
	pending[0] = []task{{d, s}}
	for len(pending[0])+len(pending[1]) > 0 {
		queue := &pending[0]
		if len(*queue) == 0 {
			queue = &pending[1]
		}
		next := (*queue)[0]
		*queue = (*queue)[1:]
		if sides[next.dart] != unknown {
			continue
		}
		tx.setSides(next.dart, next.side)
		for e := range tx.Orbit(next.dart, Loop) {
			for k := range pending {
				if across := tx.Alpha(2+k, e); sides[across] == unknown {
					pending[k] = append(pending[k], task{across, -sides[e]})
				}
			}
		}
	}
}
