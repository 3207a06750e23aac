package screen

import (
	"slices"
	"strings"

	"beadline/ui/internal/keymap"
	"beadline/ui/internal/typeset"
)

// Page is a screen of text to read and scroll.
type Page struct {
	shell *Shell
	title string
	draw  func(width int) []string
	top   int
}

// NewPage returns a page whose rows come from draw.
func NewPage(shell *Shell, title string, draw func(width int) []string) *Page {
	return &Page{shell: shell, title: title, draw: draw}
}

// Scope implements Screen.
func (p *Page) Scope() keymap.Scope { return keymap.Reading }

// Do implements Screen.
func (p *Page) Do(action keymap.Action) {
	_, height := p.shell.BodySize()
	switch action {
	case keymap.Down:
		p.Scroll(1)
	case keymap.Up:
		p.Scroll(-1)
	case keymap.PageDown:
		p.Scroll(max(height-1, 1))
	case keymap.PageUp:
		p.Scroll(-max(height-1, 1))
	case keymap.Back:
		p.shell.Close()
	}
}

// Scroll implements Scroller.
func (p *Page) Scroll(rows int) {
	width, height := p.shell.BodySize()
	p.top = max(min(p.top+rows, len(p.draw(width))-height), 0)
}

// View implements Screen.
func (p *Page) View(width, height int) Frame {
	rows, t := p.draw(width), p.shell.Theme
	p.top = max(min(p.top, len(rows)-height), 0)
	frame := Frame{Title: t.Strong.Render(p.title), Body: rows[p.top:]}
	if len(frame.Body) > height {
		frame.Status = t.Muted.Render(t.Below + " more")
	}
	return frame
}

// newHelp lists the keys of a scope, in as many columns as fit.
func newHelp(shell *Shell, scope keymap.Scope) *Page {
	groups := shell.Keys.Groups(scope)
	if scope == keymap.Beads {
		groups = append(groups, shell.Keys.Groups(keymap.Sentences)...)
	}
	var blocks [][]string
	for _, group := range groups {
		blocks = append(blocks, helpBlock(shell.Look, group))
	}
	if scope == keymap.Beads {
		blocks = slices.Insert(blocks, 1, legend(shell.Look))
	}
	return NewPage(shell, "Help", func(width int) []string {
		_, height := shell.BodySize()
		return inColumns(shell.Ruler, blocks, width, height)
	})
}

func helpBlock(look Look, group keymap.Group) []string {
	keys, keysWidth := make([]string, len(group.Bindings)), 0
	for k, binding := range group.Bindings {
		keys[k] = typeset.Safe(strings.Join(binding.Keys, " "))
		keysWidth = max(keysWidth, look.Ruler.Width(keys[k]))
	}
	block := []string{"", " " + look.Theme.Strong.Render(group.Title)}
	for k, binding := range group.Bindings {
		block = append(block, " "+look.Theme.Accent.Render(look.Ruler.Fit(keys[k], keysWidth))+"  "+binding.Help)
	}
	return block
}

func legend(look Look) []string {
	t := look.Theme
	block := []string{"", " " + t.Strong.Render("Marks")}
	for _, mark := range [][2]string{
		{t.Good.Render(t.Confirmed), "confirmed"},
		{t.Warn.Render(t.Doubtful), "unsure: it may be wrong"},
		{t.Muted.Render("87%"), "chance that it is right"},
		{t.Muted.Render(t.Long + " " + t.Short), "too long, too short"},
		{t.Changed.Render(t.Above + " " + t.Below), "the rival moves it"},
		{t.Bad.Render(t.Flagged), "flagged"},
		{t.Changed.Render(t.Moved), "moved by the last fix"},
		{t.Changed.Render(t.Crosses), "crosses, or has a gap"},
		{t.Changed.Render(t.Differs), "second method disagrees"},
		{t.Muted.Render(t.Paragraph + " " + t.Dot), "new paragraph, sentence"},
	} {
		block = append(block, " "+look.Ruler.Fit(mark[0], 5)+mark[1])
	}
	return block
}

// inColumns fills columns of about the given height with blocks, in order, and starts
// again below whenever the next column does not fit beside the last.
func inColumns(ruler typeset.Ruler, blocks [][]string, width, height int) []string {
	const gap = 2
	var columns [][]string
	for _, block := range blocks {
		if last := len(columns) - 1; last >= 0 && len(columns[last])+len(block) <= height {
			columns[last] = slices.Concat(columns[last], block)
		} else {
			columns = append(columns, block)
		}
	}
	var rows []string
	top, left := 0, 0
	for _, column := range columns {
		widest := 0
		for _, row := range column {
			widest = max(widest, ruler.Width(row))
		}
		if left+widest > width {
			top, left = len(rows), 0
		}
		for at, row := range column {
			if top+at == len(rows) {
				rows = append(rows, "")
			}
			rows[top+at] = ruler.Fit(rows[top+at], left) + row
		}
		left += widest + gap
	}
	return rows
}
