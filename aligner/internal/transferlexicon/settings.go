// Package transferlexicon holds the settings of papers/transferlexicon. Package methods exports them by an alias,
// and apidiff knows a type by its path, so they stay where they were released.
package transferlexicon

import (
	"fmt"
	"slices"
	"strings"
)

// Settings change the method. The zero value is the paper's proposed model.
type Settings struct {
	Features Features `json:"features,omitempty"`
}

// Features is a set of the features of Table 4.1. The empty set stands for all four.
type Features uint8

// The features, in the order in which the paper's forward selection took them.
const (
	// CTL is the share of the transfer lexicons that are matched.
	CTL Features = 1 << iota
	// CL is length in characters.
	CL
	// WL is length in words.
	WL
	// EC is the English cognates that stand in the Chinese text.
	EC

	// Baseline is the model of section 2.1, which needs no dictionary.
	Baseline = CL | WL | EC
	// Proposed is the model of section 2.2.
	Proposed = CTL | Baseline
)

var featureNames = []string{"ctl", "cl", "wl", "ec"}

// Has reports whether the set holds a feature.
func (f Features) Has(feature Features) bool { return f&feature != 0 }

// String returns the set as the paper writes it, in lower case: "ctl+cl".
func (f Features) String() string {
	if f == Baseline {
		return "baseline"
	}
	var names []string
	for bit, name := range featureNames {
		if f == 0 || f.Has(1<<bit) {
			names = append(names, name)
		}
	}
	return strings.Join(names, "+")
}

// MarshalText implements encoding.TextMarshaler.
func (f Features) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText reads "baseline", or names of features joined by + or commas.
func (f *Features) UnmarshalText(text []byte) error {
	var set Features
	for name := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(string(text)), ",", "+"), "+") {
		name = strings.TrimSpace(name)
		if bit := slices.Index(featureNames, name); bit >= 0 {
			set |= 1 << bit
		} else if name == "baseline" {
			set |= Baseline
		} else {
			return fmt.Errorf("there is no feature %q; give baseline, or any of %s joined by +", name, strings.Join(featureNames, ", "))
		}
	}
	*f = set
	return nil
}
