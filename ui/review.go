package ui

import (
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadlist"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// none stands for no position.
const none = -1

var bothSides = [...]aligner.Side{aligner.Source, aligner.Target}

// reviewScreen is the bead screen. It routes each action to the model whose task that is, and
// draws them together. Modes and dialogs are screens of their own, which draw it behind them.
type reviewScreen struct {
	*workbench
	options      Options
	notices      *notices
	tasks        *tasks
	learner      *learner
	navigator    *navigator
	editor       *editor
	realigner    *realigner
	search       *search
	rivalry      *rivalry
	why          *why
	files        *files
	translations *translations
	overview     overview
	// lentAt is the review's revision while a plot has the screen.
	lentAt *int
}

func newReviewScreen(shell *screen.Shell, review *session.Review, options Options) *reviewScreen {
	w := &workbench{Shell: shell, review: review}
	r := &reviewScreen{workbench: w, options: options}
	w.list, w.frame = beadlist.New(shell.Look, review, options.Config.Layout, r.listSize), r.draw
	w.list.Highlights, w.list.Ruled = r.highlights, options.Config.Ruled

	r.notices = &notices{workbench: w, all: slices.Concat(options.Notices, review.Notices())}
	r.tasks = &tasks{workbench: w, onTop: func() bool { return shell.Top() == r }}
	r.learner = &learner{workbench: w, notices: r.notices}
	r.navigator = &navigator{workbench: w}
	r.editor = &editor{workbench: w, learner: r.learner, order: r.navigator}
	r.realigner = &realigner{workbench: w, editor: r.editor, tasks: r.tasks, notices: r.notices}
	r.search = &search{workbench: w, editor: r.editor, tasks: r.tasks}
	r.rivalry = &rivalry{workbench: w, editor: r.editor, asked: place{at: none}}
	r.why = &why{workbench: w, learner: r.learner, rivalry: r.rivalry, plainText: options.Config.NoWordHighlights, explained: place{at: none}}
	r.files = &files{workbench: w, gold: options.GoldPath, version: options.Version}
	r.translations = &translations{workbench: w, screens: map[*session.Review]*reviewScreen{review: r}}
	if r.translations.several() {
		w.list.Companions, w.list.Others = r.translations.companions, len(review.Group().Reviews())-1
	}

	r.notices.greet(r.offerUpdate())
	r.learner.learn()
	return r
}

// openAt puts the screen on top of another, at a bead. Quitting it goes back to that one.
func (r *reviewScreen) openAt(at int, message string) {
	r.review.SetCursor(at)
	r.list.Moved = nil
	r.list.Deselect()
	r.list.Recentre()
	r.Open(r)
	r.learner.learn()
	if message != "" {
		r.Say(message)
	}
}

// writeGold does what its key does, for a screen that stands in for this one.
func (r *reviewScreen) writeGold() { r.files.writeGold() }

// Scope implements screen.Screen.
func (r *reviewScreen) Scope() keymap.Scope { return keymap.Beads }

// View implements screen.Screen.
func (r *reviewScreen) View(width, height int) screen.Frame {
	var scene beadlist.Scene
	var panel []string
	if r.showsRival() {
		scene.StyleOf = r.rivalry.markMoved
	}
	if r.showsRivalPanel(height) {
		panel = r.rivalry.panel(width)
	}
	frame := r.frame(width, height, scene, panel)
	frame.Hints = r.hints()
	return frame
}

// Prepare implements screen.Preparer.
func (r *reviewScreen) Prepare() {
	if r.showsRival() {
		r.rivalry.prepare()
	}
}

func (r *reviewScreen) showsRival() bool {
	return !r.list.Selecting() && (r.why.open || r.rivalry.inDoubt())
}

// takeRival takes no reading that is not on the screen.
func (r *reviewScreen) takeRival() {
	if r.showsRival() {
		r.rivalry.take()
	} else {
		r.sayf("No rival is shown here. %s shows any bead's, and %s lists other readings.", r.key(keymap.Why), r.key(keymap.Alternatives))
	}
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
	r.tasks.resume()
	r.learner.learn()
}

// Leave implements screen.Leaver.
func (r *reviewScreen) Leave() bool {
	may := r.files.mayQuit(func() {
		r.stopWork()
		r.Close()
	})
	if may {
		r.stopWork()
	}
	return may
}

// stopWork ends the background work, which must not touch a review that has been closed or lent.
func (r *reviewScreen) stopWork() {
	r.tasks.stop()
	r.learner.stop()
	r.rivalry.stop()
}

// Do implements screen.Screen.
func (r *reviewScreen) Do(action keymap.Action) {
	if r.navigator.do(action) || r.editor.do(action) {
		return
	}
	switch action {
	case keymap.Left, keymap.Edit:
		r.editor.openSentences(aligner.Source)
	case keymap.Right:
		r.editor.openSentences(aligner.Target)
	case keymap.Split:
		r.editor.openCut()
	case keymap.Alternatives:
		r.editor.openReadings()
	case keymap.TakeRival:
		r.takeRival()
	case keymap.Search:
		r.search.askSearch()
	case keymap.NextMatch:
		r.search.find(r.review.Cursor()+1, session.Down)
	case keymap.PreviousMatch:
		r.search.find(r.review.Cursor()-1, session.Up)
	case keymap.Replace:
		r.search.askReplace()
	case keymap.Realign:
		r.realigner.realign()
	case keymap.Method:
		r.realigner.chooseMethod()
	case keymap.SecondMethod:
		r.realigner.chooseSecondMethod()
	case keymap.ShowCurve, keymap.ShowPath:
		r.openPlot(action)
	case keymap.Info:
		r.notices.read = len(r.notices.all)
		r.Open(screen.NewPage(r.Shell, "About this review", r.about))
	case keymap.Write:
		r.files.writeGold()
	case keymap.Export:
		r.files.chooseExport()
	case keymap.SaveAs:
		r.files.askSaveAs(nil)
	case keymap.Update:
		r.askUpdate()
	case keymap.Why:
		r.why.open = !r.why.open
	case keymap.Layout:
		r.list.SwitchLayout()
	case keymap.Rules:
		r.list.Ruled = !r.list.Ruled
	case keymap.NextTranslation:
		r.turn(session.Down)
	case keymap.PreviousTranslation:
		r.turn(session.Up)
	case keymap.Back:
		r.back()
	}
}

// back ends the most recent kind of thing that is going on.
func (r *reviewScreen) back() {
	switch {
	case r.tasks.running != nil:
		r.tasks.stop()
		r.Say("Cancelled; nothing has changed.")
	case r.list.Selecting():
		r.list.Deselect()
	case r.search.pattern != nil:
		r.search.pattern = nil
	case r.why.open:
		r.why.open = false
	case r.list.Filter != session.All:
		r.list.Filter = session.All
	default:
		r.list.Moved = nil
	}
}
