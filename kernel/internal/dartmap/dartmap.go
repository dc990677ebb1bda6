// Package dartmap gives numbers to some darts of a map, at a cost that follows
// how many they are and not how large the map is.
package dartmap

import (
	"math/bits"

	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
)

// A Table hashes its darts while they are few beside the map, and then keeps a
// slice with a place for every dart. [Table.Reset] makes it ready.
type Table struct {
	end    gmap.Dart
	count  int
	shift  uint8
	hashed []entry // open addressing, at most half full
	dense  []int32
}

// Both kinds of storage hold the number plus one, so that zero is no entry.
type entry struct {
	dart   gmap.Dart
	number int32
}

// Clearing this many places of the slice costs as much as one hashed place.
const densePerHashed = 8

// Reset empties the table, for about so many darts, all below end.
func (t *Table) Reset(end gmap.Dart, expected int) {
	t.end, t.count, t.dense = end, 0, nil
	t.allocate(1<<bits.Len(uint(max(2*expected, 31))), t.hashed)
}

func (t *Table) allocate(size int, spare []entry) {
	t.shift = uint8(32 - bits.TrailingZeros(uint(size)))
	switch {
	case size > 256 && size*densePerHashed > int(t.end):
		t.hashed, t.dense = nil, bulk.Make[int32](int(t.end))
	case cap(spare) >= size:
		t.hashed = spare[:size]
		clear(t.hashed)
	default:
		t.hashed = make([]entry, size)
	}
}

// Get returns the number of d, if it has one.
func (t *Table) Get(d gmap.Dart) (number int32, found bool) {
	if t.dense != nil {
		number = t.dense[d]
	} else {
		number = t.place(d).number
	}
	return number - 1, number != 0
}

// Add gives d a number that is not negative, unless it has one. It returns the
// number that d has then, and whether it had it already.
func (t *Table) Add(d gmap.Dart, number int32) (_ int32, found bool) {
	if t.dense != nil {
		if old := t.dense[d]; old != 0 {
			return old - 1, true
		}
		t.dense[d] = number + 1
		return number, false
	}
	place := t.place(d)
	if place.number != 0 {
		return place.number - 1, true
	}
	*place = entry{d, number + 1}
	t.count++
	if 2*t.count > len(t.hashed) {
		t.grow()
	}
	return number, false
}

func (t *Table) place(d gmap.Dart) *entry {
	const golden = 0x9e3779b1 // 2³² over the golden ratio
	for k := int(uint32(d) * golden >> t.shift); ; k = (k + 1) & (len(t.hashed) - 1) {
		if e := &t.hashed[k]; e.number == 0 || e.dart == d {
			return e
		}
	}
}

func (t *Table) grow() {
	old := t.hashed
	t.count = 0
	t.allocate(4*len(old), nil)
	for _, e := range old {
		if e.number != 0 {
			t.Add(e.dart, e.number-1)
		}
	}
}
