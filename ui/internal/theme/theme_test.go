package theme

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"beadline/ui/internal/typeset"
)

// luminance is the relative luminance of a style's colour, as WCAG 2 defines it.
func luminance(t *testing.T, style Style) float64 {
	t.Helper()
	var index ansi.IndexedColor
	if _, err := fmt.Sscanf(string(style), "\x1b[38;5;%dm", &index); err != nil {
		t.Fatalf("%q has no colour: %v", style, err)
	}
	linear := func(channel uint32) float64 { return math.Pow((float64(channel)/0xffff+0.055)/1.055, 2.4) }
	r, g, b, _ := index.RGBA()
	return 0.2126*linear(r) + 0.7152*linear(g) + 0.0722*linear(b)
}

func TestColoursCanBeReadOnTheirBackgrounds(t *testing.T) {
	t.Setenv("TERM", "xterm-256color")
	t.Setenv("NO_COLOR", "")
	for name, least := range map[Name][2]float64{Auto: {3.5, 3.5}, Dark: {4.5, 0}, Light: {0, 4}} {
		theme := New(name, false)
		for _, style := range append(theme.Pairs[:], theme.Muted) {
			light := luminance(t, style) + 0.05
			if onBlack, onWhite := light/0.05, 1.05/light; onBlack < least[0] || onWhite < least[1] {
				t.Errorf("%s: %q has a contrast of %.1f on black and %.1f on white", name, style, onBlack, onWhite)
			}
		}
	}
}

func TestEverySymbolTakesOneCell(t *testing.T) {
	for _, wide := range []bool{false, true} {
		symbols := symbolsFor(wide)
		all := symbols.Levels[:]
		for _, field := range reflect.ValueOf(symbols).Fields() {
			if field.Kind() == reflect.String {
				all = append(all, field.String())
			}
		}
		for _, symbol := range all {
			if width := (typeset.Ruler{AmbiguousWide: wide}).Width(symbol); width != 1 {
				t.Errorf("wide %v: %q takes %d cells", wide, symbol, width)
			}
		}
	}
}

func TestAStyleResumesAfterOneInsideIt(t *testing.T) {
	outer, inner := Style("\x1b[1m"), Style("\x1b[4m")
	if got, want := outer.Render("a"+inner.Render("b")+"c"), "\x1b[1ma\x1b[4mb\x1b[0m\x1b[1mc\x1b[0m"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
