// Package chen holds the settings of papers/chen. Package methods exports them by an alias,
// and apidiff knows a type by its path, so they stay where they were released.
package chen

import (
	"cmp"
	"fmt"
	"math"
)

// Settings change the method. The zero value is the default.
type Settings struct {
	// Bootstrap is the number of aligned pairs that the model starts from; 100 by default.
	Bootstrap int `json:"bootstrap,omitempty"`
	// WarmUp is the number of sentences that the model trains on before the pass that
	// counts; 20,000 by default.
	WarmUp int `json:"warmUp,omitempty"`
	// Threshold is how far an alignment's log probability may fall behind the best one of
	// the same length before it is dropped; 50 by default.
	Threshold float64 `json:"threshold,omitempty"`
}

// Validate reports a setting that is out of range.
func (s Settings) Validate() error {
	if s.Bootstrap < 0 || s.WarmUp < 0 || !(s.Threshold >= 0) || math.IsInf(s.Threshold, 0) {
		return fmt.Errorf("chen: the bootstrap (%d), warm-up (%d) and threshold (%v) must be above 0, or 0 for the default", s.Bootstrap, s.WarmUp, s.Threshold)
	}
	return nil
}

// WithDefaults fills in whatever is zero.
func (s Settings) WithDefaults() Settings {
	return Settings{cmp.Or(s.Bootstrap, 100), cmp.Or(s.WarmUp, 20000), cmp.Or(s.Threshold, 50)}
}
