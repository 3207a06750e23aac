package pdf

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"beadline/session/format/text/internal/symbol"
)

// These are in ems.
const (
	// rowShift is how far a superscript or a subscript may stand off its row.
	rowShift = 0.6
	// wordGap is a gap that parts words even where PDFium saw none.
	wordGap = 0.2
	// cellGap is the least gap between two cells, and sureGap one that no justified line has.
	cellGap, sureGap = 1.0, 4.0
)

// linesOf follows the order of the file, in which the characters of a row come together.
func linesOf(glyphs []glyph, pageNumber int) []*line {
	var lines []*line
	var initial []glyph
	rows := rowsOf(glyphs)
	for k, row := range rows {
		if k+1 < len(rows) && isDropCap(row.glyphs, rows[k+1].glyphs) {
			initial = row.glyphs
			continue
		}
		if len(row.cells) > 1 && row.isLooseLine(rows[max(k-2, 0):min(k+3, len(rows))]) {
			row.cells = [][]glyph{row.glyphs}
		}
		for _, cell := range row.cells {
			l := lineOf(cell)
			if l == nil {
				continue
			}
			if l.page, l.isCell = pageNumber, len(row.cells) > 1; initial != nil {
				l.initial = lineOf(initial).text
				l.text, l.left, initial = l.initial+spaceAfter(initial, cell)+l.text, initial[0].left, nil
			}
			lines = append(lines, l)
		}
	}
	return lines
}

// row is the glyphs that follow one another on one baseline.
type row struct {
	glyphs      []glyph
	cells       [][]glyph
	left, right float64
}

func rowsOf(glyphs []glyph) []row {
	var rows []row
	isMixed := hasRightToLeft(glyphs)
	fromRight := isMixed && runsRightToLeft(glyphs)
	for len(glyphs) > 0 {
		length := rowLength(glyphs, isMixed)
		r := row{glyphs: glyphs[:length], left: math.Inf(1), right: math.Inf(-1)}
		glyphs = glyphs[length:]
		if hasRightToLeft(r.glyphs) {
			r.glyphs = inReadingOrder(r.glyphs, fromRight || runsRightToLeft(r.glyphs))
		} else if isMixed {
			// A few foreign words alone on a line belong to the paragraph around them.
			const fewWords = 30
			r.glyphs = inReadingOrder(r.glyphs, fromRight && length < fewWords)
		}
		placeMarks(r.glyphs)
		for _, g := range r.glyphs {
			if g.r != ' ' {
				r.left, r.right = min(r.left, g.left), max(r.right, g.right)
			}
		}
		if r.left <= r.right {
			r.cells = cellsOf(r.glyphs)
			rows = append(rows, r)
		}
	}
	return rows
}

// placeMarks moves to its letter each accent or tone mark that the file prints after the rest of a word or row.
func placeMarks(row []glyph) {
	const reach = 200 // in glyphs: a long row
	for k, mark := range row {
		middle := (mark.left + mark.right) / 2
		if k == 0 || !isMark(mark.r) || row[k-1].left < middle+mark.size/4 || isRightToLeft(row[k-1].r) || mark.r < firstBrahmic && mark.r >= 0x590 {
			continue
		}
		at := k
		for at > max(k-reach, 1) && row[at-1].left >= middle {
			at--
		}
		copy(row[at+1:k+1], row[at:k])
		row[at] = mark
	}
}

// isLooseLine reports whether a row with wide gaps is only a justified line of few words: all
// its gaps are alike, and it has the margins of a row nearby.
func (r row) isLooseLine(around []row) bool {
	size := r.glyphs[0].size
	narrowest, widest, previous := math.Inf(1), 0.0, -1
	for k, g := range r.glyphs {
		if g.r == ' ' {
			continue
		}
		if previous >= 0 && (k > previous+1 || g.followsGap) {
			gap := gapBetween(r.glyphs[previous], g)
			narrowest, widest = min(narrowest, gap), max(widest, gap)
		}
		previous = k
	}
	return widest < 1.2*narrowest && slices.ContainsFunc(around, func(other row) bool {
		start, end := math.Abs(other.left-r.left), math.Abs(other.right-r.right)
		if hasRightToLeft(r.glyphs) {
			start, end = end, start
		}
		return len(other.cells) != len(r.cells) && end < size/4 && start < 2.5*size
	})
}

// rowLength returns how many glyphs share the row of the first. A step back starts a new row, unless the page mixes directions.
func rowLength(glyphs []glyph, isMixed bool) int {
	base := glyphs[0]
	for k, g := range glyphs {
		switch {
		case k == 0 || g.r == ' ' && !isMixed || isMark(g.r) && math.Abs(g.y-base.y) < 0.9*base.size:
		case base.r == ' ' && !isMixed:
			return k
		case math.Abs(g.y-base.y) > rowShift*max(g.size, base.size), !isMixed && g.right < glyphs[k-1].left-2*g.size:
			return k
		case k <= maxInitial && isDropCap(glyphs[:k], glyphs[k:]):
			return k
		case g.size >= base.size && g.size < dropCapRatio*base.size:
			base = g
		}
	}
	return len(glyphs)
}

