package ui

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// workbench is what every task of the bead screen needs, and all that it gets unless it names more.
type workbench struct {
	*screen.Shell
	review *session.Review
	list   *beadlist.List
	// frame draws the bead screen, with a panel, if there is one, over the foot of the list.
	frame func(width, height int, s beadlist.Scene, panel []string) screen.Frame
}

// key names the key of an action, for a message.
func (w *workbench) key(action keymap.Action) string { return w.Keys.Key(keymap.Beads, action) }

func (w *workbench) sayf(format string, values ...any) { w.Say(fmt.Sprintf(format, values...)) }

// tell says how an edit went, unless the status line has a failure to save to show.
func (w *workbench) tell(news string) {
	if w.review.SaveError() == nil {
		w.Say(news)
	}
}

// report shows an error, if there is one, and reports whether all went well.
func (w *workbench) report(err error) bool {
	switch {
	case errors.Is(err, session.ErrReadOnly):
		w.Warn(fmt.Sprintf("This review is open read-only. %s saves a copy that you can edit.", w.key(keymap.SaveAs)))
	case err != nil:
		w.Fail(err)
	}
	return err == nil
}

// editable reports whether the review may be changed, and says why not.
func (w *workbench) editable() bool {
	return !w.review.ReadOnly() || w.report(session.ErrReadOnly)
}

// inTextOrder reports whether the methods, which all go by order, have anything to say of these texts.
func (w *workbench) inTextOrder() bool {
	if w.review.Setup().Unordered {
		w.sayf("These lists are in no order, so the aligners have nothing to say. To pair two items, press %s and link them.", w.key(keymap.Left))
	}
	return !w.review.Setup().Unordered
}

// behind returns a scene as the backdrop of a dialog.
func (w *workbench) behind(s beadlist.Scene) dialog.Backdrop {
	return func(width, height int, panel []string) screen.Frame {
		return w.frame(width, height, s, panel)
	}
}

func (w *workbench) choose(m *dialog.Menu) { dialog.Choose(w.Shell, w.behind(beadlist.Scene{}), m) }

func (w *workbench) ask(p *dialog.Prompt, text string) {
	dialog.Ask(w.Shell, w.behind(beadlist.Scene{}), p, text)
}

// inList turns a point of the body into one of the list.
func (w *workbench) inList(at screen.Point) screen.Point {
	_, height := w.BodySize()
	return screen.Point{X: at.X, Y: at.Y - stripRows(height)}
}

func (w *workbench) sentence(side aligner.Side, id int) string {
	return w.review.Bitext().Side(side).Sentences[id].Text
}

func (w *workbench) join(items []string) string {
	return strings.Join(items, w.Theme.Muted.Render(" "+w.Theme.Dot+" "))
}

// count writes a number of things: "1 bead", "2 beads".
func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return strconv.Itoa(n) + " " + thing + "s"
}

// bulleted sets each of some messages on a line of its own, so that they do not run together.
func (w *workbench) bulleted(messages []string) string {
	return w.Theme.Dot + " " + strings.Join(messages, "\n"+w.Theme.Dot+" ")
}
