package ui

import (
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/field"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// heading draws the top edge of a panel, from a drawn title and a raw remark.
func (r *reviewScreen) heading(title, remark string, width int) string {
	t := r.Theme
	label := " " + t.Strong.Render(title) + " "
	if remark != "" {
		label += t.Muted.Render(t.Dot+" "+typeset.Safe(remark)) + " "
	}
	return " " + t.Accent.Render(t.Full) + label + t.Accent.Render(strings.Repeat(t.Full, max(width-2-r.Ruler.Width(label), 0)))
}

// menu is a short list of choices in a panel.
type menu struct {
	beads         *reviewScreen
	title, remark string
	items         []menuItem
	at            int
	// top is the first item in view, and y its row.
	top, y int
}

type menuItem struct {
	name, meaning string
	take          func()
}

// add appends an item. The menu opens on the current one.
func (m *menu) add(name, meaning string, current bool, take func()) {
	if current {
		m.at = len(m.items)
	}
	m.items = append(m.items, menuItem{name, meaning, take})
}

func (r *reviewScreen) choose(m *menu) {
	m.beads = r
	r.Open(m)
}

func (m *menu) Scope() keymap.Scope { return keymap.Menu }

func (m *menu) Do(action keymap.Action) {
	switch action {
	case keymap.Down:
		m.at = (m.at + 1) % len(m.items)
	case keymap.Up:
		m.at = (m.at + len(m.items) - 1) % len(m.items)
	case keymap.Accept:
		m.take(m.at)
	case keymap.Back:
		m.beads.Close()
	}
}

func (m *menu) take(at int) bool {
	if at < 0 || at >= len(m.items) {
		return false
	}
	m.beads.Close()
	m.items[at].take()
	return true
}

// Type takes an item by its digit.
func (m *menu) Type(key tea.KeyMsg) bool {
	digit, err := strconv.Atoi(key.String())
	return err == nil && m.take(digit-1)
}

func (m *menu) Click(at screen.Point) {
	if at.Y >= m.y {
		m.take(m.top + at.Y - m.y)
	}
}

func (m *menu) View(width, height int) screen.Frame {
	return m.beads.frame(width, height, scene{panel: m.panel(width, height, height-1)})
}

// panel draws the heading and at most limit items.
func (m *menu) panel(width, height, limit int) []string {
	r, t := m.beads, m.beads.Theme
	shown := max(min(len(m.items), limit), 1)
	m.top, m.y = max(min(m.top, m.at, len(m.items)-shown), m.at-shown+1), height-shown
	nameWidth := 0
	for _, item := range m.items {
		nameWidth = max(nameWidth, r.Ruler.Width(typeset.Safe(item.name)))
	}
	rows := []string{r.heading(m.title, m.remark, width)}
	for k := m.top; k < m.top+shown; k++ {
		pointer, digit, name := " ", " ", r.Ruler.Fit(typeset.Safe(m.items[k].name), nameWidth)
		if k < 9 {
			digit = strconv.Itoa(k + 1)
		}
		if k == m.at {
			pointer, name = t.Pointer, (t.Accent + t.Strong).Render(name)
		}
		rows = append(rows, " "+t.Accent.Render(pointer+" "+digit)+"  "+name+"  "+t.Muted.Render(typeset.Safe(m.items[k].meaning)))
	}
	return rows
}

// prompt is a line to type in a panel.
type prompt struct {
	beads         *reviewScreen
	title, remark string
	field         *field.Field
	// submit takes the text. After an error the prompt stays open, with the text as it was.
	submit func(text string) error

	// The rest is optional.
	// switches are what the prompt's other keys do.
	switches []promptSwitch
	// fixed lets the caret move and nothing else.
	fixed bool
	// changed is called after each key, and cancelled if nothing is submitted.
	changed, cancelled func()
	// behind is the scene behind the panel.
	behind scene
	// below gives more rows for the panel.
	below func(width int) []string
}

type promptSwitch struct {
	action keymap.Action
	word   func() string
	flip   func()
}

func (r *reviewScreen) ask(p *prompt, text string) {
	p.beads, p.field = r, field.New(r.Ruler, text)
	r.Open(p)
}

func (p *prompt) Scope() keymap.Scope { return keymap.Typing }

// CaretOnly implements screen.CaretOnly.
func (p *prompt) CaretOnly() bool { return p.fixed }

func (p *prompt) Type(key tea.KeyMsg) bool {
	if p.beads.Bound(key) {
		return false
	}
	if p.fixed {
		return p.field.Move(key)
	}
	taken := p.field.Type(key)
	if taken && p.changed != nil {
		p.changed()
	}
	return taken
}

func (p *prompt) Do(action keymap.Action) {
	switch action {
	case keymap.Submit:
		p.beads.Close()
		if err := p.submit(p.field.Text); err != nil {
			p.beads.Open(p)
			p.beads.report(err)
		}
	case keymap.Cancel:
		p.beads.Close()
		if p.cancelled != nil {
			p.cancelled()
		}
	}
	for _, each := range p.switches {
		if each.action == action {
			each.flip()
		}
	}
}

func (p *prompt) View(width, height int) screen.Frame {
	const indent = 3
	r := p.beads
	lines, caret := p.field.View(width-indent, height/2)
	s := p.behind
	s.panel = []string{r.heading(p.title, p.remark, width)}
	for _, line := range lines {
		s.panel = append(s.panel, typeset.Spaces(indent)+line)
	}
	if p.below != nil {
		s.panel = append(s.panel, p.below(width)...)
	}
	frame := r.frame(width, height, s)
	frame.Caret = &screen.Point{X: indent + caret.X, Y: max(height-len(s.panel), 0) + 1 + caret.Y}
	frame.Hints = []keymap.Hint{{Keys: r.Keys.Key(keymap.Typing, keymap.Submit), Word: "done"}}
	for _, each := range p.switches {
		frame.Hints = append(frame.Hints, keymap.Hint{Keys: r.Keys.Key(keymap.Typing, each.action), Word: each.word()})
	}
	frame.Hints = append(frame.Hints, keymap.Hint{Keys: r.Keys.Key(keymap.Typing, keymap.Cancel), Word: "cancel"})
	return frame
}
