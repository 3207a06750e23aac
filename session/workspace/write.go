package workspace

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"beadline/session"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/paths"
)

// Target is a file that the user named for a result.
type Target struct {
	Path string
	// Force replaces gold, and other files that are in the way.
	Force bool
}

// Write writes none of a result's files unless it may write them all. Naming a file is leave
// to replace it, as with any command, unless it is gold: that is someone's labour.
func (w *Workspace) Write(to Target, files []format.File) error {
	return w.WriteIf(files, func(path string, _ []byte) bool { return to.Force || path == to.Path && !namesGold(path) })
}

// NamesFolder reports whether an output's name asks for a folder: it is one, it ends as one
// does, or it has no format's extension.
func NamesFolder(path string) bool {
	_, known := format.ForPath(path)
	return paths.IsFolder(path) || path != "" && !paths.IsStream(path) && (os.IsPathSeparator(path[len(path)-1]) || !known)
}

// CheckFolderOf finds out, before any long work, whether a file has somewhere to go.
func CheckFolderOf(path string) error {
	if paths.IsFolder(path) {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if folder := filepath.Dir(path); !paths.IsFolder(folder) {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, folder)
	}
	return nil
}

// WriteIf writes files. Where one exists with other content, mayReplace decides; but an input
// or a review is never replaced. The main file comes last, so that it stands for the whole.
func (w *Workspace) WriteIf(files []format.File, mayReplace func(path string, old []byte) bool) error {
	var due []format.File
	for _, file := range files {
		info, err := os.Stat(file.Path)
		if err != nil || !info.Mode().IsRegular() {
			due = append(due, file)
			continue
		}
		old, err := os.ReadFile(file.Path)
		switch {
		case err != nil:
			return err
		case w.isInput(info) && (file.Path == files[0].Path || !bytes.Equal(old, file.Data)):
			return fmt.Errorf("%s is an input, and beadline never overwrites one; choose another name with -o", file.Path)
		case file.Path != files[0].Path && bytes.Equal(old, file.Data):
		case session.IsReview(file.Path):
			return fmt.Errorf("%s is a review, and would be lost; choose another name with -o", file.Path)
		case len(old) > 0 && !bytes.Equal(old, file.Data) && !mayReplace(file.Path, old):
			return fmt.Errorf("%s exists already; --force replaces it, or choose another name with -o", file.Path)
		default:
			due = append(due, file)
		}
	}
	for _, file := range slices.Backward(due) {
		if err := format.WriteAtomic(file.Path, file.Data); err != nil {
			return err
		}
	}
	return nil
}

// Protect marks files as inputs. They are known by identity, not by name, so that a link
// or another spelling of the path is no way round.
func (w *Workspace) Protect(files ...string) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for _, path := range files {
		info, err := os.Stat(path)
		if stdin, ok := w.stdin.(*os.File); ok && path == text.StdinPath {
			info, err = stdin.Stat()
		}
		if err == nil {
			w.inputs[info.Size()] = append(w.inputs[info.Size()], info)
		}
	}
}

func (w *Workspace) isInput(info fs.FileInfo) bool {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return slices.ContainsFunc(w.inputs[info.Size()], func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}
