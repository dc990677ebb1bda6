package gmap

import "brin/kernel/memory"

// What a dart takes beside its links, in bytes.
const (
	bytesBesideLinks = 1 + 4 + 8 // its side, the slot of its point, and a share of that point
	bytesToMakeDart  = 16        // the lists and the journal of a typical operation
)

// mustHaveRoom refuses the edit unless the map can take count more dart numbers, of
// which living are to be darts.
func (tx *Tx) mustHaveRoom(count, living int) {
	tx.mustBeOpen()
	switch {
	case count < 0: // a product of sizes that overflows ends up here too
		abortOn(Refuse(nil, "the count of darts is negative, or the map would pass the limit of %d darts", MaxDarts))
	case living > MaxDarts-tx.living:
		abortOn(Refuse(nil, "the map would pass the limit of %d darts", MaxDarts))
	case count > MaxDartNumbers-int(tx.end):
		abortOn(Refuse(nil, "the map has used up its %d dart numbers: export it, and open that file to go on", MaxDartNumbers))
	case int(tx.end)+count > cap(tx.alpha[0].cells) && !tx.cannotFail:
		tx.mustHaveMemory(count, living)
	}
}

// mustHaveMemory is called before the columns move to larger arrays.
func (tx *Tx) mustHaveMemory(count, living int) {
	capacity := int64(tx.alpha[0].capacityFor(int(tx.end) + count))
	err := memory.CheckDarts(tx.living + living)
	if err == nil {
		err = memory.Check(capacity*int64(4*(tx.dimension+1)+bytesBesideLinks) + int64(count)*bytesToMakeDart)
	}
	if err != nil {
		abortOn(&Refusal{Reason: err.Error()})
	}
}
