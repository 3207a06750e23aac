package ui

import (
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

// evidence is the advisor's account of one bead, kept until the cursor or the review changes.
type evidence struct {
	at, revision int
	known        bool
	links        []aligner.WordLink
	weight       float64
}

// explain returns the evidence for the current bead.
func (r *reviewScreen) explain() evidence {
	if at := r.review.Cursor(); r.evidence.at != at || r.evidence.revision != r.review.Revision() {
		explanation, known := r.review.Explain(at)
		r.evidence = evidence{at: at, revision: r.review.Revision(), known: known, links: explanation.Links, weight: explanation.WordEvidence}
	}
	return r.evidence
}

// whyPanel gives the evidence for the current bead in plain words, in at most height rows.
// It keeps one size, so that the list above it does not jump as the cursor moves.
func (r *reviewScreen) whyPanel(width, height int) []string {
	const labelWidth = 10
	t, bead := r.Theme, r.review.Bead(r.review.Cursor())
	rows := []string{dialog.Heading(r.Look, "Why", standing(bead, r.review.SecondOpinion()), width)}
	for _, part := range [...][2]string{
		{"Chance", r.chanceInWords(bead)}, {"Length", lengthInWords(bead.Fit, r.review.Band())}, {"Words", r.evidenceInWords(bead)},
	} {
		label := "   " + part[0]
		for _, line := range r.Ruler.Wrap(part[1], width-labelWidth-1) {
			rows, label = append(rows, t.Muted.Render(r.Ruler.Fit(label, labelWidth))+" "+line), ""
		}
	}
	row := ""
	for _, pair := range r.wordPairs() {
		if row != "" && r.Ruler.Width(row+pair)+labelWidth+3 > width {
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

func (r *reviewScreen) chanceInWords(bead session.Bead) string {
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

func (r *reviewScreen) evidenceInWords(bead session.Bead) string {
	e := r.explain()
	switch {
	case !bead.Paired():
		return "An unpaired sentence has no words to match."
	case r.review.Advisor() == nil:
		return r.whyNoAdvice()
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
func (r *reviewScreen) wordPairs() []string {
	word := func(side aligner.Side, span aligner.Span) string {
		return typeset.Isolate(typeset.Safe(r.sentence(side, span.Sentence)[span.Start:span.End]))
	}
	var seen, pairs []string
	links := r.explain().links
	for k, link := range links[:min(len(links), listedLinks)] {
		if pair := word(aligner.Source, link.Source) + "=" + word(aligner.Target, link.Target); !slices.Contains(seen, pair) {
			seen, pairs = append(seen, pair), append(pairs, r.Theme.Pairs[k%len(r.Theme.Pairs)].Render(pair))
		}
	}
	return pairs
}
