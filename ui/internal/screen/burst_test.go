package screen

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
)

// notebook has the bead screen's keys, and a line that its note and search keys open.
type notebook struct {
	scope   keymap.Scope
	actions []string
	text    string
}

func (n *notebook) Scope() keymap.Scope { return n.scope }
func (n *notebook) View(int, int) Frame { return Frame{} }

func (n *notebook) Do(action keymap.Action) {
	n.actions = append(n.actions, string(action))
	switch action {
	case keymap.Note, keymap.Search:
		n.scope = keymap.Typing
	case keymap.Submit, keymap.Cancel:
		n.scope = keymap.Beads
	}
}

func (n *notebook) Type(key tea.KeyMsg) bool {
	typed := n.scope == keymap.Typing && key.Type == tea.KeyRunes
	if typed {
		n.text += string(key.Runes)
	}
	return typed
}

// fromConsole sends characters as the Windows console does: a message for each UTF-16 unit,
// and a NUL for AltGr before a character that needs it. A bar is a pause, and ^ a dead key.
func fromConsole(p *program, text string) {
	for _, unit := range utf16.Encode([]rune(text + "|")) {
		switch r := rune(unit); r {
		case '|':
			p.Update(paused(p.burst.serial))
		case '^':
			p.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{0}})
		case '\r', '\n', '\t', '\x1b':
			p.Update(tea.KeyMsg{Type: tea.KeyType(r)})
		case '@', '[', 'ą':
			p.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{0}, Alt: true})
			p.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true})
		default:
			p.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	}
}

func TestTypingIsNeverCommands(t *testing.T) {
	for _, test := range []struct{ name, keys, actions, text string }{
		{"a pasted sentence", "Some men came, and said so.\r", "", ""},
		{"a pasted word", "mask", "", ""},
		{"pasted Chinese", "走了。", "", ""},
		{"a paste that starts with the note key", "the end\r", "", ""},
		{"a key after a paste", "many words|m", "merge", ""},
		{"a paste in a note", "t|one\rmore\tx\r\n", "note", "one\rmore\tx\r\n"},
		{"a pasted path", "/home/me\rms", "search", "home/me\rms"},
		{"AltGr in a note", "t|a|s|k|@|x|.|ą|\r", "note submit", "ask@x.ą"},
		{"a dead key in a note", "t|^|ê|\r", "note submit", "ê"},
		{"a character in two halves", "t|𠮷", "note", "𠮷"},
		{"AltGr in a command", "[|ą", "source_up", ""},
		{"typed ahead", "nnm\r", "next_doubtful next_doubtful merge confirm", ""},
		{"a search typed ahead", "/some men\r", "search submit", "some men"},
		{"a held key", strings.Repeat("\r", 70), strings.TrimSpace(strings.Repeat("confirm ", 70)), ""},
		{"quick moves", "njkjkj", "next_doubtful down up down up down", ""},
		{"escape typed ahead", "t|no\x1bm", "note cancel merge", "no"},
	} {
		p, screen := &program{Shell: NewShell(PlainLook())}, &notebook{scope: keymap.Beads}
		p.keyboard.console = true
		p.Open(screen)
		fromConsole(p, test.keys)
		if actions := strings.Join(screen.actions, " "); actions != test.actions || screen.text != test.text {
			t.Errorf("%s: actions %q and text %q, want %q and %q", test.name, actions, screen.text, test.actions, test.text)
		}
	}
}

func TestAPasteChangesNothingOnAnyScreen(t *testing.T) {
	for _, scope := range []keymap.Scope{keymap.Sentences, keymap.Cutting, keymap.Menu, keymap.Curve, keymap.Corpus, keymap.Diff} {
		p, screen := &program{Shell: NewShell(PlainLook())}, &notebook{scope: scope}
		p.Open(screen)
		fromConsole(p, "a box was quite empty\r")
		if len(screen.actions) > 0 || !strings.Contains(p.View(), "Pasted text was ignored") {
			t.Errorf("%s: actions %v, view %q", scope, screen.actions, p.View())
		}
	}
}

func TestAltNeitherEditsNorEndsTheTyping(t *testing.T) {
	for _, test := range []struct {
		scope keymap.Scope
		key   tea.KeyMsg
		want  string
	}{
		{keymap.Beads, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("m"), Alt: true}, "[back]"},
		{keymap.Typing, tea.KeyMsg{Type: tea.KeyEnter, Alt: true}, "[]"},
		{keymap.Typing, tea.KeyMsg{Type: tea.KeyEsc, Alt: true}, "[cancel]"},
	} {
		shell, screen := NewShell(PlainLook()), &notebook{scope: test.scope}
		shell.keyboard.console = false
		shell.Open(screen)
		if shell.Update(test.key); fmt.Sprint(screen.actions) != test.want {
			t.Errorf("%s in %s: actions %v, want %s", test.key, test.scope, screen.actions, test.want)
		}
	}
}
