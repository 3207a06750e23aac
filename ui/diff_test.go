package ui

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// sampleVersions differ in three stretches: A has the sample's slip, and B has a merge and
// two beads that cross.
func sampleVersions() Versions {
	_, b := sample()
	b[9].Target, b[10].Target = b[10].Target, b[9].Target
	b = slices.Replace(b, 5, 7, aligner.Bead{Source: []int{6, 7}, Target: []int{6, 7}})
	return Versions{A: sampleSetup().Beads, B: b, Names: [2]string{"first.gold", "second.gold"}}
}

// diffDesk starts or resumes the settling of the versions in a folder.
func diffDesk(t *testing.T, folder string, versions Versions) desk {
	t.Helper()
	setup, path := sampleSetup(), filepath.Join(folder, "settled.beadline")
	setup.Beads = versions.Start()
	review, err := session.Open(path)
	if err != nil {
		review, err = session.Create(path, setup)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = review.Close() })
	shell := screen.NewShell(screen.PlainLook())
	if err := openDiff(shell, review, versions, Options{}); err != nil {
		t.Fatal(err)
	}
	return deskOn(t, shell, review)
}

func TestGoldenViewsOfADifference(t *testing.T) {
	for name, test := range map[string]struct {
		width, height int
		keys          string
	}{
		"diff":        {80, 24, ""},
		"diff-wide":   {160, 45, "b k"},
		"diff-edited": {80, 24, "j e m m q"},
		"diff-short":  {80, 12, "space"},
	} {
		t.Run(name, func(t *testing.T) {
			d := diffDesk(t, t.TempDir(), sampleVersions())
			screentest.Resize(d.Shell, test.width, test.height)
			d.press(test.keys)
			screentest.Golden(t, d.Shell, name)
		})
	}
}

func TestDifferencesAreSettledByAOrBOrAnEdit(t *testing.T) {
	t.Chdir(t.TempDir())
	d := diffDesk(t, ".", sampleVersions())
	d.press("enter")
	d.wantShown("Choose", "difference 1 of 3")
	d.press("b a e m q enter")
	d.wantShown("Every difference is settled")
	d.press("g")
	d.wantShown("3 of 3 settled", "A 1, B 1, edited 1")
	d.press("w")
	d.wantShown("all confirmed")
	wantFile(t, "settled.gold", "[0]:[0]\n[1]:[1, 2]\n[2]:[3]\n[3]:[4]\n[4, 5]:[5]\n[6]:[6]\n[7]:[7]\n[8]:[8]\n[9]:[9, 10]\n[10, 11]:[11, 12]\n")
}

func TestAChoiceCanBeChangedUndoneAndResumed(t *testing.T) {
	t.Chdir(t.TempDir())
	d := diffDesk(t, ".", sampleVersions())
	d.press("G b G")
	d.wantBeads(9, "[10]:[12] [11]:[11]")
	d.press("a j")
	d.wantBeads(9, "[10]:[11] [11]:[12]")
	if err := d.review.Close(); err != nil {
		t.Fatal(err)
	}

	d = diffDesk(t, ".", sampleVersions())
	d.wantShown("difference 2 of 3", "A 1, B 0")
	d.press("u")
	d.wantShown("difference 3 of 3", "Undid: take A")
	d.wantBeads(9, "[10]:[12] [11]:[11]")
	d.press("u j")
	d.wantShown("0 of 3 settled")
}

func TestDroppingAnEditRestoresTheAgreedBeadsThatItTookIn(t *testing.T) {
	d := diffDesk(t, t.TempDir(), sampleVersions())
	d.press("j e m m q b")
	d.wantBeads(5, "[6, 7]:[6, 7] [8]:[8]")
	if !d.review.Passes(6, session.Confirmed) {
		t.Error("the agreed bead is no longer confirmed")
	}
}

func TestSentencesKeepTheirNumbersWhileDifferencesAreSettled(t *testing.T) {
	t.Chdir(t.TempDir())
	d := diffDesk(t, ".", sampleVersions())
	d.press("e h m")
	d.wantShown("cannot be split or joined")

	versions := sampleVersions()
	versions.B = versions.B[:len(versions.B)-1]
	if err := openDiff(d.Shell, d.review, versions, Options{}); err == nil || !strings.Contains(err.Error(), "second.gold does not fit") {
		t.Errorf("got %v", err)
	}
}

func TestAlignmentsThatAgree(t *testing.T) {
	t.Chdir(t.TempDir())
	_, gold := sample()
	d := diffDesk(t, ".", Versions{A: gold, B: gold})
	d.press("a b j n enter e q w")
	d.wantShown("agree on every bead", "all confirmed")
}

func TestADifferenceFitsAnySize(t *testing.T) {
	t.Chdir(t.TempDir())
	d := diffDesk(t, ".", sampleVersions())
	d.press("e m q")
	for width := 1; width < 230; width += 7 {
		screentest.Resize(d.Shell, width, 1+width%13)
		d.press("space space pgup j k")
	}
	d.wantShown("difference 1 of 3")
}

func TestANoteStaysWithItsDifferenceWhateverIsChosen(t *testing.T) {
	t.Chdir(t.TempDir())
	d := diffDesk(t, ".", sampleVersions())
	wantNotes := func(want string) {
		t.Helper()
		var notes []string
		for _, bead := range d.review.Alignment() {
			if bead.Note != "" {
				notes = append(notes, bead.Note)
			}
		}
		if got := strings.Join(notes, "|"); got != want {
			t.Errorf("the notes are %q, want %q", got, want)
		}
	}
	d.press("t one space speech enter b k")
	d.wantShown("✎ one speech", "1 of 3 settled")
	screentest.Golden(t, d.Shell, "diff-noted")
	d.press("a k a k b k t ! enter")
	wantNotes("one speech!")
	if err := d.review.Close(); err != nil {
		t.Fatal(err)
	}
	d = diffDesk(t, ".", sampleVersions())
	d.press("g t ctrl+u enter")
	wantNotes("")
	d.press("u")
	d.wantShown("✎ one speech!")
}
