package session

import (
	"context"

	"beadline/aligner"
)

// SweepingChange is the most beads that one step may replace unannounced: about a screenful,
// which the user can still check by eye.
const SweepingChange = 10

// Forecast is what another alignment would do to a review.
type Forecast struct {
	// Changed is how many of the Beads it would replace.
	Changed, Beads int
	// ErrorsBefore and ErrorsAfter are the wrong beads to expect, as Progress counts them.
	// They are known only if Scored is set.
	ErrorsBefore, ErrorsAfter float64
	Scored                    bool
}

// Sweeping reports whether the user should be asked first: many beads change, or an error more is expected.
func (f Forecast) Sweeping() bool {
	return f.Changed > SweepingChange || f.Scored && f.ErrorsAfter >= f.ErrorsBefore+1
}

// Forecast judges an alignment that Apply could put in place. The advisor scores its new beads,
// which takes seconds if they are thousands.
func (s *Snapshot) Forecast(ctx context.Context, beads aligner.Alignment) (Forecast, error) {
	forecast := Forecast{Changed: s.WouldChange(beads), Beads: len(s.Beads)}
	if s.Setup.Advisor == nil || s.Setup.Unordered {
		return forecast, nil
	}
	before := make([]entry, len(s.Beads))
	for at, bead := range s.Beads {
		before[at] = entry{Bead: bead, edited: s.edited[at]}
	}
	holders := newOpinion("", s.Beads, s.Bitext)
	var after []entry
	for _, bead := range readingOrder(beads.Impose(s.Pinned)) {
		if first := lead(bead); holders.disputes(bead) {
			after = append(after, entry{Bead: aligner.Bead{Source: bead.Source, Target: bead.Target}})
		} else {
			after = append(after, before[holders.group[first.side][first.id]])
		}
	}
	for _, entries := range [...][]entry{before, after} {
		if err := scoreAll(ctx, s.Setup.Advisor, s.Bitext, entries, func(e entry) bool { return !e.Scored && !e.asserted() }); err != nil {
			return Forecast{}, err
		}
	}
	// An excerpt of a wrong alignment hides the right one from the advisor. But two beads that
	// share a sentence cannot both be right, so a new bead has at most what the old one leaves.
	for k := range after {
		e := &after[k]
		if !holders.disputes(e.Bead) {
			continue
		}
		for _, side := range bothSides {
			for _, id := range e.Side(side) {
				e.setProbability(min(e.Probability, 1-before[holders.group[side][id]].Probability))
			}
		}
	}
	forecast.ErrorsBefore, forecast.ErrorsAfter, forecast.Scored = expectedErrors(before), expectedErrors(after), true
	return forecast, nil
}

func expectedErrors(entries []entry) float64 {
	var sum tally
	for k := range entries {
		sum.count(&entries[k])
	}
	return sum.progress().ExpectedErrors
}
