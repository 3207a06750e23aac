package screen

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
)

func TestOnlyTheFirstFrameIsDrawnAheadOfTheRenderer(t *testing.T) {
	var terminal strings.Builder
	p := &program{Shell: NewShell(PlainLook()), blank: &terminal}
	p.Open(&notebook{scope: keymap.Beads})
	if p.View(); terminal.Len() > 0 {
		t.Fatalf("drew %q before the terminal's size was known", terminal.String())
	}
	p.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	p.View()
	p.View()
	if drawn := terminal.String(); strings.Count(drawn, "\r\n") != 23 || !strings.Contains(drawn, "help") {
		t.Errorf("drew %q, want one frame of 24 rows", drawn)
	}
}
