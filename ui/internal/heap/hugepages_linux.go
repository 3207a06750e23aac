package heap

import (
	"runtime"
	"syscall"
)

// hugeBytes of the heap fault in 2 MiB at a time in place of 4 KiB. Only what is used takes memory.
const hugeBytes = 128 << 20

// adviseHugePages asks for what many Linux systems give only on request.
func adviseHugePages() {
	_ = syscall.Madvise(make([]byte, hugeBytes), syscall.MADV_HUGEPAGE) // a kernel without them refuses, which does no harm
	runtime.GC()                                                        // frees the block, for the heap to use
}
