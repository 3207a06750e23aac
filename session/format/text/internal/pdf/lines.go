package pdf

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/session/format/text/internal/symbol"
)

// line is a row of text in one column, or in one cell of a table.
type line struct {
	text string
	page int
	// left and right are its ends, and y its baseline.
	left, right, y float64
	// size and face are those of most of its characters.
	size float64
	face face
	// firstSize and lastSize are the sizes of its first and last letters.
	firstSize, lastSize float64
	// firstWord is the width of what would have had to fit on the line before.
	firstWord float64
	// marks are its raised numbers and signs, which may cite notes. label is the one that it starts with.
	marks []string
	label string
	// isCell is set when it shares its row with another line, and isEntry for a row of figures or of a table of contents.
	isCell, isEntry bool
	isRightToLeft   bool
	// endsInSpace is set when the file has a space at its end.
	endsInSpace bool
	// endsInCode is set when its last character has a fixed width, and not all do.
	endsInCode bool
	// initial is the drop capital that its text starts with.
	initial string
	block   *block
}

func (l *line) width() float64 { return l.right - l.left }

// isBelow reports whether l is on a lower row than another line, and overlaps it.
func (l *line) isBelow(above *line) bool {
	return l.y-above.y > min(l.size, above.size)/2 && l.left < above.right+above.size && above.left < l.right+l.size
}

// isSameSize allows for the jitter of recognised text, but tells 10 points from 11.
func isSameSize(a, b float64) bool { return math.Abs(a-b) <= 0.07*max(a, b) }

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

// lineOf spells out glyphs that are in reading order. It returns nil if all are spaces.
func lineOf(glyphs []glyph) *line {
	l := &line{left: math.Inf(1), right: math.Inf(-1), endsInSpace: len(glyphs) > 0 && glyphs[len(glyphs)-1].r == ' '}
	if !l.measure(glyphs) {
		return nil
	}
	var text strings.Builder
	var previous, first glyph
	hasSpace, spacing := false, letterSpacing(glyphs)
	for k := 0; k < len(glyphs); k++ {
		g := glyphs[k]
		if g.r == ' ' {
			hasSpace = true
			continue
		}
		if text.Len() == 0 {
			first = g
		} else if isParted := hasSpace && !isMark(g.r) || isWordBreak(previous, g, spacing); isParted || isIdeographic(g.r) {
			if l.firstWord == 0 {
				l.firstWord = max(previous.right, first.right) - min(previous.left, first.left)
			}
			if isParted {
				text.WriteByte(' ')
			}
		}
		if mark := l.markAt(glyphs[k:]); mark != "" {
			if l.marks = append(l.marks, mark); text.Len() == 0 {
				l.label = mark
			}
			text.WriteString(symbol.Raised(mark))
			k += utf8.RuneCountInString(mark) - 1
		} else {
			text.WriteString(spelling(g.r))
		}
		if g = glyphs[k]; isMark(g.r) {
			g.left, g.right = min(g.left, previous.left), max(g.right, previous.right)
		}
		previous, hasSpace = g, false
	}
	if l.firstWord == 0 {
		l.firstWord = l.width()
	}
	if isUnspaced(first.r) {
		const longestWord = 8 // in ems, for Thai and its like
		l.firstWord = min(l.firstWord, longestWord*l.size)
	}
	l.endsInCode = previous.face.isMono && !l.face.isMono
	l.text, l.isEntry = withoutLeader(text.String())
	const fewestFigures = 4
	l.isEntry = l.isEntry || l.firstSize == 0 && !l.face.isMono && strings.Count(l.text, " ") >= fewestFigures-1
	return l
}

