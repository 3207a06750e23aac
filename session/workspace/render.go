package workspace

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/internal/paths"
)

// NeedsEvidence reports whether a format shows more than the beads: marks of doubt, or learned words.
func NeedsEvidence(name format.Name) bool { return name == format.HTML || name == format.WordPairs }

// AddEvidence gives an export what the reviewer would show of the same alignment. It makes
// the document's beads complete and scored. The advisor may be nil.
func (a *Aligner) AddEvidence(ctx context.Context, document *format.Document, advisor aligner.Advisor, options *format.RenderOptions) error {
	beads, _, err := completeBeads(document)
	if err != nil {
		return err
	}
	start := session.Setup{Bitext: document.Bitext, Beads: beads, Advisor: advisor, Method: session.Method{Config: a.Config}}
	if advisor == nil {
		if start.Advisor, err = methods.Advise(ctx, start.Bitext, start.Beads, a.Config, a.Options); err != nil {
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

// FormatInfo describes a format that exists.
func FormatInfo(name format.Name) format.Info {
	all := format.All()
	return all[slices.IndexFunc(all, func(info format.Info) bool { return info.Name == name })]
}

// Render is format.Render for a result that may go to a pipe, beside which nothing lies.
func Render(name format.Name, document *format.Document, options format.RenderOptions) (format.Output, error) {
	options.SentenceFiles = options.SentenceFiles && !paths.IsStream(options.Path)
	return format.Render(name, document, options)
}

// RenderAligned renders what the aligner made of two texts. Of the options it needs the Path and the Version.
func (a *Aligner) RenderAligned(ctx context.Context, name format.Name, texts Texts, result aligner.Result, options format.RenderOptions) (format.Output, error) {
	document := texts.Document(result.Beads)
	options.Probabilities, options.SentenceFiles = true, texts.Split()
	if NeedsEvidence(name) {
		if err := a.AddEvidence(ctx, document, result.Advisor, &options); err != nil {
			return format.Output{}, err
		}
	}
	return Render(name, document, options)
}
