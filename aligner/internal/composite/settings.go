// Package composite holds the settings of papers/composite. Package methods exports them by an alias,
// and apidiff knows a type by its path, so they stay where they were released.
package composite

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Stage names one of the four results of the second pass (section 7.2).
type Stage string

// The stages.
const (
	// WSL is weighted sentence length plus word correspondence.
	WSL Stage = "wsl"
	// NPC is WSL plus numeric, phonetic and cognate matching.
	NPC Stage = "npc"
	// CWC is NPC plus common word count. It did best in the paper, and is the default.
	CWC Stage = "cwc"
	// Sem is NPC plus common words, synonyms and hypernyms.
	Sem Stage = "sem"
)

// UnmarshalText reads a stage's name in any case.
func (s *Stage) UnmarshalText(text []byte) error {
	stage := Stage(strings.ToLower(string(text)))
	if !slices.Contains([]Stage{"", WSL, NPC, CWC, Sem}, stage) {
		return fmt.Errorf("there is no stage %q; the stages are wsl, npc, cwc and sem", text)
	}
	*s = stage
	return nil
}

// Lengths lists weighted sentence lengths in order of priority, such as "1:1:1,0:1:0". Each
// weighs words, characters and signature. It is text so that settings can be compared.
type Lengths string

// Measures are a sentence's three lengths, or the weights that they get.
type Measures struct{ Words, Characters, Signature float64 }

// DefaultLengths are 13, as in the paper, which does not list its own. They spread evenly
// over the possible weights, and lean first to characters, which correlated best (section 4.1).
const DefaultLengths = "1:1:1,1:2:1,1:1:2,2:1:1,1:4:1,1:1:4,4:1:1,0:1:1,1:1:0,1:0:1,0:1:0,0:0:1,1:0:0"

// Weights returns those of equation 1, scaled to sum to 1 (equation 2).
func (l Lengths) Weights() ([]Measures, error) {
	var all []Measures
	for item := range strings.SplitSeq(string(cmp.Or(l, DefaultLengths)), ",") {
		var w Measures
		_, err := fmt.Sscanf(strings.TrimSpace(item)+"\n", "%g:%g:%g\n", &w.Words, &w.Characters, &w.Signature)
		sum := w.Words + w.Characters + w.Signature
		if err != nil || !(sum > 0) || math.IsInf(sum, 0) || min(w.Words, w.Characters, w.Signature) < 0 {
			return nil, fmt.Errorf("%q is not a weighted length; give three weights, for words, characters and signature, such as 1:2:1", item)
		}
		all = append(all, Measures{w.Words / sum, w.Characters / sum, w.Signature / sum})
	}
	return all, nil
}

// Cutoffs are the least scores at which each technique pairs sentences (sections 6.1 and 6.2).
type Cutoffs struct {
	Length         float64 `json:"length,omitempty"`
	Correspondence float64 `json:"correspondence,omitempty"`
	NPC            float64 `json:"npc,omitempty"`
	CommonWords    float64 `json:"commonWords,omitempty"`
	Synonyms       float64 `json:"synonyms,omitempty"`
	Hypernyms      float64 `json:"hypernyms,omitempty"`
}

// Settings change the method. Whatever is zero takes the paper's value.
type Settings struct {
	Stage   Stage   `json:"stage,omitempty"`
	Lengths Lengths `json:"lengths,omitempty"`
	Cutoffs Cutoffs `json:"cutoffs,omitzero"`
}

// Validate reports a setting that is out of range.
func (s Settings) Validate() error {
	if err := new(Stage).UnmarshalText([]byte(s.Stage)); err != nil {
		return fmt.Errorf("composite: %w", err)
	}
	if _, err := s.Lengths.Weights(); err != nil {
		return fmt.Errorf("composite: %w", err)
	}
	c := s.Cutoffs
	if !(min(c.Length, c.Correspondence, c.NPC, c.CommonWords, c.Synonyms, c.Hypernyms) >= 0) || max(c.Length, c.Correspondence) > 1 {
		return fmt.Errorf("composite: no cutoff may be negative, and those of length and correspondence are probabilities; got %+v", c)
	}
	return nil
}

// WithDefaults fills in whatever is zero.
func (s Settings) WithDefaults() Settings {
	s.Stage = cmp.Or(Stage(strings.ToLower(string(s.Stage))), CWC)
	s.Lengths = cmp.Or(s.Lengths, DefaultLengths)
	c := s.Cutoffs
	s.Cutoffs = Cutoffs{
		cmp.Or(c.Length, 0.95), cmp.Or(c.Correspondence, 0.7),
		cmp.Or(c.NPC, 1), cmp.Or(c.CommonWords, 0.3), cmp.Or(c.Synonyms, 5), cmp.Or(c.Hypernyms, 7),
	}
	return s
}
