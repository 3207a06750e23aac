// Package theme holds the colours and symbols of every screen.
//
// Nothing here asks the terminal a question. The default colours are mid-tones that read
// on white and on black, and whatever a colour says, a symbol says too.
package theme

import (
	"io"
	"os"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// Name chooses a palette.
type Name string

// The palettes. Auto suits any background; Dark and Light have more contrast on theirs.
const (
	Auto  Name = "auto"
	Dark  Name = "dark"
	Light Name = "light"
	Mono  Name = "mono"
)

// Style is the escape sequence that turns a look on. The zero value changes nothing.
// Lip Gloss makes each one once, so that a frame costs only concatenation.
type Style string

const reset = "\x1b[0m"

// Render draws one line of text in the style. Styled parts inside it keep their own look.
func (s Style) Render(text string) string {
	if s == "" || text == "" {
		return text
	}
	return string(s) + strings.ReplaceAll(text, reset, reset+string(s)) + reset
}

// Theme is a style for each role that text can play, and the symbols to draw with.
type Theme struct {
	// Strong is for titles, Muted for what is read second, and Rule for lines and axes.
	Strong, Muted, Rule Style
	// Accent is for the cursor and for keys.
	Accent Style
	// Good is for what is confirmed, Warn for what is doubtful, and Bad for flags and failures.
	Good, Warn, Bad Style
	// Changed is for what the program moved, or would move.
	Changed Style
	// Current tints the rows under the cursor. Tint also makes the colours within them fit.
	Current Style
	// Selected is for the chosen row of a list, and Match for found text.
	Selected, Match Style
	// Word marks a word whose translation is on the other side. Pairs tell such words apart.
	Word  Style
	Pairs [6]Style

	Symbols

	// onTint swaps the colours for those that read on the tint, where these differ.
	onTint *strings.Replacer
}

// Tint draws a row that is under the cursor.
func (t *Theme) Tint(drawn string) string {
	if t.onTint != nil {
		drawn = t.onTint.Replace(drawn)
	}
	return t.Current.Render(drawn)
}

// palette holds indices into the 256 standard colours, each with its nearest of the basic 16.
type palette struct {
	muted, rule, accent, good, warn, bad, changed, teal, tint lipgloss.TerminalColor
}

// inks are the colours of text.
func (p palette) inks() []lipgloss.TerminalColor {
	return []lipgloss.TerminalColor{p.muted, p.accent, p.good, p.warn, p.bad, p.changed, p.teal}
}

// announced returns the palette for the background that some terminals name in COLORFGBG, as in "15;0".
func announced(colours string) Name {
	switch colours[strings.LastIndexByte(colours, ';')+1:] {
	case "0", "8":
		return Dark
	case "7", "15":
		return Light
	}
	return Auto
}

func colour(of256, of16 string) lipgloss.TerminalColor {
	return lipgloss.CompleteColor{TrueColor: of256, ANSI256: of256, ANSI: of16}
}

func paletteOf(name Name) palette {
	switch name {
	case Dark:
		return palette{
			muted: colour("246", "8"), rule: colour("239", "8"), accent: colour("75", "12"),
			good: colour("114", "10"), warn: colour("215", "11"), bad: colour("210", "9"),
			changed: colour("177", "13"), teal: colour("80", "14"), tint: colour("236", ""),
		}
	case Light:
		return palette{
			muted: colour("242", "8"), rule: colour("251", "7"), accent: colour("25", "4"),
			good: colour("28", "2"), warn: colour("130", "3"), bad: colour("160", "1"),
			changed: colour("91", "5"), teal: colour("30", "6"), tint: colour("254", ""),
		}
	}
	// Each has a contrast of 3.5 or more against both black and white.
	return palette{
		muted: colour("244", "8"), rule: colour("243", "8"), accent: colour("32", "4"),
		good: colour("29", "2"), warn: colour("166", "3"), bad: colour("161", "1"),
		changed: colour("134", "5"), teal: colour("30", "6"), tint: colour("237", ""),
	}
}

// New returns the named theme for the terminal that the environment describes.
// NO_COLOR takes the colours away and leaves bold, underline and reverse video.
func New(name Name, ambiguousWide bool) *Theme {
	profile := termenv.ANSI256
	switch term := os.Getenv("TERM"); {
	case os.Getenv("NO_COLOR") != "", term == "dumb", strings.HasPrefix(term, "vt"):
		name = Mono
	case term == "linux", term == "ansi", strings.HasSuffix(term, "-16color"):
		profile = termenv.ANSI
	}
	if name == Auto || name == "" {
		name = announced(os.Getenv("COLORFGBG"))
	}
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	renderer.SetHasDarkBackground(name != Light)
	plain := renderer.NewStyle()

	theme := &Theme{
		Strong:   compile(plain.Bold(true)),
		Selected: compile(plain.Reverse(true)),
		Symbols:  symbolsFor(ambiguousWide),
	}
	underline := compile(plain.Underline(true))
	if name == Mono {
		theme.Muted = compile(plain.Faint(true))
		theme.Rule = theme.Muted
		theme.Accent, theme.Warn, theme.Bad = theme.Strong, theme.Strong, theme.Strong
		theme.Match, theme.Word = theme.Selected, underline
		for k := range theme.Pairs {
			theme.Pairs[k] = underline
		}
		return theme
	}

	colours := paletteOf(name)
	ink := func(c lipgloss.TerminalColor) Style { return compile(plain.Foreground(c)) }
	theme.Muted, theme.Rule, theme.Accent = ink(colours.muted), ink(colours.rule), ink(colours.accent)
	theme.Good, theme.Warn, theme.Bad = ink(colours.good), ink(colours.warn), ink(colours.bad)
	theme.Changed, theme.Word = ink(colours.changed), theme.Accent
	theme.Current = compile(plain.Background(colours.tint))
	if name == Auto && theme.Current != "" {
		// No tint alone suits both black and white text, so this one brings its own colours.
		theme.Current += ink(colour("255", ""))
		var swaps []string
		dark := paletteOf(Dark).inks()
		for k, c := range colours.inks() {
			swaps = append(swaps, string(ink(c)), string(ink(dark[k])))
		}
		theme.onTint = strings.NewReplacer(swaps...)
	}
	theme.Match = theme.Warn + theme.Selected
	for k, style := range [...]Style{theme.Accent, theme.Warn, theme.Good, theme.Changed, theme.Bad, ink(colours.teal)} {
		theme.Pairs[k] = style + underline
	}
	return theme
}

// Plain returns a theme that writes no escape sequence, for golden views.
func Plain(ambiguousWide bool) *Theme { return &Theme{Symbols: symbolsFor(ambiguousWide)} }

func compile(style lipgloss.Style) Style {
	opening, _, _ := strings.Cut(style.Render("x"), "x")
	return Style(opening)
}
