package workspace

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"beadline/session"
	"beadline/session/internal/paths"
)

// OpenAll opens a review for each of several translations of one source, as Open does, and
// joins them, so that a correction of the source reaches all. In a corpus the user chose only
// the first, so any other that cannot be opened is left out with a notice.
func (w *Workspace) OpenAll(ctx context.Context, subjects []Subject, options OpenOptions) (group *session.Group, notices []string, err error) {
	if err := checkDistinct(subjects); err != nil {
		return nil, nil, err
	}
	var reviews []*session.Review
	defer func() {
		for at := 0; err != nil && at < len(reviews); at++ {
			err = errors.Join(err, reviews[at].Close())
		}
	}()
	if subjects[0].root != "" && w.Find(subjects[0]).Swapped {
		subjects = subjects[:1]
	}
	for at, s := range subjects {
		s.companion = len(subjects) > 1
		review, more, err := w.Open(ctx, s, options)
		switch {
		case err == nil:
			reviews = append(reviews, review)
		case at == 0 || s.root == "" || ctx.Err() != nil:
			return nil, nil, err
		default:
			more = []string{fmt.Sprintf("%s is not shown: %v.", s.files[1].Path, err)}
		}
		for _, notice := range more {
			if !slices.Contains(notices, notice) {
				notices = append(notices, notice)
			}
		}
	}
	if group, err = session.NewGroup(reviews...); err != nil {
		return nil, nil, err
	}
	return group, append(notices, group.Notices()...), nil
}

func checkDistinct(subjects []Subject) error {
	seen := []string{subjects[0].files[0].Path}
	for _, s := range subjects {
		target := s.files[1].Path
		if len(subjects) > 1 && slices.ContainsFunc(seen, func(other string) bool { return paths.Same(other, target) }) {
			return usagef("%s is named twice; name the source, and then each translation once", target)
		}
		seen = append(seen, target)
	}
	return nil
}
