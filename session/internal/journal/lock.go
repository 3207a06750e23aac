package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/gofrs/flock"
)

// ErrLocked says that another process has the file.
var ErrLocked = errors.New("is open in another beadline")

// sideLock is set where a lock is a file beside the journal. Elsewhere the journal itself is
// locked, which leaves nothing behind even after kill -9. On Windows that would shut out
// readers, and prevent the rename that ends a rewrite.
const sideLock = runtime.GOOS == "windows"

// lock is held until it is released or the process dies.
type lock struct {
	flock *flock.Flock
}

// beside names a hidden file next to another.
func beside(path, suffix string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+suffix)
}

// acquire locks the file that is now at a path. On a file system without locks it succeeds:
// File still notices a second writer, before its next append.
func acquire(path string, flag int) (lock, error) {
	for {
		l := flock.New(path, flock.SetFlag(flag), flock.SetPermissions(0o666))
		locked, err := l.TryLock()
		if _, unopened := errors.AsType[*fs.PathError](err); unopened {
			return lock{}, err
		} else if err != nil {
			return lock{}, nil
		} else if !locked {
			return lock{}, ErrLocked
		}
		// The holder may have renamed a new file over this one just before letting go of it.
		held, heldErr := l.Stat()
		current, err := os.Stat(path)
		if heldErr != nil || err == nil && os.SameFile(held, current) {
			return lock{l}, nil
		}
		_ = l.Unlock() // it guards nothing
	}
}

func lockExisting(path string) (lock, error) {
	if !sideLock {
		return acquire(path, os.O_RDONLY)
	}
	l, err := acquire(beside(path, ".lock"), os.O_CREATE|os.O_RDWR)
	if err != nil && !errors.Is(err, ErrLocked) {
		return lock{}, nil // a read-only folder
	}
	return l, err
}

// release ignores errors, since the lock ends with the process in any case.
func (l lock) release() {
	if l.flock == nil {
		return
	}
	_ = l.flock.Unlock()
	if sideLock {
		_ = os.Remove(l.flock.Path())
	}
}
