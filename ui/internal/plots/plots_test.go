package plots

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// demo returns the sample text with its gold, as if another tool had aligned it.
func demo(t *testing.T) session.Setup {
	t.Helper()
	const stem = "../../../testdata/demo"
	load := func(path string) aligner.Text {
		file, err := text.Load(path, text.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return file.Text
	}
	gold, err := format.Read(stem+".gold", format.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return session.Setup{
		Bitext: &aligner.Bitext{Source: load(stem + ".zh.txt"), Target: load(stem + ".en.txt")},
		Beads:  gold.Beads, Method: session.Method{Other: "imported"},
	}
}

// bench is a plot screen over a page that stands for the beads.
type bench struct {
	*screen.Shell
	t      *testing.T
	review *session.Review
}

func newBench(t *testing.T, setup session.Setup) bench {
	t.Helper()
	review, err := session.New(setup)
	if err != nil {
		t.Fatal(err)
	}
	b := bench{screen.NewShell(screen.PlainLook()), t, review}
	b.Open(screen.NewPage(b.Shell, "Beads", func(int) []string { return nil }))
	return b
}

func (b bench) show(s screen.Screen) {
	b.Open(s)
	screentest.Finish(b.Shell, b.Init())
	b.View()
}

func (b bench) curve(keys string) {
	b.show(NewCurve(b.Shell, b.review))
	b.press(keys)
}

func (b bench) path(keys string) {
	b.show(NewPath(b.Shell, b.review))
	b.press(keys)
}

func (b bench) press(keys string) { screentest.Press(b.Shell, strings.Fields(keys)...) }

func (b bench) confirm(beads int) {
	b.t.Helper()
	if _, err := b.review.ConfirmRange(0, beads); err != nil {
		b.t.Fatal(err)
	}
}

func (b bench) click(x, y int) {
	screentest.Send(b.Shell, tea.MouseMsg{X: x, Y: y, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
}

func (b bench) wantShown(text string) {
	b.t.Helper()
	if view := screentest.Text(b.Shell); !strings.Contains(view, text) {
		b.t.Errorf("the screen lacks %q:\n%s", text, view)
	}
}

// lost returns the beads of before that the review no longer has.
func (b bench) lost(before aligner.Alignment) aligner.Alignment {
	now := b.review.Alignment()
	return slices.DeleteFunc(slices.Clone(before), func(bead aligner.Bead) bool { return slices.ContainsFunc(now, bead.SameSentences) })
}

func TestGoldenViews(t *testing.T) {
	for name, open := range map[string]func(bench){
		"curve":          func(b bench) { b.curve("") },
		"curve-moved":    func(b bench) { b.curve("G H") },
		"scatter":        func(b bench) { b.curve("tab n") },
		"curve-narrow":   func(b bench) { screentest.Resize(b.Shell, 50, 20); b.curve("") },
		"searching":      func(b bench) { b.Open(NewCurve(b.Shell, b.review)) },
		"curve-f1":       func(b bench) { b.confirm(40); b.curve("L") },
		"curve-large":    func(b bench) { screentest.Resize(b.Shell, 160, 45); b.curve("") },
		"curve-f1-large": func(b bench) { screentest.Resize(b.Shell, 160, 45); b.confirm(40); b.curve("L") },
		"scatter-large":  func(b bench) { screentest.Resize(b.Shell, 160, 45); b.curve("tab n") },
		"path-large":     func(b bench) { screentest.Resize(b.Shell, 160, 45); b.path("n") },
		"apply":          func(b bench) { b.curve("G enter") },
		"save":           func(b bench) { b.curve("w") },
		"path":           func(b bench) { b.path("n") },
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t, demo(t))
			open(b)
			screentest.Golden(t, b.Shell, name)
		})
	}
}

func TestApplyingIsOneStepThatChangesWhatItSaidAndKeepsConfirmedBeads(t *testing.T) {
	b := newBench(t, demo(t))
	crossing, _ := b.review.BeadOf(aligner.Source, 29) // no length aligner would make this bead
	if _, err := b.review.Confirm(crossing); err != nil {
		t.Fatal(err)
	}
	before := b.review.Alignment()
	b.curve("G")
	promise := screentest.Text(b.Shell)
	cv := b.Top().(*Curve).pointOf(b.Top().(*Curve).at).CV
	b.press("enter enter")
	if b.wantShown("Nothing has changed"); len(b.lost(before)) > 0 {
		t.Fatal("enter, pressed twice, applied a sweeping change")
	}
	b.press("enter 2")

	lost := b.lost(before)
	if len(lost) == 0 || !strings.Contains(promise, fmt.Sprintf(" %d of %d beads would change", len(lost), len(before))) {
		t.Errorf("%d beads changed, but the screen said:\n%s", len(lost), promise)
	}
	if len(lost.Confirmed()) > 0 {
		t.Error("a confirmed bead is gone")
	}
	if method := b.review.Setup().Method; method.Name() != string(methods.Bivariate) || b.review.Band().CV != cv {
		t.Errorf("the review has %s and a band at CV %v, want CV %v", method.Name(), b.review.Band().CV, cv)
	}
	b.curve("tab tab")
	b.wantShown(fmt.Sprintf("trial CV %.1f", cv))
	b.wantShown("no bead would change")
	if _, err := b.review.Undo(); err != nil || len(b.lost(before)) > 0 {
		t.Errorf("one undo did not restore the beads: %v", err)
	}
}

func TestApplyingToADivisionLeavesTheOthers(t *testing.T) {
	setup := demo(t)
	setup.Method.Config.Bivariate = bivariate.Settings{DivisionSize: 36}
	b := newBench(t, setup)
	before := b.review.Alignment()
	b.curve("k g")
	b.wantShown("division 2 of 2")
	first := b.Top().(*Curve).found.Divisions[1].First
	b.press("enter 2")
	if lost := b.lost(before); len(lost) == 0 || lost[0].Source[0] < first {
		t.Errorf("the second division starts at %d, but these changed: %v", first, lost)
	}
}

func TestAPointLeadsToItsBead(t *testing.T) {
	b := newBench(t, demo(t))
	farthest := 0
	for at := range b.review.Len() {
		if b.review.Bead(at).Fit.Distance() > b.review.Bead(farthest).Fit.Distance() {
			farthest = at
		}
	}
	b.curve("tab n enter")
	if b.review.Cursor() != farthest {
		t.Errorf("went to bead %d, not %d", b.review.Cursor(), farthest)
	}

	from := b.review.Bead(farthest).Fit
	b.curve("tab k enter")
	if to := b.review.Bead(b.review.Cursor()).Fit; to.Y <= from.Y {
		t.Errorf("up led from Y = %v to %v", from.Y, to.Y)
	}

	b.curve("")
	b.click(78, 2)
	b.press("enter")
	if to := b.review.Bead(b.review.Cursor()).Fit; to.X < 2*b.review.Band().MeanLength {
		t.Errorf("a click at the top right led to X = %v", to.X)
	}
}

func TestThePathLeadsToAnOmission(t *testing.T) {
	b := newBench(t, demo(t))
	b.path("G n enter")
	if bead := b.review.Bead(b.review.Cursor()); bead.Paired() {
		t.Errorf("went to %s", bead)
	}
	b.path("")
	b.click(78, 5)
	b.wantShown(fmt.Sprintf("bead %d of %[1]d", b.review.Len()))
}

func TestAFinishedReviewKeepsItsCurve(t *testing.T) {
	b := newBench(t, demo(t))
	if _, err := b.review.ConfirmRange(0, b.review.Len()); err != nil {
		t.Fatal(err)
	}
	b.curve("enter")
	b.wantShown("plateau")
	b.wantShown("F1 0.844 at the chosen CV 2.1") // as eval scores the method's beads against this gold
	b.wantShown("none to redo")
}

func TestEachPlotIsSavedAndNothingElseReplaced(t *testing.T) {
	setup := demo(t)
	t.Chdir(t.TempDir())
	setup.Inputs = []session.Input{{Role: session.AlignmentFile, Path: "mine.csv"}}
	if err := os.WriteFile("mine.csv", []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	wantFile := func(path, text string) {
		t.Helper()
		if data, err := os.ReadFile(path); err != nil || !strings.Contains(string(data), text) {
			t.Errorf("%s lacks %q: %v", path, text, err)
		}
	}
	b := newBench(t, setup)
	b.confirm(10)
	b.curve("w enter tab w enter esc")
	b.path("w enter w ctrl+u review.curve.svg enter")
	b.wantShown("Replace a file?")
	b.press("enter ctrl+u mine.csv enter")
	b.wantShown("never overwrites")
	wantFile("review.curve.svg", "F1 against gold")
	wantFile("review.scatter.svg", "beads outside")
	wantFile("review.path.svg", "Drift")
	wantFile("mine.csv", "mine")
}

func TestNoKeyOrSizeBreaksTheLeastOfReviews(t *testing.T) {
	one := aligner.Text{Sentences: []aligner.Sentence{{Text: "一"}}}
	for _, setup := range []session.Setup{
		{Bitext: &aligner.Bitext{Source: one, Target: one}, Beads: aligner.Alignment{{Source: []int{0}, Target: []int{0}}}},
		{Bitext: &aligner.Bitext{Source: one}, Beads: aligner.Alignment{{Source: []int{0}}}},
		{Bitext: &aligner.Bitext{Source: one, Target: one}, Beads: aligner.Alignment{{Source: []int{0}}, {Target: []int{0}}}, Unordered: true},
	} {
		for _, size := range [][2]int{{1, 1}, {5, 5}, {30, 10}, {80, 24}} {
			b := newBench(t, setup)
			screentest.Resize(b.Shell, size[0], size[1])
			for _, open := range []func(string){b.curve, b.path} {
				open("h l H L j k g G = n N tab h l j k n N tab")
				b.click(size[0]/4, 2)
				b.click(size[0]-2, 2)
				if view := screentest.Text(b.Shell); strings.Contains(view, "NaN") || strings.Contains(view, "Inf") {
					t.Error(view)
				}
				b.press("enter")
			}
		}
	}
}
