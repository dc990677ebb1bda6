package gmap

import "brin/kernel/internal/parallel"

// This file copies blocks of darts. Its plain form is to build each copy anew.

// Repeat adds copies of the darts from first on, which must be new and linked only
// to each other. The copies have their links and fronts, and no other value.
func (tx *Tx) Repeat(first Dart, copies int) {
	tx.mustBeRepeatable(first, copies)
	size := int(tx.end - first)
	tx.Reserve(size * min(copies, MaxDarts))
	tx.poll()
	if size == 0 {
		return
	}
	tx.end += Dart(size * copies)
	tx.living += size * copies
	for i := range tx.dimension + 1 {
		tx.alpha[i].cells = tx.alpha[i].cells[:tx.end]
	}
	tx.sides.cells = tx.sides.cells[:tx.end]
	parallel.Ranges(copies, worthThreads/size+1, func(from, to int) {
		for k := from; k < to; k++ {
			tx.copyBlock(first, first+Dart((k+1)*size), size)
		}
	})
}

func (tx *Tx) copyBlock(from, to Dart, size int) {
	for i := range tx.dimension + 1 {
		links := tx.alpha[i].cells
		copied := links[to:][:size]
		for k, image := range links[from:][:size] {
			copied[k] = image + to - from
		}
	}
	copy(tx.sides.cells[to:], tx.sides.cells[from:][:size])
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
