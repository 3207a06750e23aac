package corpusview

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// headRows is the files of the current pair, the column titles and the rule under them.
const headRows = 3

// The widths of the columns of figures, each with the gap before it.
const (
	percentWidth = 5
	countWidth   = 17
	doubtWidth   = 10
	flagWidth    = 9
)

// columns are the widths that depend on the terminal. A column of no width is left out.
type columns struct {
	name, bar, figures, files int
}

func (l *List) columns(width int) columns {
	const margin, gap, leastBar, mostBar, leastFiles = 4, 2, 6, 24, 20
	c := columns{figures: countWidth + doubtWidth + flagWidth}
	room := width - margin - gap - percentWidth - c.figures
	if room < 2*leastBar {
		room, c.figures = room+c.figures, 0
	}
	c.name = max(min(max(l.nameWidth, len("Pair")), room-leastBar), 1)
	c.bar = max(min(room-c.name, mostBar), 0)
	if rest := room - c.name - c.bar; rest >= leastFiles {
		c.files = rest
	}
	return c
}

func drawn(raw string) string { return typeset.Isolate(typeset.Safe(raw)) }

func right(text string, width int) string { return typeset.Spaces(width-len(text)) + text }

// View implements screen.Screen.
func (l *List) View(width, height int) screen.Frame {
	t, ruler, c := l.shell.Theme, l.shell.Ruler, l.columns(width)
	titles := "    " + ruler.Fit("Pair", c.name) + "  " + ruler.Fit("Progress", c.bar+percentWidth)
	if c.figures > 0 {
		titles += right("Confirmed", countWidth) + right("Doubtful", doubtWidth) + right("Flagged", flagWidth)
	}
	if c.files > 0 {
		titles += "   Source " + t.Dot + " target"
	}
	body := []string{l.sides(), t.Muted.Render(titles), " " + t.Rule.Render(strings.Repeat(t.Horizontal, width-1))}
	rows := max(height-headRows, 1)
	l.top = max(min(l.top, l.at, len(l.states)-rows), l.at-rows+1, 0)
	for at := l.top; at < min(l.top+rows, len(l.states)); at++ {
		body = append(body, l.row(at, c))
	}
	return screen.Frame{
		Title:  t.Strong.Render(drawn(l.title)),
		Detail: t.Muted.Render(fmt.Sprintf("pair %d of %d", l.at+1, len(l.states))),
		Body:   body,
		Status: l.status(width - 1),
	}
}

// sides says which file of the current pair is the source.
func (l *List) sides() string {
	t, pair := l.shell.Theme, l.corpus.Pairs[l.at]
	return t.Muted.Render(" source ") + l.short(pair.Source) + t.Muted.Render("   target ") + l.short(pair.Target)
}

func (l *List) row(at int, c columns) string {
	t, ruler := l.shell.Theme, l.shell.Ruler
	pair, sign, pointer := l.corpus.Pairs[at], " ", " "
	name := ruler.Fit(drawn(pair.Name), c.name)
	if at == l.at {
		pointer, name = t.Accent.Render(t.Cursor), (t.Accent + t.Strong).Render(name)
	}
	if l.states[at].finished() {
		sign = t.Good.Render(t.Confirmed)
	}
	row := " " + sign + " " + name + "  " + ruler.Fit(l.progress(at, c), c.bar+percentWidth+c.figures)
	if c.files > 0 {
		row += t.Muted.Render(ruler.Fit("   "+l.short(pair.Source)+" "+t.Dot+" "+l.short(pair.Target), c.files))
	}
	if at == l.at {
		row = t.Tint(row)
	}
	return pointer + row
}

func (l *List) progress(at int, c columns) string {
	t, state := l.shell.Theme, l.states[at]
	switch {
	case l.opening != nil && l.opening.at == at:
		if p := l.opening.progress.Load(); p != nil {
			return t.Accent.Render(p.Stage + "… " + beadview.Percent(p.Done))
		}
		return t.Accent.Render("opening…")
	case state.failure != nil:
		folder := filepath.Clean(l.corpus.Path) + string(filepath.Separator)
		return t.Bad.Render("! " + typeset.Safe(strings.ReplaceAll(state.failure.Error(), folder, "")))
	case !state.known:
		return ""
	case state.progress.Beads == 0:
		return t.Muted.Render("not started")
	}
	p := state.progress
	done := c.bar * p.Confirmed / p.Beads
	text := t.Good.Render(strings.Repeat(t.Full, done)) + t.Rule.Render(strings.Repeat(t.Empty, c.bar-done)) +
		right(strconv.Itoa(100*p.Confirmed/p.Beads)+"%", percentWidth)
	if c.figures == 0 {
		return text
	}
	unlessZero := func(count, width int) string {
		if count == 0 {
			return typeset.Spaces(width)
		}
		return right(strconv.Itoa(count), width)
	}
	return text + right(fmt.Sprintf("%d of %d", p.Confirmed, p.Beads), countWidth) +
		t.Warn.Render(unlessZero(p.Doubtful, doubtWidth)) + t.Bad.Render(unlessZero(p.Flagged, flagWidth))
}

// short writes a path from the corpus's folder.
func (l *List) short(path string) string {
	if relative, err := filepath.Rel(l.corpus.Path, path); err == nil && filepath.IsLocal(relative) {
		path = relative
	}
	return drawn(filepath.ToSlash(path))
}

func (l *List) status(width int) string {
	t, keys := l.shell.Theme, l.shell.Keys
	if l.opening != nil {
		return "Opening " + drawn(l.corpus.Pairs[l.opening.at].Name) + t.Muted.Render("  "+keys.Key(keymap.Corpus, keymap.Back)+" cancels")
	}
	finished, started := 0, 0
	for _, state := range l.states {
		if state.finished() {
			finished++
		} else if state.progress.Beads > 0 {
			started++
		}
	}
	status := fmt.Sprintf("%s %d of %d finished", t.Good.Render(t.Confirmed), finished, len(l.states))
	if started > 0 {
		status += t.Muted.Render(" "+t.Dot+" ") + strconv.Itoa(started) + " under way"
	}
	strays := ""
	if count := len(l.corpus.Strays); count > 0 {
		strays = t.Warn.Render(fmt.Sprintf("files in no pair: %d", count)) + t.Muted.Render(" ("+keys.Key(keymap.Corpus, keymap.Info)+" lists them)")
	}
	return l.shell.Ruler.Spread(status, strays, width)
}

// strays draws the page of files that are in no pair.
func (l *List) strays(width int) []string {
	if len(l.corpus.Strays) == 0 {
		return []string{"", " Every text has a partner."}
	}
	rows := []string{""}
	for _, stray := range l.corpus.Strays {
		rows = append(rows, " "+l.short(stray.Path))
		for _, line := range l.shell.Ruler.Wrap(stray.Reason, max(width-5, 1)) {
			rows = append(rows, "     "+l.shell.Theme.Muted.Render(line))
		}
	}
	return rows
}
