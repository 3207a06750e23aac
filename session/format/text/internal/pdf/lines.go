package pdf

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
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
	// firstWord is the width of what would have had to fit on the line before.
	firstWord float64
	// marks are its raised numbers and signs, which may cite notes. label is the one that it starts with.
	marks []string
	label string
	// isCell is set when it shares its row with another line, and isEntry when dots lead to a page number.
	isCell, isEntry bool
	isRightToLeft   bool
	// endsInSpace is set when the file has a space at its end.
	endsInSpace bool
	// endsInCode is set when its last character has a fixed width, and not all do.
	endsInCode bool
	block      *block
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
	for len(glyphs) > 0 {
		length := rowLength(glyphs)
		row := glyphs[:length]
		if glyphs = glyphs[length:]; isDropCap(row, glyphs) {
			initial = row
			continue
		}
		cells := cellsOf(inReadingOrder(row))
		for _, cell := range cells {
			l := lineOf(cell)
			if l == nil {
				continue
			}
			if l.page, l.isCell = pageNumber, len(cells) > 1; initial != nil {
				l.text, l.left, initial = lineOf(initial).text+spaceAfter(initial, cell)+l.text, initial[0].left, nil
			}
			lines = append(lines, l)
		}
	}
	return lines
}

// rowLength returns how many glyphs share the row of the first.
func rowLength(glyphs []glyph) int {
	base, isMixed := glyphs[0], false
	for k, g := range glyphs {
		isMixed = isMixed || isRightToLeft(g.r)
		switch {
		case k == 0 || g.r == ' ':
		case base.r == ' ':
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
	return l != nil && (markerOf(l.text+" x") != noMarker || strings.Trim(l.text, "0123456789.") == "" || l.text == raised(l.label))
}

// lineOf spells out glyphs that are in reading order. It returns nil if all are spaces.
func lineOf(glyphs []glyph) *line {
	l := &line{left: math.Inf(1), right: math.Inf(-1), endsInSpace: len(glyphs) > 0 && glyphs[len(glyphs)-1].r == ' '}
	if !l.measure(glyphs) {
		return nil
	}
	var text strings.Builder
	var previous, first glyph
	hasSpace := false
	for k := 0; k < len(glyphs); k++ {
		g := glyphs[k]
		if g.r == ' ' {
			hasSpace = true
			continue
		}
		if text.Len() == 0 {
			first = g
		} else if isParted := hasSpace || isWordBreak(previous, g); isParted || isUnspaced(g.r) {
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
			text.WriteString(raised(mark))
			k += utf8.RuneCountInString(mark) - 1
		} else {
			text.WriteString(spelling(g.r))
		}
		previous, hasSpace = glyphs[k], false
	}
	if l.firstWord == 0 {
		l.firstWord = l.width()
	}
	l.endsInCode = previous.face.isMono && !l.face.isMono
	l.text, l.isEntry = withoutLeader(text.String())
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

// isWordBreak reports whether a gap stands for a space. Justified Chinese has gaps anywhere.
func isWordBreak(before, after glyph) bool {
	gap := gapBetween(before, after) / max(before.size, after.size)
	switch {
	case isFullWidth(before.r) || isFullWidth(after.r):
		return false
	case isUnspaced(before.r) && (isUnspaced(after.r) || isQuote(after.r)), isQuote(before.r) && isUnspaced(after.r):
		return gap > 0.9 || gap > wordGap && after.r < 0x2000 && !unicode.IsMark(after.r) && !unicode.IsMark(before.r)
	case unicode.IsMark(after.r):
		return false
	}
	return after.followsGap && gap > -wordGap || gap > wordGap && !unicode.IsMark(before.r)
}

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
	return lowered(string(mark))
}

const raisedDigits, noteSigns = "⁰¹²³⁴⁵⁶⁷⁸⁹", "*∗†‡§¶"

// raised spells a mark with superscript digits, which keeps it apart from a number before it.
func raised(mark string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return []rune(raisedDigits)[r-'0']
		}
		return r
	}, mark)
}

func lowered(mark string) string {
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
