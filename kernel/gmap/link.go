package gmap

import (
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/parallel"
)

// worthThreads is the number of darts from which a pass over them is shared out.
const worthThreads = 1 << 17

// NewDarts makes count darts, free for every αi, and returns the first; the
// others follow it in number. Past [MaxDarts], or the memory that the process may
// have, the edit is refused.
func (tx *Tx) NewDarts(count int) Dart { return tx.newNumbers(count, count) }

// newNumbers gives out count dart numbers. The caller marks all but living of them as deleted.
func (tx *Tx) newNumbers(count, living int) Dart {
	tx.mustHaveRoom(count, living)
	tx.poll()
	first := tx.end
	tx.end += Dart(count)
	tx.living += living
	if count > worthThreads {
		// Most of the time goes into touching new memory, which threads can share.
		var group parallel.Group
		for i := range tx.dimension + 1 {
			group.Go(func() { extendFree(&tx.alpha[i], tx.end) })
		}
		group.Wait()
	}
	tx.extendLinks()
	return first
}

// Reserve makes room for count more darts at once. It refuses what [Tx.NewDarts]
// would, so calling it first turns an absurd size down before any work.
func (tx *Tx) Reserve(count int) {
	tx.mustHaveRoom(count, count)
	for i := range tx.dimension + 1 {
		tx.alpha[i].reserve(int(tx.end) + count)
	}
	tx.sides.reserve(int(tx.end) + count)
	if tx.dimension == 2 && count > worthThreads && count >= tx.living {
		// An edit of this size mostly gives each vertex of the surface a new point.
		const dartsPerVertex = 8
		tx.points.values.reserve(len(tx.points.values.cells) + (tx.living+count)/dartsPerVertex)
	}
}

// ReserveLinks makes room in the journal for overwriting αi at count darts.
func (tx *Tx) ReserveLinks(i, count int) {
	tx.mustBeOpen()
	abortOn(checkInvolution(i))
	count = min(count, MaxDarts)
	tx.alpha[i].reserveLog(count)
	if cap(tx.relinked)-len(tx.relinked) < count {
		tx.relinked = grown(tx.relinked, 2*len(tx.relinked)+count)
	}
}

// extendLinks gives each involution in use a fixed point for every dart it lacks.
func (tx *Tx) extendLinks() {
	for i := range tx.dimension + 1 {
		extendFree(&tx.alpha[i], tx.end)
	}
	tx.sides.extend(tx.end)
}

func extendFree(links *column[Dart], end Dart) {
	first := len(links.cells)
	links.reserve(int(end))
	links.cells = links.cells[:end]
	added := links.cells[first:]
	for k := range added {
		added[k] = Dart(first + k)
	}
}

// SetAlpha writes the one table entry αi(d) = image. Alone, it makes the map
// invalid; [Tx.Link] writes both ends.
func (tx *Tx) SetAlpha(i int, d, image Dart) {
	tx.mustHave(d)
	tx.mustHave(image)
	if tx.needsNoRecord(i, d) {
		tx.alpha[i].cells[d] = image
		return
	}
	tx.setAlpha(i, d, image)
}

// needsNoRecord reports whether d is so new that neither [Tx.Settle] nor a rollback, which
// may be that of a [Tx.Attempt], needs to be told of a change to its αi.
func (tx *Tx) needsNoRecord(i int, d Dart) bool {
	return d >= tx.settled && uint(i) <= uint(tx.dimension) && d >= tx.alpha[i].fresh
}

// setAlpha is [Tx.SetAlpha] for darts that are known to be there.
func (tx *Tx) setAlpha(i int, d, image Dart) {
	if uint(i) > uint(tx.dimension) {
		abortOn(checkInvolution(i))
		if image == d {
			return
		}
		tx.Raise(i)
	}
	tx.alpha[i].set(d, image)
	tx.unsettle(d)
}

