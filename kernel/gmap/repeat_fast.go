package gmap

// This file copies blocks of darts. Its plain form is to build each copy anew.

// Repeat adds copies of the darts from first on, which must be new and linked only
// to each other. The copies have their links and fronts, and no other value.
func (tx *Tx) Repeat(first Dart, copies int) {
	tx.mustBeRepeatable(first, copies)
	size := int(tx.end - first)
	tx.Reserve(size * min(copies, MaxDarts))
	for range copies {
		tx.poll()
		shift := tx.end - first
		for i := range tx.dimension + 1 {
			links := &tx.alpha[i]
			links.cells = links.cells[:int(tx.end)+size]
			to := links.cells[tx.end:]
			for k, image := range links.cells[first:][:len(to)] {
				to[k] = image + shift
			}
		}
		tx.sides.cells = append(tx.sides.cells, tx.sides.cells[first:][:size]...)
		tx.end += Dart(size)
		tx.living += size
	}
}

func (tx *Tx) mustBeRepeatable(first Dart, copies int) {
	tx.mustBeOpen()
	if copies < 0 {
		abortOn(Refuse(nil, "the count of copies is negative"))
	}
	if first != tx.end {
		tx.mustHave(first)
	}
	for d := first; d < tx.end; d++ {
		tx.mustHave(d)
		for i := range tx.dimension + 1 {
			if tx.Alpha(i, d) < first {
				abortOn(Refuse(nil, "dart %s cannot be repeated: α%d links it to a dart that is not", tx.Label(d), i))
			}
		}
	}
}
