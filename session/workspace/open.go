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

// OpenOptions say how to open a review.
type OpenOptions struct {
	// Path is the review's file, in place of the usual one.
	Path     string
	ReadOnly bool
}

// Open resumes the subject's review, or else starts one.
func (w *Workspace) Open(ctx context.Context, s Subject, options OpenOptions) (review *session.Review, notices []string, err error) {
	if options.Path != "" {
		s.places = []string{options.Path}
	}
	switch review, err = resume(options, s); {
	case err != nil:
		return nil, nil, err
	case review != nil && s.Unheeded != nil:
		return review, UnheededNotices(s.Unheeded(review)), nil
	case review != nil:
		return review, nil, nil
	case options.Path != "" && paths.Exists(options.Path):
		return nil, nil, fmt.Errorf("%s is a review of other files; open it by itself, or give --session another name", options.Path)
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

// resume returns nil if none of the places holds the subject's review.
func resume(options OpenOptions, s Subject) (*session.Review, error) {
	for _, path := range s.places {
		if !paths.Exists(path) {
			continue
		}
		review, err := OpenFile(options, path)
		if errors.Is(err, session.ErrLocked) {
			if other, otherErr := session.OpenReadOnly(path); otherErr == nil && !s.matches(other) {
				continue
			}
		}
		if err != nil || s.matches(review) {
			return review, err
		}
		if err := review.Close(); err != nil {
			return nil, err
		}
	}
	return nil, nil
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
