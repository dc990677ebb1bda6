package codec

import (
	"brin/kernel/gmap"
	"brin/kernel/internal/fileio"
)

// A few bytes of a packed file can announce gigabytes. Meshes pack to about a tenth of their
// size, and regular grids to a hundredth, so a file may unpack to this much and no more.
const (
	unpackedFloor = 128 << 20
	unpackedRatio = 100
)

// An Allowance is the memory that a reader may fill with what it unpacks.
type Allowance struct{ packed, spent int64 }

// Earn raises the allowance for a file that has been read.
func (a *Allowance) Earn(file []byte) { a.packed += int64(len(file)) }

// Spend is called before making room for count things of size bytes, and fails past the allowance.
func (a *Allowance) Spend(count, size int) {
	limit := min(fileio.MaxSize, unpackedFloor+unpackedRatio*a.packed)
	if count < 0 || int64(count) > (limit-a.spent)/int64(size) {
		Fail("the file unpacks to more than %s, which is the limit for a file of %s", fileio.Size(limit), fileio.Size(a.packed))
	}
	a.spent += int64(count) * int64(size)
}

// CheckDarts fails if no map can have so many darts, before the memory for them is taken.
func CheckDarts(count int) {
	if count > gmap.MaxDarts {
		Fail("the model would pass the limit of %d darts", gmap.MaxDarts)
	}
}

// Within runs work, and puts a place before its error, such as the name of a second file.
func Within(place string, work func()) {
	if err := Catch(work); err != nil {
		Fail("%s: %w", place, err)
	}
}
