package journal

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// systemLock locks one byte far past the end, since Windows lets nobody else read a locked range.
// A Linux or macOS client of the same share locks the whole file, so each sees the other.
func systemLock(file *os.File) error {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(file.Fd()), flags, 0, 1, 0, &windows.Overlapped{OffsetHigh: 1 << 30})
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return ErrLocked
	}
	return err
}
