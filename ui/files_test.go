package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"beadline/session"
	"beadline/session/format"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// savedDesk reviews the sample in a file, within a new working folder.
func savedDesk(t *testing.T, path string, options Options) desk {
	t.Helper()
	folder, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	for _, variable := range []string{"HOME", "USERPROFILE", "XDG_CACHE_HOME"} {
		t.Setenv(variable, folder)
	}
	review, err := session.Create(path, sampleSetup())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = review.Close() })
	return deskFor(t, review, screen.PlainLook(), options)
}

func wantFile(t *testing.T, path, start string) {
	t.Helper()
	if data, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(data), start) {
		t.Errorf("%s = %q, %v; want it to start %q", path, data, err, start)
	}
}

func TestWritingGoldSaysWhatIsUnconfirmed(t *testing.T) {
	d := savedDesk(t, "ferry.beadline", Options{})
	d.press("enter . w")
	d.wantShown("Wrote ferry.gold: 12 beads, 11 still unconfirmed.")
	wantFile(t, "ferry.gold", "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n")
	d.press("G A w")
	d.wantShown("12 beads, all confirmed.")
}

func TestAForeignFileIsReplacedOnlyWhenAsked(t *testing.T) {
	d := savedDesk(t, "ferry.beadline", Options{GoldPath: "theirs.gold"})
	if err := os.WriteFile("theirs.gold", []byte("theirs"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.press("w")
	screentest.Golden(t, d.Shell, "overwrite")
	d.press("enter ctrl+u mine.gold enter")
	wantFile(t, "theirs.gold", "theirs")
	wantFile(t, "mine.gold", "[0]:[0]\n")
	d.press("E 1 ctrl+u theirs.gold enter 2")
	wantFile(t, "theirs.gold", "[0]:[0]\n")
}

func TestEveryFormatCanBeExported(t *testing.T) {
	d := savedDesk(t, "ferry.beadline", Options{})
	for _, info := range format.All() {
		d.press("E")
		d.take(string(info.Name))
		d.press("enter")
		d.wantShown("Wrote ferry")
	}
	d.press("G enter E")
	d.take(string(format.TSV))
	d.press("tab enter")
	wantFile(t, "ferry.tsv", "船是第三天下午开的。\tThe boat left")
}

func TestAFailureToSaveIsShownAndHasAWayOut(t *testing.T) {
	d := savedDesk(t, filepath.Join("gone", "ferry.beadline"), Options{})
	d.press("j .")
	d.wantShown("NOT SAVED", "rescue copy kept; S saves elsewhere")
	d.press("q")
	d.wantShown("Your edits are not saved", "A rescue copy has them: beadline-rescued")
	d.press("enter ctrl+u rescued.beadline enter")
	if d.Top() != nil {
		t.Fatalf("still open:\n%s", d.text())
	}
	document, err := session.Load("rescued.beadline")
	if err != nil || document.Beads[1].String() != "[1]:[1, 2]" {
		t.Errorf("the rescued review is %v, %v", document, err)
	}
}

func TestAReadOnlyReviewRefusesEditsUntilItIsCopied(t *testing.T) {
	savedDesk(t, "ferry.beadline", Options{})
	review, err := session.OpenReadOnly("ferry.beadline")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = review.Close() })
	d := deskFor(t, review, screen.PlainLook(), Options{})
	d.press("j")
	d.wantShown("read-only")
	for _, key := range []string{"m", "s", "enter", "t", "R", "T", "u"} {
		d.press(key)
		d.wantShown("S saves a copy that you can edit")
	}
	d.press("S enter m")
	d.wantBeads(1, "[1, 2]:[1, 2")
}

func TestEachEditIsOnDiskWhenItIsDrawn(t *testing.T) {
	d := savedDesk(t, "ferry.beadline", Options{})
	d.press("j . enter j")
	review, err := session.OpenReadOnly("ferry.beadline")
	if err != nil {
		t.Fatal(err)
	}
	again := deskFor(t, review, screen.PlainLook(), Options{})
	again.wantBeads(1, "[1]:[1, 2] [2]:[3]")
	again.wantShown("bead 4 of 12")
}

func TestNoticesAreShownOnOpening(t *testing.T) {
	review, _ := session.New(sampleSetup())
	d := deskFor(t, review, screen.PlainLook(), Options{Notices: []string{
		"ferry.zh.txt was read as GB18030, which is a guess; --encoding names another.", "Second notice.", "Third notice.", "Fourth notice.",
	}})
	screentest.Golden(t, d.Shell, "notices")
	d.goldenWide("notices")
	d.press("j")
	d.wantShown("! 4 notices (i)")
	d.press("i")
	d.wantShown("Fourth notice.")
	if d.press("esc"); strings.Contains(d.text(), "notices") {
		t.Errorf("the reminder outlives the reading:\n%s", d.text())
	}
}

func TestWhatAnExportLeavesOutIsListed(t *testing.T) {
	d := savedDesk(t, "ferry.beadline", Options{})
	d.press("f t look enter w")
	d.wantShown("\n · left out 1 note", "\n · left out 1 flag")
	screentest.Golden(t, d.Shell, "written")
	d.goldenWide("written")
}

func TestQuittingWaitsForAnExport(t *testing.T) {
	for _, quit := range []string{"q", "ctrl+c"} {
		d := savedDesk(t, "ferry.beadline", Options{})
		_, writing := d.Update(screentest.Key("w"))
		d.press("j m")
		d.wantShown("bead 2 of")
		d.press(quit)
		d.wantShown("Writing ferry.gold", "quitting when it is done")
		if screentest.Finish(d.Shell, writing); d.Top() != nil {
			t.Errorf("%s: still open:\n%s", quit, d.text())
		}
		wantFile(t, "ferry.gold", "[0]:[0]\n[1]:[1]\n")
	}
}

func TestAnExportThatFailsHoldsTheUserBackButTakesNoTyping(t *testing.T) {
	d := savedDesk(t, "ferry.beadline", Options{GoldPath: "theirs.gold"})
	if err := os.WriteFile("theirs.gold", []byte("theirs"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, writing := d.Update(screentest.Key("w"))
	d.press("q")
	screentest.Finish(d.Shell, writing)
	d.wantShown("Replace a file?")

	d.press("esc")
	_, writing = d.Update(screentest.Key("w"))
	d.press("t page")
	screentest.Finish(d.Shell, writing)
	d.wantShown("NOT WRITTEN")
	d.press("2 enter")
	d.wantShown("✎ page2")
	wantFile(t, "theirs.gold", "theirs")
}
