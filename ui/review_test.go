package ui

import (
	"context"
	"regexp"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/ui/internal/screen/screentest"
)

const slipped = "[1]:[1] [2]:[2] [3]:[3, 4] [4, 5]:[5]"

// With realignment off (z), each key does just what it says, and one undo takes it back.
func TestCorrections(t *testing.T) {
	for _, test := range []struct{ keys, want string }{
		{"j m", "[1, 2]:[1, 2] [3]:[3, 4]"},
		{"j j M", "[1, 2]:[1, 2] [3]:[3, 4]"},
		{"j v j j m", "[1, 2, 3]:[1, 2, 3, 4] [4, 5]:[5]"},
		{"j j j {", "[1]:[1] [2]:[2, 3] [3]:[4]"},
		{"j j j }", "[1]:[1] [2]:[2] [3]:[3] [4, 5]:[4, 5]"},
		{"j j j j [", "[1]:[1] [2]:[2] [3, 4]:[3, 4] [5]:[5]"},
		{"j j j j ]", "[1]:[1] [2]:[2] [3]:[3, 4] [4]:[5] [5, 6]:[6]"},
		{"j j .", "[1]:[1] [2]:[2, 3] [3]:[4]"},
		{"j j j ,", "[1]:[1] [2]:[2] [3, 4]:[3, 4] [5]:[5]"},
		{"j x", "[1]:[] []:[1] [2]:[2]"},
		{"j j j s enter", "[1]:[1] [2]:[2] []:[3] [3]:[4]"},
		{"j j j s right enter", "[1]:[1] [2]:[2] [3]:[3] []:[4]"},
		{"j a enter", "[1]:[1, 2] [2]:[3] [3]:[4]"},
		{"j tab", "[1]:[1, 2] [2]:[3] [3]:[4]"},
		{"j a 1", "[1]:[1, 2] [2]:[3] [3]:[4]"},
		{"j j j l x", "[1]:[1] [2]:[2] []:[3] [3]:[4]"},
		{"j j j l K", "[1]:[1] [2]:[2, 3] [3]:[4]"},
		{"j j j l J", "[1]:[1] [2]:[2] [3]:[4] [4, 5]:[3, 5]"},
		{"j h space l space j j space enter", "[1]:[1, 3] [2]:[2] [3]:[4]"},
		{"j j j s x", "[1]:[1] [2]:[2] []:[3] [3]:[4]"},
		{"j h v j j v enter", "[1, 3]:[1, 3, 4] [2]:[2]"},
		{"j h s enter", "[1, 2]:[1] [3]:[2]"},
		{"j j j l m", "[1]:[1] [2]:[2] [3]:[3] [4, 5]:[4]"},
	} {
		t.Run(test.keys, func(t *testing.T) {
			d := newDesk(t, sampleSetup())
			d.press("z " + test.keys)
			d.wantBeads(1, test.want)
			d.press("u")
			d.wantBeads(1, slipped)
			d.press("ctrl+r")
			d.wantBeads(1, test.want)
		})
	}
}

func TestCancellingChangesNothing(t *testing.T) {
	for _, keys := range []string{"j j j s down esc", "j a esc", "j h e 啊 esc esc", "t note esc", "R boat enter ship enter esc"} {
		d := newDesk(t, sampleSetup())
		d.press(keys)
		if steps, _ := d.review.History(); steps != 0 || d.Top() != d.reviewScreen {
			t.Errorf("%s made %d steps and ended on %T", keys, steps, d.Top())
		}
	}
}

func TestAFixMendsItsNeighboursAndTheCursorStaysPut(t *testing.T) {
	d := newDesk(t, sampleSetup())
	screentest.Resize(d.Shell, 80, 16)
	d.press("j j j")
	row := d.cursorRow()
	d.press("{")
	d.wantBeads(1, "[1]:[1, 2] [2]:[3] [3]:[4]")
	d.wantShown("↻ realigned", "bead 4 of 12")
	if d.cursorRow() != row {
		t.Errorf("the current bead went from row %d to %d", row, d.cursorRow())
	}
	d.press("u")
	if d.wantBeads(1, slipped); strings.Contains(d.text(), "↻") {
		t.Errorf("the highlight outlives the undo:\n%s", d.text())
	}
}

