package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// CommitNew is CommitOpen that replaces nothing: of two writers that make one file at the same
// moment, the second fails with fs.ErrExist.
func (f *File) CommitNew() error {
	if err := f.flush(); err != nil {
		return f.failure(err)
	}
	err := os.Link(f.Name(), f.target)
	if errors.Is(err, fs.ErrExist) {
		return f.failure(err)
	}
	if err == nil && os.Remove(f.Name()) == nil {
		SyncFolder(filepath.Dir(f.target))
		f.done = true
		return nil
	}
	// FAT and some shares have no links, which leaves a moment between looking and renaming.
	if _, statErr := os.Lstat(f.target); err != nil && statErr == nil {
		return f.failure(fs.ErrExist)
	}
	return f.rename()
}
