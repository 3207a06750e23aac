package ui

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/typeset"
)

// rivalry shows the likeliest other reading of the current bead, and takes it.
type rivalry struct {
	*workbench
	editor *editor
	// asked is the bead that the rival was last asked of.
	asked place
	// answered is set once that is known, and rival if there is one.
	answered bool
	rival    *session.Rival
	moves    []move
	cancel   context.CancelFunc
}

// place is a bead at one revision of the review.
type place struct{ at, revision int }

func (w *workbench) here() place { return place{w.review.Cursor(), w.review.Revision()} }

// prepare asks for the rival in the background, since that can take longer than a frame.
func (v *rivalry) prepare() {
	here := v.here()
	if v.asked == here {
		return
	}
	v.stop()
	v.asked = here
	find := v.review.AskRival(here.at)
	v.cancel = v.Go(func(context.Context) func() {
		rival, found := find()
		return func() {
			if v.here() == here {
				v.keep(rival, found)
			} else {
				v.stop()
			}
		}
	})
}

// stop forgets the rival, and the question if that is still open.
func (v *rivalry) stop() {
	if v.cancel != nil {
		v.cancel()
	}
	v.asked, v.answered, v.rival, v.cancel = place{at: none}, false, nil, nil
}

func (v *rivalry) keep(rival session.Rival, found bool) {
	if v.asked, v.answered, v.rival = v.here(), true, nil; found {
		v.rival, v.moves = &rival, movesOf(v.review, rival.Alternative)
	}
}

// pending reports whether the rival of the current bead is yet to come.
func (v *rivalry) pending() bool { return v.asked != v.here() || !v.answered }

// current returns the rival of the current bead, or nil.
func (v *rivalry) current() *session.Rival {
	if v.pending() {
		return nil
	}
	return v.rival
}

// inDoubt reports whether the current bead is one whose rival is shown unasked.
func (v *rivalry) inDoubt() bool {
	return v.review.Passes(v.review.Cursor(), session.Doubtful) && v.review.Advisor() != nil && !v.review.Setup().Unordered
}

func (v *rivalry) take() {
	if v.pending() {
		v.stop()
		v.keep(v.review.AskRival(v.review.Cursor())())
	}
	if v.rival == nil {
		v.Say(noRival)
		return
	}
	if change, err := v.review.Take(v.rival.Alternative); v.editor.corrected(change, err) && len(change.Moved)+change.Unconfirmed == 0 {
		v.tell(fmt.Sprintf("Took the rival. %s confirms the bead; %s takes it back.", v.key(keymap.Confirm), v.key(keymap.Undo)))
	}
}

const noRival = "There is no other likely reading here that keeps the confirmed beads."

// markMoved marks the sentences that the rival would move.
func (v *rivalry) markMoved(side aligner.Side, id int, styling *beadview.SentenceStyle) {
	if v.current() == nil {
		return
	}
	for _, m := range v.moves {
		if t := v.Theme; m.side == side && slices.Contains(m.ids, id) {
			styling.Text, styling.Sign = t.Changed, (t.Changed + t.Selected).Render(m.symbol(t))
		}
	}
}

const rivalRows = 2

// panel names the rival. It has its rows while that is pending, so that the list does not jump.
func (v *rivalry) panel(width int) []string {
	title, remark := "Rival", ""
	if rival := v.current(); rival != nil {
		title += " " + chance(rival.Probability)
		if bead := v.review.Bead(v.review.Cursor()); bead.Scored {
			remark = "this bead has " + beadview.Percent(bead.Probability) + "; " + v.key(keymap.Why) + " says why"
		}
	}
	return []string{dialog.Heading(v.Look, title, remark, width), "   " + v.line(width-3)}
}

// line draws what the rival would do, and the key that takes it.
func (v *rivalry) line(width int) string {
	t, rival := v.Theme, v.current()
	switch {
	case v.pending():
		return ""
	case rival == nil:
		return t.Muted.Render(noRival)
	}
	key := t.Accent.Render(v.key(keymap.TakeRival)) + t.Muted.Render(" takes it")
	words := v.describe(rival.Alternative, width-v.Ruler.Width(key)-2)
	return v.Ruler.Spread(t.Changed.Render(typeset.Isolate(words)), key, width)
}
