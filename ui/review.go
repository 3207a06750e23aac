package ui

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// none stands for no position.
const none = -1

var bothSides = [...]aligner.Side{aligner.Source, aligner.Target}

// reviewScreen is the list of beads. Its modes and dialogs are screens of their own, which
// draw it behind them.
type reviewScreen struct {
	*screen.Shell
	review  *session.Review
	options Options
	notices []string

	list *beadlist.List
	// lentAt is the review's revision while a plot has the screen.
	lentAt *int
	// stretches are those of the overview, at one revision of the review.
	stretches   []session.Stretch
	stretchesAt int

	worstFirst bool

	query   session.Query
	pattern *session.Pattern

	showWhy  bool
	evidence evidence

	task *task
	// waiting is the result of a task that ended while a dialog was open.
	waiting  func()
	learning learningState
	// mayLeave is set once the user has been told, on quitting, that edits are unsaved.
	mayLeave bool
}

func newReviewScreen(shell *screen.Shell, review *session.Review, options Options) *reviewScreen {
	r := &reviewScreen{
		Shell: shell, review: review, options: options,
		notices:  slices.Concat(review.Notices(), options.Notices),
		evidence: evidence{at: none},
	}
	r.list = beadlist.New(shell.Look, review, options.Config.Layout, r.listSize)
	r.list.Highlights = r.highlights
	r.greet()
	r.learn()
	return r
}

// openAt puts the screen on top of another, at a bead. Quitting it goes back to that one.
func (r *reviewScreen) openAt(at int, message string) {
	r.review.SetCursor(at)
	r.list.Moved = nil
	r.list.Deselect()
	r.list.Recentre()
	r.Open(r)
	r.learn()
	if message != "" {
		r.Say(message)
	}
}

// Scope implements screen.Screen.
func (r *reviewScreen) Scope() keymap.Scope { return keymap.Beads }

// View implements screen.Screen.
func (r *reviewScreen) View(width, height int) screen.Frame {
	frame := r.frame(width, height, beadlist.Scene{}, nil)
	frame.Hints = r.hints()
	return frame
}

// Resume implements screen.Resumer.
func (r *reviewScreen) Resume() {
	// The curve and the path move the cursor and change beads without going through this screen.
	if r.lentAt != nil {
		if *r.lentAt != r.review.Revision() {
			r.list.Moved = nil
			r.list.Deselect()
		}
		r.lentAt = nil
		r.list.Recentre()
	}
	if change := r.waiting; change != nil {
		// The dialog that has just closed has yet to act, so the change takes its turn after that.
		r.waiting = nil
		r.Go(func(context.Context) func() { return func() { r.whenOnTop(change) } })
	}
	r.learn()
}

// Do implements screen.Screen.
func (r *reviewScreen) Do(action keymap.Action) {
	if !r.navigate(action) && !r.edit(action) {
		r.open(action)
	}
}

// open carries out the actions that open a dialog or another screen, or change a setting.
func (r *reviewScreen) open(action keymap.Action) {
	switch action {
	case keymap.Left, keymap.Edit:
		r.openSentences(aligner.Source)
	case keymap.Right:
		r.openSentences(aligner.Target)
	case keymap.Split:
		r.openCut()
	case keymap.Alternatives:
		r.openReadings()
	case keymap.Note:
		r.askNote()
	case keymap.Search:
		r.askSearch()
	case keymap.Replace:
		r.askReplace()
	case keymap.GoTo:
		r.askPlace()
	case keymap.Filter:
		r.chooseFilter()
	case keymap.Doubt:
		r.chooseDoubt()
	case keymap.Method:
		r.chooseMethod()
	case keymap.SecondMethod:
		r.chooseSecondMethod()
	case keymap.ShowCurve, keymap.ShowPath:
		r.openPlot(action)
	case keymap.Info:
		r.Open(screen.NewPage(r.Shell, "About this review", r.about))
	case keymap.Write:
		r.writeGold()
	case keymap.Export:
		r.chooseExport()
	case keymap.SaveAs:
		r.askSaveAs(nil)
	case keymap.Why:
		r.showWhy = !r.showWhy
	case keymap.Layout:
		r.list.SwitchLayout()
	case keymap.AutoRealign:
		r.switchMending()
	}
}

func (r *reviewScreen) switchMending() {
	r.review.SetMending(!r.review.Mending())
	if r.review.Mending() {
		r.Say("A fix now realigns the unconfirmed beads around it.")
	} else {
		r.Say("A fix now leaves its neighbours as they are.")
	}
}

// hints returns a footer for the state that the screen is in, or nil for the usual one.
func (r *reviewScreen) hints() []keymap.Hint {
	hint := func(action keymap.Action, word string) keymap.Hint {
		return keymap.Hint{Keys: r.key(action), Word: word}
	}
	switch {
	case r.list.Selecting():
		return []keymap.Hint{
			hint(keymap.Confirm, "confirm all"), hint(keymap.Merge, "merge all"), hint(keymap.Flag, "flag"),
			hint(keymap.Unconfirm, "unconfirm"), hint(keymap.Back, "cancel"),
		}
	case r.pattern != nil:
		return []keymap.Hint{
			hint(keymap.NextMatch, "next match"), hint(keymap.PreviousMatch, "previous"), hint(keymap.Replace, "replace"),
			hint(keymap.Back, "end search"), hint(keymap.Help, "help"),
		}
	case r.worstFirst:
		return []keymap.Hint{
			hint(keymap.Confirm, "confirm, next worst"), hint(keymap.NextDoubt, "skip"), hint(keymap.Alternatives, "other readings"),
			hint(keymap.WorstFirst, "text order"), hint(keymap.Help, "help"),
		}
	}
	return nil
}

// key names the key of an action, for a message.
func (r *reviewScreen) key(action keymap.Action) string { return r.Keys.Key(keymap.Beads, action) }

// count writes a number of things: "1 bead", "2 beads".
func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.Itoa(n) + " " + thing + "s"
}

func (r *reviewScreen) sayf(format string, values ...any) { r.Say(fmt.Sprintf(format, values...)) }
