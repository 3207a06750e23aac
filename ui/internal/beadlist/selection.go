package beadlist

// SwitchSelection starts a range at the current bead, or ends the one that there is.
func (l *List) SwitchSelection() {
	if l.anchor == none {
		l.anchor = l.review.Cursor()
	} else {
		l.anchor = none
	}
}

// Selection returns the selected range, which is the current bead if nothing is selected.
func (l *List) Selection() (from, to int) {
	at := l.review.Cursor()
	if l.anchor == none {
		return at, at + 1
	}
	return min(at, l.anchor), max(at, l.anchor) + 1
}

// Selected returns the beads of the selection that the filter shows.
func (l *List) Selected() []int { return l.Shown(l.Selection()) }

// Shown returns the beads of a range that the filter shows.
func (l *List) Shown(from, to int) []int {
	var positions []int
	for at := from; at < to; at++ {
		if at == l.review.Cursor() || l.review.Passes(at, l.Filter) {
			positions = append(positions, at)
		}
	}
	return positions
}

// Selecting reports whether a range is selected.
func (l *List) Selecting() bool { return l.anchor != none }

// Deselect ends the selection.
func (l *List) Deselect() { l.anchor = none }
