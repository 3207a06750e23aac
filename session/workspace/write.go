package workspace

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/atomicfile"
	"beadline/session/internal/overwrite"
	"beadline/session/internal/paths"
)

// Target is a file that the user named for a result.
type Target struct {
	Path string
	// Force replaces gold, and other files that are in the way.
	Force bool
	// Wrote, if set, reports whether a file is as an earlier run left it, and so may be
	// replaced. Hash reads the file, and gives its text.Hash.
	Wrote func(path string, hash func() string) bool
}

// policy takes the naming of a file as leave to replace it, as any command does, unless it
// is gold: that is someone's labour.
func (w *Workspace) policy(to Target) overwrite.Policy {
	return overwrite.Policy{Inputs: &w.inputs, IsReview: IsReview, Leave: func(path string, hash func() string) bool {
		return to.Force || path == to.Path && !NamesGold(path) || to.Wrote != nil && to.Wrote(path, hash)
	}}
}

// Write writes none of a result's files unless it may write them all. An input or a review
// is never replaced.
func (w *Workspace) Write(to Target, output format.Output) error {
	_, err := w.policy(to).Write(output)
	return withRemedy(err)
}

// Permit reports why one of the files of a result must not be written, before its content is known.
func (w *Workspace) Permit(to Target, files ...string) error {
	for _, path := range files {
		if err := w.policy(to).Check(format.File{Path: path}); err != nil {
			return withRemedy(err)
		}
	}
	return nil
}

// WriteStream is Write for one file that is not held in memory. If write fails, the file stays as it was.
func (w *Workspace) WriteStream(to Target, write func(io.Writer) error) error {
	if err := w.Permit(to, to.Path); err != nil {
		return err
	}
	file, err := atomicfile.Create(to.Path)
	if err != nil {
		return err
	}
	defer file.Discard()
	buffer := bufio.NewWriter(file)
	// Asking again covers the inputs that were read meanwhile.
	if err := cmp.Or(write(buffer), buffer.Flush(), w.Permit(to, to.Path)); err != nil {
		return err
	}
	return file.Commit()
}

func withRemedy(err error) error {
	refusal, refused := errors.AsType[*overwrite.Refusal](err)
	switch {
	case !refused:
		return err
	case refusal.Reason == overwrite.NoLeave:
		return fmt.Errorf("%w; --force replaces it, or choose another name with -o", err)
	}
	return fmt.Errorf("%w; choose another name with -o", err)
}

// Protect marks files as inputs.
func (w *Workspace) Protect(files ...string) {
	for _, path := range files {
		w.inputs.Add(path)
		if stdin, ok := w.stdin.(*os.File); ok && path == text.StdinPath {
			if info, err := stdin.Stat(); err == nil {
				w.inputs.AddOpen(info)
			}
		}
	}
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
