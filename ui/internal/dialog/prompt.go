package dialog

import (
	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/field"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Prompt is a line to type in a panel.
type Prompt struct {
	// Title is drawn text, and Remark raw.
	Title, Remark string
	// Submit takes the text. After an error the prompt stays open, with the text as it was.
	Submit func(text string) error

	// Switches are what the prompt's other keys do. They and the rest are optional.
	Switches []Switch
	// Fixed lets the caret move and nothing else.
	Fixed bool
	// Changed is called after each key, and Cancelled if nothing is submitted.
	Changed, Cancelled func()
	// Below gives more rows for the panel.
	Below func(width int) []string

	// Field is set by Ask.
	Field *field.Field

	shell  *screen.Shell
	behind Backdrop
}

// Switch is a key of a prompt, with its word in the footer.
type Switch struct {
	Action keymap.Action
	Word   func() string
	Flip   func()
}

// Ask opens a prompt that starts with some text.
func Ask(shell *screen.Shell, behind Backdrop, p *Prompt, text string) {
	p.shell, p.behind, p.Field = shell, behind, field.New(shell.Ruler, text)
	shell.Open(p)
}

// Scope implements screen.Screen.
func (p *Prompt) Scope() keymap.Scope { return keymap.Typing }

// CaretOnly implements screen.CaretOnly.
func (p *Prompt) CaretOnly() bool { return p.Fixed }

// Type implements screen.Typist.
func (p *Prompt) Type(key tea.KeyMsg) bool {
	if p.shell.Bound(key) {
		return false
	}
	if p.Fixed {
		return p.Field.Move(key)
	}
	taken := p.Field.Type(key)
	if taken && p.Changed != nil {
		p.Changed()
	}
	return taken
}

// Do implements screen.Screen.
func (p *Prompt) Do(action keymap.Action) {
	switch action {
	case keymap.Submit:
		p.shell.Close()
		if err := p.Submit(p.Field.Text); err != nil {
			p.shell.Open(p)
			p.shell.Fail(err)
		}
	case keymap.Cancel:
		p.shell.Close()
		if p.Cancelled != nil {
			p.Cancelled()
		}
	}
	for _, each := range p.Switches {
		if each.Action == action {
			each.Flip()
		}
	}
}

// View implements screen.Screen.
func (p *Prompt) View(width, height int) screen.Frame {
	const indent = 3
	keys := p.shell.Keys
	lines, caret := p.Field.View(width-indent, height/2)
	panel := []string{Heading(p.shell.Look, p.Title, p.Remark, width)}
	for _, line := range lines {
		panel = append(panel, typeset.Spaces(indent)+line)
	}
	if p.Below != nil {
		panel = append(panel, p.Below(width)...)
	}
	frame := p.behind(width, height, panel)
	frame.Caret = &screen.Point{X: indent + caret.X, Y: max(height-len(panel), 0) + 1 + caret.Y}
	frame.Hints = []keymap.Hint{{Keys: keys.Key(keymap.Typing, keymap.Submit), Word: "done"}}
	for _, each := range p.Switches {
		frame.Hints = append(frame.Hints, keymap.Hint{Keys: keys.Key(keymap.Typing, each.Action), Word: each.Word()})
	}
	frame.Hints = append(frame.Hints, keymap.Hint{Keys: keys.Key(keymap.Typing, keymap.Cancel), Word: "cancel"})
	return frame
}
