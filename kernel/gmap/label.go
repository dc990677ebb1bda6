package gmap

import "strconv"

// maxReservedLabel bounds the numbers that [Tx.SetLabels] keeps free, since each
// costs a deleted dart.
const maxReservedLabel = 1 << 20

// Label returns what users call d: the label that its table gave it, or else
// its number counted from 1, as in the textbooks.
func (m *Map) Label(d Dart) string {
	if label, ok := m.labels.get(d); ok {
		return label
	}
	return strconv.Itoa(int(d) + 1)
}

// HasLabel reports whether d is called by something other than its number.
func (m *Map) HasLabel(d Dart) bool { return m.labels.slots.get(d) != noSlot }

// Find returns the dart that has the given label.
func (m *Map) Find(label string) (Dart, bool) {
	if n, err := strconv.ParseInt(label, 10, 32); err == nil && m.Has(Dart(n-1)) && m.Label(Dart(n-1)) == label {
		return Dart(n - 1), true
	}
	for d, s := range m.labels.slots.cells {
		if s != noSlot && m.labels.values.cells[s-1] == label && m.Has(Dart(d)) {
			return Dart(d), true
		}
	}
	return NoDart, false
}

// SetLabels names the darts from first on; the caller sees to it that no two
// darts get one label. An empty label leaves a dart its number. Darts made
// later are numbered above every label that is a number.
func (tx *Tx) SetLabels(first Dart, labels ...string) {
	tx.mustBeOpen()
	highest := 0
	for k, label := range labels {
		d := first + Dart(k)
		if label == "" && 0 <= d && d < tx.end && !tx.Has(d) {
			continue // a gap in the numbers
		}
		tx.mustHave(d)
		if n, err := strconv.Atoi(label); err == nil && n <= maxReservedLabel {
			highest = max(highest, n)
		}
		if label == strconv.Itoa(int(d)+1) {
			label = ""
		}
		tx.put(&tx.labels.slotted, d, tx.labels.slotFor(label))
	}
	tx.Skip(max(0, highest-int(tx.end)))
}

// Skip passes over count dart numbers, as if those darts had been deleted.
func (tx *Tx) Skip(count int) {
	for d := tx.newNumbers(count, 0); d < tx.end; d++ {
		tx.alpha[0].cells[d] = NoDart
	}
}
