package pdf

import (
	"math"
	"slices"
)

// isFull reports whether the first word of the next line would not have fitted on this one.
func (l *line) isFull(next *line) bool {
	// slack, in ems, is a space and the play that line breakers allow themselves.
	const slack = 1.5
	return l.room() < next.firstWord+slack*l.size
}

// nearby is how many lines above and below a line show its margins.
const nearby = 8

func (l *line) neighbours() []*line {
	lines := l.block.lines
	at, _ := slices.BinarySearchFunc(lines, l.y, func(other *line, y float64) int { return int(math.Ceil(other.y - y)) })
	return lines[max(at-nearby, 0):min(at+nearby+1, len(lines))]
}

// start and end grow in the direction of reading.
func (l *line) start() float64 {
	if l.block.isRightToLeft {
		return -l.right
	}
	return l.left
}

func (l *line) end() float64 { return l.start() + l.width() }

// room returns the width left at the end of a line. The margin is where justified lines around
// it agree, or else at the longest of them, so that one line that juts out does not move it.
func (l *line) room() float64 {
	const agree = 0.1
	var ends []float64
	for _, other := range l.neighbours() {
		ends = append(ends, other.end())
	}
	slices.Sort(ends)
	margin := ends[len(ends)-1]
	for k := len(ends) - 1; k > 0 && k >= len(ends)-3; k-- {
		if ends[k]-ends[k-1] < agree*l.size && margin-ends[k] < 0.25*(margin-l.start()) {
			margin = ends[k]
			break
		}
	}
	// Nor does it matter to a long line in mid-sentence if just one other is longer.
	const wide = 25
	if len(ends) > 2 && l.width() > wide*l.size && !endsSentence(l.text) {
		margin = min(margin, ends[len(ends)-2])
	}
	// An indented quotation has a margin of its own.
	agreeing := 0
	for _, end := range ends {
		if math.Abs(end-l.end()) < agree*l.size {
			agreeing++
		}
	}
	if agreeing > 2 && l.isLong() {
		return 0
	}
	return margin - l.end()
}

// indentation is in ems, from the margin of the lines around.
func (l *line) indentation() float64 {
	margin := l.start()
	for _, other := range l.neighbours() {
		margin = min(margin, other.start())
	}
	return (l.start() - margin) / l.size
}

func (l *line) shiftFrom(other *line) float64 {
	if other.block.isRightToLeft {
		return (other.right - l.right) / l.size
	}
	return (l.left - other.left) / l.size
}

// isLong reports whether a line could fill a newspaper's column.
func (l *line) isLong() bool {
	const narrowest = 11
	return l.width() > narrowest*l.size
}

func (b *block) hasIndents() bool {
	for k := 1; k < len(b.lines)-1; k++ {
		if l := b.lines[k]; endsSentence(b.lines[k-1].text) && l.shiftFrom(b.lines[k+1]) > indent && markerOf(l.text) == noMarker {
			return true
		}
	}
	return false
}

func isCentred(a, b *line) bool {
	return math.Abs(a.left+a.right-b.left-b.right) < a.size && math.Abs(a.left-b.left) > a.size
}
