package cli

import (
	"context"
	"fmt"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format"
)

// needsEvidence reports whether a format shows more than the beads: marks of doubt, or learned words.
func needsEvidence(name format.Name) bool { return name == format.HTML || name == format.WordPairs }

// addEvidence gives an export what the reviewer would show of the same alignment. It makes
// the document's beads complete and scored. The advisor may be nil.
func (s *setup) addEvidence(ctx context.Context, document *format.Document, advisor aligner.Advisor, options *format.RenderOptions) error {
	beads, _, err := completeBeads(document)
	if err != nil {
		return err
	}
	start := session.Setup{Bitext: document.Bitext, Beads: beads, Advisor: advisor, Method: session.Method{Config: s.config}}
	if advisor == nil {
		if start.Advisor, err = methods.Advise(ctx, start.Bitext, start.Beads, s.config, s.options); err != nil {
			return fmt.Errorf("cannot learn from the texts: %w", err)
		}
	}
	review, err := session.New(start)
	if err != nil {
		return err
	}
	advice, err := review.Snapshot().Learn(ctx)
	if err != nil {
		return err
	}
	review.TakeAdvice(advice)
	snapshot := review.Snapshot()
	document.Beads, options.BandDistances, options.WordPairs = snapshot.Beads, snapshot.BandDistances(), start.Advisor.WordPairs()
	return nil
}
