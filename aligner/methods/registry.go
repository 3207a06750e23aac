// Package methods names the ways to align sentences, and makes each from its settings.
package methods

import (
	"context"
	"fmt"
	"io/fs"
	"strings"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/aligner/internal/crf"
	"beadline/aligner/internal/lineids"
	"beadline/aligner/internal/papers/chen"
	"beadline/aligner/internal/papers/composite"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/papers/gsa"
	"beadline/aligner/internal/papers/sun"
	"beadline/aligner/internal/papers/transferlexicon"
	"beadline/aligner/internal/papers/utsuro"
	"beadline/aligner/internal/papers/wu"
)

// Name is a method's name, as --method takes it.
type Name string

// The methods.
const (
	CRF             Name = "crf"
	GaleChurch      Name = "gale-church"
	Bivariate       Name = "bivariate"
	Chen            Name = "chen"
	TransferLexicon Name = "transfer-lexicon"
	Composite       Name = "composite"
	Wu              Name = "wu"
	Sun             Name = "sun"
	Utsuro          Name = "utsuro"
	GSA             Name = "gsa"
)

// Default is the method of a Config that names none.
const Default = CRF

// Config chooses a method and holds every method's settings, so that a review can switch
// method and keep them. The zero value is the default method with its default settings.
type Config struct {
	Name Name `json:"name,omitempty"`
	// Model holds the weights for CRF; nil means the built-in ones.
	Model *Model `json:"model,omitempty"`
	// Bivariate also shapes the regression band and the curve under the other methods.
	Bivariate       bivariate.Settings      `json:"bivariate,omitzero"`
	GaleChurch      GaleChurchSettings      `json:"galeChurch,omitzero"`
	Chen            ChenSettings            `json:"chen,omitzero"`
	TransferLexicon TransferLexiconSettings `json:"transferLexicon,omitzero"`
	Composite       CompositeSettings       `json:"composite,omitzero"`
	// WordNet holds the files that Composite's stage sem reads. It is not stored with the rest.
	WordNet fs.FS `json:"-"`
}

// The settings of the methods whose packages are internal.
type (
	// GaleChurchSettings are those of GaleChurch.
	GaleChurchSettings = galechurch.Settings
	// ChenSettings are those of Chen.
	ChenSettings = chen.Settings
	// TransferLexiconSettings are those of TransferLexicon.
	TransferLexiconSettings = transferlexicon.Settings
	// CompositeSettings are those of Composite.
	CompositeSettings = composite.Settings
)

// Info describes a method.
type Info struct {
	Name Name
	// Summary says in a line what the method goes by.
	Summary string

	build func(Config) aligner.Method
}

// All lists the methods, the default first.
func All() []Info {
	return []Info{
		{CRF, "words, their places, length and punctuation, learning from the texts as it goes",
			func(c Config) aligner.Method { return crf.Method{Model: c.Model} }},
		{GaleChurch, "sentence length in characters, and paragraphs (Gale and Church 1993)",
			func(c Config) aligner.Method { return galechurch.Method{Settings: c.GaleChurch} }},
		{Bivariate, "a regression line of sentence lengths, within paragraphs (Piao and McEnery)",
			func(c Config) aligner.Method { return bivariate.Method{Settings: c.Bivariate} }},
		{Chen, "a word-to-word model, learned while aligning (Chen 1993)",
			func(c Config) aligner.Method { return chen.Method{Settings: c.Chen} }},
		{TransferLexicon, "length, cognates and dictionary translations (Kueng and Su 2002)",
			func(c Config) aligner.Method { return transferlexicon.Method{Settings: c.TransferLexicon} }},
		{Composite, "a vote of 13 lengths, then learned, alike and listed words (Singh and Husain 2007)",
			func(c Config) aligner.Method { return composite.Method{Settings: c.Composite, WordNet: c.WordNet} }},
		{Wu, "length and cue words (Wu 1994, after Yang and Li)",
			func(Config) aligner.Method { return wu.Method{} }},
		{Sun, "length, checked against a dictionary (Sun et al. 1999, after Yang and Li)",
			func(Config) aligner.Method { return sun.Method{} }},
		{Utsuro, "the share of words that a dictionary pairs (Utsuro et al. 1994, after Yang and Li)",
			func(Config) aligner.Method { return utsuro.Method{} }},
		{GSA, "chains of matching words in the bitext space (Melamed 1996, after Yang and Li)",
			func(Config) aligner.Method { return gsa.Method{} }},
	}
}

// ParseName checks a method's name. The empty name stands for Default.
func ParseName(name string) (Name, error) {
	info, err := find(Name(name))
	return info.Name, err
}

func find(name Name) (Info, error) {
	if name == "" {
		name = Default
	}
	var known []string
	for _, info := range All() {
		if strings.EqualFold(string(info.Name), string(name)) {
			return info, nil
		}
		known = append(known, string(info.Name))
	}
	return Info{}, fmt.Errorf("there is no method %q; the methods are %s", name, strings.Join(known, ", "))
}

// New returns the configured method. If the method panics, or breaks its promise to put
// each sentence in exactly one bead, Align returns an error instead. Numbers that only
// count the lines of a text are hidden from the method, with a note.
func New(config Config) (aligner.Method, error) {
	info, err := find(config.Name)
	if err != nil {
		return nil, err
	}
	return guarded{info.Name, info.build(config)}, nil
}

// guarded keeps a fault in a method from ending the program or spoiling a review.
type guarded struct {
	name   Name
	method aligner.Method
}

func (g guarded) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (result aligner.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = aligner.Result{}, g.fault(fmt.Errorf("%v", cause))
		}
	}()
	if result, err = (lineids.Method{Method: g.method}).Align(ctx, bitext, options); err != nil {
		return aligner.Result{}, err
	}
	if err := result.Beads.Validate(bitext.Size()); err != nil {
		return aligner.Result{}, g.fault(err)
	}
	return result, nil
}

func (g guarded) fault(cause error) error {
	return fmt.Errorf("the %s method failed on these texts (%w); this is a bug in beadline, and another method may work", g.name, cause)
}
