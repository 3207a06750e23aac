package ui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// move is a run of sentences of one side that another reading puts in another bead.
type move struct {
	side aligner.Side
	ids  []int
	// direction is 0 if the sentences would be left unpaired.
	direction session.Direction
	// to is the position of the bead that they would join, or none if it is a new one.
	to int
}

// movesOf tells a reading as the least that must move. Each of its paired beads stands for the
// present one with which it shares most sentences.
func movesOf(review *session.Review, reading session.Alternative) []move {
	type overlap struct{ at, other, sentences int }
	var overlaps []overlap
	for _, at := range reading.Replaces {
		bead := review.Bead(at)
		for other, proposed := range reading.Beads {
			if shared := len(common(bead.Source, proposed.Source)) + len(common(bead.Target, proposed.Target)); shared > 0 && proposed.Paired() {
				overlaps = append(overlaps, overlap{at, other, shared})
			}
		}
	}
	slices.SortStableFunc(overlaps, func(a, b overlap) int { return cmp.Compare(b.sentences, a.sentences) })
	standsFor := slices.Repeat([]int{none}, len(reading.Beads))
	for _, o := range overlaps {
		if standsFor[o.other] == none && !slices.Contains(standsFor, o.at) {
			standsFor[o.other] = o.at
		}
	}

	var moves []move
	for _, at := range reading.Replaces {
		for other, proposed := range reading.Beads {
			m := move{to: standsFor[other], direction: session.Down}
			switch {
			case !proposed.Paired():
				m.direction = 0
			case m.to == none && other < slices.Index(standsFor, at), m.to != none && m.to < at:
				m.direction = session.Up
			}
			for _, m.side = range bothSides {
				if m.ids = common(review.Bead(at).Side(m.side), proposed.Side(m.side)); len(m.ids) > 0 && m.to != at {
					moves = append(moves, m)
				}
			}
		}
	}
	return moves
}

func common(a, b []int) []int {
	return slices.DeleteFunc(slices.Clone(a), func(id int) bool { return !slices.Contains(b, id) })
}

func (m move) symbol(t *theme.Theme) string {
	return [...]string{t.Above, t.Unpaired, t.Below}[m.direction-session.Up]
}

// describe says in one raw line, of about the given width, what a reading would do.
func (w *workbench) describe(reading session.Alternative, width int) string {
	first, last := reading.Replaces[0]+1, slices.Max(reading.Replaces)+1
	var shapes []string
	for _, bead := range reading.Beads {
		shapes = append(shapes, bead.Shape().String())
	}
	switch {
	case len(shapes) == 1 && last == first+1:
		return fmt.Sprintf("Merge beads %d and %d into one %s", first, last, shapes[0])
	case len(shapes) == 1:
		return fmt.Sprintf("Merge beads %d to %d into one %s", first, last, shapes[0])
	case first == last && !slices.ContainsFunc(reading.Beads, func(bead aligner.Bead) bool { return !bead.Paired() }):
		return fmt.Sprintf("Split bead %d into %s", first, strings.Join(shapes, " and "))
	}
	moves := movesOf(w.review, reading)
	// The move that concerns the current bead is the one to name.
	at := w.review.Cursor()
	m := moves[max(slices.IndexFunc(moves, func(m move) bool {
		from, _ := w.review.BeadOf(m.side, m.ids[0])
		return from == at || m.to == at
	}), 0)]
	verb, where := "Move", fmt.Sprintf("%s to bead %d", map[session.Direction]string{session.Up: "up", session.Down: "down"}[m.direction], m.to+1)
	if m.direction == 0 {
		verb, where = "Leave", "unpaired"
	} else if m.to == none {
		where = "to a new bead"
	}
	if len(moves) > 1 {
		where += fmt.Sprintf(", and %d more", len(moves)-1)
	}
	const shortestQuote = 12
	quote := strings.Trim(w.review.Bitext().Side(m.side).Join(m.ids), `"'“”‘’ `)
	quote = w.Ruler.Truncate(typeset.Safe(quote), max(width-len(verb+where)-6, shortestQuote))
	return fmt.Sprintf("%s “%s” %s", verb, quote, where)
}

// chance writes the probability of a reading that is possible, however unlikely.
func chance(probability float64) string {
	if probability < 0.01 {
		return "<1%"
	}
	return beadview.Percent(probability)
}
