package journal

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"
	"time"
)

// ErrChanged says that the file is no longer the one that was opened.
var ErrChanged = errors.New("another program has changed it")

// syncDelay is how long after an append the file is flushed to the disk. The append itself
// outlives the process; only a power cut needs the flush, which is too slow for each key.
const syncDelay = 200 * time.Millisecond

// File is a locked journal.
type File struct {
	path string
	lock lock
	// handle is nil until the first append.
	handle *os.File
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
	if f.lock, err = lockExisting(path); err != nil {
		return nil, err
	}
	if f.seen, err = os.Stat(path); err != nil {
		f.lock.release()
		return nil, err
	}
	return f, nil
}

// Resume makes the next append follow the line that ends at a byte, in place of whatever is
// there now. It reports whether the file can be written.
func (f *File) Resume(size int) error {
	f.good, f.pending = int64(size), []byte("\n")
	_ = os.Remove(beside(f.path, ".tmp")) // left by a crash in Rewrite, if it is there at all
	return f.openHandle()
}

func (f *File) openHandle() (err error) {
	if f.handle == nil {
		f.handle, err = os.OpenFile(f.path, os.O_WRONLY, 0)
	}
	return err
}

// Create writes and locks a new file, whole or not at all. It fails with fs.ErrExist if there is one.
func Create(path string, data []byte) (*File, error) {
	f := &File{path: path}
	if sideLock {
		var err error
		if f.lock, err = lockExisting(path); err != nil {
			return nil, err
		}
	}
	if err := f.Rewrite(data); err != nil {
		f.lock.release()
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
	if err := f.openHandle(); err != nil {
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
	temporary := beside(f.path, ".tmp")
	// The lock goes with the file when it is renamed. It also keeps two creators apart.
	var fresh lock
	if !sideLock {
		var err error
		if fresh, err = acquire(temporary, os.O_CREATE|os.O_RDWR); err != nil {
			return err
		}
	}
	info, err := f.replaceBy(temporary, data)
	if err != nil {
		_ = os.Remove(temporary) // err says more than this could
		fresh.release()
		return err
	}
	if !sideLock {
		f.lock.release()
		f.lock = fresh
	}
	f.seen, f.good, f.pending = info, info.Size(), nil
	f.syncError.Store(nil)
	syncFolder(filepath.Dir(f.path))
	return nil
}

func (f *File) replaceBy(temporary string, data []byte) (fs.FileInfo, error) {
	err := f.unchanged()
	if err == nil {
		err = f.openHandle()
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return nil, err
	}
	if f.seen != nil {
		_ = file.Chmod(f.seen.Mode().Perm()) // some file systems have no permissions
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	info, statErr := file.Stat()
	if closeErr := file.Close(); err == nil {
		err = errors.Join(statErr, closeErr)
	}
	if err != nil {
		return nil, err
	}
	_ = f.closeHandle() // all that it wrote is in the new file
	return info, os.Rename(temporary, f.path)
}

// syncFolder makes a rename durable, where the system can.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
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
	defer f.lock.release()
	var err error
	if f.handle != nil && f.syncDue.Load() != nil {
		err = f.handle.Sync()
	}
	return errors.Join(err, f.closeHandle())
}
