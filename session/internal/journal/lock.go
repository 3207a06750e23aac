package journal

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"github.com/gofrs/flock"
)

// ErrLocked says that another process has the file.
var ErrLocked = errors.New("is open in another beadline")

// lockDescriptor locks a file until it is closed. Its error is ErrLocked, or else says why the
// file system has no lock to give. Tests put a network file system's rules in its place.
var lockDescriptor = systemLock

// acquire opens and locks the file that is now at the path. All reads and writes then go through
// that one descriptor: NFS grants an exclusive lock only to a descriptor that can write, and on
// CIFS the lock shuts out every other one (flock(2)).
func (f *File) acquire() error {
	for {
		handle, readOnly := os.OpenFile(f.path, os.O_RDWR, 0)
		if readOnly != nil {
			var err error
			if handle, err = os.Open(f.path); err != nil {
				return err
			}
		}
		unlocked := lockDescriptor(handle)
		held, err := handle.Stat()
		if errors.Is(unlocked, ErrLocked) {
			err = unlocked
		}
		if err != nil {
			_ = handle.Close() // err says more than this could
			return err
		}
		// The holder may have renamed a new file over this one just before letting go of it.
		if current, err := os.Stat(f.path); err == nil && os.SameFile(held, current) {
			f.handle, f.readOnly, f.unlocked = handle, readOnly, unlocked
			return nil
		}
		_ = handle.Close() // it guards nothing
	}
}

// Unlocked says why the file has no lock, or is nil. Without one, File still notices a second
// writer before its next append. A file that cannot be written needs none.
func (f *File) Unlocked() error {
	if f.readOnly != nil {
		return nil
	}
	return f.unlocked
}

// beside names a hidden file next to another.
func beside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+suffix)
}

// lockBeside also locks a hidden file on Windows, which cannot rename an open file: that lock
// covers the moment in a rewrite when the journal is closed.
func (f *File) lockBeside() error {
	if runtime.GOOS != "windows" {
		return nil
	}
	side := flock.New(beside(f.path, ".lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := side.TryLock()
	if locked {
		f.side = side
	} else if err == nil { // any other failure is a read-only folder, or one that acquire will report
		return ErrLocked
	}
	return nil
}

// unlockBeside ignores errors, since the lock ends with the process in any case.
func (f *File) unlockBeside() {
	if f.side != nil {
		_ = f.side.Unlock()
		_ = os.Remove(f.side.Path())
		f.side = nil
	}
}
