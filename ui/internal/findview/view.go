package findview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"beadline/aligner"
	"beadline/aligner/concordance"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

const (
	// Below besideWidth a side would show only two or three words around the match, so the translation goes under it.
	besideWidth = 110
	// Below beadHeight the hits need every row, and the current bead is not shown whole.
	beadHeight = 14
	// maxBeadRows bounds the current bead's panel on a tall screen.
	maxBeadRows = 9
)

// View implements screen.Screen.
func (f *Find) View(width, height int) screen.Frame {
	t := f.shell.Theme
	frame := screen.Frame{Title: f.title(), Status: f.status(width - 1)}
	if len(f.shown) == 0 {
		frame.Body = f.nothing(width)
		return frame
	}
	frame.Detail = t.Muted.Render(fmt.Sprintf("hit %d of %d", f.at+1, len(f.shown)))
	frame.Body = []string{f.tabs(width), " " + t.Rule.Render(strings.Repeat(t.Horizontal, width-1))}
	f.listTop, f.listRows, f.hitRows = len(frame.Body), max(height-len(frame.Body), 1), 1
	if width < besideWidth {
		f.hitRows = 2
	}
	if height >= beadHeight {
		f.listRows -= min(height/3, maxBeadRows)
	}
	count := max(f.listRows/f.hitRows, 1)
	f.listRows = count * f.hitRows
	f.top = max(min(f.top, f.at, len(f.shown)-count), f.at-count+1, 0)
	if f.linesWidth != width {
		f.lines, f.linesWidth = NewLines(f.shell.Ruler, f.hits, f.host.Count > 1, width/7), width
	}
	for at := f.top; at < min(f.top+count, len(f.shown)); at++ {
		frame.Body = append(frame.Body, f.rows(at, width)...)
	}
	if height >= beadHeight {
		frame.Body = append(frame.Body, make([]string, f.listTop+f.listRows-len(frame.Body))...)
		frame.Body = append(frame.Body, f.bead(width, height-len(frame.Body))...)
	}
	return frame
}

func drawn(raw string) string { return typeset.Isolate(typeset.Safe(raw)) }

func (f *Find) title() string {
	t, details := f.shell.Theme, []string{sideName(f.query)}
	if f.query.With != "" {
		details = append(details, "opposite "+drawn(f.query.With))
	}
	if f.query.Without != "" {
		details = append(details, "not opposite "+drawn(f.query.Without))
	}
	details = append(details, map[concordance.Order]string{
		concordance.InText: "in text order", concordance.Left: "by left context",
		concordance.Right: "by right context", concordance.ByTranslation: "by translation",
	}[f.order])
	return t.Strong.Render(drawn(f.query.Text)) + t.Muted.Render("  "+strings.Join(details, " "+t.Dot+" "))
}

func (f *Find) busy() bool { return !f.complete || f.cancelSearch != nil }

func (f *Find) nothing(width int) []string {
	if f.busy() {
		return nil
	} else if len(f.documents) == 0 {
		return f.noticeRows(width)
	}
	advice := "Nothing was found. " + f.key(keymap.Search) + " searches again."
	if !f.query.Regexp {
		advice += " Only whole words match; * stands for any letters, as in walk*."
	}
	rows := []string{""}
	for _, line := range f.shell.Ruler.Wrap(advice, max(width-2, 1)) {
		rows = append(rows, " "+line)
	}
	return rows
}

func (f *Find) key(action keymap.Action) string { return f.shell.Keys.Key(keymap.Concordance, action) }

// colourOf keeps the first of the theme's pairs for the match.
func (f *Find) colourOf(translation *concordance.Translation) theme.Style {
	colours := f.shell.Theme.Pairs[1:]
	return colours[max(slices.Index(f.translations, translation), 0)%len(colours)]
}

func (f *Find) matchStyle() theme.Style { return f.shell.Theme.Accent + f.shell.Theme.Strong }

// tabs draws the translations with their counts, from as far left as keeps the chosen one in view.
func (f *Find) tabs(width int) string {
	t := f.shell.Theme
	var items []string
	chosen := 0
	for k, each := range f.filters() {
		name, count := "all", len(f.hits)
		switch {
		case k > len(f.translations):
			name, count = "other", f.untranslated()
		case k > 0:
			name, count = f.colourOf(f.translations[k-1]).Render(drawn(each.text)), f.translations[k-1].Hits
		}
		item := " " + name + " " + t.Muted.Render(strconv.Itoa(count)) + " "
		if each == f.filter {
			item, chosen = t.Accent.Render("[")+t.Strong.Render(name+" "+strconv.Itoa(count))+t.Accent.Render("]"), k
		}
		items = append(items, item)
	}
	if len(f.translations) == 0 && !f.busy() {
		items = append(items, t.Muted.Render(" no translation stands out"))
	}
	for chosen > 0 && f.shell.Ruler.Widest(strings.Join(items[:chosen+1], " ")) > width-3 {
		items, chosen = items[1:], chosen-1
	}
	return f.shell.Ruler.FitWidest(" "+strings.Join(items, " "), width)
}

