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
)

// Log odds at which evidence is worth a mention, is clear, and is strong: about 1.3, 3 and 20 to 1.
const slightOdds, clearOdds, strongOdds = 0.25, 1.1, 3.0

// reason is a kind of evidence. Its log odds are above 0 if it speaks for the bead, and below for the rival.
type reason struct {
	name    string
	logOdds float64
}

// reasonsOf divides the odds of a bead against its rival among the kinds of evidence, the
// weightiest first. What the spot's own beads leave unexplained is due to its neighbours, so
// the reasons add up to the two probabilities.
func reasonsOf(bead session.Bead, rival *session.Rival) []reason {
	e := rival.Evidence
	reasons := []reason{
		{"words", e.Words}, {"lengths", e.Length}, {"punctuation", e.Punctuation}, {"bead types", e.Shape}, {"times", e.Time},
	}
	// Below this a probability is too coarsely rounded to take odds from.
	const least = 0.001
	odds := math.Log(max(bead.Probability, least) / max(rival.Probability, least))
	if rest := odds - e.Total(); bead.Scored && (math.Abs(odds) < strongOdds || odds*e.Total() <= 0) {
		reasons = append(reasons, reason{"neighbours", rest})
	}
	slices.SortStableFunc(reasons, func(a, b reason) int { return cmp.Compare(math.Abs(b.logOdds), math.Abs(a.logOdds)) })
	return reasons
}

// inWords lists the reasons for the bead, if sign is 1, or for the rival, if it is −1.
func inWords(reasons []reason, sign float64) string {
	var groups []string
	above := math.Inf(1)
	for _, grade := range [...]reason{{"strongly", strongOdds}, {"clearly", clearOdds}, {"slightly", slightOdds}} {
		var names []string
		for _, r := range reasons {
			if odds := sign * r.logOdds; odds >= grade.logOdds && odds < above {
				names = append(names, r.name)
			}
		}
		if above = grade.logOdds; len(names) > 0 {
			groups = append(groups, grade.name+": "+strings.Join(names, ", "))
		}
	}
	return cmp.Or(strings.Join(groups, "; "), "nothing much")
}

func chanceInWords(bead session.Bead, rival *session.Rival) string {
	if !bead.Scored {
		return "This bead has no probability."
	}
	words := beadview.Percent(bead.Probability) + " that this bead is right"
	if rival == nil {
		return words + "."
	}
	verdict := "a close call"
	switch odds := math.Log(bead.Probability / rival.Probability); {
	case bead.Probability < 0.5 && rival.Probability < 0.5 && !(math.Abs(odds) < clearOdds):
		verdict = "perhaps neither"
	case odds >= strongOdds:
		verdict = "no contest"
	case odds >= clearOdds:
		verdict = "the bead leads"
	case odds <= -clearOdds:
		verdict = "the rival leads"
	}
	return fmt.Sprintf("%s, %s the rival: %s.", words, chance(rival.Probability), verdict)
}

func lengthInWords(fit bivariate.Fit, band bivariate.Band) string {
	length := fmt.Sprintf("%.0f %s in the %s", fit.Y, band.Measure, band.Independent.Other())
	if fit.Limit == 0 {
		return length + "; no band fits so short or even a text."
	}
	verdict := "Fits"
	switch excess := fit.Excess(); {
	case excess > 0:
		verdict = "Too long"
	case excess < 0:
		verdict = "Too short"
	}
	return fmt.Sprintf("%s: %s; the band for %.0f is %.0f to %.0f.", verdict, length, fit.X,
		max(math.Ceil(fit.Expected-fit.Limit), 0), max(math.Floor(fit.Expected+fit.Limit), 0))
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