func TestMovement(t *testing.T) {
	for keys, want := range map[string]int{
		"jjj": 3, "jjjk": 2, "k": 0, "G j": 11, "G g": 0, "space space space": 11, "G b b b": 0,
		"n": 1, "nnnn": 8, "nnnnn": 1, "N": 8,
		"o": 2, "o n": 1, "o n N": 2, "o enter": 1, "z o m n": 1,
		": 7 enter": 6, ": ９ enter": 8, ": s5 enter": 4, ": t4 enter": 3, ": 50% enter": 6, ": 999 enter": 11,
		"/ zhou enter": 1, "/ zhou enter ;": 7, "/ zhou enter ; ;": 1, "/ zhou enter ctrl+p": 7, "／ 粥 enter": 7,
		"/ tab zhou enter": 0, "/ ctrl+r ^He.l enter": 10, "/ 粥 enter g / enter": 7,
		"F 5": 3, "F 5 j": 4, "F 5 j j j": 8, "F 5 esc j j": 5,
		"d 2 d 4 50 enter n n": 2,
	} {
		d := newDesk(t, sampleSetup())
		if d.press(keys); d.review.Cursor() != want {
			t.Errorf("%s went to bead %d, want %d", keys, d.review.Cursor(), want)
		}
	}
}

func TestConfirming(t *testing.T) {
	for keys, want := range map[string]string{
		"enter enter":       "✓✓..........",
		"j v j j enter":     ".✓✓✓........",
		"j f j j A":         "✓⚑✓✓........",
		"j f f":             "............",
		"C":                 "✓✓✓✓✓✓✓✓✓...",
		"V C":               "✓✓✓✓✓✓......",
		"C C":               "✓✓✓✓✓✓✓✓✓✓✓✓",
		"G A k v k U":       "✓✓✓✓✓✓✓✓✓..✓",
		"F 2 C":             ".✓✓✓....✓...",
		"F 5 v G enter":     "...✓✓...✓...",
		"F 5 v G f":         "............",
		"j j j A u":         "............",
		"o enter enter esc": ".✓✓.........",
	} {
		d := newDesk(t, sampleSetup())
		d.press(keys)
		got := ""
		for _, bead := range d.review.Alignment() {
			got += [...]string{aligner.Automatic: ".", aligner.Confirmed: "✓", aligner.Flagged: "⚑"}[bead.Status]
		}
		if got != want {
			t.Errorf("%s gave %s, want %s", keys, got, want)
		}
	}
}

func TestTextEdits(t *testing.T) {
	for _, test := range []struct {
		keys string
		side aligner.Side
		id   int
		want string
	}{
		{"h e left backspace 呢？", aligner.Source, 0, "渡口的灯还亮呢？。"},
		{"l e ctrl+u jump space up? enter e", aligner.Target, 0, "jump up?"},
		{"h s right right", aligner.Source, 1, "的灯还亮着。"},
		{"R boat enter ship enter space", aligner.Target, 13, "The ship left on the afternoon of the third day."},
		{"R boat enter ship enter space", aligner.Target, 1, "Old Zhou tied up the boat and looked at the sky."},
		{"R ctrl+r (灯)(还) enter $2$1 enter", aligner.Source, 0, "渡口的还灯亮着。"},
	} {
		d := newDesk(t, sampleSetup())
		d.press(test.keys + " enter")
		if got := d.sentence(test.side, test.id); got != test.want {
			t.Errorf("%s gave %q, want %q", test.keys, got, test.want)
		}
	}
}

func TestARefusedEntryKeepsThePromptOpen(t *testing.T) {
	d := newDesk(t, sampleSetup())
	d.press("/ ctrl+r (boat enter")
	d.wantShown("is not a regular expression")
	d.press(") enter")
	d.wantShown("Match 1 of 2")
}

func TestTheCaretIsWhereTheTextIsTyped(t *testing.T) {
	d := newDesk(t, sampleSetup())
	d.press("t 中文ab")
	frame := d.Top().View(d.BodySize())
	if row := frame.Body[frame.Caret.Y]; row != "   中文ab" || frame.Caret.X != 3+6 {
		t.Errorf("the caret is at cell %d of %q", frame.Caret.X, row)
	}
}

