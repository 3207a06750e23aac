package screen

import (
	"context"
	"runtime"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// Shell is the root model. Its methods take effect at once, so that the next key, however
// fast it follows, meets the right screen. They are for the event loop only.
type Shell struct {
	Look
	width, height int
	stack         []Screen
	message       string
	messageStyle  theme.Style
	caret         *Point
	keyboard      keyboard
	errand        *errand
	pending       []tea.Cmd
	ctx           context.Context
	cancel        context.CancelFunc
}

// NewShell returns a shell with no screen open.
func NewShell(look Look) *Shell {
	ctx, cancel := context.WithCancel(context.Background())
	return &Shell{Look: look, width: 80, height: 24, keyboard: keyboard{console: runtime.GOOS == "windows"}, ctx: ctx, cancel: cancel}
}

// Open puts a screen on top.
func (s *Shell) Open(screen Screen) { s.stack = append(s.stack, screen) }

// Replace puts a screen in the place of the top one.
func (s *Shell) Replace(screen Screen) { s.stack[len(s.stack)-1] = screen }

// Close takes the top screen away. Closing the last one ends the program.
func (s *Shell) Close() {
	if len(s.stack) > 0 {
		s.stack = s.stack[:len(s.stack)-1]
	}
	if resumer, ok := s.Top().(Resumer); ok {
		resumer.Resume()
	}
}

// Top returns the screen that has the keys, or nil when all are closed.
func (s *Shell) Top() Screen {
	if len(s.stack) == 0 {
		return nil
	}
	return s.stack[len(s.stack)-1]
}

// Say shows raw text in place of the status line until the next key. It may have several lines.
func (s *Shell) Say(text string) { s.message, s.messageStyle = text, "" }

// Warn is Say for what the user should not miss.
func (s *Shell) Warn(text string) { s.message, s.messageStyle = text, s.Theme.Warn }

// Fail is Say for an error.
func (s *Shell) Fail(err error) { s.message, s.messageStyle = err.Error(), s.Theme.Bad }

// finished carries the second half of background work back to the event loop.
type finished func()

// Go runs work in the background, then runs the function that it returns, if any, on the
// event loop. Cancelling ends work's context and drops that function; so does quitting.
func (s *Shell) Go(work func(ctx context.Context) (then func())) context.CancelFunc {
	ctx, cancel := context.WithCancel(s.ctx)
	s.pending = append(s.pending, func() tea.Msg {
		var then func()
		if err := survive(func() { then = work(ctx) }); err != nil {
			then = func() { s.Fail(err) }
		}
		return finished(func() {
			if then != nil && ctx.Err() == nil {
				then()
			}
			cancel()
		})
	})
	return cancel
}

// Init starts the work that screens asked for before the program ran.
func (s *Shell) Init() tea.Cmd { return s.flush() }

func (s *Shell) flush() tea.Cmd {
	if len(s.stack) == 0 {
		s.cancel()
		return tea.Quit
	}
	if preparer, ok := s.Top().(Preparer); ok {
		preparer.Prepare()
	}
	commands := s.pending
	s.pending = nil
	return tea.Batch(commands...)
}

// Update routes a message.
func (s *Shell) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		if msg.Width > 0 && msg.Height > 0 {
			s.width, s.height = msg.Width, msg.Height
		}
	case tea.KeyMsg:
		for _, key := range s.keyboard.separate(msg) {
			s.press(key)
		}
	case tea.MouseMsg:
		s.point(msg)
	case finished:
		msg()
	}
	return s, s.flush()
}

// leave closes the top screen if it agrees, and reports whether it did.
func (s *Shell) leave() bool {
	if s.errand != nil {
		s.errand.quit = func() { s.leave() }
		return false
	}
	if leaver, ok := s.Top().(Leaver); ok && !leaver.Leave() {
		return false
	}
	s.Close()
	return true
}

