// Package findview is the screen of the parallel concordance.
package findview

import (
	"context"
	"errors"
	"iter"
	"slices"

	"beadline/aligner"
	"beadline/aligner/concordance"
	"beadline/session"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Loaded is a document of the corpus, or the reason why it cannot be read.
type Loaded struct {
	Document *concordance.Document
	Notices  []string
	Err      error
}

// Host is what the screen needs done.
type Host struct {
	// Count is the number of documents that Documents yields, in the background. Each has a name of its own.
	Count     int
	Documents func(ctx context.Context) iter.Seq[Loaded]
	// Notices are what listing them had to say.
	Notices []string
	// Open resumes a document's review or starts one, in the background.
	Open func(ctx context.Context, name string) (Opened, error)
	// Edit opens the bead screen at a position.
	Edit func(opened Opened, at int)
}

// Opened is a document's review.
type Opened struct {
	*session.Review
	Notices []string
	// Swapped is set if the review has the document's two texts the other way round.
	Swapped bool
}

// side returns the review's name for a side of the document.
func (o Opened) side(side aligner.Side) aligner.Side {
	if o.Swapped {
		return side.Other()
	}
	return side
}

func (o Opened) document(name string) *concordance.Document {
	source, target, beads := o.side(aligner.Source), o.side(aligner.Target), o.Alignment()
	for at, bead := range beads {
		beads[at].Source, beads[at].Target = bead.Side(source), bead.Side(target)
	}
	return &concordance.Document{Name: name, Beads: beads, Bitext: &aligner.Bitext{Source: *o.Bitext().Side(source), Target: *o.Bitext().Side(target)}}
}

// Find is the screen.
type Find struct {
	shell *screen.Shell
	host  Host
	*corpus
	query   concordance.Query
	pattern *concordance.Pattern
	order   concordance.Order

	// result is the latest search, and shown those of its hits that pass the filter, in order.
	result
	shown  []concordance.Hit
	filter filter
	// lines is measured for the result at one width.
	lines      Lines
	linesWidth int
	// cancelSearch is set while a search is under way.
	cancelSearch context.CancelFunc

	// at is the current hit and top the first in view. Until the user has moved, at stays at the start.
	at, top int
	moved   bool
	// listTop and listRows are where the hits were last drawn, and hitRows how tall each was.
	listTop, listRows, hitRows int

	// cancelOpening is set while a review is being opened. The review is then open, for the
	// document named reviewed, for as long as the bead screen lies above this one.
	cancelOpening context.CancelFunc
	review        *Opened
	reviewed      string
	// unsaved gathers the errors of closing reviews, which say where their edits went.
	unsaved error
}

// New returns the screen, which starts to read the documents.
func New(shell *screen.Shell, host Host, query concordance.Query, order concordance.Order) (*Find, error) {
	pattern, err := query.Compile()
	if err != nil {
		return nil, err
	}
	f := &Find{shell: shell, host: host, corpus: newCorpus(host.Documents), query: query, pattern: pattern, order: order, hitRows: 1}
	f.notices = slices.Clone(host.Notices)
	f.readOn()
	return f, nil
}

// Scope implements screen.Screen.
func (f *Find) Scope() keymap.Scope { return keymap.Concordance }

// Do implements screen.Screen.
func (f *Find) Do(action keymap.Action) {
	switch page := max(f.listRows/f.hitRows, 1); action {
	case keymap.Down:
		f.Scroll(1)
	case keymap.Up:
		f.Scroll(-1)
	case keymap.PageDown:
		f.top += page
		f.Scroll(page)
	case keymap.PageUp:
		f.top -= page
		f.Scroll(-page)
	case keymap.First:
		f.Scroll(-len(f.shown))
	case keymap.Last:
		f.Scroll(len(f.shown))
	case keymap.Accept:
		f.open()
	case keymap.Sort:
		orders := concordance.Orders()
		f.order, f.moved = orders[(slices.Index(orders, f.order)+1)%len(orders)], false
		f.search()
	case keymap.NextWording:
		f.stepFilter(1)
	case keymap.PreviousWording:
		f.stepFilter(-1)
	case keymap.Search:
		f.askQuery()
	case keymap.Info:
		f.shell.Open(screen.NewPage(f.shell, "Notices", f.noticeRows))
	case keymap.Back:
		if f.cancelOpening != nil {
			f.cancelOpening()
		} else {
			f.filter = filter{}
			f.show(f.result)
		}
	}
}

// Scroll implements screen.Scroller.
func (f *Find) Scroll(hits int) { f.at, f.moved = max(min(f.at+hits, len(f.shown)-1), 0), true }

// Click implements screen.Clicker. A click on the current hit opens it.
func (f *Find) Click(point screen.Point) {
	switch row := point.Y - f.listTop; {
	case row < 0 || row >= f.listRows || f.top+row/f.hitRows >= len(f.shown):
	case f.top+row/f.hitRows == f.at:
		f.open()
	default:
		f.Scroll(f.top + row/f.hitRows - f.at)
	}
}

func (f *Find) askQuery() {
	query := f.query
	sides := [][]aligner.Side{nil, {aligner.Source}, {aligner.Target}}
	dialog.Ask(f.shell, dialog.Over(f), &dialog.Prompt{
		Title: "Find", Remark: "whole words; * stands for any letters",
		Submit: func(text string) error {
			query.Text, query.With, query.Without = text, "", ""
			pattern, err := query.Compile()
			if err == nil {
				f.query, f.pattern, f.filter, f.moved = query, pattern, filter{}, false
				f.show(result{})
				f.search()
			}
			return err
		},
		Switches: []dialog.Switch{{
			Action: keymap.Option, Word: func() string { return sideName(query) },
			Flip: func() {
				at := slices.IndexFunc(sides, func(each []aligner.Side) bool { return slices.Equal(each, query.Sides) })
				query.Sides = sides[(at+1)%len(sides)]
			},
		}, {
			Action: keymap.Regexp, Flip: func() { query.Regexp = !query.Regexp },
			Word: func() string { return map[bool]string{false: "words", true: "regular expression"}[query.Regexp] },
		}},
	}, "")
}

func sideName(query concordance.Query) string {
	if len(query.Sides) == 1 {
		return query.Sides[0].String() + " only"
	}
	return "both sides"
}

func (f *Find) open() {
	if len(f.shown) == 0 || f.cancelOpening != nil {
		return
	}
	// The job has a context of its own, because its second half must run even after it is
	// cancelled, to close the review.
	ctx, cancel := context.WithCancel(context.Background())
	hit := f.shown[f.at]
	f.cancelOpening, f.moved = cancel, true
	f.shell.Go(func(program context.Context) func() {
		defer context.AfterFunc(program, cancel)()
		review, err := f.host.Open(ctx, hit.Document.Name)
		return func() {
			wanted := ctx.Err() == nil && f.shell.Top() == f
			cancel()
			f.cancelOpening = nil
			if err == nil {
				f.review, f.reviewed = &review, hit.Document.Name
				f.edit(hit, wanted)
			} else if wanted {
				f.shell.Fail(err)
			}
		}
	})
}

// edit goes by the hit's sentence, since the review may have changed since it was searched.
func (f *Find) edit(hit concordance.Hit, wanted bool) {
	side := f.review.side(hit.Side)
	at, ok := f.review.BeadOf(side, hit.Sentence)
	switch {
	case !wanted:
		f.Resume()
	case !ok || f.review.Bitext().Side(side).Sentences[hit.Sentence].Text != sentenceOf(hit):
		f.shell.Warn(hit.Document.Name + " has changed since it was searched. These are its hits now.")
		f.Resume()
	default:
		f.host.Edit(*f.review, at)
	}
}

// Resume implements screen.Resumer. It closes the review that the user has left, and searches it as it now is.
func (f *Find) Resume() {
	if f.review == nil {
		return
	}
	f.replace(f.review.document(f.reviewed))
	f.closeReview()
	f.search()
}

func (f *Find) closeReview() {
	if err := f.review.Close(); err != nil {
		f.unsaved = errors.Join(f.unsaved, err)
		f.shell.Fail(err)
	}
	f.review = nil
}

// Close stops reading, and closes the review that is open, if any. It reports each review that
// could not be saved and each document that could not be read.
func (f *Find) Close() error {
	if f.review != nil {
		f.closeReview()
	}
	f.stopReading()
	return errors.Join(f.unsaved, errors.Join(f.failures...))
}

func (f *Find) noticeRows(width int) []string {
	rows := []string{""}
	add := func(text string, styling func(string) string) {
		for _, line := range f.shell.Ruler.Wrap(text, max(width-2, 1)) {
			rows = append(rows, " "+styling(line))
		}
		rows = append(rows, "")
	}
	for _, failure := range f.failures {
		add(failure.Error(), f.shell.Theme.Bad.Render)
	}
	for _, notice := range f.notices {
		add(notice, typeset.Isolate)
	}
	if len(rows) == 1 {
		return []string{"", " There are none."}
	}
	return rows
}
