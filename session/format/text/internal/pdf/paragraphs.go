package pdf

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/session/format/text/internal/hyphen"
	"beadline/session/format/text/internal/symbol"
)

type paragraph []*line

// paragraphsOf groups lines that are in reading order.
func (d *Document) paragraphsOf(lines []*line) []paragraph {
	var paragraphs []paragraph
	for k, l := range lines {
		if last := len(paragraphs) - 1; last >= 0 && d.continues(paragraphs[last], l, lines[min(k+1, len(lines)-1)]) {
			paragraphs[last] = append(paragraphs[last], l)
		} else {
			paragraphs = append(paragraphs, paragraph{l})
		}
	}
	return d.joinAroundFloats(paragraphs)
}

// indent is the least shift of a line's start that is meant, in ems.
const indent = 0.6

// continues reports whether a line belongs to the paragraph before it. next is the line after it.
func (d *Document) continues(p paragraph, l, next *line) bool {
	last := p[len(p)-1]
	if l.text == symbol.Raised(l.label) && l.page == last.page {
		return true // a mark that did not fit on its line
	}
	if last.text == symbol.Raised(last.label) {
		return len(p) == 1
	}
	if last.isEntry || !isSameType(last, l) || markerOf(l.text) == bullet {
		return false
	}
	// A listing follows a colon, and the prose after it starts afresh.
	if l.face.isMono && !last.face.isMono && endsInColon(last.text) || p[0].face.isMono && last.face.isMono && !l.face.isMono && !startsInLowerCase(l.text) {
		return false
	}
	if l.page != last.page || !l.isBelow(last) {
		leavesList := markerOf(p[0].text) == bullet && math.Abs(l.shiftFrom(p[0])) < indent/2 && !startsInLowerCase(l.text)
		return !leavesList && continuesInNextColumn(last, l)
	}
	// In leadings: a step that parts paragraphs, and one that even a tall formula does not cause.
	const spaced, wide = 1.15, 1.9
	step := (l.y - last.y) / max(l.size, last.size) / last.block.leading
	isOpen, isFull, shift := !endsSentence(last.text), last.isFull(l), l.shiftFrom(last)
	isLower := startsInLowerCase(l.text) && markerOf(l.text) == noMarker
	switch {
	case step > wide || l.isCell != last.isCell && !isLower && (l.isCell || l.left < last.left-l.size || isCaption(l.text)):
		return false
	case d.isLarge(last) || last.face.isBold && l.face.isBold && len(p) < maxHeadingLines:
		return step <= spaced+0.2 && markerOf(l.text) == noMarker && isOpen && (isFull || isLower || isCentred(last, l))
	case l.face.isMono && (p[0].face.isMono || step > spaced):
		return last.face.isMono && step <= spaced && continuesListing(last.text, l.text)
	case isOpen && isLower:
		return step <= spaced && !last.face.isMono && !endsInColon(last.text) && math.Abs(shift) < sureGap || isFull && !endsInColon(last.text) || isFull && step <= spaced
	case step > spaced || !isFull || last.face.isBold && len(p) == 1 && isOpen && !last.isLong():
		return false
	case len(last.block.lines) <= nearby && startsInCapital(l.text) && hyphen.FirstWord(l.text) == hyphen.FirstWord(last.text) && isOpen:
		return false // a list with no bullets, as of copyrights
	case markerOf(l.text) != noMarker:
		return isOpen && !endsInColon(last.text) && lastRune(last.text) != ';' && math.Abs(shift) < indent && (len(p) > 1 || markerOf(last.text) == noMarker)
	case shift > indent:
		// The second line of a list item, a reference or a note hangs.
		return len(p) == 1 && (isOpen || markerOf(last.text) != noMarker || last.label != "") || isOpen && next.isBelow(l) && math.Abs(next.shiftFrom(l)) < indent
	case shift < -indent:
		return len(p) == 1 || isOpen && last.isLong() && markerOf(p[0].text) == noMarker
	}
	// Two lines that are both indented are two paragraphs, as in dialogue.
	return isOpen || len(p) > 1 || l.indentation() < indent || next.isBelow(l) && next.shiftFrom(l) > -indent && !endsSentence(l.text)
}

