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
		switch {
		case g.face.isMono:
			mono++
			sizes.add(g.size, 1)
		case unicode.IsLetter(g.r):
			sizes.add(g.size, 20)
			l.firstSize, l.lastSize = cmp.Or(l.firstSize, g.size), g.size
		default:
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
