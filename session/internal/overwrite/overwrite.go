// Package overwrite is the one policy on which files may be replaced. Every command and every
// export writes through it.
//
// A review or an input is never replaced. A file that is empty, or has the same content
// already, loses nothing. Any other takes the caller's leave.
package overwrite

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"sync"

	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/atomicfile"
	"beadline/session/internal/paths"
)

// Reason is why a file is not written.
type Reason uint8

// The reasons. Only NoLeave can be lifted.
const (
	Input Reason = iota
	Review
	NoLeave
)

// Refusal is the error for a file that must stay as it is. Callers add the remedy.
type Refusal struct {
	Path   string
	Reason Reason
}

func (r *Refusal) Error() string {
	return r.Path + [...]string{
		Input:   " is an input, and beadline never overwrites one",
		Review:  " is a review, and would be lost",
		NoLeave: " exists already",
	}[r.Reason]
}

// Inputs are the files that were read. They are known by identity as well as by name, so
// that a link or another spelling is no way round. The zero value is empty, and it is safe
// for concurrent use.
type Inputs struct {
	mutex sync.Mutex
	names map[string]bool
	// bySize keeps the look-up quick in a large corpus.
	bySize map[int64][]fs.FileInfo
}

// Add takes a file by its path. The name stays protected even if the file is gone.
func (in *Inputs) Add(path string) {
	if path == "" || path == text.StdinPath {
		return
	}
	name := paths.Absolute(path)
	in.mutex.Lock()
	known := in.names[name]
	if in.names == nil {
		in.names = map[string]bool{}
	}
	in.names[name] = true
	in.mutex.Unlock()
	if known {
		return
	}
	if info, err := os.Stat(path); err == nil {
		in.AddOpen(info)
	}
}

// AddOpen takes a file whose name is not known, such as standard input.
func (in *Inputs) AddOpen(info fs.FileInfo) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if in.bySize == nil {
		in.bySize = map[int64][]fs.FileInfo{}
	}
	in.bySize[info.Size()] = append(in.bySize[info.Size()], info)
}

// has takes nil for the info of a file that does not exist.
func (in *Inputs) has(path string, info fs.FileInfo) bool {
	name := paths.Absolute(path)
	in.mutex.Lock()
	defer in.mutex.Unlock()
	return in.names[name] || info != nil && slices.ContainsFunc(in.bySize[info.Size()], func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}

// Policy is what one caller knows of the files around it. All fields must be set.
type Policy struct {
	Inputs *Inputs
	// IsReview is package session's, which cannot be imported from here.
	IsReview func(path string) bool
	// Leave reports whether a file with other content may go. Hash reads it, and gives its text.Hash.
	Leave func(path string, hash func() string) bool
}

// Check reports why a file must not be written. Its Data is nil if that is not known yet.
func (p Policy) Check(file format.File) error {
	info, err := os.Stat(file.Path)
	special := err == nil && !info.Mode().IsRegular()
	switch {
	case err == nil && info.IsDir():
		return fmt.Errorf("%s is a folder; name a file", file.Path)
	case !special && p.Inputs.has(file.Path, info):
		return &Refusal{file.Path, Input}
	case err != nil, !special && info.Size() == 0:
		return nil // writing will tell of any fault
	case p.IsReview(file.Path):
		return &Refusal{file.Path, Review}
	case holds(file), p.Leave(file.Path, func() string { return hashOf(file.Path) }):
		return nil
	}
	return &Refusal{file.Path, NoLeave}
}

// Write writes none of an output's files unless it may write them all. It returns those that
// are in place, the main one first, also after an error.
func (p Policy) Write(output format.Output) ([]format.File, error) {
	inPlace := make([]bool, len(output.Files))
	for at, file := range output.Files {
		if inPlace[at] = at > 0 && holds(file); !inPlace[at] {
			if err := p.Check(file); err != nil {
				return nil, err
			}
		}
	}
	// The main file goes last, so that it never names sentences which are not there yet.
	for at, file := range slices.Backward(output.Files) {
		if !inPlace[at] {
			if err := atomicfile.Write(file.Path, file.Data); err != nil {
				return output.Files[at+1:], err
			}
		}
	}
	if record := output.Record; record.Path != "" {
		return output.Files, atomicfile.Write(record.Path, record.Data)
	}
	return output.Files, nil
}

// holds reports whether a file has its content already.
func holds(file format.File) bool {
	if info, err := os.Stat(file.Path); err != nil || !info.Mode().IsRegular() || file.Data == nil || info.Size() != int64(len(file.Data)) {
		return false
	}
	old, err := os.ReadFile(file.Path)
	return err == nil && bytes.Equal(old, file.Data)
}

// hashOf returns that of the bytes as they are, or "" for what is no readable file.
func hashOf(path string) string {
	if paths.IsStream(path) {
		return ""
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	return text.Hash(data)
}
