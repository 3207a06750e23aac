package ui

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/typeset"
)

// why gives the evidence for the current bead: in the text, and in a panel.
type why struct {
	*workbench
	learner *learner
	open    bool
	// plainText keeps the word highlights for when the panel is open.
	plainText bool
	evidence  evidence
}

// evidence is the advisor's account of one bead, kept until the cursor or the review changes.
type evidence struct {
	at, revision int
	known        bool
	links        []aligner.WordLink
	weight       float64
}

// explain returns the evidence for the current bead.
func (w *why) explain() evidence {
	if at := w.review.Cursor(); w.evidence.at != at || w.evidence.revision != w.review.Revision() {
		explanation, known := w.review.Explain(at)
		w.evidence = evidence{at: at, revision: w.review.Revision(), known: known, links: explanation.Links, weight: explanation.WordEvidence}
	}
	return w.evidence
}

// panel gives the evidence for the current bead in plain words, in at most height rows.
// It keeps one size, so that the list above it does not jump as the cursor moves.
func (w *why) panel(width, height int) []string {
	const labelWidth = 10
	t, bead := w.Theme, w.review.Bead(w.review.Cursor())
	rows := []string{dialog.Heading(w.Look, "Why", standing(bead, w.review.SecondOpinion()), width)}
	for _, part := range [...][2]string{
		{"Chance", w.chanceInWords(bead)}, {"Length", lengthInWords(bead.Fit, w.review.Band())}, {"Words", w.evidenceInWords(bead)},
	} {
		label := "   " + part[0]
		for _, line := range w.Ruler.Wrap(part[1], width-labelWidth-1) {
			rows, label = append(rows, t.Muted.Render(w.Ruler.Fit(label, labelWidth))+" "+line), ""
		}
	}
	row := ""
	for _, pair := range w.wordPairs() {
		if row != "" && w.Ruler.Width(row+pair)+labelWidth+3 > width {
			rows, row = append(rows, typeset.Spaces(labelWidth-1)+row), ""
		}
		row += "  " + pair
	}
	rows = append(rows, typeset.Spaces(labelWidth-1)+row)
	return append(rows, make([]string, whyHeight(height))...)[:whyHeight(height)]
}

func whyHeight(room int) int {
	const usualRows = 7
	return max(min(usualRows, room), 1)
}

func standing(bead session.Bead, secondMethod string) string {
	var facts []string
	switch {
	case bead.Status == aligner.Confirmed && bead.ConfirmedBy != "":
		facts = append(facts, "confirmed by "+bead.ConfirmedBy)
	case bead.Status != aligner.Automatic:
		facts = append(facts, bead.Status.String())
	case bead.Edited:
		facts = append(facts, "grouped by hand, not yet confirmed")
	}
	if bead.Disputed {
		facts = append(facts, secondMethod+" groups it otherwise")
	}
	return strings.Join(facts, "; ")
}

func (w *why) chanceInWords(bead session.Bead) string {
	if !bead.Scored {
		return "This bead has no probability."
	}
	chance := beadview.Percent(bead.Probability) + " that it is right. "
	switch wrong := 1 - bead.Probability; {
	case wrong < 0.005:
		return chance + "Beads like this are hardly ever wrong."
	case wrong < 0.15:
		return chance + fmt.Sprintf("About 1 in %.0f such beads is wrong.", 1/wrong)
	case wrong < 0.95:
		return chance + fmt.Sprintf("About %.0f in 10 such beads are wrong.", 10*wrong)
	}
	return chance + "The aligner would not have made it."
}

func lengthInWords(fit bivariate.Fit, band bivariate.Band) string {
	given, judged := band.Independent, band.Independent.Other()
	lengths := fmt.Sprintf("%.0f %s in the %s", fit.Y, band.Measure, judged)
	if fit.Limit == 0 {
		return fmt.Sprintf("%s, and %.0f in the %s. The text is too short or too even to fit a band.", lengths, fit.X, given)
	}
	verdict := "Fits"
	switch excess := fit.Excess(); {
	case excess > 0:
		verdict = "Too long"
	case excess < 0:
		verdict = "Too short"
	}
	return fmt.Sprintf("%s: %s. For %.0f in the %s, %.0f are expected, and the band runs from %.0f to %.0f.", verdict, lengths, fit.X, given,
		max(fit.Expected, 0), max(math.Ceil(fit.Expected-fit.Limit), 0), max(math.Floor(fit.Expected+fit.Limit), 0))
}

func (w *why) evidenceInWords(bead session.Bead) string {
	e := w.explain()
	switch {
	case !bead.Paired():
		return "An unpaired sentence has no words to match."
	case w.review.Advisor() == nil:
		return w.learner.whyNoAdvice()
	case !e.known:
		return "This bead is too large to weigh."
	}
	// The evidence is a log likelihood ratio: 1 is odds of about 3 to 1, and 4.6 of 100 to 1.
	verdict := "says little either way"
	switch {
	case e.weight > 4.6:
		verdict = "speaks strongly for the bead"
	case e.weight > 1:
		verdict = "speaks for the bead"
	case e.weight < -1:
		verdict = "speaks against the bead"
	}
	return fmt.Sprintf("%s of words found, which %s.", count(len(e.links), "pair"), verdict)
}

// wordPairs draws the current bead's links, strongest first, each in the colour that it has in the text.
func (w *why) wordPairs() []string {
	word := func(side aligner.Side, span aligner.Span) string {
		return typeset.Isolate(typeset.Safe(w.sentence(side, span.Sentence)[span.Start:span.End]))
	}
	var seen, pairs []string
	links := w.explain().links
	for k, link := range links[:min(len(links), listedLinks)] {
		if pair := word(aligner.Source, link.Source) + "=" + word(aligner.Target, link.Target); !slices.Contains(seen, pair) {
			seen, pairs = append(seen, pair), append(pairs, w.Theme.Pairs[k%len(w.Theme.Pairs)].Render(pair))
		}
	}
	return pairs
}

const (
	// clearLink is the least strength of a word link that is always highlighted. Weaker ones
	// are often function words that met by chance.
	clearLink = 0.5
	// listedLinks is how many links the why panel names, clear or not.
	listedLinks = 12
)

// highlights returns the translated words of a sentence of the current bead.
func (w *why) highlights(at int, side aligner.Side, id int) []beadview.Span {
	var spans []beadview.Span
	if at != w.review.Cursor() || w.plainText && !w.open {
		return nil
	}
	for k, link := range w.explain().links {
		word, style := [2]aligner.Span{link.Source, link.Target}[side], w.Theme.Word
		if w.open {
			style = w.Theme.Pairs[k%len(w.Theme.Pairs)]
		}
		if link.Strength < clearLink && (!w.open || k >= listedLinks) {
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
