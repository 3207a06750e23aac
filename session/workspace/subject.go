package workspace

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/internal/paths"
)

// Subject is what a review is of. Pair, File, Settlement and Piped make one.
type Subject struct {
	// Start does the work for a new review. The notices are warnings for its first screen.
	Start func(context.Context) (setup session.Setup, notices []string, err error)
	// Unheeded, if set, returns the flags that a resumed review disagrees with.
	Unheeded func(*session.Review) []string

	// places are where its review may be, unless the user says.
	places []string
	// files identify it. One that cannot be read again must have its Hash.
	files []session.Input
}

// Pair is the subject of a text and its translation.
func Pair(source, target string) Subject {
	return Subject{
		places: placesForPair(source, target),
		files:  []session.Input{{Role: session.SourceText, Path: source}, {Role: session.TargetText, Path: target}},
	}
}

// Piped is Pair for texts that cannot be read again, so that only their content can tell
// which review is theirs.
func Piped(texts Texts) Subject {
	return Subject{places: placesForPair(texts[aligner.Source].Path, texts[aligner.Target].Path), files: texts.Inputs()}
}

// File is the subject of an alignment file.
func File(path string) Subject {
	return Subject{places: placesForFile(path), files: []session.Input{{Role: session.AlignmentFile, Path: path}}}
}

// Settlement is the subject of several alignments of the same texts, whose differences are to be settled.
func Settlement(alignments ...string) Subject {
	var s Subject
	var names []string
	for _, path := range alignments {
		names, s.files = append(names, paths.BareName(path)), append(s.files, session.Input{Role: session.AlignmentFile, Path: path})
	}
	s.places = placesIn(filepath.Dir(alignments[0]), strings.Join(names, "-vs-"))
	return s
}

// InCorpus returns a pair's subject, and its review if it has one. Names do not say
// which text is the source, so a review that was begun the other way round counts too.
func InCorpus(pair corpus.Pair) (s Subject, review string) {
	forward := Pair(pair.Source, pair.Target)
	for _, s := range []Subject{forward, Pair(pair.Target, pair.Source)} {
		if review := s.ReviewPath(); review != "" {
			return s, review
		}
	}
	return forward, ""
}

// matches reports whether a review was made from the subject's files, which may since have
// been changed, or else moved.
func (s Subject) matches(review *session.Review) bool {
	unused := slices.Clone(review.Setup().Inputs)
	for _, file := range s.files {
		at := slices.IndexFunc(unused, func(input session.Input) bool { return input.Role == file.Role })
		if at < 0 || !isSameInput(unused[at], file) {
			return false
		}
		unused = slices.Delete(unused, at, at+1)
	}
	// The review of two annotators' files is not the review of the first one's.
	return !slices.ContainsFunc(unused, func(input session.Input) bool { return input.Role == session.AlignmentFile })
}

// ReviewPath returns the file that resume would open or complain of, or "" if there is none.
func (s Subject) ReviewPath() string {
	for _, path := range s.places {
		if !paths.Exists(path) {
			continue
		}
		if review, err := session.OpenReadOnly(path); err != nil || s.matches(review) {
			return path
		}
	}
	return ""
}

func isSameInput(recorded, file session.Input) bool {
	if file.Hash != "" {
		return recorded.Hash == file.Hash
	}
	if recorded.Path == paths.Absolute(file.Path) {
		return true
	}
	before, err := os.Stat(recorded.Path)
	if now, nowErr := os.Stat(file.Path); err == nil && nowErr == nil && os.SameFile(before, now) {
		return true
	}
	return recorded.Hash != "" && recorded.Hash == paths.Hash(file.Path)
}
