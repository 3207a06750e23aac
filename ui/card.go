package ui

import (
	"cmp"
	"slices"

	"beadline/aligner"
	"beadline/ui/internal/beadview"
)

const (
	// clearLink is the least strength of a word link that is always highlighted. Weaker ones
	// are often function words that met by chance.
	clearLink = 0.5
	// listedLinks is how many links the why panel names, clear or not.
	listedLinks = 12
)

// highlights returns the matches of the search in a sentence, or else its translated words.
func (r *reviewScreen) highlights(at int, side aligner.Side, id int) []beadview.Span {
	var spans []beadview.Span
	if r.pattern != nil {
		for _, match := range r.pattern.Spans(side, r.sentence(side, id)) {
			spans = append(spans, beadview.Span{Start: match[0], End: match[1], Style: r.Theme.Match})
		}
		return spans
	}
	if at != r.review.Cursor() || r.options.Config.NoWordHighlights && !r.showWhy {
		return nil
	}
	for k, link := range r.explain().links {
		word, style := [2]aligner.Span{link.Source, link.Target}[side], r.Theme.Word
		if r.showWhy {
			style = r.Theme.Pairs[k%len(r.Theme.Pairs)]
		}
		if link.Strength < clearLink && (!r.showWhy || k >= listedLinks) {
			break
		}
		overlaps := func(span beadview.Span) bool { return span.Start < word.End && word.Start < span.End }
		if word.Sentence == id && !slices.ContainsFunc(spans, overlaps) {
			spans = append(spans, beadview.Span{Start: word.Start, End: word.End, Style: style})
		}
	}
	slices.SortFunc(spans, func(a, b beadview.Span) int { return cmp.Compare(a.Start, b.Start) })
	return spans
}

func (r *reviewScreen) sentence(side aligner.Side, id int) string {
	return r.review.Bitext().Side(side).Sentences[id].Text
}
