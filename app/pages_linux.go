package app

import (
	"runtime"
	"syscall"
)

// preferHugePages asks that the next bytes of heap come in pages of 2 MiB, which
// many systems give only on request. In a virtual machine, faulting in small
// pages takes a third of the time of loading a mesh.
func preferHugePages(bytes int) {
	// The block is never touched, and the advice stays with its addresses once
	// it has been collected. If the system declines, pages stay small.
	_ = syscall.Madvise(make([]byte, bytes), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
