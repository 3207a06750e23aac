package ui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/mattn/go-runewidth"
	"pgregory.net/rapid"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
	"beadline/ui/internal/theme"
)

// views gives the keys that lead to each screen, mode and dialog.
var views = map[string]string{
	"beads":          "",
	"marks":          "enter f j t check space this enter j v k",
	"realigned":      "j .",
	"rival":          "n",
	"rival-taken":    "n tab",
	"ruled":          "V j",
	"merge-all":      "v G m",
	"split":          "G k k k M s",
	"readings":       "j a",
	"why":            "j y",
	"sentences":      "j l space j j space h space",
	"crossing":       "G k h space l k space enter k h space l j space enter",
	"edit":           "j h e left left 啊",
	"split-sentence": "j h s tab",
	"search":         "/ 老周",
	"replace":        "R boat enter ferry enter space",
	"go-to":          ": s99 enter",
	"filter-menu":    "F",
	"filtered":       "F 2",
	"doubt-menu":     "d",
	"worst-first":    "o",
	"stacked":        "j L",
	"save-as":        "S",
	"export-path":    "E 1 tab",
	"about":          "i",
	"help":           "?",
}

func TestGoldenViews(t *testing.T) {
	for name, keys := range views {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t, sampleSetup())
			d.press(keys)
			screentest.Golden(t, d.Shell, name)
			if slices.Contains([]string{"marks", "rival", "why", "ruled", "crossing"}, name) {
				d.goldenWide(name)
			}
		})
	}
}

// goldenWide compares the view at 160×45 with NAME-wide.golden.
func (d desk) goldenWide(name string) {
	screentest.Resize(d.Shell, 160, 45)
	screentest.Golden(d.t.(*testing.T), d.Shell, name+"-wide")
	screentest.Resize(d.Shell, 80, 24)
}

func TestSubtitlesShowTheirTimes(t *testing.T) {
	setup := sampleSetup()
	for _, side := range bothSides {
		for id := range setup.Bitext.Side(side).Sentences {
			start := 59*time.Minute + time.Duration(id)*9*time.Second
			setup.Bitext.Side(side).Sentences[id].Time = aligner.Interval{Start: start, End: start + 3*time.Second}
		}
	}
	d := newDesk(t, setup)
	d.wantShown("59:09", "1:00:03")
	screentest.Golden(t, d.Shell, "subtitles")
}

// oddSetup is the story rightly aligned, with one sure bead far too long for the band.
func oddSetup() session.Setup {
	setup := sampleSetup()
	setup.Bitext, setup.Beads = sample()
	setup.Bitext.Target.Sentences[12].Text += strings.Repeat(" And laughed.", 12)
	setup.Beads[5].Probability, setup.Beads[7].Probability = 0.53, 0.92
	return setup
}

func TestASureBeadOutsideTheBandHasTheWeakerMark(t *testing.T) {
	d := newDesk(t, oddSetup())
	d.wantShown(" 6? ", "11▲ ", "? 1 unsure", "▲▼ 2 odd lengths")
	screentest.Golden(t, d.Shell, "two-marks")
	d.goldenWide("two-marks")
	d.press("o")
	d.wantShown("bead 6 of 12")
	d.press("o G N")
	d.wantShown("bead 11 of 12")
}

func TestTheCurrentBeadIsTintedOnAnyBackground(t *testing.T) {
	for announced, want := range map[string]string{"": "\x1b[48;5;237m\x1b[38;5;255m", "15;0": "\x1b[48;5;236m", "0;default;15": "\x1b[48;5;254m"} {
		colourLook(t, Config{})
		t.Setenv("COLORFGBG", announced)
		look, _ := Config{}.look()
		review, _ := session.New(sampleSetup())
		rows := deskFor(t, review, look, Options{}).rows()
		if !strings.Contains(rows[0].Text, want) || strings.Contains(rows[2].Text, "[48;") {
			t.Errorf("COLORFGBG=%s: the rows are %q and %q", announced, rows[0].Text, rows[2].Text)
		}
	}
}

func TestANarrowTerminalStacksTheSides(t *testing.T) {
	d := newDesk(t, sampleSetup())
	screentest.Resize(d.Shell, 44, 20)
	screentest.Golden(t, d.Shell, "narrow")
}

func TestATerminalWithWideAmbiguousCharactersGetsOtherSymbols(t *testing.T) {
	review, _ := session.New(sampleSetup())
	d := deskFor(t, review, colourLook(t, Config{AmbiguousWide: true}), Options{})
	d.press(views["marks"])
	screentest.Golden(t, d.Shell, "ambiguous-wide")
}

