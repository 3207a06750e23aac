package screen

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/vt"

	"beadline/ui/internal/keymap"
)

type recorder struct {
	actions []keymap.Action
	caret   *Point
}

func (r *recorder) Scope() keymap.Scope     { return keymap.Beads }
func (r *recorder) Do(action keymap.Action) { r.actions = append(r.actions, action) }
func (r *recorder) View(int, int) Frame     { return Frame{Caret: r.caret} }

func TestKeysBecomeActions(t *testing.T) {
	runes := func(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)} }
	for name, test := range map[string]struct {
		key  tea.KeyMsg
		want []keymap.Action
	}{
		"typed quickly":        {runes("jjk"), []keymap.Action{keymap.Down, keymap.Down, keymap.Up}},
		"the letters of a key": {runes("up"), []keymap.Action{keymap.Undo, keymap.ShowPath}},
		"from an input method": {runes("你好／。【ｍ"), []keymap.Action{keymap.Search, keymap.PullTarget, keymap.SourceUp, keymap.Merge}},
		"full-width help":      {runes("？jqk"), []keymap.Action{keymap.Up}},
		"pasted":               {tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("m"), Paste: true}, nil},
		"just after escape":    {tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("j"), Alt: true}, []keymap.Action{keymap.Back, keymap.Down}},
		"after quitting":       {runes("qm"), nil},
	} {
		shell, screen := NewShell(PlainLook()), &recorder{}
		shell.Open(screen)
		if shell.Update(test.key); !slices.Equal(screen.actions, test.want) {
			t.Errorf("%s: actions %v, want %v", name, screen.actions, test.want)
		}
	}
}

func TestTheCursorEndsEachFrameAtTheCaret(t *testing.T) {
	shell, screen, terminal := NewShell(PlainLook()), &recorder{caret: &Point{X: 6, Y: 2}}, &caretTerminal{}
	shell.Open(screen)
	const parked, atCaret = "\x1b[24;H", "\x1b[4;7H\x1b[?25h"
	draw := func(frame string) string { return string(terminal.placeCaret([]byte(frame + parked))) }
	if out := draw((&program{Shell: shell}).View()); !strings.HasSuffix(out, parked+atCaret) || strings.Contains(out, caretOpening) {
		t.Errorf("with a caret: %q", out)
	}
	if out := draw("a frame whose last row did not change"); !strings.HasSuffix(out, atCaret) {
		t.Errorf("with the same caret: %q", out)
	}
	screen.caret = nil
	if out := draw((&program{Shell: shell}).View()); !strings.HasSuffix(out, parked) || !strings.HasPrefix(out, "\x1b[?25l") {
		t.Errorf("with no caret: %q", out)
	}
}

type faulty struct{ recorder }

func (*faulty) Do(keymap.Action)    { panic("in a key") }
func (*faulty) View(int, int) Frame { panic("in a view") }

func TestNoPanicReachesTheUser(t *testing.T) {
	running := &program{Shell: NewShell(PlainLook())}
	running.Open(&recorder{})
	running.Go(func(context.Context) func() { panic("in the background") })
	running.Update(running.Init()())
	if view := running.View(); !strings.Contains(view, "in the background") {
		t.Errorf("view = %q", view)
	}
	running.Open(&faulty{})
	if view := running.View(); !strings.Contains(view, "in a view") {
		t.Errorf("view = %q", view)
	}
	if _, command := running.Update(tea.KeyMsg{Type: tea.KeyDown}); command() != tea.Quit() || running.fault == nil {
		t.Errorf("the program goes on, with the fault %v", running.fault)
	}
}

func TestARowThatIsDrawnTooWideDoesNotWrap(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "terminal"))
	if err != nil {
		t.Fatal(err)
	}
	_, err = (&caretTerminal{File: file}).Write([]byte("title\r\nfar too long a row"))
	sent, readErr := os.ReadFile(file.Name())
	emulator := vt.NewEmulator(8, 2)
	_, drawErr := emulator.Write(sent)
	if err := errors.Join(err, readErr, drawErr, file.Close()); err != nil || !strings.HasPrefix(emulator.String(), "title") {
		t.Errorf("%v; the screen is %q", err, emulator.String())
	}
}
