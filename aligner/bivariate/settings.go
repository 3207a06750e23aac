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

import "beadline/aligner"

// Settings are the choices that the paper leaves open. The zero value is the default.
type Settings struct {
	Measure Measure
	// Independent is the side whose length predicts the other's.
	Independent aligner.Side
	// Filter is the highest ft of a pair that the line is fitted on; 1 keeps every pair.
	// The default is 0.37.
	Filter float64
}

func (s Settings) withDefaults() Settings {
	if s.Filter == 0 {
		s.Filter = 0.37
	}
	return s
}
