// Package atomicfile is the one way to write a file in one step: a crash or a full disk
// leaves the old content or the new, never a part.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is the next content of a file. It is written under a hidden name in the same folder,
// and takes the file's place when it is committed.
type File struct {
	*os.File
	// path is as the caller gave it, and target is where its links lead.
	path, target string
	// direct is set for a device or a pipe, which cannot be replaced.
	direct       bool
	closed, done bool
}

// Write replaces a file's content, or makes the file.
func Write(path string, data []byte) error {
	file, err := Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(data); err != nil {
		return err
	}
	return file.Commit()
}

// Create starts the next content of a file. It follows a symbolic link, keeps an existing
// file's permissions and refuses a read-only one. A device or a pipe, such as /dev/stdout,
// is written directly. The first write to a folder sweeps it.
func Create(path string) (*File, error) {
	f := &File{path: path, target: path}
	if err := f.open(); err != nil {
		return nil, f.failure(err)
	}
	return f, nil
}

func (f *File) open() error {
	old, err := os.Stat(f.path)
	exists := err == nil
	switch {
	case exists && old.IsDir():
		return errors.New("it is a folder")
	case exists && !old.Mode().IsRegular():
		f.direct = true
		f.File, err = os.OpenFile(f.path, os.O_WRONLY, 0)
		return err
	case exists && old.Mode().Perm()&0o222 == 0:
		return fs.ErrPermission // renaming would get around a file's being read-only
	}
	if target, err := filepath.EvalSymlinks(f.path); err == nil {
		f.target = target
	}
	folder := filepath.Dir(f.target)
	sweepOnce(folder)
	// Not os.CreateTemp: a new file should get the permissions that the umask gives.
	f.File, err = os.OpenFile(filepath.Join(folder, temporaryName()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && exists {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return err
}

// Write implements io.Writer. Its error names the file that is meant, not the hidden one.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.File.Write(data)
	return n, f.failure(err)
}

// Close makes the content safe on the disk, still under its hidden name. So any number of
// files can wait to be committed together.
func (f *File) Close() error {
	if f.closed {
		return nil
	}
	f.closed = true
	return f.failure(cmp.Or(f.flush(), f.File.Close()))
}

// Commit closes the file and puts it in place.
func (f *File) Commit() error {
	if err := f.Close(); err != nil {
		return err
	}
	return f.rename()
}

// CommitOpen is Commit that leaves the file open, and so keeps any lock on it. Windows cannot
// rename an open file.
func (f *File) CommitOpen() error {
	if err := f.flush(); err != nil {
		return f.failure(err)
	}
	return f.rename()
}

// Discard gives the new content up. After a commit it does nothing, so it can be deferred.
func (f *File) Discard() {
	if f.done {
		return
	}
	f.done = true
	_ = f.File.Close() // nothing in it is wanted
	if !f.direct {
		_ = os.Remove(f.Name()) // if it stays, a later sweep takes it
	}
}

func (f *File) flush() error {
	if f.direct {
		return nil
	}
	return f.Sync()
}

func (f *File) rename() error {
	if !f.direct {
		if err := os.Rename(f.Name(), f.target); err != nil {
			return f.failure(err)
		}
		SyncFolder(filepath.Dir(f.target))
	}
	f.done = true
	return nil
}

// failure leaves out the hidden file's name, which would only confuse.
func (f *File) failure(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.path, cmp.Or(errors.Unwrap(err), err))
}

// SyncFolder makes a new name in a folder last through a power cut, on the systems that allow it.
func SyncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