// unsettle has [Tx.Settle] look at d.
func (tx *Tx) unsettle(d Dart) {
	if last := len(tx.relinked) - 1; d < tx.settled && (last < 0 || tx.relinked[last] != d) {
		tx.relinked = append(bulk.Grow(tx.relinked, 1), d)
	}
}

// Link sets αi(a) = b and αi(b) = a and nothing else: their former partners,
// and the other darts that must follow, are the caller's. [Tx.Sew] does it all.
func (tx *Tx) Link(i int, a, b Dart) {
	tx.mustHave(a)
	tx.mustHave(b)
	tx.poll()
	if tx.needsNoRecord(i, min(a, b)) {
		links := tx.alpha[i].cells
		links[a], links[b] = b, a
		return
	}
	tx.setAlpha(i, a, b)
	tx.setAlpha(i, b, a)
}

// Unlink makes d and its αi partner i-free, and nothing else.
func (tx *Tx) Unlink(i int, d Dart) {
	tx.mustHave(d)
	if partner := tx.Alpha(i, d); tx.Alpha(i, partner) == d {
		tx.setAlpha(i, partner, partner)
	}
	tx.setAlpha(i, d, d)
}

// Delete removes darts. What was still linked to them becomes free. Darts that
// are gone already are passed over.
func (tx *Tx) Delete(darts ...Dart) {
	tx.mustBeOpen()
	for _, d := range darts {
		if !tx.Has(d) {
			continue
		}
		tx.poll()
		for i := range tx.dimension + 1 {
			tx.Unlink(i, d)
		}
		tx.alpha[0].set(d, NoDart)
		tx.living--
	}
	if !tx.before.valid {
		tx.freeLinksToDeleted()
	}
}

// freeLinksToDeleted looks at every dart, since in an invalid map a link may go one way
// only, and cannot be found from the deleted dart.
func (tx *Tx) freeLinksToDeleted() {
	for d := range tx.Darts() {
		for i := range tx.dimension + 1 {
			if !tx.Has(tx.Alpha(i, d)) {
				tx.SetAlpha(i, d, d)
			}
		}
	}
}

// Raise makes the dimension at least n. Every dart is free for the new αi.
func (tx *Tx) Raise(n int) {
	if n > tx.dimension {
		tx.SetDimension(n)
	}
}

// SetDimension raises or lowers the dimension. Lowering unsews all that the
// dropped involutions held together.
func (tx *Tx) SetDimension(n int) {
	tx.mustBeOpen()
	if n < 0 || n > MaxDimension {
		abortOn(Refuse(nil, "dimension %d is not between 0 and %d", n, MaxDimension))
	}
	for i := n + 1; i <= tx.dimension; i++ {
		for d := range tx.Darts() {
			if !tx.IsFree(i, d) {
				tx.SetAlpha(i, d, d)
			}
		}
	}
	tx.dimension = n
	tx.extendLinks()
}

// NewLoop makes a face of the given degree and returns its first dart. Corner k
// has the darts first+2k, which leaves it, and first+2k-1, which arrives.
// Its front is the side from which the corners run anticlockwise.
func (tx *Tx) NewLoop(degree int) Dart {
	if degree < 1 {
		abortOn(Refuse(nil, "a face needs one edge or more, not %d", degree))
	}
	tx.Raise(1)
	first := tx.NewDarts(2 * min(degree, MaxDarts))
	writeLoop(tx.alpha[0].cells[first:], tx.alpha[1].cells[first:], tx.sides.cells[first:], first)
	return first
}

// writeLoop takes the cells of the darts of one face.
func writeLoop(alpha0, alpha1 []Dart, sides []side, first Dart) {
	arriving := len(alpha0) - 1
	for k := 0; k+1 < len(alpha0); k += 2 {
		d := first + Dart(k)
		alpha0[k], alpha0[k+1] = d+1, d
		alpha1[k], alpha1[arriving] = first+Dart(arriving), d
		sides[k], sides[k+1] = forward, backward
		arriving = k + 1
	}
}
