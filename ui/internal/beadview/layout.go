package beadview

import (
	"fmt"
	"strconv"
	"time"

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
	// Below roomy cells for each text, other translations stand under the target.
	roomy = 38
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

	look    screen.Look
	bitext  *aligner.Bitext
	options Options
	// share is the source's part of the room for text.
	share float64
	// labels is the width of each side's sentence numbers or times, and text that of its text.
	labels, text [2]int
	// companion is the width of the column of each other translation, or 0 if they stand under the target.
	companion int
	breaks    map[sentence][]typeset.Line
}

// Options are what a list of beads may add to a layout.
type Options struct {
	// Margin, if not 0, is the width of a margin for Card.Label. Sentences then have no numbers.
	Margin int
	// Companions is how many other translations each Card has.
	Companions int
}

type sentence struct {
	text  string
	width int
}

// NewLayout divides width cells between the sides. The wordier side gets more, so that
// the two halves of a bead come out about equally tall.
func NewLayout(look screen.Look, bitext *aligner.Bitext, width int, arrangement Arrangement) Layout {
	l := Layout{
		Width:   width,
		Stacked: arrangement == Stacked || width < cramped || width < narrow && arrangement != SideBySide,
		look:    look, bitext: bitext, share: sourceShare(look.Ruler, bitext), breaks: map[sentence][]typeset.Line{},
	}
	return l.divide()
}

// For returns the layout for the bitext after an edit. The divider moves only if a number needs another digit.
func (l Layout) For(bitext *aligner.Bitext) Layout {
	l.bitext = bitext
	return l.divide()
}

// With returns the layout with other options.
func (l Layout) With(options Options) Layout {
	l.options = options
	return l.divide()
}

func (l Layout) divide() Layout {
	for _, side := range sides {
		l.labels[side] = len(l.label(side, len(l.bitext.Side(side).Sentences)-1))
	}
	if l.companion = l.Width / (2 + l.options.Companions); l.Stacked || l.companion < roomy || l.options.Companions == 0 {
		l.companion = 0
	}
	// A row is the bar and the margin, then for each side its gutter, its text and a space.
	width := l.Width - 1 - l.options.Margin - l.companion*l.options.Companions
	source, target := l.gutter(aligner.Source)+1, l.gutter(aligner.Target)+1
	if l.Stacked {
		l.text = [2]int{max(width-source, 1), max(width-stackIndent-target, 1)}
		return l
	}
	room := width - 1 - source - target
	// The narrower side keeps enough for a phrase, which takes less where there are no sentence numbers.
	least := 0.4
	if l.options.Margin > 0 {
		least = 1.0 / 3
	}
	share := l.share
	if l.companion == 0 { // Other translations, each about as long as the target, stand in its column.
		share /= share + (1-share)*float64(1+l.options.Companions)
	}
	l.text[0] = max(int(float64(room)*min(max(share, least), 1-least))&^1, 2) // Han characters fill only an even width.
	l.text[1] = max(room-l.text[0], 2)
	return l
}

// label returns what stands before a sentence: its time in subtitles, and else its number.
func (l Layout) label(side aligner.Side, id int) string {
	if sentences := l.bitext.Side(side).Sentences; id >= 0 && !sentences[id].Time.IsZero() {
		return Clock(sentences[id].Time.Start)
	}
	if l.options.Margin > 0 {
		return ""
	}
	return strconv.Itoa(max(id, 0))
}

// Clock writes a time in a film: 4:07 or 1:04:07.
func Clock(at time.Duration) string {
	seconds := int(at.Seconds())
	if at < time.Hour {
		return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
	}
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// sourceShare estimates the source's share of all the cells, from a sample of each side.
func sourceShare(ruler typeset.Ruler, bitext *aligner.Bitext) float64 {
	const sample, longest = 100, 2000
	cells := [2]float64{1, 1}
	for _, side := range sides {
		sentences := bitext.Side(side).Sentences
		step := len(sentences)/sample + 1
		for id := 0; id < len(sentences); id += step {
			text := sentences[id].Text
			cells[side] += float64(step * ruler.Width(text[:min(len(text), longest)]))
		}
	}
	return cells[0] / (cells[0] + cells[1])
}

// gutter is the width of a sentence's label and the space before it, if it has one, its sign and a space.
func (l Layout) gutter(side aligner.Side) int { return l.labels[side] + min(l.labels[side], 1) + 2 }

// Divider returns the column of the line between the sides, counted from 0.
func (l Layout) Divider() int {
	return 1 + l.options.Margin + l.gutter(aligner.Source) + l.text[aligner.Source] + 1
}

func (l Layout) lines(side aligner.Side, id int) []typeset.Line {
	return l.wrap(l.bitext.Side(side).Sentences[id].Text, l.text[side])
}

func (l Layout) wrap(text string, width int) []typeset.Line {
	key := sentence{text, width}
	lines, kept := l.breaks[key]
	if !kept {
		if len(l.breaks) >= keptSentences {
			clear(l.breaks)
		}
		lines = l.look.Ruler.Break(text, width)
		l.breaks[key] = lines
	}
	return lines
}
