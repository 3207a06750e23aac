package pdf

import (
	"math"
	"slices"
)

// block is a run of lines, each below the one before, with no wide gap and no change of size.
type block struct {
	lines                    []*line
	left, right, top, bottom float64
	// leading is the usual distance between its lines, in ems.
	leading       float64
	isRightToLeft bool
}

func (b *block) overlaps(other *block) bool { return b.left < other.right && other.left < b.right }

// blocksOf returns a page's blocks in reading order.
func (d *Document) blocksOf(p *page) []*block {
	// blockGap, in leadings, is more than the space between two paragraphs.
	const blockGap = 2.3
	var blocks []*block
	var previous *line
	for _, l := range withSideNotesLast(byColumn(p.lines)) {
		if previous == nil || !l.isBelow(previous) || !isSameType(previous, l) || l.y-previous.y > blockGap*d.leading*l.size {
			blocks = append(blocks, &block{left: l.left, right: l.right, top: l.y - l.size/2})
		}
		b := blocks[len(blocks)-1]
		b.lines, b.left, b.right, b.bottom = append(b.lines, l), min(b.left, l.left), max(b.right, l.right), l.y
		l.block, previous = b, l
	}
	for _, b := range blocks {
		b.measure(d.leading)
	}
	return inOrder(blocks)
}

// isSameType allows for a line of prose that is all code, which may be set smaller, and for a
// change of size within a line.
func isSameType(a, b *line) bool {
	return isSameSize(a.size, b.size) || a.lastSize > 0 && a.lastSize == b.firstSize && !endsSentence(a.text) || a.face.isMono != b.face.isMono && math.Abs(a.size-b.size) < 0.25*a.size
}

func (b *block) measure(leading float64) {
	var steps histogram
	balance, count := 0, 0
	for k, l := range b.lines {
		if l.isRightToLeft {
			balance++
		}
		if k > 0 && !endsSentence(b.lines[k-1].text) && b.lines[k-1].width() > 0.8*(b.right-b.left) {
			steps.add((l.y-b.lines[k-1].y)/l.size, 1)
			count++
		}
	}
	if b.isRightToLeft, b.leading = 2*balance > len(b.lines), leading; count > 2 {
		b.leading = steps.mode()
	}
}

// byColumn mends a file that was written row by row across its columns. The sign is a gutter
// that many rows jump, with a long line on each side. A table has short cells, and a file that
// goes column by column never jumps.
func byColumn(lines []*line) []*line {
	const fewestRows, narrowest, mostColumns = 5, 10, 6 // narrowest is in ems
	var done []*line
	for range mostColumns {
		var jumps []int
		for k := 1; k < len(lines); k++ {
			a, b := lines[k-1], lines[k]
			if math.Abs(a.y-b.y) < a.size && (b.left > a.right || a.isRightToLeft && b.right < a.left) && min(a.width(), b.width()) > narrowest*a.size &&
				(k == 1 || math.Abs(lines[k-2].y-a.y) > a.size/2) && !endsSentence(a.text) && !startsInCapital(b.text) &&
				(k+1 == len(lines) || !lines[k+1].isBelow(b)) {
				jumps = append(jumps, k)
			}
		}
		if len(jumps) < fewestRows {
			break
		}
		middle := jumps[len(jumps)/2]
		second, isLeftFirst := lines[middle], lines[middle].left > lines[middle-1].left
		gutter := second.left - second.size*cellGap/2
		if !isLeftFirst {
			gutter = second.right + second.size*cellGap/2
		}
		crosses := func(l *line) bool { return l.left < gutter && gutter < l.right }
		from, to := middle, middle
		for from > 0 && !crosses(lines[from-1]) {
			from--
		}
		for to < len(lines) && !crosses(lines[to]) {
			to++
		}
		done = append(done, lines[:from]...)
		var rest []*line
		for _, l := range lines[from:to] {
			if l.isCell = false; l.left < gutter == isLeftFirst {
				done = append(done, l)
			} else {
				rest = append(rest, l)
			}
		}
		lines = append(rest, lines[to:]...)
	}
	return append(done, lines...)
}

// withSideNotesLast moves to the end each narrow note in the margin that the file puts between
// two lines of one paragraph.
func withSideNotesLast(lines []*line) []*line {
	const longest, leading = 12, 2.2 // in lines and in ems
	var text, notes []*line
	for k := 0; k < len(lines); k++ {
		l := lines[k]
		text = append(text, l)
		isBeside := func(other *line) bool {
			return (other.right < l.left || other.left > l.right) && other.width() < l.width()/2 && math.Abs(other.y-l.y) < longest*other.size
		}
		end := k + 1
		for end < len(lines) && end <= k+longest && isBeside(lines[end]) {
			end++
		}
		if end == k+1 || end == len(lines) || !l.isLong() {
			continue
		}
		next, note := lines[end], lines[k+1]
		isSmaller := note.size < l.size && !isSameSize(note.size, l.size)
		if next.isBelow(l) && next.y-l.y < leading*l.size && isSameSize(next.size, l.size) && (isSmaller || !endsSentence(l.text) && startsInLowerCase(next.text) && (!l.isCell || !next.isCell)) {
			notes, k = append(notes, lines[k+1:end]...), end-1
			l.isCell, next.isCell = false, false
		}
	}
	return append(text, notes...)
}

// maxOrderedBlocks bounds the square of work in ordering. A page with more is a table or a map.
const maxOrderedBlocks = 200

// inOrder keeps the order of the file unless the layout speaks against it: a block follows
// those above it, and a column of prose follows the one beside it.
func inOrder(blocks []*block) []*block {
	if len(blocks) > maxOrderedBlocks {
		return blocks
	}
	ordered, isTaken := make([]*block, 0, len(blocks)), make([]bool, len(blocks))
	var take func(k int)
	take = func(k int) {
		isTaken[k] = true
		for other := range blocks {
			if !isTaken[other] && blocks[other].precedes(blocks[k]) {
				take(other)
			}
		}
		ordered = append(ordered, blocks[k])
	}
	for k := range blocks {
		if !isTaken[k] {
			take(k)
		}
	}
	return ordered
}

func (b *block) precedes(other *block) bool {
	if b.overlaps(other) {
		return b.bottom < other.top
	}
	isBeside := b.top < other.bottom && other.top < b.bottom
	return isBeside && b.isProse() && other.isProse() && b.left < other.left != b.isRightToLeft
}

func (b *block) isProse() bool {
	const fewestLines, narrowest = 3, 10
	return len(b.lines) >= fewestLines && b.right-b.left > narrowest*b.lines[0].size && !slices.ContainsFunc(b.lines, func(l *line) bool { return l.isCell })
}
