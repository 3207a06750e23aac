// Package workspace holds the rules about the user's files: which review, gold and texts
// belong together, what each is called, and what may be overwritten.
package workspace

import (
	"fmt"
	"io"
	"path/filepath"
	"sync"
	"sync/atomic"

	"beadline/session"
	"beadline/session/internal/overwrite"
	"beadline/session/internal/paths"
)

// Reporter is told what the user should hear while work goes on. Any goroutine may call it.
type Reporter interface {
	// Note tells a fact that the user may like to know.
	Note(message string)
	// Warn gives reasons to look twice at the result.
	Warn(warnings ...string)
}

// Workspace is one run's dealings with files. It remembers each file that it reads, and
// never overwrites one. It is safe for concurrent use.
type Workspace struct {
	Reporter
	stdin  io.Reader
	inputs overwrite.Inputs
	// indexes has a func() reviewIndex for each area.
	indexes sync.Map
	rescues func() []session.Rescue

	readTexts, readAlignments, readReviews atomic.Bool
}

// New returns a workspace in which the path "-" reads stdin. If the reporter is nil, nothing is told.
func New(stdin io.Reader, reporter Reporter) *Workspace {
	if reporter == nil {
		reporter = silence{}
	}
	return &Workspace{Reporter: reporter, stdin: stdin, rescues: sync.OnceValue(session.Rescues)}
}

type silence struct{}

func (silence) Note(string)    {}
func (silence) Warn(...string) {}

// UsageError is a mistake in what was asked for, as opposed to a fault in the files.
type UsageError struct{ Err error }

func (e UsageError) Error() string { return e.Err.Error() }
func (e UsageError) Unwrap() error { return e.Err }

func usagef(format string, arguments ...any) error {
	return UsageError{fmt.Errorf(format, arguments...)}
}

// IsFolder reports whether a path leads to a folder.
func IsFolder(path string) bool { return paths.IsFolder(path) }

// IsStream reports whether a path is standard input or a pipe, which can be read only once.
func IsStream(path string) bool { return paths.IsStream(path) }

// ShortPath returns a path as the user would type it from the current folder.
func ShortPath(path string) string { return paths.Short(path) }

// CheckExists words the error for an argument that names nothing.
func CheckExists(path string) error {
	if !paths.Exists(path) && !paths.IsStream(path) {
		return fmt.Errorf("%s: no such file or directory", path)
	}
	return nil
}

// IsReview also takes in a file that is only named like one, so that its damage is reported.
func IsReview(path string) bool {
	return filepath.Ext(path) == session.Extension || session.IsReview(path)
}
