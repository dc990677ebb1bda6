package gmap

// A layer puts values on the orbits of one type. Values never change: every
// dart of an orbit holds the slot of the same one, and a new value takes a new
// slot. So reading is one lookup, and an orbit that splits needs no work.
type layer[T comparable] struct {
	slotted
	values column[T] // indexed by slot, and only ever appended to
}

// slotted is the part of a layer that does not depend on the type of its values.
type slotted struct {
	orbit OrbitType
	slots column[slot]
	pool  journaled // the layer's values
}

// A slot numbers the values of a layer from 1.
type slot int32

const noSlot slot = 0

func (l *layer[T]) get(d Dart) (value T, ok bool) {
	s := l.slots.get(d)
	if s == noSlot {
		return value, false
	}
	return l.values.cells[s-1], true
}

func (l *layer[T]) add(value T) slot {
	values := &l.values
	values.reserve(len(values.cells) + 1)
	values.cells = append(values.cells, value)
	return slot(len(values.cells))
}

// slotFor is add for layers where the zero value means none, and where long
// runs of equal values are common.
func (l *layer[T]) slotFor(value T) slot {
	var none T
	if value == none {
		return noSlot
	}
	if last := len(l.values.cells); last > 0 && l.values.cells[last-1] == value {
		return slot(last)
	}
	return l.add(value)
}

func (l *layer[T]) init(orbit OrbitType) {
	l.orbit = orbit
	l.pool = &l.values
}

// put writes the slot of one dart.
func (tx *Tx) put(l *slotted, d Dart, s slot) {
	if int(d) >= len(l.slots.cells) {
		if s == noSlot {
			return
		}
		l.slots.reserve(cap(tx.alpha[0].cells))
		l.slots.extend(tx.end)
	}
	l.slots.set(d, s)
}

// spread writes the slot of a whole orbit.
func (tx *Tx) spread(l *slotted, d Dart, s slot) {
	tx.mustHave(d)
	w := tx.walk(d, l.orbit)
	if len(w.found) > appendDoublesUpTo && d < l.slots.fresh && s != l.slots.get(d) {
		l.slots.reserveLog(len(w.found))
	}
	for _, e := range w.found {
		tx.put(l, e, s)
	}
	tx.walkers.put(w)
}

// mergeValues gives one value to each two orbits that linking the pairs by αi will join.
func (tx *Tx) mergeValues(i int, pairs [][2]Dart) {
	for _, pair := range pairs {
		for _, l := range tx.layers {
			if l.orbit.Has(i) {
				tx.merge(l, pair[0], pair[1])
			}
		}
	}
}

// merge gives the orbits of a and b one value: a's, if it has one.
func (tx *Tx) merge(l *slotted, a, b Dart) {
	switch first, second := l.slots.get(a), l.slots.get(b); {
	case first == second:
	case first != noSlot:
		tx.spread(l, b, first)
	default:
		tx.spread(l, a, second)
	}
}

// Inherit gives the single dart heir all the values of from but its label, and
// leaves the rest of heir's orbits to [Tx.Settle]. It is for copies of darts.
func (tx *Tx) Inherit(heir, from Dart) {
	tx.mustHave(heir)
	tx.mustHave(from)
	for _, l := range tx.layers {
		if l != &tx.labels.slotted {
			tx.put(l, heir, l.slots.get(from))
		}
	}
	tx.sides.set(heir, tx.sides.cells[from])
	tx.unsettle(heir)
}
