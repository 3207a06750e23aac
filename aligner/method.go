package aligner

import "context"

// Method aligns a bitext. Its result has each sentence in exactly one bead, holds each
// pinned bead unchanged, and is the same on every run and any number of cores. When the
// context is cancelled it returns the context's error soon after.
type Method interface {
	Align(ctx context.Context, bitext *Bitext, options Options) (Result, error)
}

// Options are the inputs, beyond the texts, that any method may use.
type Options struct {
	// Pinned beads are kept as they are, and the rest is aligned around them.
	Pinned Alignment
	// Dictionaries may run in either direction.
	Dictionaries []*Dictionary
	// NoBuiltinDictionary turns the embedded word tables off.
	NoBuiltinDictionary bool
	// FindMoved lets the default method link moved passages and captions, as beads that
	// cross others. Without it only pinned beads can cross.
	FindMoved bool
	// Training is gold for the methods that need pre-aligned text.
	Training []Gold
	// Progress, if set, is called now and then, from one goroutine at a time.
	Progress func(Progress)
}

// Report tells the Progress function, if there is one, how far the run has come.
func (o Options) Report(stage string, done float64) {
	if o.Progress != nil {
		o.Progress(Progress{Stage: stage, Done: done})
	}
}

// Progress says what a run is doing.
type Progress struct {
	Stage string
	// Done is the finished share of the whole run, from 0 to 1.
	Done float64
}

// Gold is a bitext with an alignment that is known to be right.
type Gold struct {
	Name   string
	Bitext *Bitext
	Beads  Alignment
}

// Result is what a method found.
type Result struct {
	Beads Alignment
	// Parameters are the settings and fitted values of the run, for the record.
	Parameters []Parameter
	// Notes are facts that the user may like to know, such as how much of a dictionary was of use.
	Notes []string
	// Warnings are reasons to distrust the result.
	Warnings []string
	// Advisor is set by a method that can go on answering questions about the bitext.
	Advisor Advisor
}

// Parameter is one named setting or fitted value.
type Parameter struct {
	Name, Value string
}

// Dictionary is a list of words or phrases and their translations.
// It must not be changed once a method has seen it.
type Dictionary struct {
	Name  string
	Pairs []WordPair
}

// WordPair is a word or phrase and one of its translations. In a Dictionary, Source is
// the headword, whichever text it belongs to.
type WordPair struct {
	Source, Target string
	// Weight is in (0, 1]; it is 1 where the dictionary gives none.
	Weight float64
}
