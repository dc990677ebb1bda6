package gmap

// This file keeps a small edit of a large object small. Its plain form is [Tx.unify],
// which walks the whole orbit: for a value on a volume or a component, the whole object.

// fillGap handles the usual case of a link between d and e whose slots differ: one of
// them is among some new darts that have no value yet, and all the darts around those
// have one and the same. It gives the new darts that value, and reports whether that
// was the case.
func (tx *Tx) fillGap(l *slotted, d, e Dart) bool {
	slots := l.slots.cells
	if slots[d] != noSlot {
		d, e = e, d
	}
	if slots[d] != noSlot {
		return false
	}
	w := tx.walkers.get()
	defer tx.walkers.put(w)
	around, lowestAround, lowestInGap := slots[e], e, d
	w.seen.Add(d)
	w.found = append(w.found, d)
	for next := 0; next < len(w.found); next++ {
		for i := range l.orbit.UpTo(tx.dimension).Indices() {
			switch neighbour := tx.alpha[i].cells[w.found[next]]; {
			case !tx.Has(neighbour):
				return false
			case slots[neighbour] == around:
				lowestAround = min(lowestAround, neighbour)
			case slots[neighbour] != noSlot:
				return false
			case w.seen.Add(neighbour):
				w.found = append(w.found, neighbour)
				lowestInGap = min(lowestInGap, neighbour)
			}
		}
	}
	// Elsewhere the orbit may hold another value. Filling must not change which of the
	// two has the lowest dart.
	if lowestInGap < lowestAround {
		return false
	}
	for _, member := range w.found {
		tx.put(l, member, around)
	}
	return true
}
