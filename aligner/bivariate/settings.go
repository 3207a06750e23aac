// Package bivariate is the sentence aligner of Piao and McEnery, "Sentence alignment
// algorithm based on bi-variate population model", and the regression band by which it
// tells true beads from false ones. Formula, figure and table numbers are the paper's.
//
//	X, Y   the lengths of a bead's independent and dependent side
//	Ye     the Y that the regression line expects for X
//	ŝe     the standard error of Y about the line
//	r      the correlation of X and Y
//	CV     the critical value: a bead is true if |Y − Ye| ≤ 2·CV·LW
//	LW     the length weight, which widens the band for beads longer than the mean, ML
//	PW     the priority weight, which widens it in favour of 1:1 beads in Group I
//
// Group I is the paragraph pairs with as many sentences on each side; Group II is the rest.
package bivariate

import (
	"cmp"
	"fmt"
	"math"

	"beadline/aligner"
)

// Settings are the choices that the paper leaves open. A zero field takes the default,
// which is the paper's own choice.
type Settings struct {
	Measure Measure
	// Independent is the side whose length predicts the other's.
	Independent aligner.Side
	// Filter is the highest ft of a pair that the line is fitted on; 1 keeps every pair.
	// The default is 0.37.
	Filter float64

	// Merge decides which side of a mismatch takes in its next sentence.
	Merge MergeRule
	// TwoToTwo restores lines 11 and 19 of Figure 2.6, which the paper drops.
	TwoToTwo bool
	// Priority is PW, in words. The default is 5; NoPriority makes it 0.
	Priority   float64
	NoPriority bool

	// Range is where the CV is searched for.
	Range Range
	// Delta is how far below ŝe(1) the Narrow range starts. The default is 0.5.
	Delta float64
	// MaxCV, if set, ends the range in place of ŝe(2).
	MaxCV float64
	// Step is the interval between candidate CVs. The default is 0.1. It is widened
	// where the range would otherwise hold more than 500 candidates.
	Step float64
	// CV, if set, is used in place of the one that the search finds.
	CV float64

	// DivisionSize is about how many sentences of the independent side share a line and
	// a CV. The default is 500; WholeText makes the text one division.
	DivisionSize int
	WholeText    bool
}

func (s Settings) withDefaults() Settings {
	s.Filter = cmp.Or(s.Filter, 0.37)
	s.Priority = cmp.Or(s.Priority, 5)
	if s.NoPriority {
		s.Priority = 0
	}
	s.Delta = cmp.Or(s.Delta, 0.5)
	s.Step = cmp.Or(s.Step, 0.1)
	s.DivisionSize = cmp.Or(s.DivisionSize, 500)
	return s
}

// Validate reports the first setting that is out of its range.
func (s Settings) Validate() error {
	// No sentence is this long, and sums of such values stay finite.
	const huge = 1e6
	for _, setting := range []struct {
		name        string
		value, most float64
	}{
		{"the ft threshold", s.Filter, 1},
		{"the priority weight", s.Priority, huge},
		{"delta", s.Delta, huge},
		{"the highest CV", s.MaxCV, huge},
		{"the CV step", s.Step, huge},
		{"the CV", s.CV, huge},
		{"the division size", float64(s.DivisionSize), math.MaxInt32},
	} {
		if !(setting.value >= 0 && setting.value <= setting.most) {
			return fmt.Errorf("%s is %v, but must be from 0 to %.0f", setting.name, setting.value, setting.most)
		}
	}
	if s.Independent > aligner.Target {
		return fmt.Errorf("the independent side is %d, but must be the source or the target", s.Independent)
	}
	return nil
}

// MergeRule is one of the paper's two ways to resolve a mismatch.
type MergeRule uint8

const (
	// ByLength is step c: it adds a sentence to the side that is too short.
	ByLength MergeRule = iota
	// ByCount is step c′: it adds one to the side whose paragraph has more sentences.
	ByCount
)

// Range is one of the paper's two search ranges for the CV.
type Range uint8

const (
	// Wide is [0, ŝe(2)], the paper's range(2).
	Wide Range = iota
	// Narrow is [ŝe(1) − δ, ŝe(2)], its range(1), which suits literal translations.
	Narrow
)
