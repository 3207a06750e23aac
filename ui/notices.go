package ui

import (
	"fmt"
	"slices"
	"strings"

	"beadline/session"
	"beadline/ui/internal/keymap"
)

// notices are the warnings that the user can read again on the page of facts.
type notices struct {
	*workbench
	all []string
	// read is how many of them there were when that page was last opened.
	read int
}

// greet says what the user should know on opening: as many notices as leave room for the beads.
func (n *notices) greet(offer string) {
	const mostShown = 3
	var lines []string
	if err := n.review.SaveError(); err != nil {
		lines = append(lines, fmt.Sprintf("NOT SAVED: %v. %s saves elsewhere", err, n.key(keymap.SaveAs)))
	}
	if offer != "" {
		lines = append(lines, offer)
	}
	if changed := n.review.Count(session.Changed); changed > 0 {
		lines = append(lines, fmt.Sprintf("The text has changed in %s. %s visits them first, and %s can show them alone.",
			count(changed, "bead"), n.key(keymap.WorstFirst), n.key(keymap.Filter)))
	}
	lines = append(lines, n.all[:min(len(n.all), mostShown)]...)
	if more := len(n.all) - mostShown; more > 0 {
		lines = append(lines, fmt.Sprintf("%s shows %d more.", n.key(keymap.Info), more))
	}
	switch undoable, _ := n.review.History(); {
	case len(lines) > 0:
		n.Warn(n.bulleted(lines))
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
	for _, warning := range warnings {
		if !slices.Contains(n.all, warning) {
			n.all = append(n.all, warning)
		}
	}
	n.Warn(strings.TrimSpace(news + "\n" + n.bulleted(warnings)))
}

// reminder stands in the top row until the notices are read, since the first key clears a message.
func (n *notices) reminder() string {
	if n.read == len(n.all) {
		return ""
	}
	return n.Theme.Warn.Render(fmt.Sprintf("! %s (%s)", count(len(n.all)-n.read, "notice"), n.key(keymap.Info)))
}
