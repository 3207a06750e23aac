package session

import (
	"context"
	"os"
	"sync"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session/format/text"
)

// dictionaries are the user's, read once, when a background job first needs them.
type dictionaries struct {
	once   sync.Once
	loaded []*aligner.Dictionary
	// warnings name those that could not be read. A review is still of use without them.
	warnings []string
}

func (d *dictionaries) load(paths []string) {
	d.once.Do(func() {
		if d.loaded != nil {
			return
		}
		for _, path := range paths {
			if dictionary, _, err := text.LoadDictionary(path); err != nil {
				d.warnings = append(d.warnings, "Going on without a dictionary: "+err.Error())
			} else {
				d.loaded = append(d.loaded, dictionary)
			}
		}
	})
}

func (s *Snapshot) options(progress func(aligner.Progress)) aligner.Options {
	s.dictionaries.load(s.Setup.Paths(DictionaryFile))
	return aligner.Options{
		Dictionaries:        s.dictionaries.loaded,
		NoBuiltinDictionary: s.Setup.NoBuiltinDictionary,
		FindMoved:           s.Setup.FindMoved,
		Progress:            progress,
	}
}

// Align runs a method on the snapshot, around its pinned beads and with the review's
// dictionaries. Pass the beads to Review.Apply or Review.SetSecondOpinion. progress may be nil.
func (s *Snapshot) Align(ctx context.Context, config methods.Config, progress func(aligner.Progress)) (aligner.Result, error) {
	if folders := s.Setup.Paths(WordNetFolder); config.WordNet == nil && len(folders) > 0 {
		config.WordNet = os.DirFS(folders[0])
	}
	method, err := methods.New(config)
	if err != nil {
		return aligner.Result{}, err
	}
	options := s.options(progress)
	options.Pinned = s.Pinned
	result, err := method.Align(ctx, s.Bitext, options)
	result.Warnings = append(result.Warnings, s.dictionaries.warnings...)
	return result, err
}

// Learn makes an advisor, if there is none or it has fallen behind the confirmed beads, and
// scores the beads that need it. It takes seconds on a long text. Pass the result to
// Review.TakeAdvice. After an error, asking again will not help.
func (s *Snapshot) Learn(ctx context.Context) (*Advice, error) {
	advice, err := s.learn(ctx, func(ctx context.Context, s *Snapshot) (aligner.Advisor, error) {
		return methods.Advise(ctx, s.Bitext, s.Beads, s.Setup.Method.Config, s.options(nil))
	})
	if err == nil && s.Setup.Advisor == nil {
		advice.Warnings = append(advice.Warnings, s.dictionaries.warnings...)
	}
	return advice, err
}
