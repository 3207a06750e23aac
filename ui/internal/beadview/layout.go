package beadview

import (
	"strconv"

	"beadline/aligner"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Arrangement says how the two sides of a bead are set.
type Arrangement string

// The arrangements. Auto stacks the sides when the terminal is narrow.
const (
	Auto       Arrangement = "auto"
	SideBySide Arrangement = "side-by-side"
	Stacked    Arrangement = "stacked"
)

const (
	// Below narrow, a side would hold only three or four words a line; below cramped, one.
	narrow, cramped = 66, 36
	// stackIndent sets the target in from the source when they are stacked.
	stackIndent = 3
	// keptSentences bounds the store of line breaks, at some dozens of screens.
	keptSentences = 4096
)

var sides = [...]aligner.Side{aligner.Source, aligner.Target}

// Layout is the columns in which the beads of one bitext are drawn.
type Layout struct {
	Width   int
	Stacked bool

	look         screen.Look
	bitext       *aligner.Bitext
	digits, text [2]int
	breaks       map[sentence][]typeset.Line
}

type sentence struct {
	side aligner.Side
	text string
}

// NewLayout divides width cells between the sides. The wordier side gets more, so that
// the two halves of a bead come out about equally tall.
func NewLayout(look screen.Look, bitext *aligner.Bitext, width int, arrangement Arrangement) Layout {
	l := Layout{
		Width:   width,
		Stacked: arrangement == Stacked || width < cramped || width < narrow && arrangement != SideBySide,
		look:    look,
	}
	return l.divide(bitext, sourceShare(look.Ruler, bitext))
}

// For returns the layout with the divider where it is, for the bitext after an edit.
func (l Layout) For(bitext *aligner.Bitext) Layout {
	for _, side := range sides {
		if digits(bitext.Side(side)) != l.digits[side] {
			return l.divide(bitext, sourceShare(l.look.Ruler, bitext))
		}
	}
	l.bitext = bitext
	return l
}

func (l Layout) divide(bitext *aligner.Bitext, share float64) Layout {
	l.bitext, l.digits = bitext, [2]int{digits(&bitext.Source), digits(&bitext.Target)}
	l.breaks = map[sentence][]typeset.Line{}
	// A row is the bar, then for each side its gutter, its text and a space.
	source, target := l.gutter(aligner.Source)+1, l.gutter(aligner.Target)+1
	if l.Stacked {
		l.text = [2]int{max(l.Width-1-source, 1), max(l.Width-1-stackIndent-target, 1)}
		return l
	}
	room := l.Width - 2 - source - target
	l.text[0] = int(float64(room)*share) &^ 1 // Han characters fill only an even width.
	l.text[1] = room - l.text[0]
	return l
}

func digits(text *aligner.Text) int { return len(strconv.Itoa(max(len(text.Sentences)-1, 0))) }

// sourceShare estimates the source's share of all the cells, from a sample of each side.
func sourceShare(ruler typeset.Ruler, bitext *aligner.Bitext) float64 {
	const sample, longest, least = 100, 2000, 0.4
	cells := [2]float64{1, 1}
	for _, side := range sides {
		sentences := bitext.Side(side).Sentences
		step := len(sentences)/sample + 1
		for id := 0; id < len(sentences); id += step {
			text := sentences[id].Text
			cells[side] += float64(step * ruler.Width(text[:min(len(text), longest)]))
		}
	}
	return min(max(cells[0]/(cells[0]+cells[1]), least), 1-least)
}

// gutter is the width of a space, a sentence number, its sign and another space.
func (l Layout) gutter(side aligner.Side) int { return l.digits[side] + 3 }

// Divider returns the column of the line between the sides, counted from 0.
func (l Layout) Divider() int { return 1 + l.gutter(aligner.Source) + l.text[aligner.Source] + 1 }

func (l Layout) lines(side aligner.Side, id int) []typeset.Line {
	key := sentence{side, l.bitext.Side(side).Sentences[id].Text}
	lines, kept := l.breaks[key]
	if !kept {
		if len(l.breaks) >= keptSentences {
			clear(l.breaks)
		}
		lines = l.look.Ruler.Break(key.text, l.text[side])
		l.breaks[key] = lines
	}
	return lines
}