func (s *Shell) interrupt() {
	if s.errand != nil {
		s.errand.quit = s.interrupt
		return
	}
	for len(s.stack) > 0 {
		if !s.leave() {
			return
		}
	}
}

// wheelRows is how far one notch of the wheel scrolls.
const wheelRows = 3

func (s *Shell) point(mouse tea.MouseMsg) {
	top := s.Top()
	if top == nil || mouse.Action != tea.MouseActionPress {
		return
	}
	s.message = ""
	rows, action := wheelRows, keymap.Down
	switch mouse.Button {
	case tea.MouseButtonLeft:
		if clicker, ok := top.(Clicker); ok {
			clicker.Click(Point{X: mouse.X, Y: mouse.Y - 1})
		}
		return
	case tea.MouseButtonWheelUp:
		rows, action = -wheelRows, keymap.Up
	case tea.MouseButtonWheelDown:
	default:
		return
	}
	if scroller, ok := top.(Scroller); ok {
		scroller.Scroll(rows)
	} else {
		top.Do(action)
	}
}

// BodySize returns the size that View gives to a screen. The last column is left empty:
// the renderer erases it on rows that it measures as shorter than the terminal draws them.
func (s *Shell) BodySize() (width, height int) {
	const chromeRows = 3
	return max(s.width-1, 1), max(s.height-chromeRows, 1)
}

// View draws the top screen in its frame.
func (s *Shell) View() string {
	s.caret = nil
	if len(s.stack) == 0 {
		return ""
	}
	width, height := s.BodySize()
	frame := s.Top().View(width, height)
	if frame.Caret != nil {
		s.caret = &Point{X: frame.Caret.X, Y: frame.Caret.Y + 1}
	}
	if frame.Hints == nil {
		frame.Hints = s.Keys.Hints(s.Top().Scope())
	}

	rows := make([]string, height+3)
	rows[0] = s.Ruler.Spread(" "+frame.Title, frame.Detail, width)
	copy(rows[1:height+1], frame.Body)
	if s.errand != nil {
		frame.Status = s.errand.view(s.Look)
	}
	rows[height+1] = " " + frame.Status
	rows[height+2] = s.footer(frame.Hints, width)
	if s.message != "" {
		// A long message grows upwards, over the body, so that its remedy is not cut off.
		lines := s.messageRows(width)
		lines = lines[:min(len(lines), height/2+1)]
		for k, line := range lines {
			rows[height+2-len(lines)+k] = " " + s.messageStyle.Render(line)
		}
	}
	rows = rows[:min(len(rows), s.height)]
	for k, row := range rows {
		rows[k] = s.Ruler.Truncate(row, width)
	}
	return strings.Join(rows, "\n")
}

// footer draws the hints. Where they do not fit, it drops from the end but keeps the last,
// which leads to help or out.
func (s *Shell) footer(hints []keymap.Hint, width int) string {
	items := make([]string, len(hints))
	for k, hint := range hints {
		items[k] = s.Theme.Accent.Render(typeset.Safe(hint.Keys)) + " " + s.Theme.Muted.Render(hint.Word)
	}
	for {
		for _, gap := range [...]string{"   ", "  "} {
			if row := " " + strings.Join(items, gap); s.Ruler.Width(row) <= width || len(items) < 2 {
				return row
			}
		}
		items = slices.Delete(items, len(items)-2, len(items)-1)
	}
}

// messageRows wraps the message. The rows of an item in a list hang from its dot.
func (s *Shell) messageRows(width int) []string {
	var lines []string
	for line := range strings.SplitSeq(s.message, "\n") {
		item, isItem := strings.CutPrefix(line, s.Theme.Dot+" ")
		lead := line[:len(line)-len(item)]
		for _, row := range s.Ruler.Wrap(item, max(width-1-s.Ruler.Width(lead), 1)) {
			if lines = append(lines, lead+row); isItem {
				lead = "  "
			}
		}
	}
	return lines
}
