package workspace

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/internal/paths"
)

// Subject is what a review is of. Pair, InCorpus, Piped, File and Settlement make one.
type Subject struct {
	// Start does the work for a new review. The notices are warnings for its first screen.
	Start func(context.Context) (setup session.Setup, notices []string, err error)
	// Unheeded, if set, returns the flags that a resumed review disagrees with.
	Unheeded func(review *session.Review, swapped bool) []string

	// places are where its review may be, unless the user says.
	// Those of its texts in the other order are only searched.
	places, swappedPlaces []string
	// fixed is set if the review can be nowhere else.
	fixed bool
	// companion is set for one of several translations that are opened together.
	companion bool
	// root is the folder or list of a pair in a corpus, and golds are its gold files.
	root  string
	golds []string
	// files identify it. One that cannot be read again must have its Hash.
	files []session.Input
}

// Pair is the subject of a text and its translation.
func Pair(source, target string) Subject {
	return Subject{
		places: placesForPair(source, target), swappedPlaces: placesForPair(target, source),
		files: []session.Input{{Role: session.SourceText, Path: source}, {Role: session.TargetText, Path: target}},
	}
}

// Piped is Pair for texts that cannot be read again, so that only their content can tell
// which review is theirs.
func Piped(texts Texts) Subject {
	return Subject{places: placesForPair(texts[aligner.Source].Path, texts[aligner.Target].Path), files: texts.Inputs(Reading{})}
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

// InCorpus is Pair for a pair in a folder or list. A review of its gold is its review too.
func InCorpus(root string, pair corpus.Pair) Subject {
	s := Pair(pair.Source, pair.Target)
	// The pair 001.fr leaves the name 001.beadline to the pair 001.
	if first := strings.TrimSuffix(filepath.Base(s.places[0]), session.Extension); strings.HasPrefix(filepath.Base(pair.Name), first+".") {
		s.places[0], s.places[1] = s.places[1], s.places[0]
	}
	s.root, s.golds = cmp.Or(root, filepath.Dir(pair.Source)), GoldOf(pair)
	return s
}

// KeptAt returns the subject with its review in one file, and nowhere else.
func (s Subject) KeptAt(path string) Subject {
	s.places, s.swappedPlaces, s.fixed = []string{path}, nil, true
	return s
}

func (s Subject) isPair() bool { return s.files[0].Role == session.SourceText }

func (s Subject) paths() []string {
	var all []string
	for _, file := range s.files {
		if !paths.IsStream(file.Path) {
			all = append(all, file.Path)
		}
	}
	return all
}

// Translations returns a Pair for each translation of one source.
func Translations(source string, targets ...string) []Subject {
	subjects := make([]Subject, len(targets))
	for at, target := range targets {
		subjects[at] = Pair(source, target)
	}
	return subjects
}
