package screen

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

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
	running := &program{Shell: s, blank: os.Stdout}
	terminal := tea.NewProgram(running, options...)
	// A closed terminal would otherwise end the process in the middle of an errand.
	hangUp, stop := signal.NotifyContext(context.Background(), syscall.SIGHUP)
	defer stop()
	defer context.AfterFunc(hangUp, terminal.Kill)()
	_, err := terminal.Run()
	if s.errand != nil {
		s.errand.quit = nil
		running.fault = errors.Join(running.fault, survive(s.endErrand))
	}
	if !errors.Is(err, tea.ErrInterrupted) && hangUp.Err() == nil && running.fault == nil {
		return err
	}
	return running.fault
}

// survive turns a panic into an error for the user.
func survive(work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("this is a bug in beadline (%v); the edits that you saw are saved", cause)
		}
	}()
	work()
	return nil
}

// program is a shell on a real terminal.
type program struct {
	*Shell
	fault error
	burst burst
	// frame is the last one drawn.
	frame string
	// blank is the terminal, until something has been drawn on it.
	blank io.Writer
	// sized is set once the terminal's size is known.
	sized bool
}

// Update ends the program after a panic, since an edit may be half made.
func (p *program) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if _, ok := msg.(tea.WindowSizeMsg); ok {
		p.sized = true
	}
	command := tea.Cmd(tea.Quit)
	if p.fault == nil {
		p.fault = survive(func() { command = p.route(msg) })
	}
	return p, command
}

// View goes on after a panic, so that a review which reopens at a bead that cannot be drawn can be moved off it.
func (p *program) View() string {
	if len(p.burst.keys) > 0 && p.frame != "" {
		return p.frame
	}
	view, place := "", ""
	if err := survive(func() { view = p.Shell.View() }); err != nil {
		view = strings.Join(p.Ruler.Wrap("This screen cannot be drawn: "+err.Error()+". The keys still work.", p.width-1), "\n")
	}
	if p.blank != nil && p.sized {
		// The renderer would leave the screen empty until its first tick, when it draws this again and meets any error.
		_, _ = p.blank.Write(unwrapped([]byte(ansi.CursorHomePosition + strings.ReplaceAll(view, "\n", "\r\n"))))
		p.blank = nil
	}
	if p.caret != nil {
		place = fmt.Sprintf("%d;%d", p.caret.Y+1, p.caret.X+1)
	}
	p.frame = view + caretOpening + place + caretClosing
	return p.frame
}

// Bubble Tea parks the cursor on the last row after each frame, and an input method shows
// its candidates wherever the cursor is. So program ends each frame with a private
// sequence that holds the caret's place, and caretTerminal turns that into a cursor
// movement after the frame. Being part of the frame, a move of the caret alone is drawn too.
const (
	caretOpening = "\x1b[="
	caretClosing = "z"
)

// caretTerminal is the terminal. The renderer sends it each frame in one Write.
type caretTerminal struct {
	*os.File
	place string
}

func (t *caretTerminal) Write(frame []byte) (int, error) {
	if _, err := t.File.Write(unwrapped(t.placeCaret(frame))); err != nil {
		return 0, err
	}
	return len(frame), nil
}

// unwrapped keeps a frame's rows from wrapping, which would scroll the whole screen. A terminal
// may draw clusters, as of Devanagari, wider than they were padded for.
func unwrapped(frame []byte) []byte {
	return slices.Concat([]byte(ansi.ResetModeAutoWrap), frame, []byte(ansi.SetModeAutoWrap))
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
