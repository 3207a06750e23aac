package ui

import (
	"os"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"beadline/aligner"
	"beadline/aligner/concordance"
	"beadline/session"
	"beadline/session/batch"
	"beadline/session/workspace"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// saveReview keeps a review in the current folder.
func saveReview(t *testing.T, path string, setup session.Setup) {
	t.Helper()
	setup.Inputs = nil
	review, err := session.Create(path, setup)
	if err == nil {
		err = review.Close()
	}
	if err != nil {
		t.Fatal(err)
	}
}

// inStoryFolder has two reviews of the story: one with the slip, and one that is right.
func inStoryFolder(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	right := sampleSetup()
	_, right.Beads = sample()
	saveReview(t, "ferry.beadline", sampleSetup())
	saveReview(t, "渡口.beadline", right)
}

// findDesk searches the current folder. Closing must give an error with some words, or none.
func findDesk(t *testing.T, look screen.Look, query, failure string) desk {
	t.Helper()
	documents, err := batch.Collect(workspace.New(nil, nil), batch.CollectOptions{}, ".")
	if err != nil {
		t.Fatal(err)
	}
	shell := screen.NewShell(look)
	find, err := openConcordance(shell, documents, Search{Query: concordance.Query{Text: query}, Order: concordance.InText}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := find.Close(); (err == nil) != (failure == "") || err != nil && !strings.Contains(err.Error(), failure) {
			t.Errorf("closing gave %v, want %q", err, failure)
		}
	})
	screentest.Finish(shell, shell.Init())
	shell.View()
	return deskOn(t, shell, nil)
}

func TestGoldenViewsOfTheConcordance(t *testing.T) {
	for name, test := range map[string]struct {
		width, height int
		query, keys   string
	}{
		"find":          {80, 24, "船", "j"},
		"find-wide":     {160, 45, "船", "s s j"},
		"find-filtered": {80, 24, "船", "tab"},
		"find-prompt":   {80, 24, "rain", "/ boat tab ctrl+r"},
		"find-nothing":  {80, 24, "boa", ""},
	} {
		t.Run(name, func(t *testing.T) {
			inStoryFolder(t)
			d := findDesk(t, screen.PlainLook(), test.query, "")
			screentest.Resize(d.Shell, test.width, test.height)
			d.press(test.keys)
			screentest.Golden(t, d.Shell, name)
		})
	}
}

func TestAHitOpensItsBeadAndFollowsTheCorrection(t *testing.T) {
	inStoryFolder(t)
	d := findDesk(t, screen.PlainLook(), "nobody", "")
	d.wantShown("hit 1 of 2", "ferry, bead 4", "我在候船室里")
	d.press("enter")
	d.wantShown("goes back to the hits")
	d.press("k m q")
	d.wantShown("hit 1 of 2", "ferry, bead 3", "没有人回答")

	review, err := session.Open("ferry.beadline") // so it is saved, and no longer locked
	if err != nil {
		t.Fatal(err)
	}
	if at, _ := review.BeadOf(aligner.Target, 3); review.Bead(at).Source[0] != 2 {
		t.Errorf("the review has %s", review.Bead(at).Bead)
	}
	d.press("enter")
	d.wantShown("open in another beadline")
	if _, err := review.SetText(aligner.Target, 3, "No one answered."); err != nil || review.Close() != nil {
		t.Fatal(err)
	}
	d.press("enter")
	d.wantShown("has changed since it was searched", "hit 1 of 1", "渡口, bead 3")
}

func TestTheCursorKeepsItsHitThroughAVisitAndANewSearchStartsAtTheTop(t *testing.T) {
	inStoryFolder(t)
	d := findDesk(t, screen.PlainLook(), "the", "")
	d.press("s G k k")
	before := d.text()
	if d.press("enter q"); d.text() != before {
		t.Errorf("before:\n%s\nafter:\n%s", before, d.text())
	}
	d.press("/ ( ctrl+r enter")
	d.wantShown("not a regular expression")
	d.press("rain|boat) enter")
	d.wantShown("(rain|boat)", "hit 1 of 8")
}

func TestADocumentThatCannotBeReadIsNamedAndTheRestAreSearched(t *testing.T) {
	inStoryFolder(t)
	if err := os.WriteFile("broken.beadline", []byte("beadline review 1\nrubbish\nmore\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := findDesk(t, screen.PlainLook(), "boat", "broken.beadline")
	d.wantShown("4 hits in 2 of 2 documents", "documents not read: 1")
	d.press("i")
	d.wantShown("broken.beadline")
}

func TestTheMatchAndItsTranslationAreColouredAndTextCannotCommandTheTerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	setup := sampleSetup()
	setup.Bitext.Source.Sentences[len(setup.Bitext.Source.Sentences)-1].Text = "\x1b]0;x\x07船\x1b[2J"
	saveReview(t, "ferry.beadline", setup)
	look := colourLook(t, Config{})
	view := findDesk(t, look, "船", "").Shell.View()
	for _, want := range []string{string(look.Theme.Accent+look.Theme.Strong) + "船", string(look.Theme.Pairs[1]) + "boat", "␛[2J"} {
		if !strings.Contains(view, want) || strings.Contains(view, "\x1b]") {
			t.Errorf("%q is not in\n%q", want, view)
		}
	}
}

func TestTheConcordanceFitsAnySizeWithItsMatchesInOneColumn(t *testing.T) {
	inStoryFolder(t)
	d := findDesk(t, screen.PlainLook(), "了", "")
	for width := 1; width < 230; width += 3 {
		screentest.Resize(d.Shell, width, 1+width%31)
		d.press("space j pgup tab")
	}
	d = findDesk(t, screen.PlainLook(), "老周", "")
	screentest.Resize(d.Shell, 131, 13)
	columns := map[[2]int]int{}
	for row := range strings.Lines(d.text()) {
		if match, divider := strings.Index(row, "老周"), strings.Index(row, "│"); match >= 0 && divider >= 0 {
			columns[[2]int{ansi.StringWidth(row[:match]), ansi.StringWidth(row[:divider])}]++
		}
	}
	if len(columns) != 1 {
		t.Errorf("columns %v in\n%s", columns, d.text())
	}
}
