package screen

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
)

// framesPerSecond is the most that Bubble Tea allows.
const framesPerSecond = 120

// Run takes over the terminal until the last screen closes.
func (s *Shell) Run(mouse bool) error {
	defer s.cancel()
	options := []tea.ProgramOption{
		tea.WithAltScreen(), tea.WithFPS(framesPerSecond), tea.WithOutput(&caretTerminal{File: os.Stdout}),
	}
	if mouse {
		options = append(options, tea.WithMouseCellMotion())
	}
	_, err := tea.NewProgram(caretModel{s}, options...).Run()
	if errors.Is(err, tea.ErrInterrupted) {
		return nil
	}
	return err
}

// Bubble Tea parks the cursor on the last row after each frame, and an input method shows
// its candidates wherever the cursor is. So caretModel ends each frame with a private
// sequence that holds the caret's place, and caretTerminal turns that into a cursor
// movement after the frame. Being part of the frame, a move of the caret alone is drawn too.
const (
	caretOpening = "\x1b[="
	caretClosing = "z"
)

type caretModel struct{ *Shell }

func (m caretModel) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	_, command := m.Shell.Update(msg)
	return m, command
}

func (m caretModel) View() string {
	view, place := m.Shell.View(), ""
	if m.caret != nil {
		place = fmt.Sprintf("%d;%d", m.caret.Y+1, m.caret.X+1)
	}
	return view + caretOpening + place + caretClosing
}

// caretTerminal is the terminal. The renderer sends it each frame in one Write.
type caretTerminal struct {
	*os.File
	place string
}

func (t *caretTerminal) Write(frame []byte) (int, error) {
	if _, err := t.File.Write(t.placeCaret(frame)); err != nil {
		return 0, err
	}
	return len(frame), nil
}

func (t *caretTerminal) placeCaret(frame []byte) []byte {
	var out []byte
	if t.place != "" {
		out = append(out, ansi.HideCursor...)
	}
	before, rest, found := bytes.Cut(frame, []byte(caretOpening))
	out = append(out, before...)
	if found {
		place, after, _ := bytes.Cut(rest, []byte(caretClosing))
		t.place, out = string(place), append(out, after...)
	}
	if t.place != "" {
		out = append(out, "\x1b["+t.place+"H"+ansi.ShowCursor...)
	}
	return out
}
