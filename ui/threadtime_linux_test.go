package ui

import (
	"syscall"
	"time"
	"unsafe"
)

// threadTime is how long the calling thread has had a core.
func threadTime() time.Duration {
	const threadClock = 3 // CLOCK_THREAD_CPUTIME_ID
	var now syscall.Timespec
	_, _, _ = syscall.RawSyscall(syscall.SYS_CLOCK_GETTIME, threadClock, uintptr(unsafe.Pointer(&now)), 0) //nolint:gosec // It only reads a clock.
	return time.Duration(now.Nano())
}
