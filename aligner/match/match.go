// Package match pairs two lists of titles, in any order, in which some have no partner.
//
// A list is a Text with a title for each sentence. The result is an alignment of 1:1 beads,
// which may cross, and unpaired titles.
package match

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/papers/bits"
	"beadline/aligner/internal/papers/gsa"
	"beadline/aligner/internal/papers/lcs"
	"beadline/aligner/internal/papers/sun"
	"beadline/aligner/internal/papers/utsuro"
	"beadline/aligner/internal/papers/wu"
)

// Name is a method's name, as match --method takes it.
type Name string

// The default method, and the seven of Yang and Li (2004).
const (
	Evidence   Name = "evidence"
	GaleChurch Name = "gale-church"
	Wu         Name = "wu"
	Sun        Name = "sun"
	Utsuro     Name = "utsuro"
	GSA        Name = "gsa"
	BITS       Name = "bits"
	LCS        Name = "lcs"
)

// Info describes a method.
type Info struct {
	Name Name
	// Summary says in a line what the method goes by.
	Summary string

	run            pairing.Method
	takesThreshold bool
}

// All lists the methods, the default first.
func All() []Info {
	return []Info{
		{Evidence, "word evidence, a one-to-one assignment, and a probability for each pair", byEvidence, true},
		{GaleChurch, "length alone", wu.TitlesByLength, false},
		{Wu, "length and cue words", wu.Titles, false},
		{Sun, "length, checked against a dictionary", sun.Titles, true},
		{Utsuro, "the share of words in dictionary pairs and estimated ones", utsuro.Titles, true},
		{GSA, "chains of matching words", gsa.Titles, false},
		{BITS, "the share of the source's words that are translated", bits.Titles, true},
		{LCS, "longest common subsequences with a dictionary's translations", lcs.Titles, true},
	}
}

// Method pairs titles. The zero value is the default method with its default settings.
type Method struct {
	Name Name
	// Ordered says that partners come in the same order in both lists, so that no pairs cross.
	Ordered bool
	// Threshold is the score that a pair must pass, below 1: for Evidence, its probability.
	// Zero is the method's default.
	Threshold float64
}

// Validate checks the name and the threshold.
func (m Method) Validate() error {
	_, err := m.find()
	return err
}

func (m Method) find() (Info, error) {
	var known []string
	for _, info := range All() {
		known = append(known, string(info.Name))
		if m.Name != "" && !strings.EqualFold(string(m.Name), string(info.Name)) {
			continue
		}
		if inRange := m.Threshold >= 0 && m.Threshold < 1; !inRange {
			return Info{}, fmt.Errorf("a threshold must be between 0 and 1, not %v", m.Threshold)
		}
		if m.Threshold != 0 && !info.takesThreshold {
			return Info{}, fmt.Errorf("%s has no threshold", info.Name)
		}
		return info, nil
	}
	return Info{}, fmt.Errorf("there is no method %q for titles; the methods are %s", m.Name, strings.Join(known, ", "))
}

const (
	// Yang and Li's methods score every pair, so their time grows with the product of the lists' sizes.
	maxPairs = 30_000 * 30_000
	// longestTitle is in bytes. Only so much of a longer line is read.
	longestTitle = 2000
)

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, lists *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	info, err := m.find()
	if err != nil {
		return aligner.Result{}, err
	}
	open, ids := withoutPinned(lists, options.Pinned)
	if sources, targets := open.Size(); info.Name != Evidence && int64(sources)*int64(targets) > maxPairs {
		return aligner.Result{}, fmt.Errorf("lists of %d and %d titles are too long to match by %s (its limit is 30,000 by 30,000); use the default method, or divide them", sources, targets, info.Name)
	}
	pinned := options.Pinned
	options.Pinned = nil
	result, err := info.run(ctx, open, options, pairing.Settings{Ordered: m.Ordered, Threshold: m.Threshold})
	if err != nil {
		return aligner.Result{}, err
	}
	for _, bead := range result.Beads {
		for side, original := range ids {
			for k, id := range bead.Side(aligner.Side(side)) {
				bead.Side(aligner.Side(side))[k] = original[id]
			}
		}
	}
	result.Beads = append(result.Beads, pinned...).Ordered()
	return result, nil
}

// withoutPinned returns the titles that are still to be paired, and their ids in the whole lists.
func withoutPinned(lists *aligner.Bitext, pinned aligner.Alignment) (open *aligner.Bitext, ids [2][]int) {
	open = &aligner.Bitext{}
	for _, side := range sides {
		list := lists.Side(side)
		taken := make([]bool, len(list.Sentences))
		for _, bead := range pinned {
			for _, id := range bead.Side(side) {
				taken[id] = true
			}
		}
		titles := slices.Grow([]aligner.Sentence(nil), len(taken))
		for id, title := range list.Sentences {
			if !taken[id] {
				titles, ids[side] = append(titles, aligner.Sentence{Text: clip(title.Text, longestTitle)}), append(ids[side], id)
			}
		}
		*open.Side(side) = aligner.Text{Language: list.Language, Sentences: titles}
	}
	return open, ids
}

var sides = [2]aligner.Side{aligner.Source, aligner.Target}

// openingSize is in bytes of UTF-8, of which a passage has about as many in Chinese as in English.
const openingSize = 1000

// Opening returns a document's title and first words, as the line that stands for it in a list.
func Opening(document *aligner.Text) string {
	var opening strings.Builder
	for _, sentence := range document.Sentences {
		if opening.Len() >= openingSize {
			break
		}
		opening.WriteString(clip(sentence.Text, openingSize) + " ")
	}
	return strings.TrimSpace(clip(opening.String(), openingSize))
}

// clip returns the whole characters among a text's first bytes.
func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return strings.ToValidUTF8(text[:size], "")
}
