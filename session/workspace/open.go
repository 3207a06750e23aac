package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session"
	"beadline/session/internal/atomicfile"
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
)

// ErrNotResumable refuses to review an alignment that comes through a pipe.
var ErrNotResumable error = UsageError{errors.New("save the alignment in a file first, so that its review can be resumed")}

// OpenOptions say how to open a review.
type OpenOptions struct {
	// Path is the review's file, in place of the usual one.
	Path     string
	ReadOnly bool
	// Annotator is recorded with each confirmation.
	Annotator string
}

// Open resumes the subject's review, wherever Find finds it, or else starts one. The notices
// are for its first screen.
func (w *Workspace) Open(ctx context.Context, s Subject, options OpenOptions) (*session.Review, []string, error) {
	if options.Path != "" {
		s = s.KeptAt(options.Path)
	}
	found := w.Find(s)
	var notices []string
	if by := found.otherAnnotator(options.Annotator); by != "" && s.root == "" {
		notices = append(notices, fmt.Sprintf("%s is %s's review of these texts, so this one is new; 'beadline %s' opens that one.", found.Path, by, paths.Typed(found.Path)))
		found.Path, found.Swapped = "", false
	}
	switch {
	case found.Swapped && s.companion:
		return nil, nil, fmt.Errorf("%s has %s as its source, and so cannot go with other translations of %s; open it by itself", found.Path, s.files[1].Path, s.files[0].Path)
	case found.Path != "":
		return resume(s, found, options)
	case s.fixed && paths.Exists(s.places[0]):
		return nil, nil, fmt.Errorf("%s is a review of other files; open it by itself, or give --session another name, or add --update if these are its texts after changes", s.places[0])
	}
	review, more, err := start(ctx, s, options)
	return review, slices.Concat(notices, found.hints(), more), err
}

// otherAnnotator names who confirmed the beads of a review that was found under a name of
// its own, unless the user is among them. Two annotators of one text must not share a review.
func (f Found) otherAnnotator(user string) (other string) {
	if !f.Elsewhere || user == "" {
		return ""
	}
	review, err := session.OpenReadOnly(f.Path)
	if err != nil {
		return ""
	}
	for _, bead := range review.Alignment() {
		if bead.ConfirmedBy == user {
			return ""
		}
		other = cmp.Or(other, bead.ConfirmedBy)
	}
	return other
}

// hints tell, when a new review starts, of those that the user may have meant.
func (f Found) hints() []string {
	var hints []string
	if len(f.ofCopies) > 0 {
		hints = append(hints, fmt.Sprintf("This review is new. Copies of these files have one already: 'beadline %s' opens it.", paths.Typed(f.ofCopies[0])))
	}
	if at := slices.IndexFunc(f.ofOneText, func(c candidate) bool { return c.loosest() == gone }); at >= 0 {
		hints = append(hints, fmt.Sprintf("This review is new. %s is of one of these texts and of another that is gone; if that was renamed and changed, add --update --session %[1]s.", paths.Typed(f.ofOneText[at].path)))
	}
	return hints
}

func resume(s Subject, found Found, options OpenOptions) (*session.Review, []string, error) {
	review, err := OpenFile(options, found.Path)
	if err != nil {
		return nil, nil, err
	}
	_ = review.Relocate(found.moved) // SaveError tells of a failure
	var notices []string
	if found.Swapped {
		notices = append(notices, fmt.Sprintf("Resumed %s, which has these texts the other way round; --session with a new name starts another.", found.Path))
	} else if found.Elsewhere {
		notices = append(notices, fmt.Sprintf("Resumed %s, which is of the same files; --session with a new name starts another.", found.Path))
	}
	if len(found.Others) > 0 {
		notices = append(notices, fmt.Sprintf("These files have other reviews too: %s. 'beadline FILE' opens one.", wording.Some(found.Others)))
	}
	if s.Unheeded != nil {
		notices = append(notices, UnheededNotices(s.Unheeded(review, found.Swapped))...)
	}
	return review, notices, nil
}

func start(ctx context.Context, s Subject, options OpenOptions) (*session.Review, []string, error) {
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
		review, err := session.New(setup)
		return review, append(notices, "These files have no review yet, and with --read-only this one is not saved."), err
	}
	if usual := s.places[0]; paths.Exists(usual) && !s.companion {
		notices = append(notices, fmt.Sprintf("%s is a review of other files, so this one is %s.", usual, path))
	} else if filepath.Dir(path) != filepath.Dir(usual) {
		notices = append(notices, fmt.Sprintf("%s cannot be written to, so the review is %s in the current folder.", filepath.Dir(usual), path))
	}
	review, err := session.Create(path, setup)
	if err != nil {
		return nil, nil, err
	}
	settleIn(review, options)
	return review, notices, nil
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
		return nil, fmt.Errorf("%w, or look at it with --read-only", err)
	} else if err != nil {
		return nil, err
	}
	settleIn(review, options)
	return review, nil
}

// settleIn follows each opening of a review for writing.
func settleIn(review *session.Review, options OpenOptions) {
	review.SetAnnotator(options.Annotator)
	remember(review)
	atomicfile.Sweep(filepath.Dir(review.Path()))
}

// RescueNotices name the user's rescue copies, but for one that is open.
func RescueNotices(open string) []string {
	var notices []string
	for _, rescue := range session.Rescues() {
		if !paths.Same(rescue.Path, open) {
			notices = append(notices, rescue.Notice())
		}
	}
	return notices
}

// Parting says how far a closed review has come, and how to resume it. Began is its Path when
// it was opened. It returns "" if no file has the review.
func Parting(review *session.Review, began string) string {
	path, progress := review.Path(), review.Progress()
	if !paths.Exists(path) {
		return ""
	}
	how := "the same command resumes"
	if path != began {
		how = fmt.Sprintf("'beadline %s' resumes", paths.Typed(path))
		if paths.Exists(began) {
			how += fmt.Sprintf(", and %s lacks the later edits", paths.Short(began))
		}
	}
	return fmt.Sprintf("%s: %d of %s confirmed; %s", paths.Short(path), progress.Confirmed, wording.Count(progress.Beads, "bead"), how)
}
