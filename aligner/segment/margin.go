package segment

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// margin is the width at which a text was wrapped, by the measure that its wrapper used.
type margin struct {
	width   int
	measure func(string) int
	// exact is set when a program filled each line to the margin. In text that was copied from
	// a proportional font, the widths vary.
	exact bool
	// indented is set when paragraphs start with an indent.
	indented bool
}

// findMargin reports whether the text is hard-wrapped. It is if many lines stop in
// mid-sentence, and most of those reach a common margin or go on in a small letter.
// Headings, lists and verse also stop without a full stop, but at any width.
func findMargin(lines []line) (best margin, wrapped bool) {
	// Narrower lines are verse or titles, and wider ones are whole paragraphs.
	const narrowest, widest = 28, 260
	const enoughLines = 2000
	var inner []int
	for k := 0; k < len(lines); k += 1 + len(lines)/enoughLines {
		if !lines[k].endsBlock() {
			inner = append(inner, k)
		}
	}
	open := slices.DeleteFunc(slices.Clone(inner), func(k int) bool { return !lines[k].isOpen() })
	if len(open) == 0 || 4*len(open) < len(inner) {
		return margin{}, false
	}
	mostFull := -1
	for _, measure := range []func(string) int{columns, utf8.RuneCountInString} {
		m := margin{width: usualWidth(lines, inner, measure), measure: measure}
		if full := count(open, func(k int) bool { return m.fill(lines[k], lines[k+1]) > 0.85 }); full > mostFull {
			best, mostFull = m, full
		}
	}
	best.exact = 20*count(open, func(k int) bool { return best.fill(lines[k], lines[k+1]) > 1 }) >= 19*mostFull
	indents := count(inner, func(k int) bool { return lines[k+1].isIndentedFrom(lines[k]) && !lines[k].startsItem(false) })
	best.indented = indents >= 3 && 20*indents >= len(inner)
	small := count(open, func(k int) bool { return lines[k+1].startsSmall() })
	// With one or two lines to go by, only a margin that every line keeps is a sign.
	fewButClear := mostFull == len(inner) && (small > 0 || isUnspaced(lastRune(lines[open[0]].text)) && best.fill(lines[open[0]+1], line{}) <= 1.05)
	width := usualWidth(lines, inner, columns)
	return best, narrowest <= width && width <= widest &&
		(mostFull >= 3 && 3*mostFull >= 2*len(open) || fewButClear || 2*small > len(inner) && len(open) < len(lines)-1)
}

// usualWidth is the width that nine in ten of the chosen lines keep within.
func usualWidth(lines []line, chosen []int, measure func(string) int) int {
	widths := make([]int, len(chosen))
	for n, k := range chosen {
		widths[n] = measure(lines[k].raw)
	}
	slices.Sort(widths)
	return max(widths[len(widths)*9/10], 1)
}

// fill is the share of the margin that the line would take with the next line's first word.
func (m margin) fill(l, next line) float64 {
	word := next.text
	if end := strings.IndexFunc(word, func(r rune) bool { return r == ' ' || isUnspaced(r) }); end >= 0 {
		word = word[:end]
	}
	return float64(m.measure(l.raw)+1+m.measure(word)) / float64(m.width)
}

// continues reports whether a wrapped paragraph goes on in the next line. A wrapper breaks a
// line only when the next word does not fit, so a line with room left was ended by its writer.
// Where blank lines part the paragraphs, it takes much more room to show that.
func (m margin) continues(l, next line, parted bool) bool {
	open, fill := l.isOpen(), m.fill(l, next)
	switch {
	case next.startsItem(open) && (!parted || fill < 0.95 || l.startsItem(false)):
		return false
	case m.indented && !parted && next.indent > 1 && !l.startsItem(false):
		return false
	case open && next.startsSmall() && (parted || !m.exact || fill > 0.85):
		return true
	case next.isIndentedFrom(l) && !l.startsItem(false) && (!open || fill < 0.85):
		return false
	case m.measure(next.raw) > 2*m.width && strings.Contains(next.text, " "):
		return false
	case parted || m.indented:
		// Some wrappers break Chinese only at a space, and so leave any amount of room.
		word, _, _ := strings.Cut(next.text, " ")
		isHeading := isUnspaced(lastRune(l.text)) && isUnspaced(firstRune(next.text))
		return fill > 0.45 || m.measure(l.raw)+m.measure(word) >= m.width && !isHeading
	case m.exact:
		return fill > 0.98
	case open:
		return fill > 0.65
	}
	return fill > 0.92
}

// gapBetween returns what a line break stood for. A word that was broken at a hyphen keeps
// the hyphen, since "well-known" cannot be told from "wel-come".
func gapBetween(before, after string) string {
	stem, hyphenated := strings.CutSuffix(before, "-")
	if hyphenated && unicode.IsLetter(lastRune(stem)) && isWordCharacter(firstRune(after)) || joinsWithoutSpace(before, after) {
		return ""
	}
	return " "
}

// columns is the width of a text in a fixed-width font, near enough to find a margin.
func columns(text string) int {
	width := 0
	for _, r := range text {
		switch {
		case r == '\t':
			width += 4
		case r < 0x300:
			width++
		case isUnspaced(r) || isWidePunctuation(r) || isHangul(r):
			width += 2
		case !unicode.Is(unicode.Mn, r):
			width++
		}
	}
	return width
}

func count[T any](items []T, matches func(T) bool) int {
	total := 0
	for _, item := range items {
		if matches(item) {
			total++
		}
	}
	return total
}
