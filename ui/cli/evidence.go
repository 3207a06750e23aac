package cli

import (
	"context"
	"math"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/session/format"
)

// addEvidence works out what a format shows beyond the beads. The advisor may be nil.
func (s *setup) addEvidence(_ context.Context, name format.Name, document *format.Document, advisor aligner.Advisor, options *format.RenderOptions) error {
	switch {
	case document.Bitext == nil:
	case name == format.HTML:
		band := bivariate.FitBand(document.Bitext, document.Beads, s.config.Bivariate)
		for _, bead := range document.Beads {
			fit := band.Check(document.Bitext, bead)
			options.BandDistances = append(options.BandDistances, math.Copysign(fit.Distance(), fit.Y-fit.Expected))
		}
	case name == format.WordPairs && advisor != nil:
		options.WordPairs = advisor.WordPairs()
	}
	return nil
}
