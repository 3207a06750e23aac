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

// navigator moves the cursor, and chooses which beads it visits.
type navigator struct {
	*workbench
	worstFirst bool
}

// do carries out an action that moves the cursor, and reports whether it was one.
func (n *navigator) do(action keymap.Action) bool {
	switch action {
	case keymap.Down:
		n.list.Step(session.Down)
	case keymap.Up:
		n.list.Step(session.Up)
	case keymap.PageDown:
		n.list.TurnPage(session.Down)
	case keymap.PageUp:
		n.list.TurnPage(session.Up)
	case keymap.ScrollDown:
		n.list.Scroll(1)
	case keymap.ScrollUp:
		n.list.Scroll(-1)
	case keymap.First:
		n.list.GoToEnd(session.Up)
	case keymap.Last:
		n.list.GoToEnd(session.Down)
	case keymap.NextDoubt:
		n.nextDoubt(session.Down)
	case keymap.PreviousDoubt:
		n.nextDoubt(session.Up)
	case keymap.WorstFirst:
		n.switchOrder()
	case keymap.Select:
		n.list.SwitchSelection()
	case keymap.GoTo:
		n.askPlace()
	case keymap.Filter:
		n.chooseFilter()
	case keymap.Doubt:
		n.chooseDoubt()
	default:
		return false
	}
	return true
}

// nextDoubt goes along the queue, or to the nearest doubtful or disputed bead, going round at the end.
func (n *navigator) nextDoubt(direction session.Direction) {
	if n.worstFirst {
		n.nextWorst(direction)
		return
	}
	if to, ok := n.nearestDoubt(n.review.Cursor(), direction); ok {
		n.list.MoveTo(to)
		return
	}
	start, end := -1, "start"
	if direction == session.Up {
		start, end = n.review.Len(), "end"
	}
	switch to, ok := n.nearestDoubt(start, direction); {
	case !ok:
		n.sayf("No doubtful bead is left. %s visits the rest, worst first; %s writes the gold file.", n.key(keymap.WorstFirst), n.key(keymap.Write))
	case to == n.review.Cursor():
		n.Say("This is the only doubtful bead.")
	default:
		n.list.MoveTo(to)
		n.sayf("Went round to the %s of the text.", end)
	}
}

func (n *navigator) nearestDoubt(from int, direction session.Direction) (int, bool) {
	to, found := n.review.Nearest(from, direction, session.Doubtful)
	for at, ok := n.review.Nearest(from, direction, session.Disputed); ok; at, ok = n.review.Nearest(at, direction, session.Disputed) {
		if found && (at-to)*int(direction) >= 0 {
			break
		}
		if n.review.Passes(at, session.Unconfirmed) {
			return at, true
		}
	}
	return to, found
}

func (n *navigator) nextWorst(direction session.Direction) {
	next, refusal := n.review.NextWorst, "This is the end of the queue."
	if direction == session.Up {
		next, refusal = n.review.PreviousWorst, "No bead is worse than this one."
	}
	at := n.review.Cursor()
	// A bead that was just corrected has gone to the back of the queue, but the user has not.
	if worst, ok := n.review.Worst(); ok && direction == session.Down && n.review.Passes(at, session.Edited) && !n.review.Passes(worst, session.Edited) {
		n.list.MoveTo(worst)
	} else if to, ok := next(at); ok {
		n.list.MoveTo(to)
	} else {
		n.Say(refusal)
	}
}

func (n *navigator) switchOrder() {
	if n.worstFirst = !n.worstFirst; n.worstFirst {
		n.list.Filter = session.All // The queue shows each bead in its context.
		n.list.Jump(n.review.Worst())
	}
}

func (n *navigator) askPlace() {
	n.ask(&dialog.Prompt{Title: "Go to", Remark: "120 is a bead; s120 and t120 are sentences; 50% is half way", Submit: func(typed string) error {
		to, err := n.findPlace(strings.ToLower(strings.TrimSpace(width.Fold.String(typed))))
		if err == nil {
			n.list.MoveTo(to)
		}
		return err
	}}, "")
}

func (n *navigator) findPlace(typed string) (int, error) {
	digits := strings.TrimSuffix(strings.TrimLeft(typed, "st "), "%")
	number, err := strconv.Atoi(digits)
	switch side := strings.IndexByte("st", (typed + " ")[0]); {
	case err != nil || number < 0:
		return 0, fmt.Errorf("%q is not a number such as 120, s120, t120 or 50%%", typed)
	case side >= 0:
		if at, ok := n.review.BeadOf(aligner.Side(side), number); ok {
			return at, nil
		}
		size := len(n.review.Bitext().Side(aligner.Side(side)).Sentences)
		return 0, fmt.Errorf("the %s sentences are numbered from 0 to %d", aligner.Side(side), size-1)
	case strings.HasSuffix(typed, "%"):
		return min(number, 100) * n.review.Len() / 100, nil
	}
	return number - 1, nil
}

func (n *navigator) chooseFilter() {
	m := &dialog.Menu{Title: "Show"}
	for _, filter := range []session.Filter{
		session.All, session.Doubtful, session.Unconfirmed, session.Flagged, session.NotOneToOne,
		session.Confirmed, session.Edited, session.Noted, session.Disputed, session.Unsure, session.Changed,
	} {
		if filter == session.Disputed && n.review.SecondOpinion() == "" || filter == session.Changed && n.review.Count(filter) == 0 {
			continue
		}
		m.Add(filter.String(), count(n.review.Count(filter), "bead"), filter == n.list.Filter, func() { n.setFilter(filter) })
	}
	n.choose(m)
}

func (n *navigator) setFilter(filter session.Filter) {
	to, ok := n.review.Next(n.review.Cursor()-1, filter)
	if !ok {
		to, ok = n.review.Previous(n.review.Cursor(), filter)
	}
	if !ok {
		n.sayf("There is no such bead (%s), so the list is as it was.", filter)
		return
	}
	n.list.Filter, n.worstFirst = filter, n.worstFirst && filter == session.All
	n.list.MoveTo(to)
}

func (n *navigator) chooseDoubt() {
	doubt := n.review.Doubt()
	set := func(doubt session.Doubt) error {
		err := n.review.SetDoubt(doubt)
		if err == nil {
			n.sayf("Doubtful now: %s.", count(n.review.Count(session.Doubtful), "bead"))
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
			n.report(set(session.Doubt{Sign: sign.sign, Threshold: doubt.Threshold}))
		})
	}
	m.Add("another threshold", "", false, func() {
		n.ask(&dialog.Prompt{Title: "Doubtful under", Remark: "a percentage; now " + beadview.Percent(doubt.Threshold), Submit: func(typed string) error {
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
	n.choose(m)
}
