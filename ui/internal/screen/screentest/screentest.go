// Package screentest drives a shell without a terminal, and compares its views with golden files.
package screentest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"beadline/ui/internal/screen"
)

// Send gives the shell a message, and waits for all the background work that follows from it.
func Send(shell *screen.Shell, msg tea.Msg) {
	_, command := shell.Update(msg)
	Finish(shell, command)
}

// Finish runs a command that the shell returned, and all that follows from it.
func Finish(shell *screen.Shell, command tea.Cmd) {
	if command == nil {
		return
	}
	switch msg := command().(type) {
	case tea.QuitMsg:
	case tea.BatchMsg:
		for _, each := range msg {
			Finish(shell, each)
		}
	default:
		Send(shell, msg)
	}
}

// Resize sets the size of the terminal.
func Resize(shell *screen.Shell, width, height int) {
	Send(shell, tea.WindowSizeMsg{Width: width, Height: height})
}

// Press sends keys in turn, drawing after each as the program does.
func Press(shell *screen.Shell, keys ...string) {
	for _, name := range keys {
		Send(shell, Key(name))
		shell.View()
	}
}

// Key returns the key with a name such as "enter" or "ctrl+r". Any other text is typed.
func Key(name string) tea.KeyMsg {
	if plain, isAlt := strings.CutPrefix(name, "alt+"); isAlt {
		key := Key(plain)
		key.Alt = true
		return key
	}
	if name == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(name)}
}

// Text returns the view with no styles and no spaces at the ends of rows.
func Text(shell *screen.Shell) string {
	rows := strings.Split(ansi.Strip(shell.View()), "\n")
	for k, row := range rows {
		rows[k] = strings.TrimRight(row, " ")
	}
	return strings.Join(rows, "\n") + "\n"
}

// Updating reports whether UPDATE_GOLDEN is set, which asks for golden files to be rewritten.
func Updating() bool { return os.Getenv("UPDATE_GOLDEN") != "" }

// goldenFolder is found before any test changes the working folder.
var goldenFolder, _ = filepath.Abs("testdata")

// Golden compares the view with testdata/NAME.golden.
func Golden(t *testing.T, shell *screen.Shell, name string) {
	t.Helper()
	got, path := Text(shell), filepath.Join(goldenFolder, name+".golden")
	if Updating() {
		if err := os.MkdirAll(goldenFolder, 0o750); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got != strings.ReplaceAll(string(want), "\r\n", "\n") {
		t.Errorf("the view is not %s (UPDATE_GOLDEN=1 rewrites it)\ngot:\n%s\nwant:\n%s", path, got, want)
	}
}