// measure sets the line's place and type, and reports whether anything is printed.
func (l *line) measure(glyphs []glyph) bool {
	var sizes histogram
	printed, bold, mono, balance := 0, 0, 0, 0
	for _, g := range glyphs {
		if g.r == ' ' {
			continue
		}
		printed++
		l.left, l.right = min(l.left, g.left), max(l.right, g.right)
		// Code inside prose is often set smaller, so it counts for little.
		if g.face.isMono {
			mono++
			sizes.add(g.size, 1)
		} else if unicode.IsLetter(g.r) {
			sizes.add(g.size, 20)
			l.firstSize, l.lastSize = cmp.Or(l.firstSize, g.size), g.size
		} else {
			sizes.add(g.size, 4)
		}
		if g.face.isBold {
			bold++
		}
		if isRightToLeft(g.r) {
			balance++
		} else if unicode.IsLetter(g.r) {
			balance--
		}
	}
	if printed == 0 {
		return false
	}
	l.size, l.face, l.isRightToLeft = max(sizes.mode(), 0.1), face{isBold: 10*bold > 9*printed, isMono: mono == printed}, balance > 0
	l.y = glyphs[max(slices.IndexFunc(glyphs, func(g glyph) bool { return g.r != ' ' && math.Abs(g.size-l.size) < 0.1 }), 0)].y
	return true
}

// isWordBreak reports whether a gap stands for a space, in a line with the given letter spacing.
// Justified Chinese has gaps anywhere, and Korean a thin one beside other scripts.
func isWordBreak(before, after glyph, spacing float64) bool {
	const thinGap, spread = 0.3, 1.5
	gap := gapBetween(before, after)/max(before.size, after.size) - spacing
	switch {
	case isFullWidth(before.r) || isFullWidth(after.r) || isMark(after.r):
		return false
	case isIdeographic(before.r) && (isIdeographic(after.r) || isQuote(after.r)), isQuote(before.r) && isIdeographic(after.r):
		return gap > spread
	case isHangul(before.r) != isHangul(after.r):
		return gap > thinGap
	case strings.ContainsRune(",.)]", after.r): // an italic letter leans away from these
		return gap > wordGap*5/4
	case spacing > 0 || isMark(before.r) || isUnspaced(before.r):
		return gap > wordGap*3/4
	}
	return after.followsGap && gap > -wordGap || gap > wordGap
}

// letterSpacing returns the gap that a line has between most of its letters, in ems, if it has one.
func letterSpacing(glyphs []glyph) float64 {
	const fewest, least = 5, 0.05
	var gaps []float64
	pairs := 0
	for k := 1; k < len(glyphs); k++ {
		if before, g := glyphs[k-1], glyphs[k]; unicode.IsLetter(before.r) && unicode.IsLetter(g.r) {
			pairs++
			if gap := gapBetween(before, g) / g.size; gap > least {
				gaps = append(gaps, gap)
			}
		}
	}
	if pairs < fewest || 4*len(gaps) < 3*pairs {
		return 0
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/4]
}

func isMark(r rune) bool { return r >= 0x300 && unicode.IsMark(r) }

func isHangul(r rune) bool { return r >= 0x1100 && unicode.Is(unicode.Hangul, r) }

func isQuote(r rune) bool { return strings.ContainsRune("“”‘’…—", r) }

// markAt returns the raised number or sign that the glyphs start with, or "".
func (l *line) markAt(glyphs []glyph) string {
	const lift = 0.15
	var mark []rune
	for k, g := range glyphs {
		isSign := strings.ContainsRune(noteSigns, g.r)
		isRaised := g.isRaised || l.y-g.y > lift*l.size && g.size < l.size && (isSign || '0' <= g.r && g.r <= '9')
		if !isRaised && (g.r < '²' || !strings.ContainsRune(raisedDigits, g.r)) || k > 0 && g.followsGap {
			break
		}
		mark = append(mark, g.r)
	}
	return plainDigits(string(mark))
}

const raisedDigits, noteSigns = "⁰¹²³⁴⁵⁶⁷⁸⁹", "*∗†‡§¶"

func plainDigits(mark string) string {
	return strings.Map(func(r rune) rune {
		if at := slices.Index([]rune(raisedDigits), r); at >= 0 {
			return rune('0' + at) //nolint:gosec // a digit
		}
		return r
	}, mark)
}

// withoutLeader drops the dots that lead to a page number in a table of contents.
func withoutLeader(text string) (string, bool) {
	const dots, fewest = ".·…", 5
	title := strings.TrimRight(text, "0123456789ivxlc")
	number := text[len(title):]
	trimmed := strings.TrimRight(title, dots+" ")
	if leader := title[len(trimmed):]; number == "" || utf8.RuneCountInString(leader)-strings.Count(leader, " ") < fewest {
		return text, false
	}
	return strings.TrimSpace(trimmed + " " + number), true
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

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
