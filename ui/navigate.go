package ui

import (
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// navigate carries out an action that moves the cursor, and reports whether it was one.
func (r *reviewScreen) navigate(action keymap.Action) bool {
	switch action {
	case keymap.Down:
		r.list.Step(session.Down)
	case keymap.Up:
		r.list.Step(session.Up)
	case keymap.PageDown:
		r.list.TurnPage(session.Down)
	case keymap.PageUp:
		r.list.TurnPage(session.Up)
	case keymap.ScrollDown:
		r.Scroll(1)
	case keymap.ScrollUp:
		r.Scroll(-1)
	case keymap.First:
		r.list.GoToEnd(session.Up)
	case keymap.Last:
		r.list.GoToEnd(session.Down)
	case keymap.NextDoubt:
		r.nextDoubt(session.Down)
	case keymap.PreviousDoubt:
		r.nextDoubt(session.Up)
	case keymap.NextMatch:
		r.find(r.review.Cursor()+1, session.Down)
	case keymap.PreviousMatch:
		r.find(r.review.Cursor()-1, session.Up)
	case keymap.WorstFirst:
		r.switchOrder()
	case keymap.Select:
		r.list.SwitchSelection()
	case keymap.Back:
		r.back()
	default:
		return false
	}
	return true
}

// back ends the most recent kind of thing that is going on.
func (r *reviewScreen) back() {
	switch {
	case r.task != nil:
		r.task.cancel()
		r.task = nil
		r.Say("Cancelled; nothing has changed.")
	case r.list.Selecting():
		r.list.Deselect()
	case r.pattern != nil:
		r.pattern = nil
	case r.showWhy:
		r.showWhy = false
	case r.list.Filter != session.All:
		r.list.Filter = session.All
	default:
		r.list.Moved = nil
	}
}

// nextDoubt goes along the queue, or to the nearest doubtful or disputed bead, going round at the end.
func (r *reviewScreen) nextDoubt(direction session.Direction) {
	if r.worstFirst {
		r.nextWorst(direction)
		return
	}
	if to, ok := r.nearestDoubt(r.review.Cursor(), direction); ok {
		r.list.MoveTo(to)
		return
	}
	start, end := -1, "start"
	if direction == session.Up {
		start, end = r.review.Len(), "end"
	}
	switch to, ok := r.nearestDoubt(start, direction); {
	case !ok:
		r.sayf("No doubtful bead is left. %s visits the rest, worst first; %s writes the gold file.", r.key(keymap.WorstFirst), r.key(keymap.Write))
	case to == r.review.Cursor():
		r.Say("This is the only doubtful bead.")
	default:
		r.list.MoveTo(to)
		r.sayf("Went round to the %s of the text.", end)
	}
}

func (r *reviewScreen) nearestDoubt(from int, direction session.Direction) (int, bool) {
	to, found := r.review.Nearest(from, direction, session.Doubtful)
	for at, ok := r.review.Nearest(from, direction, session.Disputed); ok; at, ok = r.review.Nearest(at, direction, session.Disputed) {
		if found && (at-to)*int(direction) >= 0 {
			break
		}
		if r.review.Passes(at, session.Unconfirmed) {
			return at, true
		}
	}
	return to, found
}

func (r *reviewScreen) nextWorst(direction session.Direction) {
	next, refusal := r.review.NextWorst, "This is the end of the queue."
	if direction == session.Up {
		next, refusal = r.review.PreviousWorst, "No bead is worse than this one."
	}
	at := r.review.Cursor()
	// A bead that was just corrected has gone to the back of the queue, but the user has not.
	if worst, ok := r.review.Worst(); ok && direction == session.Down && r.review.Passes(at, session.Edited) && !r.review.Passes(worst, session.Edited) {
		r.list.MoveTo(worst)
	} else if to, ok := next(at); ok {
		r.list.MoveTo(to)
	} else {
		r.Say(refusal)
	}
}

func (r *reviewScreen) switchOrder() {
	if r.worstFirst = !r.worstFirst; r.worstFirst {
		r.list.Filter = session.All // The queue shows each bead in its context.
		r.list.Jump(r.review.Worst())
	}
}

func (r *reviewScreen) askPlace() {
	r.ask(&dialog.Prompt{Title: "Go to", Remark: "120 is a bead; s120 and t120 are sentences; 50% is half way", Submit: func(typed string) error {
		to, err := r.findPlace(strings.ToLower(strings.TrimSpace(width.Fold.String(typed))))
		if err == nil {
			r.list.MoveTo(to)
		}
		return err
	}}, "")
}

func (r *reviewScreen) findPlace(typed string) (int, error) {
	digits := strings.TrimSuffix(strings.TrimLeft(typed, "st "), "%")
	number, err := strconv.Atoi(digits)
	switch side := strings.IndexByte("st", (typed + " ")[0]); {
	case err != nil || number < 0:
		return 0, fmt.Errorf("%q is not a number such as 120, s120, t120 or 50%%", typed)
	case side >= 0:
		if at, ok := r.review.BeadOf(aligner.Side(side), number); ok {
			return at, nil
		}
		size := len(r.review.Bitext().Side(aligner.Side(side)).Sentences)
		return 0, fmt.Errorf("the %s sentences are numbered from 0 to %d", aligner.Side(side), size-1)
	case strings.HasSuffix(typed, "%"):
		return min(number, 100) * r.review.Len() / 100, nil
	}
	return number - 1, nil
}

func (r *reviewScreen) chooseFilter() {
	m := &dialog.Menu{Title: "Show"}
	for _, filter := range []session.Filter{
		session.All, session.Doubtful, session.Unconfirmed, session.Flagged, session.NotOneToOne,
		session.Confirmed, session.Edited, session.Noted, session.Disputed,
	} {
		if filter == session.Disputed && r.review.SecondOpinion() == "" {
			continue
		}
		m.Add(filter.String(), count(r.review.Count(filter), "bead"), filter == r.list.Filter, func() { r.setFilter(filter) })
	}
	r.choose(m)
}

func (r *reviewScreen) setFilter(filter session.Filter) {
	to, ok := r.review.Next(r.review.Cursor()-1, filter)
	if !ok {
		to, ok = r.review.Previous(r.review.Cursor(), filter)
	}
	if !ok {
		r.sayf("There is no such bead (%s), so the list is as it was.", filter)
		return
	}
	r.list.Filter, r.worstFirst = filter, r.worstFirst && filter == session.All
	r.list.MoveTo(to)
}

func (r *reviewScreen) chooseDoubt() {
	doubt := r.review.Doubt()
	set := func(doubt session.Doubt) error {
		err := r.review.SetDoubt(doubt)
		if err == nil {
			r.sayf("Doubtful now: %s.", count(r.review.Count(session.Doubtful), "bead"))
		}
		return err
	}
	unlikely := "its probability is under " + beadview.Percent(doubt.Threshold)
	m := &dialog.Menu{Title: "A bead is doubtful by"}
	for _, sign := range []struct {
		sign          session.Sign
		name, meaning string
	}{
		{session.EitherSign, "either sign", "one of the two below is enough"},
		{session.ProbabilitySign, "probability", unlikely},
		{session.BandSign, "length", "it is outside the regression band"},
	} {
		m.Add(sign.name, sign.meaning, sign.sign == doubt.Sign, func() {
			r.report(set(session.Doubt{Sign: sign.sign, Threshold: doubt.Threshold}))
		})
	}
	m.Add("another threshold", "", false, func() {
		r.ask(&dialog.Prompt{Title: "Doubtful under", Remark: "a percentage; now " + beadview.Percent(doubt.Threshold), Submit: func(typed string) error {
			typed = strings.TrimSpace(width.Fold.String(typed))
			number, err := strconv.ParseFloat(strings.TrimSuffix(strings.Replace(typed, ",", ".", 1), "%"), 64)
			if err != nil || number < 0 || number > 100 {
				return fmt.Errorf("%q is not a percentage from 0 to 100", typed)
			}
			if number >= 1 || strings.HasSuffix(typed, "%") {
				number /= 100
			}
			return set(session.Doubt{Sign: doubt.Sign, Threshold: number})
		}}, "")
	})
	r.choose(m)
}