const (
	// dropCapRatio is how many times larger than its text an initial is, at least.
	dropCapRatio = 1.8
	// maxInitial counts an initial with its quotation mark and a space.
	maxInitial = 3
)

func isDropCap(row, rest []glyph) bool {
	if len(row) > maxInitial || len(rest) == 0 {
		return false
	}
	letter, next := row[len(row)-1], rest[0]
	if letter.r == ' ' {
		letter = row[0]
	}
	return unicode.IsUpper(letter.r) && letter.size >= dropCapRatio*next.size && next.left > letter.left && next.left-letter.right < 2*next.size &&
		next.y < letter.y+next.size/2 && next.y > letter.y-letter.size
}

func spaceAfter(initial, rest []glyph) string {
	if initial[len(initial)-1].r == ' ' || rest[0].r == ' ' {
		return " "
	}
	return ""
}

// gapBetween is the same whichever way the text runs.
func gapBetween(a, b glyph) float64 { return max(b.left-a.right, a.left-b.right) }

// cellsOf cuts a row at gaps that are far wider than its spaces.
func cellsOf(row []glyph) [][]glyph {
	// A justified line may stretch the space after a stop this much more than the others.
	const stretch = 2.5
	type gap struct {
		at    int
		width float64
	}
	var gaps []gap
	narrowest, last := math.Inf(1), -1
	for k, g := range row {
		if g.r == ' ' {
			continue
		}
		if last >= 0 {
			width := gapBetween(row[last], g) / max(g.size, row[last].size)
			if width > cellGap && (!g.face.isMono || !row[last].face.isMono) {
				gaps = append(gaps, gap{k, width})
			}
			if width > wordGap/2 && (k > last+1 || g.followsGap) || isUnspaced(g.r) {
				narrowest = min(narrowest, width)
			}
		}
		last = k
	}
	var cells [][]glyph
	from := 0
	for _, g := range gaps {
		isWide := g.width > sureGap || g.width > stretch*narrowest || len(gaps) == 1 && narrowest > cellGap
		if isWide && (g.width > sureGap || !isLabel(row[from:g.at])) && !isLeader(row[g.at-1], row[g.at]) {
			cells, from = append(cells, row[from:g.at]), g.at
		}
	}
	return append(cells, row[from:])
}

func isLeader(before, after glyph) bool { return before.r == '.' && unicode.IsDigit(after.r) }

// isLabel reports whether the start of a row is only the bullet or the number of what follows.
func isLabel(glyphs []glyph) bool {
	const longest = 12
	if len(glyphs) > longest {
		return false
	}
	l := lineOf(glyphs)
	return l != nil && (markerOf(l.text+" x") != noMarker || strings.Trim(l.text, "0123456789.") == "" && strings.Contains(l.text, ".") || l.text == symbol.Raised(l.label))
}

// withNumbersJoined puts a bare number back before the heading, note or verse that it labels.
func withNumbersJoined(lines []*line) []*line {
	joined := lines[:0]
	for k, l := range lines {
		if k+1 < len(lines) && l.isCell && strings.Trim(l.text, "0123456789") == "" {
			next := lines[k+1]
			isOnRow := func(at int) bool { return at < len(lines) && math.Abs(lines[at].y-l.y) < rowShift*next.size }
			startsRow := len(joined) == 0 || math.Abs(joined[len(joined)-1].y-l.y) > rowShift*next.size
			if startsRow && isOnRow(k+1) && !isOnRow(k+2) && max(next.left-l.right, l.left-next.right) < sureGap*next.size {
				next.text, next.left, next.right, next.isCell = l.text+" "+next.text, min(l.left, next.left), max(l.right, next.right), false
				continue
			}
		}
		joined = append(joined, l)
	}
	return joined
}

// withoutRuby drops the small kana that give the reading of the line beside them.
func (d *Document) withoutRuby(lines []*line) []*line {
	var sizes histogram
	for _, l := range lines {
		sizes.add(l.size, len(l.text))
	}
	const rubySize = 0.65
	largest := rubySize * sizes.mode()
	kept := lines[:0]
	afterRuby := false
	for _, l := range lines {
		if l.size <= largest && !strings.ContainsFunc(l.text, func(r rune) bool {
			return !unicode.In(r, unicode.Hiragana, unicode.Katakana, unicode.Bopomofo, unicode.Lm, unicode.Space)
		}) {
			d.RubyReadings++
			afterRuby = true
			continue
		}
		if last := len(kept) - 1; afterRuby && last >= 0 && math.Abs(kept[last].y-l.y) < rowShift*l.size && math.Abs(l.left-kept[last].right) < 2*l.size {
			kept[last].text, kept[last].right, kept[last].marks = kept[last].text+l.text, l.right, append(kept[last].marks, l.marks...)
		} else {
			kept = append(kept, l)
		}
		afterRuby = false
	}
	return kept
}
