package gmap

// A side says which way a dart runs around the front of its face. The darts of
// an ⟨α0, α1⟩ orbit form a path or an even cycle, so sides can always alternate
// along it, even where the surface is not orientable.
type side int8

const (
	backward side = iota - 1
	unknown       // only until the next Settle
	forward
)

// IsForward reports whether d, leaving its vertex along its edge, runs
// anticlockwise as seen from the front of its face. The two sides of a face
// between volumes each have their own front, out of their own volume.
func (m *Map) IsForward(d Dart) bool {
	if uint(d) >= uint(len(m.sides.cells)) {
		panic(unknownDart(d))
	}
	return m.sides.cells[d] != backward
}

// Forward returns d or α0(d), whichever is forward.
func (m *Map) Forward(d Dart) Dart {
	if m.IsForward(d) {
		return d
	}
	return m.alpha[0].cells[d]
}

// SetForward chooses the front of d's ⟨α0, α1⟩ orbit: d is forward, or is not.
func (tx *Tx) SetForward(d Dart, isForward bool) {
	tx.mustHave(d)
	if isForward {
		tx.setSides(d, forward)
	} else {
		tx.setSides(d, backward)
	}
}

// setSides gives d the side s, and the rest of its loop sides that alternate.
func (tx *Tx) setSides(d Dart, s side) {
	w := tx.walk(d, Loop)
	waiting := &w.seen
	tx.sides.set(d, s)
	waiting.Remove(d)
	// Breadth first, each dart comes after the one that reached it.
	for _, e := range w.found {
		for i := range 2 {
			if next := tx.Alpha(i, e); waiting.Has(next) {
				waiting.Remove(next)
				tx.sides.set(next, -tx.sides.cells[e])
			}
		}
	}
	tx.walkers.put(w)
}

// Oppose makes the single new dart d run against the dart from, as α0 and α1
// neighbours do. It saves [Tx.Settle] the walk around d's face.
func (tx *Tx) Oppose(d, from Dart) {
	tx.mustHave(d)
	tx.mustHave(from)
	tx.sides.set(d, -tx.sides.cells[from])
}
