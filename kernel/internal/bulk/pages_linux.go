package bulk

import (
	"syscall"
	"unsafe"
)

// preferHugePages asks for pages of 2 MB under a large array that is not written
// yet. Faulting it in by 4 kB at a time takes longer than filling it.
func preferHugePages[T any](cells []T) {
	const hugePage = 2 << 20
	var cell T
	if size := cap(cells) * int(unsafe.Sizeof(cell)); size >= hugePage {
		// It is only advice: where it is not taken, small pages serve as well.
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(cells))), size), syscall.MADV_HUGEPAGE)
	}
}