// awkwardSetup has what trips terminals: controls, right-to-left text, clusters, a long word.
func awkwardSetup() session.Setup {
	setup := sampleSetup()
	for id, text := range []string{
		"\x1b[2J\x1b]0;title\a清屏\t\u009b\u202e", "שלום עולם، مرحبا بالعالم", "किताबें मेज़ पर हैं। 👨‍👩‍👧 🇨🇳 e\u0301",
		strings.Repeat("“好”——…", 9), strings.Repeat("x", 150), "± × αβγ Привет é ①",
	} {
		setup.Bitext.Source.Sentences[id+5].Text = text
		setup.Bitext.Target.Sentences[id+5].Text = text
	}
	setup.Beads[5].Note = "a note\x1b[31m “引号”"
	setup.Inputs[0].Path = "\x1b[2Jname.txt"
	return setup
}

// dividerColumns returns where each row of the list has its divider, by a given measure.
func dividerColumns(d desk, width func(string) int) map[int]int {
	columns := map[int]int{}
	for _, row := range d.rows() {
		before, _, found := strings.Cut(ansi.Strip(row.Text), d.Theme.Vertical)
		if !found {
			before, _, _ = strings.Cut(before, d.Theme.Crossing)
		}
		// Only where measures differ may a row rely on sending the cursor to the divider.
		if strings.Contains(before, "किताबें") && strings.Contains(row.Text, ansi.CursorHorizontalAbsolute(d.list.Layout().Divider()+1)) {
			continue
		}
		columns[width(before)]++
	}
	return columns
}

func TestTheDividerIsStraight(t *testing.T) {
	// Under zh_CN.UTF-8, go-runewidth sets this for itself when the program starts.
	defer func(was bool) { runewidth.DefaultCondition.EastAsianWidth = was }(runewidth.DefaultCondition.EastAsianWidth)
	for _, terminal := range []struct {
		locale  string
		wide    bool
		measure func(string) int
	}{
		{"en_US.UTF-8", false, ansi.StringWidth},
		{"zh_CN.UTF-8", false, ansi.StringWidth},
		{"zh_CN.UTF-8", true, (&runewidth.Condition{EastAsianWidth: true, StrictEmojiNeutral: true}).StringWidth},
	} {
		for _, width := range []int{80, 120, 200} {
			t.Run(fmt.Sprint(terminal.locale, terminal.wide, width), func(t *testing.T) {
				t.Setenv("LC_ALL", terminal.locale)
				runewidth.DefaultCondition.EastAsianWidth = strings.HasPrefix(terminal.locale, "zh")
				review, err := session.New(awkwardSetup())
				if err != nil {
					t.Fatal(err)
				}
				d := deskFor(t, review, colourLook(t, Config{AmbiguousWide: terminal.wide}), Options{})
				screentest.Resize(d.Shell, width, 90)
				for _, keys := range []string{"enter f j", "v j", "esc l space", "esc V", "G k k k s"} {
					d.press(keys)
					if columns := dividerColumns(d, terminal.measure); len(columns) != 1 || columns[d.list.Layout().Divider()] < len(sampleBeads) {
						t.Errorf("after %s the divider is at %v:\n%s", keys, columns, d.text())
					}
					for row := range strings.Lines(d.text()) {
						if terminal.measure(strings.TrimSuffix(row, "\n")) >= width && !strings.Contains(row, "किताबें") {
							t.Errorf("too wide: %s", row)
						}
					}
				}
			})
		}
	}
}

// An emulator measures clusters in its own way, and obeys whatever sequence reaches it.
func TestAnEmulatorShowsAStraightDivider(t *testing.T) {
	review, err := session.New(awkwardSetup())
	if err != nil {
		t.Fatal(err)
	}
	d := deskFor(t, review, colourLook(t, Config{}), Options{})
	screentest.Resize(d.Shell, 100, 60)
	emulator := vt.NewEmulator(100, 60)
	fmt.Fprint(emulator, strings.ReplaceAll(d.Shell.View(), "\n", "\r\n"))
	for y := range d.rows() {
		if cell := emulator.CellAt(d.list.Layout().Divider(), y+2); cell.Content != "│" && cell.Content != "┼" {
			t.Errorf("row %d has %q at the divider:\n%s", y+2, cell.Content, emulator.String())
		}
	}
}

func TestUsersTextNeverReachesTheTerminalRaw(t *testing.T) {
	for name, keys := range views {
		d := newDesk(t, awkwardSetup())
		screentest.Resize(d.Shell, 100, 70)
		d.press(": 5 enter " + keys)
		pin := ansi.EraseLineRight + ansi.CursorHorizontalAbsolute(d.list.Layout().Divider()+1)
		view := strings.NewReplacer(pin, "", "\n", "").Replace(d.Shell.View())
		if strings.ContainsFunc(view, unicode.IsControl) || strings.ContainsRune(view, '\u202e') {
			t.Errorf("%s lets a control character through: %q", name, view)
		}
	}
}

