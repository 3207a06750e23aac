package ui

import (
	"cmp"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/typeset"
)

// why gives the evidence for the current bead: in the text, and in a panel.
type why struct {
	*workbench
	learner *learner
	rivalry *rivalry
	open    bool
	// plainText keeps the word highlights for when the panel is open.
	plainText bool
	// links are the weighty ones of the bead that was last explained.
	links     []aligner.WordLink
	explained place
}

// clearLink is the least strength of a word link that is shown. Above it, sentences that are no
// translations get a tenth as many links as those that are; just below it, a third as many.
const clearLink = 0.7

func weighty(links []aligner.WordLink) []aligner.WordLink {
	return slices.DeleteFunc(slices.Clone(links), func(link aligner.WordLink) bool { return link.Strength < clearLink })
}

func (w *why) currentLinks() []aligner.WordLink {
	if w.explained != w.here() {
		explanation, _ := w.review.Explain(w.review.Cursor())
		w.explained, w.links = w.here(), weighty(explanation.Links)
	}
	return w.links
}

// highlights returns the translated words of a sentence of the current bead.
func (w *why) highlights(at int, side aligner.Side, id int) []beadview.Span {
	if at != w.review.Cursor() || w.plainText && !w.open {
		return nil
	}
	var spans []beadview.Span
	for k, link := range w.currentLinks() {
		word, style := [2]aligner.Span{link.Source, link.Target}[side], w.Theme.Word
		if w.open {
			style = w.Theme.Pairs[k%len(w.Theme.Pairs)]
		}
		overlaps := func(span beadview.Span) bool { return span.Start < word.End && word.Start < span.End }
		if word.Sentence == id && !slices.ContainsFunc(spans, overlaps) {
			spans = append(spans, beadview.Span{Start: word.Start, End: word.End, Style: style})
		}
	}
	slices.SortFunc(spans, func(a, b beadview.Span) int { return cmp.Compare(a.Start, b.Start) })
	return spans
}

func whyHeight(room int) int {
	const usualRows = 7
	return max(min(usualRows, room), 1)
}

// panel weighs the current bead against its rival in plain words, in at most height rows.
// It keeps one size, so that the list above it does not jump as the cursor moves.
func (w *why) panel(width, height int) []string {
	const labelWidth = 13
	bead, rival, room := w.review.Bead(w.review.Cursor()), w.rivalry.current(), width-labelWidth
	rows := []string{dialog.Heading(w.Look, "Why", standing(bead, w.review.SecondOpinion()), width)}
	add := func(label, drawn string) {
		rows = append(rows, w.Theme.Muted.Render(w.Ruler.Fit("   "+label, labelWidth))+drawn)
	}
	add("Chance", chanceInWords(bead, rival))
	if w.review.Advisor() == nil {
		add("", typeset.Safe(w.learner.whyNoAdvice()))
	} else {
		add("Rival", w.rivalry.line(room))
	}
	if rival != nil {
		reasons := reasonsOf(bead, rival)
		add("For bead", w.withPairs(inWords(reasons, 1), rival.Lost, rival.Evidence.Words > 0, room))
		add("For rival", w.withPairs(inWords(reasons, -1), rival.Gained, rival.Evidence.Words < 0, room))
	} else if w.rivalry.pending() {
		rows = append(rows, "", "")
	}
	add("Length", lengthInWords(bead.Fit, w.review.Band()))
	if pairs := w.pairs(w.currentLinks(), room); pairs != "" {
		add("Words", pairs)
	} else if bead.Paired() && w.review.Advisor() != nil {
		add("Words", "No pair of words carries weight.")
	}
	return append(rows, make([]string, whyHeight(height))...)[:whyHeight(height)]
}

// withPairs follows the reasons for a reading with the pairs of words that only it has, if the words are on its side.
func (w *why) withPairs(reasons string, links []aligner.WordLink, wanted bool, width int) string {
	if pairs := w.pairs(weighty(links), width-len(reasons)-2); wanted && pairs != "" {
		return reasons + "  " + pairs
	}
	return reasons
}

// pairs draws as many links as fit, each in the colour that it has in the text.
func (w *why) pairs(links []aligner.WordLink, width int) string {
	word := func(side aligner.Side, span aligner.Span) string {
		return typeset.Isolate(typeset.Safe(w.sentence(side, span.Sentence)[span.Start:span.End]))
	}
	var seen, drawn []string
	for _, link := range links {
		pair, style := word(aligner.Source, link.Source)+"="+word(aligner.Target, link.Target), w.Theme.Changed
		if k := slices.Index(w.currentLinks(), link); k >= 0 {
			style = w.Theme.Pairs[k%len(w.Theme.Pairs)]
		}
		if cells := w.Ruler.Width(pair); cells <= width && !slices.Contains(seen, pair) {
			seen, drawn, width = append(seen, pair), append(drawn, style.Render(pair)), width-cells-2
		}
	}
	return strings.Join(drawn, "  ")
}
