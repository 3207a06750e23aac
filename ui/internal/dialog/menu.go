package dialog

import (
	"cmp"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Menu is a short list of choices in a panel.
type Menu struct {
	// Title is drawn text, and Remark raw.
	Title, Remark string
	// Warning is raw text to read before choosing.
	Warning string
	// Preview is set if the backdrop shows the current item, and so needs most of the rows.
	Preview bool
	// Keys, if set, replaces the scope of menus.
	Keys keymap.Scope

	shell  *screen.Shell
	behind Backdrop
	items  []menuItem
	at     int
	// top is the first item in view, and y its row.
	top, y int
}

type menuItem struct {
	name, meaning string
	take          func()
}

// Add appends an item. The menu opens on the current one.
func (m *Menu) Add(name, meaning string, current bool, take func()) {
	if current {
		m.at = len(m.items)
	}
	m.items = append(m.items, menuItem{name, meaning, take})
}

// Choose opens a menu.
func Choose(shell *screen.Shell, behind Backdrop, m *Menu) {
	m.shell, m.behind = shell, behind
	shell.Open(m)
}

// At returns the index of the current item.
func (m *Menu) At() int { return m.at }

// Scope implements screen.Screen.
func (m *Menu) Scope() keymap.Scope { return cmp.Or(m.Keys, keymap.Menu) }

// Do implements screen.Screen.
func (m *Menu) Do(action keymap.Action) {
	switch action {
	case keymap.Down:
		m.at = (m.at + 1) % len(m.items)
	case keymap.Up:
		m.at = (m.at + len(m.items) - 1) % len(m.items)
	case keymap.Accept:
		m.take(m.at)
	case keymap.Back:
		m.shell.Close()
	}
}

func (m *Menu) take(at int) bool {
	if at < 0 || at >= len(m.items) {
		return false
	}
	m.shell.Close()
	m.items[at].take()
	return true
}

// Type takes an item by its digit.
func (m *Menu) Type(key tea.KeyMsg) bool {
	digit, err := strconv.Atoi(key.String())
	return err == nil && m.take(digit-1)
}

// Click implements screen.Clicker.
func (m *Menu) Click(at screen.Point) {
	if at.Y >= m.y {
		m.take(m.top + at.Y - m.y)
	}
}

// View implements screen.Screen.
func (m *Menu) View(width, height int) screen.Frame {
	return m.behind(width, height, m.panel(width, height))
}

func (m *Menu) panel(width, height int) []string {
	ruler, t := m.shell.Ruler, m.shell.Theme
	rows := []string{Heading(m.shell.Look, m.Title, m.Remark, width)}
	if m.Warning != "" {
		for _, line := range ruler.Wrap(m.Warning, width-4) {
			rows = append(rows, "   "+t.Warn.Render(line))
		}
	}
	limit := height - len(rows)
	if m.Preview {
		limit = height / 4
	}
	shown := max(min(len(m.items), limit), 1)
	m.top, m.y = max(min(m.top, m.at, len(m.items)-shown), m.at-shown+1), height-shown
	nameWidth := 0
	for _, item := range m.items {
		nameWidth = max(nameWidth, ruler.Width(typeset.Safe(item.name)))
	}
	for k := m.top; k < m.top+shown; k++ {
		pointer, digit, name := " ", " ", ruler.Fit(typeset.Safe(m.items[k].name), nameWidth)
		if k < 9 {
			digit = strconv.Itoa(k + 1)
		}
		if k == m.at {
			pointer, name = t.Pointer, (t.Accent + t.Strong).Render(name)
		}
		rows = append(rows, " "+t.Accent.Render(pointer+" "+digit)+"  "+name+"  "+t.Muted.Render(typeset.Isolate(typeset.Safe(m.items[k].meaning))))
	}
	return rows
}
