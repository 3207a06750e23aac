package ui

import (
	"context"
	"errors"
	"os"
	"testing"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/format/text"
	"beadline/ui/internal/screen"
)

func TestChangedTextsAreTakenInAndTheirBeadsFound(t *testing.T) {
	savedDesk(t, "other.beadline", Options{})
	setup := sampleSetup()
	setup.Inputs[1].Hash = text.Hash([]byte("as it was"))
	review, err := session.Create("ferry.beadline", setup)
	if err == nil {
		_, err = review.ConfirmRange(0, review.Len())
	}
	if err = errors.Join(err, review.Close(), os.WriteFile("ferry.en.txt", []byte("as it is"), 0o600)); err != nil {
		t.Fatal(err)
	}
	if review, err = session.Open("ferry.beadline"); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = review.Close() })

	d := deskFor(t, review, screen.PlainLook(), Options{
		Update: func(ctx context.Context, review *session.Review, progress func(aligner.Progress)) ([]string, error) {
			bitext, _ := sample()
			bitext.Target.Sentences[6].Text = "Water kept falling from a black sky, hour upon hour."
			_, err := review.Update(ctx, session.Texts{Bitext: bitext}, progress)
			return []string{"Updated."}, err
		},
	})
	d.wantShown("ctrl+u carries this review over", "ferry.en.txt has changed")
	d.press("ctrl+u enter")
	d.wantShown("The rain never let up.")
	d.press("ctrl+u 2")
	d.wantShown("Updated.", "The text has changed in 1 bead")
	d.press("o")
	d.wantShown("bead 6 of 12", "text changed", "Water kept falling", "1 changed")
	d.press("F")
	d.take("text changed")
	d.press("enter")
	d.wantShown("Every bead is confirmed")
}