func TestNoColorKeepsEveryMark(t *testing.T) {
	plain := newDesk(t, sampleSetup())
	colourLook(t, Config{})
	t.Setenv("NO_COLOR", "1")
	look, _ := Config{Theme: theme.Dark}.look()
	review, _ := session.New(sampleSetup())
	d := deskFor(t, review, look, Options{})
	plain.press(views["marks"])
	d.press(views["marks"])
	if view := d.Shell.View(); strings.Contains(view, "8;5;") || !strings.Contains(view, "\x1b[1m") {
		t.Errorf("want bold but no colour: %q", view)
	}
	if d.text() != plain.text() {
		t.Errorf("without colour the text differs:\n%s", d.text())
	}
	d.wantShown("1✓", "⚑ 1:1", "? 1:2", "▌", "┆")
}

func TestTranslatedWordsAreHighlightedInTheCurrentBead(t *testing.T) {
	review, _ := session.New(sampleSetup())
	d := deskFor(t, review, colourLook(t, Config{Theme: theme.Auto}), Options{})
	view := d.Shell.View()
	for word, want := range map[string]bool{"lamp": true, "渡口": true, "boat": false} {
		if got := strings.Contains(view, colourLook(t, Config{}).Theme.Word.Render(word)); got != want {
			t.Errorf("%s highlighted: %v, want %v", word, got, want)
		}
	}
}

func TestATallBeadCanBeRead(t *testing.T) {
	setup := sampleSetup()
	var words []string
	for k := range 400 {
		words = append(words, fmt.Sprintf("word%d.", k))
	}
	setup.Bitext.Target.Sentences[1].Text = strings.Join(words, " ")
	for _, key := range []string{"j", "space", "ctrl+e"} {
		d := newDesk(t, setup)
		seen := d.text()
		for presses := 0; d.review.Cursor() < 2; presses++ {
			if presses > 200 {
				t.Fatalf("%s never leaves the bead", key)
			}
			d.press(key)
			seen += d.text()
		}
		for _, word := range words {
			if !strings.Contains(seen, word) {
				t.Fatalf("%s skips %s", key, word)
			}
		}
	}
}

func TestEveryViewFitsATinyWindow(t *testing.T) {
	for name, keys := range views {
		for _, size := range [][2]int{{1, 1}, {2, 3}, {7, 4}, {12, 5}, {37, 7}, {200, 2}, {3, 60}} {
			d := newDesk(t, awkwardSetup())
			screentest.Resize(d.Shell, size[0], size[1])
			d.press(keys)
			checkFits(t, name, d.Shell, size[0], size[1])
		}
	}
}

func checkFits(t rapid.TB, name string, shell *screen.Shell, width, height int) {
	rows := strings.Split(shell.View(), "\n")
	if len(rows) != height {
		t.Fatalf("%s at %dx%d has %d rows", name, width, height, len(rows))
	}
	for _, row := range rows {
		if ansi.StringWidth(row) > width {
			t.Fatalf("%s at %dx%d has the row %q", name, width, height, row)
		}
	}
}

// The keys that write files or run a method are left out.
var randomKeys = strings.Fields(`j k n N enter enter m M s s u u ctrl+r a [ ] { } , . x h l e R v C A U f t o / ; ctrl+p : F
	space space b ctrl+e ctrl+y g G esc esc y d z i L V ? J K up down left right tab backspace 1 2 5 的 o`)

func TestAnyKeysKeepTheScreenAndTheBeadsWhole(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		d := newDesk(t, awkwardSetup())
		width, height := 80, 24
		for range 40 {
			switch rapid.IntRange(0, 12).Draw(rt, "kind") {
			case 5:
				width, height = rapid.IntRange(1, 100).Draw(rt, "width"), rapid.IntRange(1, 30).Draw(rt, "height")
				screentest.Resize(d.Shell, width, height)
			case 6:
				screentest.Send(d.Shell, tea.MouseMsg{
					X: rapid.IntRange(0, width).Draw(rt, "x"), Y: rapid.IntRange(0, height).Draw(rt, "y"),
					Button: rapid.SampledFrom([]tea.MouseButton{tea.MouseButtonLeft, tea.MouseButtonWheelUp, tea.MouseButtonWheelDown}).Draw(rt, "button"),
				})
			default:
				screentest.Send(d.Shell, screentest.Key(rapid.SampledFrom(randomKeys).Draw(rt, "key")))
			}
			if rapid.Bool().Draw(rt, "draw") { // Keys that are typed quickly have no frame between them.
				checkFits(rt, "the screen", d.Shell, width, height)
			}
		}
		if err := d.review.Alignment().Validate(d.review.Bitext().Size()); err != nil {
			rt.Fatal(err)
		}
	})
}

func TestRightToLeftTextIsSetFlushRight(t *testing.T) {
	setup := sampleSetup()
	setup.Bitext.Source.Sentences[0].Text = "«مرحبا»"
	newDesk(t, setup).wantShown("«مرحبا»\u2069\u200e ┼")
}