// rows draws one hit.
func (f *Find) rows(at, width int) []string {
	t, hit := f.shell.Theme, f.shown[at]
	place := f.lines.Place(hit) + "  "
	indent := f.shell.Ruler.Widest(place)
	room := max(width-2-indent, 2)
	match := func(width int) string { return typeset.Isolate(f.lines.Match(hit, width, f.matchStyle().Render)) }
	opposite := func(width int, style theme.Style) string {
		mark := f.colourOf(hit.Translation).Render
		return typeset.Isolate(style.Render(f.lines.Opposite(hit, width, mark)))
	}
	rows := []string{" " + t.Muted.Render(typeset.Isolate(place))}
	if f.hitRows == 2 {
		rows = []string{rows[0] + match(room), typeset.Spaces(1+indent) + opposite(room, t.Muted)}
	} else {
		side := (room - 3) / 2
		if rows[0] += match(side) + " "; typeset.Disputed(rows[0]) {
			rows[0] += ansi.EraseLineRight + ansi.CursorHorizontalAbsolute(indent+side+4)
		}
		rows[0] += t.Rule.Render(t.Vertical) + " " + opposite(room-3-side, "")
	}
	for k, row := range rows {
		if rows[k] = " " + row; at == f.at {
			rows[k] = t.Accent.Render(t.Cursor) + t.Tint(row)
		}
	}
	return rows
}

// bead draws the current hit's bead, from as near its start as shows the match.
func (f *Find) bead(width, height int) []string {
	t, hit := f.shell.Theme, f.shown[f.at]
	bead, bitext := hit.Document.Beads[hit.Bead], hit.Document.Bitext
	card := beadview.Card{
		Bead: bead, Marks: beadview.Marks(f.shell.Look, bead, false),
		Aside: t.Muted.Render(drawn(hit.Document.Name) + ", bead " + strconv.Itoa(hit.Bead+1)),
		StyleOf: func(side aligner.Side, id int) beadview.SentenceStyle {
			span, style := hit.InSentence(side, id), f.matchStyle()
			if side != hit.Side {
				style = f.colourOf(hit.Translation)
			}
			return beadview.SentenceStyle{Spans: []beadview.Span{{Start: span.Start, End: span.End, Style: style}}}
		},
	}
	layout := beadview.NewLayout(f.shell.Look, bitext, width, beadview.Auto)
	first, count := layout.RowOf(card, hit.Side, hit.Sentence)
	matchRow := first + count*hit.InSentence(hit.Side, hit.Sentence).Start/len(bitext.Side(hit.Side).Sentences[hit.Sentence].Text)
	from := max(min(matchRow-height/2, layout.Height(bead)-height+1), 1)
	if from+height-1 < layout.Height(bead) || from > 1 {
		card.Aside += t.Muted.Render(", in part")
	}
	return beadview.Texts(slices.Concat(layout.Window(card, 0, 1), layout.Window(card, from, height-1)))
}

func (f *Find) status(width int) string {
	t := f.shell.Theme
	var status string
	switch {
	case f.cancelOpening != nil:
		status = "Opening the bead" + t.Muted.Render("  "+f.key(keymap.Back)+" cancels")
	case !f.complete:
		status = t.Accent.Render(fmt.Sprintf("Reading document %d of %d…", min(len(f.documents)+len(f.failures)+1, f.host.Count), f.host.Count))
	case f.cancelSearch != nil:
		status = t.Accent.Render("Counting translations…")
	default:
		status = concordance.Summary(f.hits, len(f.documents))
	}
	aside := ""
	if len(f.failures) > 0 {
		aside = t.Bad.Render(fmt.Sprintf("documents not read: %d", len(f.failures)))
	} else if len(f.notices) > 0 {
		aside = t.Warn.Render(fmt.Sprintf("notices: %d", len(f.notices)))
	}
	if aside != "" {
		aside += t.Muted.Render(" (" + f.key(keymap.Info) + " lists them)")
	}
	return f.shell.Ruler.Spread(status, aside, width)
}
