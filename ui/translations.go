package ui

import (
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/typeset"
)

// translations sets the other translations of the source beside the one that is being edited.
type translations struct {
	*workbench
	// screens has the bead screen of each review of the group that has been edited. They all share it.
	screens map[*session.Review]*reviewScreen
}

// several reports whether there are other translations.
func (t *translations) several() bool {
	return t.review.Group() != nil && len(t.review.Group().Reviews()) > 1
}

func (t *translations) companions(at int) []beadview.Companion {
	if len(t.review.Bead(at).Source) == 0 {
		return nil
	}
	var companions []beadview.Companion
	for _, c := range t.review.Group().Matches(t.review, at) {
		companions = append(companions, beadview.Companion{Name: c.Name, Text: c.Review.Bitext().Target.Join(c.Target), Exact: c.Exact})
	}
	return companions
}

// neighbour returns the review that lies some steps along the group, going round, and its name.
func (t *translations) neighbour(steps session.Direction) (*session.Review, string) {
	reviews := t.review.Group().Reviews()
	at := (slices.Index(reviews, t.review) + int(steps) + len(reviews)) % len(reviews)
	return reviews[at], t.review.Group().Names()[at]
}

// mode names the translation that is being edited, and the key that changes that.
func (t *translations) mode() string {
	_, name := t.neighbour(0)
	_, next := t.neighbour(session.Down)
	return typeset.Safe(fmt.Sprintf("editing %s, %s %s", name, t.key(keymap.NextTranslation), next))
}

// placeIn returns the bead of another review that has the source at the cursor, or the nearest above.
func (t *translations) placeIn(other *session.Review) int {
	for at := t.review.Cursor(); at >= 0; at-- {
		if source := t.review.Bead(at).Source; len(source) > 0 {
			place, _ := other.BeadOf(aligner.Source, source[0])
			return place
		}
	}
	return 0
}

// turn gives the terminal to the screen of the next or the previous translation, at the same place.
func (r *reviewScreen) turn(direction session.Direction) {
	t := r.translations
	switch {
	case !t.several():
		r.Say("This review has one translation. To review several: beadline SOURCE TARGET TARGET...")
		return
	case r.tasks.running != nil:
		r.Warn(fmt.Sprintf("%s is still under way; %s cancels it.", r.tasks.running.name, r.key(keymap.Back)))
		return
	}
	review, _ := t.neighbour(direction)
	review.SetCursor(t.placeIn(review))
	next := t.screens[review]
	if next == nil {
		// The gold file and the notices that came with the options are the first translation's.
		next = newReviewScreen(r.Shell, review, Options{Config: r.options.Config, Version: r.options.Version})
		t.screens[review], next.translations.screens = next, t.screens
	}
	r.stopWork()
	next.list.TakeOver(r.list)
	next.why.open = r.why.open
	r.Replace(next)
	next.learner.learn()
}
