package ui

import (
	"fmt"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// groupDesk reviews the story with two more translations. The French one runs two beads together.
func groupDesk(t *testing.T) (desk, []*session.Review) {
	t.Helper()
	reviews := make([]*session.Review, 3)
	for k, language := range []aligner.Language{"en", "de", "fr"} {
		setup := sampleSetup()
		setup.Bitext, setup.Beads = sample()
		if k > 0 {
			setup.Inputs[1].Path, setup.Bitext.Target.Language = "ferry."+string(language)+".txt", language
			for id := range setup.Bitext.Target.Sentences {
				setup.Bitext.Target.Sentences[id].Text = fmt.Sprintf([]string{"", "Das ist der deutsche Satz %d.", "Voici la phrase %d."}[k], id)
			}
		}
		if language == "fr" {
			setup.Beads = slices.Replace(setup.Beads, 2, 4, aligner.Bead{Source: []int{2, 3}, Target: []int{3, 4}, Probability: 0.99, Scored: true})
		}
		reviews[k], _ = session.New(setup)
		reviews[k].SetMending(false)
	}
	if _, err := session.NewGroup(reviews...); err != nil {
		t.Fatal(err)
	}
	return deskFor(t, reviews[0], screen.PlainLook(), Options{}), reviews
}

func TestOtherTranslationsStandUnderOrBeside(t *testing.T) {
	d, _ := groupDesk(t)
	d.wantShown("de  Das ist der deutsche Satz 3.", "fr≈ Voici la phrase 3. Voici la phrase 4.", "editing en, > de")
	screentest.Golden(t, d.Shell, "translations")
	d.goldenWide("translations")
	for width := 1; width < 260; width += 9 {
		screentest.Resize(d.Shell, width, 12)
		d.press("j > V")
		checkFits(t, "translations", d.Shell, width, 12)
	}
}

func TestAKeyChangesWhichTranslationIsEdited(t *testing.T) {
	d, reviews := groupDesk(t)
	d.press(": 6 enter <")
	d.wantShown("editing fr", "bead 5 of 11", "en  The rain never let up.")
	d.press("enter >")
	d.wantShown("editing en", "bead 7 of 12")
	if reviews[0].Count(session.Confirmed) != 0 || !reviews[2].Passes(4, session.Confirmed) {
		t.Error("the confirmation is not the French review's alone")
	}
	d.press("h e ctrl+u 天亮了。 enter esc >")
	d.wantShown("ferry.de.txt", "天亮了。")
	d.press("enter enter < k k h m")
	d.wantShown("In de, joining the sentences merged 2 confirmed beads")
	if d.press("esc q"); d.Top() != nil {
		t.Errorf("still open:\n%s", d.text())
	}
}
