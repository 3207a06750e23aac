package ui

import (
	"fmt"
	"strings"

	"beadline/ui/internal/keymap"
)

// notices are the warnings that the user can read again on the page of facts.
type notices struct {
	*workbench
	all []string
}

// greet says what the user should know on opening.
func (n *notices) greet() {
	const mostShown = 2
	switch undoable, _ := n.review.History(); {
	case n.review.SaveError() != nil:
		n.Fail(fmt.Errorf("NOT SAVED: %w. %s saves elsewhere", n.review.SaveError(), n.key(keymap.SaveAs)))
	case len(n.all) > mostShown:
		n.Warn(fmt.Sprintf("%s (%s shows %d more)", strings.Join(n.all[:mostShown], "  "), n.key(keymap.Info), len(n.all)-mostShown))
	case len(n.all) > 0:
		n.Warn(strings.Join(n.all, "  "))
	case undoable > 0:
		p := n.review.Progress()
		n.sayf("Resumed at bead %d, with %d of %d confirmed.", n.review.Cursor()+1, p.Confirmed, p.Beads)
	}
}

// tellWith says how something went, and keeps any warnings among the notices.
func (n *notices) tellWith(news string, warnings []string) {
	if len(warnings) == 0 {
		n.tell(news)
		return
	}
	n.all = append(n.all, warnings...)
	n.Warn(strings.TrimSpace(news + " " + strings.Join(warnings, " ")))
}
