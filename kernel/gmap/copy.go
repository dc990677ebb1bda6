package gmap

// Add copies another map into this one, raising the dimension if need be. Dart
// d of other becomes offset+d. It keeps its label if offset is 0, or else if
// the label is no number and is not taken. It refuses the map that is being edited:
// add a [Map.Clone] of it instead.
func (tx *Tx) Add(other *Map) (offset Dart) {
	tx.mustBeOpen()
	switch other {
	case nil:
		abortOn(Refuse(nil, "the map to add is nil"))
	case tx.Map:
		abortOn(Refuse(nil, "a map cannot be added to itself: add a clone of it"))
	}
	tx.Raise(other.dimension)
	taken := make(map[string]bool)
	for d := range Dart(len(tx.labels.slots.cells)) {
		if label, ok := tx.labels.get(d); ok && tx.Has(d) {
			taken[label] = true
		}
	}
	tx.Settle()
	offset = tx.newNumbers(int(other.end), other.living)
	for i := range other.dimension + 1 {
		links := tx.alpha[i].cells[offset:]
		for d, image := range other.alpha[i].cells[:other.end] {
			if image != NoDart {
				image += offset
			}
			links[d] = image
		}
	}
	copy(tx.sides.cells[offset:], other.sides.cells)
	addLayer(tx, &tx.points, &other.points, offset)
	addLayer(tx, &tx.handles, &other.handles, offset)
	for i := range tx.materials {
		addLayer(tx, &tx.materials[i], &other.materials[i], offset)
	}
	for _, l := range other.attributes {
		addLayer(tx, &tx.writableLayer(l.Attribute).layer, &l.layer, offset)
	}
	for d := range Dart(len(other.labels.slots.cells)) {
		if label, ok := other.labels.get(d); ok && (offset == 0 || !taken[label] && !isNumber(label)) {
			tx.put(&tx.labels.slotted, offset+d, tx.labels.add(label))
		}
	}
	tx.settled = tx.end
	return offset
}

func isNumber(label string) bool {
	for _, r := range label {
		if r < '0' || r > '9' {
			return false
		}
	}
	return true
}

func addLayer[T comparable](tx *Tx, to, from *layer[T], offset Dart) {
	shift := slot(len(to.values.cells))
	to.values.cells = append(to.values.cells, from.values.cells...)
	for d, s := range from.slots.cells {
		if s != noSlot {
			tx.put(&to.slotted, offset+Dart(d), shift+s)
		}
	}
}

// Clone returns an independent copy with the same dart numbers.
func (m *Map) Clone() *Map {
	// Copying into an empty map passes no limit on darts that m has not met.
	clone, _ := Build(m.dimension, func(tx *Tx) error {
		tx.cannotFail = true
		tx.Add(m)
		return nil
	})
	return clone
}

// Equal reports whether two maps have the same darts, with the same numbers,
// labels, links, fronts and values.
func (m *Map) Equal(other *Map) bool {
	if m.dimension != other.dimension || m.living != other.living {
		return false
	}
	for d := range m.Darts() {
		if !other.Has(d) || !m.sameAt(other, d) {
			return false
		}
	}
	return true
}

func (m *Map) sameAt(other *Map, d Dart) bool {
	for i := range m.dimension + 1 {
		if m.Alpha(i, d) != other.Alpha(i, d) {
			return false
		}
	}
	for i := range m.materials {
		if m.Material(i, d) != other.Material(i, d) {
			return false
		}
	}
	if !m.sameAttributesAt(other, d) || !other.sameAttributesAt(m, d) {
		return false
	}
	label, _ := m.labels.get(d)
	otherLabel, _ := other.labels.get(d)
	return label == otherLabel && m.IsForward(d) == other.IsForward(d) &&
		m.HasPoint(d) == other.HasPoint(d) && m.Point(d) == other.Point(d) && m.Handle(d) == other.Handle(d)
}
