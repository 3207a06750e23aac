package journal

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/gofrs/flock"

	"beadline/session/internal/atomicfile"
)

// ErrChanged says that the file is no longer the one that was opened.
var ErrChanged = errors.New("another program has changed it")

// syncDelay is how long after an append the file is flushed to the disk. The append itself
// outlives the process; only a power cut needs the flush, which is too slow for each key.
const syncDelay = 200 * time.Millisecond

// File is a locked journal.
type File struct {
	path string
	// handle holds the lock. readOnly says why it cannot write, and unlocked why it has no lock.
	handle             *os.File
	readOnly, unlocked error
	side               *flock.Flock
	// seen is the file as it was last read or written. Its first good bytes are sound, and
	// pending should follow them.
	seen    fs.FileInfo
	good    int64
	pending []byte

	// syncDue is the handle that has appends still to be flushed, if any.
	syncDue   atomic.Pointer[os.File]
	syncError atomic.Pointer[error]
}

// Open locks a file. The caller then reads it, and says with Resume where it ends.
func Open(path string) (*File, error) {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return nil, err
	}
	f := &File{path: path}
	if err = f.lockBeside(); err == nil {
		err = f.acquire()
	}
	if err == nil {
		f.seen, err = f.handle.Stat()
	}
	if err != nil {
		_ = f.Close() // err says more than this could
		return nil, err
	}
	return f, nil
}

// Read returns the file as it was opened.
func (f *File) Read() ([]byte, error) {
	data := make([]byte, f.seen.Size())
	_, err := f.handle.ReadAt(data, 0)
	return data, err
}

// Resume makes the next append follow the line that ends at a byte, in place of whatever is
// there now. It reports whether the file can be written.
func (f *File) Resume(size int) error {
	f.good, f.pending = int64(size), []byte("\n")
	atomicfile.Sweep(filepath.Dir(f.path))
	_ = os.Remove(beside(f.path, ".tmp")) // where the first release left a rewrite that was killed
	return f.readOnly
}

// makeWritable tries again to open a file that was read-only.
func (f *File) makeWritable() error {
	if f.handle != nil && f.readOnly == nil {
		return nil
	}
	_ = f.closeHandle() // it wrote nothing, and its lock would shut out the new one
	if err := f.acquire(); err != nil {
		return err
	}
	return cmp.Or(f.readOnly, f.unchanged())
}

// Create writes and locks a new file, whole or not at all. It fails with fs.ErrExist if there is one.
func Create(path string, data []byte) (*File, error) {
	f := &File{path: path}
	err := f.lockBeside()
	if err == nil {
		err = f.Rewrite(data)
	}
	if err != nil {
		_ = f.Close() // err says more than this could
		return nil, err
	}
	return f, nil
}

// unchanged reports why the file is not as this process left it.
func (f *File) unchanged() error {
	now, err := os.Lstat(f.path)
	switch {
	case err != nil:
		return err
	case f.seen == nil:
		return fs.ErrExist
	case !os.SameFile(now, f.seen) || now.Size() != f.seen.Size():
		return ErrChanged
	}
	return nil
}

// Append adds lines. If it fails they are kept, and the next Append tries them again.
func (f *File) Append(lines []byte) error {
	f.pending = append(f.pending, lines...)
	if err := f.unchanged(); err != nil {
		return err
	}
	if err := f.makeWritable(); err != nil {
		return err
	}
	var err error
	if f.seen.Size() > f.good {
		err = f.handle.Truncate(f.good)
	}
	if err == nil {
		_, err = f.handle.WriteAt(f.pending, f.good)
	}
	if now, statErr := f.handle.Stat(); statErr == nil {
		f.seen = now
	}
	if err != nil {
		return err
	}
	f.good, f.pending = f.good+int64(len(f.pending)), f.pending[:0]
	f.syncSoon()
	if failed := f.syncError.Load(); failed != nil {
		return *failed
	}
	return nil
}

func (f *File) syncSoon() {
	if f.syncDue.Swap(f.handle) != nil {
		return
	}
	time.AfterFunc(syncDelay, func() {
		if err := f.syncDue.Swap(nil).Sync(); err != nil && !errors.Is(err, os.ErrClosed) && !errors.Is(err, errors.ErrUnsupported) {
			f.syncError.Store(&err)
		}
	})
}

// Rewrite replaces the whole file atomically, and keeps it locked throughout. It makes a
// deleted file again, but leaves alone one that is read-only or that another program changed.
func (f *File) Rewrite(data []byte) error {
	err := f.unchanged()
	if err == nil {
		err = f.makeWritable()
	}
	isNew := errors.Is(err, fs.ErrNotExist)
	if err != nil && !isNew {
		return err
	}
	next, err := atomicfile.Create(f.path)
	if err != nil {
		return errors.Unwrap(err) // the caller names the file
	}
	defer next.Discard()
	if f.seen != nil {
		_ = next.Chmod(f.seen.Mode().Perm()) // some file systems have no permissions
	}
	if _, err := next.File.Write(data); err != nil {
		return err
	}
	info, err := next.Stat()
	if err = cmp.Or(err, next.Sync()); err != nil {
		return err
	}
	if err := f.replaceBy(next, isNew); err != nil {
		return errors.Unwrap(err)
	}
	f.seen, f.good, f.pending = info, info.Size(), nil
	f.syncError.Store(nil)
	return nil
}

// replaceBy puts a file that is on the disk in the journal's place, and carries on in it.
func (f *File) replaceBy(next *atomicfile.File, isNew bool) error {
	commit := next.CommitOpen
	if isNew {
		commit = next.CommitNew
	}
	if runtime.GOOS != "windows" {
		unlocked := lockDescriptor(next.File) // the lock goes with the file when it is renamed
		err := commit()
		if err == nil {
			_ = f.closeHandle() // all that it wrote is in the new file
			f.handle, f.readOnly, f.unlocked = next.File, nil, unlocked
		}
		if err == nil || isNew {
			return err
		}
	}
	// Windows renames no open file, nor do some of its shares.
	_ = f.closeHandle()
	err := next.Commit()
	_ = f.acquire() // the next write tries again, and reports why not
	return err
}

func (f *File) closeHandle() error {
	if f.handle == nil {
		return nil
	}
	handle := f.handle
	f.handle = nil
	return handle.Close()
}

// Close flushes the file to the disk and unlocks it.
func (f *File) Close() error {
	defer f.unlockBeside()
	var err error
	if f.handle != nil && f.syncDue.Load() != nil {
		err = f.handle.Sync()
	}
	return errors.Join(err, f.closeHandle())
}
