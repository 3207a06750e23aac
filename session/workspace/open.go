package workspace

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"beadline/session"
	"beadline/session/internal/paths"
)

// ErrNotResumable refuses to review an alignment that comes through a pipe.
var ErrNotResumable error = UsageError{errors.New("save the alignment in a file first, so that its review can be resumed")}

// OpenOptions say how to open a review.
type OpenOptions struct {
	// Path is the review's file, in place of the usual one.
	Path     string
	ReadOnly bool
}

// Open resumes the subject's review, or else starts one.
func (w *Workspace) Open(ctx context.Context, s Subject, options OpenOptions) (review *session.Review, notices []string, err error) {
	defer func() {
		if err == nil {
			remember(review)
		}
	}()
	if options.Path != "" {
		s = s.KeptAt(options.Path)
	}
	found := w.Find(s)
	switch {
	case found.Path != "":
		if review, err = OpenFile(options, found.Path); err != nil {
			return nil, nil, err
		}
		if s.Unheeded != nil {
			notices = UnheededNotices(s.Unheeded(review))
		}
		return review, notices, nil
	case s.fixed && paths.Exists(s.places[0]):
		return nil, nil, fmt.Errorf("%s is a review of other files; open it by itself, or give --session another name", s.places[0])
	}

	path, err := freePlace(s.places)
	if err == nil {
		err = CheckFolderOf(path)
	}
	if err != nil {
		return nil, nil, err
	}
	setup, notices, err := s.Start(ctx)
	if err != nil {
		return nil, nil, err
	}
	if options.ReadOnly {
		review, err = session.New(setup)
		return review, append(notices, "These files have no review yet, and with --read-only this one is not saved."), err
	}
	if usual := s.places[0]; paths.Exists(usual) {
		notices = append(notices, fmt.Sprintf("%s is a review of other files, so this one is %s.", usual, path))
	} else if path != usual {
		notices = append(notices, fmt.Sprintf("%s cannot be written to, so the review is %s in the current folder.", filepath.Dir(usual), path))
	}
	review, err = session.Create(path, setup)
	return review, notices, err
}

// UnheededNotices words the flags that a resumed review disagrees with.
func UnheededNotices(flags []string) []string {
	if len(flags) == 0 {
		return nil
	}
	return []string{"This review began without " + strings.Join(flags, " ") + ", and goes on as it was; --session with a new name starts another."}
}

// OpenFile opens the review at a path.
func OpenFile(options OpenOptions, path string) (*session.Review, error) {
	if options.ReadOnly {
		return session.OpenReadOnly(path)
	}
	review, err := session.Open(path)
	if errors.Is(err, session.ErrLocked) {
		err = fmt.Errorf("%w, or look at it with --read-only", err)
	}
	return review, err
}