func TestMouse(t *testing.T) {
	d := newDesk(t, sampleSetup())
	click := func(x, y int, button tea.MouseButton) {
		screentest.Send(d.Shell, tea.MouseMsg{X: x, Y: y, Button: button})
		d.Shell.View()
	}
	click(50, 12, tea.MouseButtonLeft)
	d.wantShown("bead 4 of 12")
	click(50, 12, tea.MouseButtonLeft)
	d.wantShown("target sentence 4")
	d.press("esc")
	click(78, 1, tea.MouseButtonLeft)
	d.wantShown("bead 12 of 12")
	for range 6 {
		click(5, 5, tea.MouseButtonWheelUp)
	}
	d.wantShown("渡口的灯还亮着。")
}

func TestSwitchingMethodKeepsConfirmedBeads(t *testing.T) {
	d := newDesk(t, sampleSetup())
	d.press("j j enter T")
	for _, info := range methods.All() {
		d.wantShown(string(info.Name))
	}
	d.take(string(methods.GaleChurch))
	d.wantShown("Aligned with gale-church")
	if at, _ := d.review.BeadOf(aligner.Source, 2); d.review.Bead(at).String() != "[2]:[2]" || !d.review.Passes(at, session.Confirmed) {
		t.Errorf("the confirmed bead became %v", d.review.Bead(at))
	}
}

// take chooses an item of the open menu by its name.
func (d desk) take(name string) {
	d.t.Helper()
	current := regexp.MustCompile(`▸ .  ` + name + `\s`)
	for range 40 {
		if current.MatchString(d.text()) {
			d.press("enter")
			return
		}
		d.press("j")
	}
	d.t.Fatalf("the menu has no %q", name)
}

func TestASecondMethodMarksItsDisagreements(t *testing.T) {
	d := newDesk(t, sampleSetup())
	d.press("D")
	d.take(string(methods.GaleChurch))
	d.wantShown("≠ gale-church", "gale-church disagrees on")
	d.wantBeads(1, slipped)
	if d.press("D 1"); strings.Contains(d.text(), "≠") {
		t.Errorf("the marks remain:\n%s", d.text())
	}
}

func TestRealigningKeepsToItsStretch(t *testing.T) {
	setup := sampleSetup()
	setup.Method.Config.Name = methods.GaleChurch
	d := newDesk(t, setup)
	d.press("j j j j enter G r")
	d.wantBeads(1, slipped)
	d.press("g r")
	d.wantBeads(1, "[1]:[1, 2] [2]:[3] [3]:[4] [4, 5]:[5]")
	d.wantShown("Realigned beads 1 to 4")
}

func TestATaskShowsProgressAndCanBeCancelled(t *testing.T) {
	d := newDesk(t, sampleSetup())
	reported, applied := make(chan bool), false
	d.tasks.start("Aligning", func(ctx context.Context, report func(aligner.Progress)) (func(), error) {
		report(aligner.Progress{Done: 0.5})
		reported <- true
		<-ctx.Done()
		return func() { applied = true }, nil
	})
	ended := make(chan tea.Msg)
	work := d.Init()().(tea.BatchMsg)[0]
	go func() { ended <- work() }()
	<-reported
	d.press("j")
	d.wantShown("Aligning ━━━━━━━━━━────────── 50%  esc cancels", "bead 2 of 12")
	d.press("esc")
	if screentest.Send(d.Shell, <-ended); applied {
		t.Error("a cancelled task was applied")
	}
}

func TestAResultWaitsForAnOpenDialog(t *testing.T) {
	d := newDesk(t, sampleSetup())
	note := "the task has not ended"
	d.editor.askNote()
	d.tasks.start("Aligning", func(context.Context, func(aligner.Progress)) (func(), error) {
		return func() { note = d.review.Bead(0).Note }, nil
	})
	if d.press("first enter"); note != "first" {
		t.Errorf("the task saw the note as %q", note)
	}
}

func TestAltCharactersAreTextInEveryField(t *testing.T) {
	for _, opening := range []string{"t", "/", ":", "R", "R boat enter", "S", "E 1", "h e", "d 4"} {
		d := newDesk(t, sampleSetup())
		d.press(opening + " ctrl+u ask alt+@ \x00 alt+enter x.com")
		d.wantShown("   ask@x.com")
		if steps, _ := d.review.History(); steps != 0 {
			t.Errorf("%s: the typing made %d edits", opening, steps)
		}
	}
}