// continuesListing reads text of fixed width much as plain text is read, since it may be wrapped
// prose as well as code. A line too short for any wrapper's margin was ended by its writer.
func continuesListing(last, text string) bool {
	const narrowestMargin = 28
	word, _, _ := strings.Cut(text, " ")
	return utf8.RuneCountInString(last+word) > narrowestMargin || !endsSentence(last) && unicode.IsLower(firstRune(text))
}

// continuesInNextColumn is continues across the break of a column or a page.
func continuesInNextColumn(last, l *line) bool {
	isNextCell := l.page == last.page && (l.isCell || last.isCell || !last.block.isProse())
	isOpen := !endsSentence(last.text)
	switch {
	case isNextCell || l.isCell || last.isCell || l.face.isMono && last.face.isMono || isCaption(l.text):
		return false
	case isOpen && startsInLowerCase(l.text) && markerOf(l.text) == noMarker:
		return last.isLong() && last.isFull(l) || !last.face.isMono && !l.face.isMono && l.isLong() && !endsInColon(last.text)
	case !last.isLong() && !last.block.isProse() || !last.isFull(l) || l.face.isBold != last.face.isBold || markerOf(l.text) != noMarker:
		return false
	case isOpen:
		return l.indentation() < last.indentation()+indent || l.isLong()
	}
	// After a stop, only a book that indents its paragraphs shows that this one goes on.
	return l.indentation() < indent && l.isLong() && l.block.hasIndents()
}

// joinAroundFloats mends a sentence that a figure, a table or a box cuts in two. These then follow it.
func (d *Document) joinAroundFloats(paragraphs []paragraph) []paragraph {
	// reach, in paragraphs, is enough for the cells of a table.
	const reach, pagesAway = 200, 2
	var joined []paragraph
	for k, p := range paragraphs {
		if p == nil {
			continue
		}
		afterHeading := false
		for at := k + 1; at < min(k+reach, len(paragraphs)) && d.isCutOff(p); at++ {
			last, rest := p[len(p)-1], paragraphs[at]
			if rest == nil {
				continue
			}
			first := rest[0]
			if first.page > last.page+pagesAway {
				break
			}
			// Some languages, and all names, go on with a capital. Then a missing indent must show it.
			isRest := !startsInCapital(first.text) || hyphen.Is(lastRune(last.text)) || at > k+1 && !afterHeading && first.block.hasIndents()
			opensBlock := first == first.block.lines[0] && first.indentation() < indent
			if isSameText(last, first) && isRest && markerOf(first.text) == noMarker && (opensBlock || first.page > last.page && startsInLowerCase(first.text)) {
				p, paragraphs[at] = append(p, rest...), nil
			} else if isSameText(last, first) && len(rest) > 1 {
				break
			}
			afterHeading = d.isHeading(rest)
		}
		joined = append(joined, p)
	}
	return joined
}

// isCutOff reports whether a paragraph of prose stops in mid-sentence, at the very end of a block.
func (d *Document) isCutOff(p paragraph) bool {
	const ragged = 5 // in ems
	last := p[len(p)-1]
	return len(last.block.lines) > 1 && last == last.block.lines[len(last.block.lines)-1] && !endsSentence(last.text) && !endsInColon(last.text) &&
		last.isLong() && !last.isCell && !last.face.isMono && !last.face.isBold && !d.isLarge(last) && !isCaption(p[0].text) && last.room() < ragged*last.size
}

// isSameText reports whether two lines are set alike, in columns of one width.
func isSameText(a, b *line) bool {
	return isSameSize(a.size, b.size) && a.face == b.face && !b.isCell && !isCaption(b.text) &&
		min(math.Abs(a.width()-b.width()), math.Abs(a.block.right-a.block.left-(b.block.right-b.block.left))) < 2*a.size
}

const maxHeadingLines = 3

func (d *Document) isLarge(l *line) bool {
	return l.size > d.bodySize && !isSameSize(l.size, d.bodySize)
}

func (d *Document) isHeading(p paragraph) bool {
	last := p[len(p)-1]
	if len(p) > maxHeadingLines || last.isCell || last.isEntry || strings.ContainsRune(".。,:;", lastRune(last.text)) || !strings.ContainsFunc(p[0].text, unicode.IsLetter) {
		return false
	}
	return d.isLarge(p[0]) || !d.isSmall(p[0]) && !slices.ContainsFunc(p, func(l *line) bool { return !l.face.isBold })
}
