package segment

import (
	"slices"
	"strings"
	"unicode"
)

// Paragraphs finds the paragraphs of a plain text whose lines end in LF. It tells three
// layouts apart: hard-wrapped lines, which it joins; blocks of whole sentences between blank
// lines; and a paragraph a line.
func Paragraphs(text string) []Paragraph {
	if !strings.Contains(text, "\n") {
		if text = strings.TrimSpace(text); text == "" {
			return nil
		}
		return []Paragraph{{Text: text}}
	}
	lines := readLines(text)
	margin, wrapped := findMargin(lines)
	if single := singleSpaced(lines); !wrapped && single != nil {
		if margin, wrapped = findMargin(single); wrapped {
			lines = single
		}
	}
	// With longer blocks than these, blank lines part chapters rather than paragraphs.
	const longestBlocks, longestWrappedBlocks = 10, 25
	blocks := countBlocks(lines)
	parted := blocks > 1 && (len(lines) <= longestBlocks*blocks || wrapped && len(lines) <= longestWrappedBlocks*blocks)
	var paragraphs []Paragraph
	var parts []string
	for k, l := range lines {
		parts = append(parts, l.text)
		switch {
		case l.endsBlock():
		case wrapped && margin.continues(l, lines[k+1], parted):
			parts = append(parts, gapBetween(l.text, lines[k+1].text))
			continue
		case !wrapped && parted && lines[k+1].indent <= l.indent && !strings.HasPrefix(lines[k+1].raw, "\u3000"):
			parts = append(parts, "\n")
			continue
		}
		paragraphs = append(paragraphs, Paragraph{Text: strings.Join(parts, "")})
		parts = parts[:0]
	}
	return paragraphs
}

// line is a line that is not blank.
type line struct {
	raw, text string
	indent    int
	// blanksAfter counts the blank lines that follow. The last line always has some.
	blanksAfter int
}

func readLines(text string) []line {
	var lines []line
	for raw := range strings.Lines(text) {
		raw = strings.TrimRightFunc(strings.TrimLeft(raw, "\f"), unicode.IsSpace)
		if trimmed := strings.TrimSpace(raw); trimmed != "" {
			lines = append(lines, line{raw: raw, text: trimmed, indent: columns(raw[:len(raw)-len(trimmed)])})
		} else if len(lines) > 0 {
			lines[len(lines)-1].blanksAfter++
		}
	}
	if len(lines) > 0 {
		lines[len(lines)-1].blanksAfter = 2
	}
	return lines
}

// singleSpaced takes a blank line from after each line of a text that may be double-spaced.
// It returns nil for any other.
func singleSpaced(lines []line) []line {
	const fewest = 8
	if len(lines) < fewest || countBlocks(lines) < len(lines) {
		return nil
	}
	lines = slices.Clone(lines)
	for k := range lines {
		lines[k].blanksAfter--
	}
	return lines
}

func countBlocks(lines []line) int { return count(lines, line.endsBlock) }

func (l line) endsBlock() bool { return l.blanksAfter > 0 }

// isOpen reports whether the line stops in mid-sentence.
func (l line) isOpen() bool {
	last := lastRune(strings.TrimRightFunc(l.text, isClosingOrSpace))
	return !strings.ContainsRune(".!?…:：．", last) && !isSureStop(last)
}

func (l line) isIndentedFrom(previous line) bool { return l.indent > previous.indent+1 }

func (l line) startsSmall() bool { return unicode.IsLower(firstRune(l.text)) }

// startsItem reports whether the line starts with a bullet, or with a number like "2." or "(b)".
func (l line) startsItem(afterOpenLine bool) bool {
	marker, _, found := strings.Cut(l.text, " ")
	if !found || len(marker) > len("(10)") {
		return false
	}
	if afterOpenLine {
		return marker == "•" || marker == "*"
	}
	return strings.Trim(marker, "•*-·") == "" || strings.HasSuffix(marker, ")") ||
		strings.HasSuffix(marker, ".") && isNumber(marker)
}
