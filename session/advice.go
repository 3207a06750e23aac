package session

import (
	"context"
	"slices"

	"beadline/aligner"
)

// learning is what has happened since the probabilities were last worked out for the whole text.
type learning struct {
	// confirmed is how many beads were confirmed then.
	confirmed int
	// unscored is set if beads without a probability have come in since.
	unscored bool
}

// outdated reports whether enough has been confirmed for an advisor to learn something new:
// 20 beads, or on a long text, where learning takes seconds, one bead in 50.
func (l learning) outdated(confirmed, beads int) bool {
	return confirmed-l.confirmed >= max(20, beads/50)
}

// Advice is what was learned from a snapshot: an advisor and probabilities.
type Advice struct {
	// Warnings are for the user, such as a dictionary that has gone.
	Warnings []string

	advisor aligner.Advisor
	from    *Snapshot
	// scores has the snapshot's beads, with their new probabilities.
	scores   []entry
	learning learning
}

// Advisor returns the advisor, or nil if none has come yet.
func (r *Review) Advisor() aligner.Advisor { return r.advisor }

// WantsAdvice reports whether it is time to run Snapshot.Learn in the background: there is
// no advisor, beads lack probabilities, or enough has been confirmed to learn from.
// It is cheap enough to ask after each edit.
func (r *Review) WantsAdvice() bool {
	if r.advisor == nil {
		return true
	}
	return !r.setup.Unordered &&
		(r.learning.unscored && r.Count(unscored) > 0 || r.learning.outdated(r.Count(Confirmed), r.Len()))
}

// learner makes an advisor from a bitext and its current beads.
type learner func(context.Context, *Snapshot) (aligner.Advisor, error)

func (s *Snapshot) learn(ctx context.Context, learn learner) (*Advice, error) {
	advisor, confirmed := s.Setup.Advisor, len(s.Beads.Confirmed())
	outdated := s.learning.outdated(confirmed, len(s.Beads))
	if advisor == nil || outdated {
		var err error
		if advisor, err = learn(ctx, s); err != nil {
			return nil, err
		}
	}
	advice := &Advice{advisor: advisor, from: s, learning: s.learning}
	// A resumed review, or one that another tool aligned, has not heard that the evidence is weak.
	if warner, ok := advisor.(interface{ Warnings() []string }); ok && s.Setup.Advisor == nil {
		advice.Warnings = slices.Clone(warner.Warnings())
	}
	if outdated {
		advice.learning.confirmed = confirmed
	}
	if s.Setup.Unordered {
		return advice, nil
	}
	advice.scores = make([]entry, len(s.Beads))
	for at, bead := range s.Beads {
		advice.scores[at] = entry{Bead: bead, edited: s.edited[at]}
	}
	// Probabilities that are up to date stay, so that merely opening a review changes no figure.
	wanted := func(e entry) bool { return !e.confirmed() && (outdated || !e.Scored) }
	if err := scoreAll(ctx, advisor, s.Bitext, advice.scores, wanted); err != nil {
		return nil, err
	}
	return advice, nil
}

// Consult is Learn with an advisor that the caller has made.
func (s *Snapshot) Consult(ctx context.Context, advisor aligner.Advisor) (*Advice, error) {
	without := *s
	without.Setup.Advisor = nil
	return without.learn(ctx, func(context.Context, *Snapshot) (aligner.Advisor, error) { return advisor, nil })
}

// scoreAll scores the wanted beads, an excerpt at a time.
func scoreAll(ctx context.Context, advisor aligner.Advisor, bitext *aligner.Bitext, entries []entry, wanted func(entry) bool) error {
	const longestRun = 40
	for at := 0; at < len(entries); {
		if !wanted(entries[at]) {
			at++
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		// Long beads or long sentences make an excerpt too large; try again with fewer.
		for run := longestRun; run > 0; run /= 2 {
			end, context := min(at+run, len(entries)), min(run, nearReach)
			from, to := max(0, at-context), min(end+context, len(entries))
			x := newExcerpt(bitext, entries[from:to], from)
			if x != nil {
				x.first, x.end = at-from, end-from
				x.scoreUnedited(advisor)
				x.scoreEdited(advisor)
			}
			if x != nil || run == 1 {
				at = end
				break
			}
		}
	}
	return nil
}

// TakeAdvice puts to use what Learn found. It makes no undo step and moves no bead. Where
// the user has been at work since the snapshot, the newer probabilities stay.
func (r *Review) TakeAdvice(advice *Advice) {
	r.advisor = advice.advisor
	if advice.from.numbering != r.numbering {
		r.learning.unscored = true // the scores are of no use, so WantsAdvice must ask again
		return
	}
	from := advice.from
	var places [2][]int32
	for _, side := range bothSides {
		places[side] = make([]int32, len(r.bitext.Side(side).Sentences))
	}
	for at := range advice.scores {
		first := lead(advice.scores[at].Bead)
		places[first.side][first.id] = int32(at)
	}
	missed := false
	r.beads.update(func(e *entry) {
		first := lead(e.Bead)
		switch at := places[first.side][first.id]; {
		case advice.scores == nil || e.confirmed():
		case !e.SameSentences(from.Beads[at]) || from.Beads[at].Status == aligner.Confirmed:
			missed = missed || !e.Scored
		case !e.Scored || e.Probability == from.Beads[at].Probability:
			if scored := &advice.scores[at]; scored.Scored && (!e.Scored || e.Probability != scored.Probability) {
				e.Probability, e.Scored, r.store.untidy = scored.Probability, true, true
			}
		}
		r.classify(e)
	})
	r.learning = learning{confirmed: advice.learning.confirmed, unscored: missed}
	r.revision++
}
