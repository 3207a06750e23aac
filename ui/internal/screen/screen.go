// Package screen is the root model: a stack of screens in one frame of title, body,
// status line and footer. It turns keys into actions and routes them to the screen on top.
package screen

import (
	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// Look is what every screen draws with.
type Look struct {
	Theme *theme.Theme
	Ruler typeset.Ruler
	Keys  *keymap.Map
}

// PlainLook returns the default keys with no colour, for golden views.
func PlainLook() Look { return Look{Theme: theme.Plain(false), Keys: keymap.Default()} }

// Screen is a child of the root model. It keeps the Shell that it was made with, to open
// and close screens, to say things and to start background work.
type Screen interface {
	// Scope names the keys that apply now.
	Scope() keymap.Scope
	// Do carries out an action. The shell itself deals with Help and Quit.
	Do(action keymap.Action)
	// View draws the screen with a body of the given size. Both are at least 1.
	View(width, height int) Frame
}

// Frame is a drawn screen. The shell cuts whatever does not fit.
type Frame struct {
	// Title and Detail are the two ends of the top row.
	Title, Detail string
	Body          []string
	// Status is the row above the footer. A message takes its place until the next key.
	Status string
	// Hints replaces the footer of the screen's scope, if it is set.
	Hints []keymap.Hint
	// Caret is where in the body the terminal's cursor stands, if text is being typed.
	Caret *Point
}

// Point is a cell of the body, counted from 0.
type Point struct {
	X, Y int
}

// Typist is a screen that sometimes takes keys as they come, rather than as actions.
type Typist interface {
	// Type reports whether it took the key. Pasted text arrives whole.
	Type(key tea.KeyMsg) bool
}

// CaretOnly is a screen of the typing scope that may have a caret to move and no text to take.
type CaretOnly interface {
	CaretOnly() bool
}

// Clicker is a screen that takes clicks. Y is -1 on the title row.
type Clicker interface {
	Click(at Point)
}

// Scroller is a screen that takes the wheel. Other screens get it as Up and Down.
type Scroller interface {
	Scroll(rows int)
}

// Resumer is a screen that wants to know when the one above it has closed.
type Resumer interface {
	Resume()
}

// Preparer is a screen that starts background work for whatever it has come to show.
type Preparer interface {
	// Prepare is called after each message.
	Prepare()
}

// Leaver is a screen that has a say when the user quits it.
type Leaver interface {
	// Leave reports whether the screen may close now.
	Leave() bool
}
