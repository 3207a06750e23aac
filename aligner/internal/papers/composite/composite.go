// Package composite aligns sentences by several kinds of similarity and merges the results,
// after Anil Kumar Singh and Samar Husain, "Exploring translation similarities for building
// a better sentence aligner" (2007). Section numbers are the paper's.
package composite

import (
	"context"
	"errors"
	"fmt"
	"io/fs"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/firstpass"
	"beadline/aligner/internal/words/wordnet"
)

// Method is Singh and Husain's aligner. A sentence that no technique is sure of comes out unpaired.
type Method struct {
	Settings Settings
	// WordNet holds the files of an English WordNet. Only the stage Sem reads it.
	WordNet fs.FS
}

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	if err := m.Settings.Validate(); err != nil {
		return aligner.Result{}, err
	}
	settings := m.Settings.WithDefaults()
	options.Report("compiling the texts", 0)
	given, err := firstpass.Given(bitext, options)
	if err != nil {
		return aligner.Result{}, err
	}
	c := compile(bitext, given.Words, options.Pinned)
	result := aligner.Result{Notes: given.Words.Notes}
	if settings.Stage == CWC && !c.words.HasDictionary {
		settings.Stage, result.Warnings = NPC, []string{"composite stopped at stage npc, since stage cwc " + needsDictionary}
	}
	techniques, err := c.techniques(settings, m.WordNet)
	if err != nil {
		return aligner.Result{}, err
	}

	tentative, lengths, guide, err := c.firstPass(ctx, settings, func(done float64) { options.Report("comparing lengths", 0.1+0.5*done) })
	if err != nil {
		return aligner.Result{}, err
	}
	for _, step := range tentative {
		given.Found = append(given.Found, step.Bead())
	}
	options.Report("learning words", 0.6)
	path, err := c.correspond(ctx, given.Beads(), lengths, guide)
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("matching what is left", 0.9)
	beads, err := c.extend(ctx, above(path, settings.Cutoffs.Correspondence), techniques)
	if err != nil {
		return aligner.Result{}, err
	}
	result.Beads, result.Notes = c.complete(beads, options.Pinned), append(result.Notes, given.Note())
	result.Parameters = []aligner.Parameter{
		{Name: "stage", Value: string(settings.Stage)},
		{Name: "lengths", Value: string(settings.Lengths)},
	}
	return result, nil
}

// technique is one of the four that join word correspondence in the second pass.
type technique struct {
	score  similarity
	cutoff float64
}

const (
	needsDictionary = "needs a dictionary with words of these texts: give one with --dict FILE"
	needsWordNet    = "composite's stage sem needs WordNet: install it (on Debian, the package wordnet-base) and name its folder with --wordnet DIR"
)

// techniques returns those of a stage, in groups of falling priority.
func (c *corpora) techniques(settings Settings, files fs.FS) ([][]technique, error) {
	if settings.Stage == WSL {
		return nil, nil
	}
	npc, common := technique{c.npc(), settings.Cutoffs.NPC}, technique{c.commonWords(), settings.Cutoffs.CommonWords}
	switch {
	case settings.Stage == NPC:
		return [][]technique{{npc}}, nil
	case settings.Stage == CWC:
		return [][]technique{{npc}, {common}}, nil
	case c.bitext.Side(c.sl).Language.Base() != "en":
		return nil, errors.New("composite's stage sem looks words up in the English WordNet, and neither text is in English; use --stage cwc, or set --src-lang or --tgt-lang")
	case !c.words.HasDictionary:
		return nil, errors.New("composite's stage sem " + needsDictionary)
	case files == nil:
		return nil, errors.New(needsWordNet)
	}
	db, err := wordnet.Open(files)
	if errors.Is(err, wordnet.ErrAbsent) {
		return nil, fmt.Errorf("%w; %s", err, needsWordNet)
	} else if err != nil {
		return nil, err
	}
	synonyms, hypernyms, err := c.relatives(db)
	return [][]technique{{npc}, {common, {synonyms, settings.Cutoffs.Synonyms}, {hypernyms, settings.Cutoffs.Hypernyms}}}, err
}

// extend merges the alignments of each group of techniques with each other, and then into
// that of word correspondence (section 6.2).
func (c *corpora) extend(ctx context.Context, corresponding []lattice.Step, groups [][]technique) ([]lattice.Step, error) {
	merged := corresponding
	for _, group := range groups {
		var alignments [][]lattice.Step
		for _, t := range group {
			matches, err := c.bestMatches(ctx, corresponding, t.score, t.cutoff)
			if err != nil {
				return nil, err
			}
			alignments = append(alignments, matches)
		}
		merged = merge(merged, vote(alignments))
	}
	return merged, ctx.Err()
}
