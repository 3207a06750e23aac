package pdf

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"beadline/session/format/text/internal/symbol"
)

// partNotes parts a page's lines into text and footnotes. These stand at the foot of a column,
// and start with a mark that the page cites, or go on with the last of the earlier notes.
func (d *Document) partNotes(blocks []*block, earlier []*line) (text, notes []*line) {
	cited := make(map[string]bool)
	for _, b := range blocks {
		text = append(text, b.lines...)
		for _, l := range b.lines {
			for k, mark := range l.marks {
				// A mark may be pushed alone onto a line, or to the start of one.
				cited[mark] = cited[mark] || k > 0 || l.label == "" || l.text == symbol.Raised(mark) || !d.isSmall(l)
			}
		}
	}
	// The search takes the square of the lines. No page of prose has so many.
	const mostLines = 1000
	if len(blocks) > maxOrderedBlocks || len(text) > mostLines {
		return text, nil
	}
	text = text[:0]
	var noteBlocks []*block
	for _, b := range blocks {
		from := len(b.lines)
		if d.isAtFoot(b, blocks) {
			from = d.firstNoteLine(b, blocks, cited)
			goesOn := slices.ContainsFunc(noteBlocks, func(above *block) bool { return above.overlaps(b) && above.bottom < b.top })
			if len(notes) > 0 {
				earlier = notes
			}
			if d.isSmall(b.lines[0]) && (goesOn || continuesNote(b, earlier) && d.hasTextAbove(b, blocks)) {
				from = 0
			}
		}
		if from < len(b.lines) {
			noteBlocks = append(noteBlocks, b)
		}
		text, notes = append(text, b.lines[:from]...), append(notes, b.lines[from:]...)
	}
	labelNotes(text, notes, cited)
	return text, notes
}

// labelNotes finds the labels that are not raised: those that are cited, and those that count on.
func labelNotes(text, notes []*line, cited map[string]bool) {
	next := ""
	for k, l := range notes {
		label := labelOf(l)
		if k == 0 || endsSentence(notes[k-1].text) {
			label = citedStart(label, cited)
		}
		if label != "" && (cited[label] || (next == "" || label == next) && hasPlainLabel(l)) {
			l.label = label
		}
		if l.label == "" {
			continue
		}
		if !cited[l.label] {
			raiseMark(text, l.label)
		}
		delete(cited, l.label)
		if number, err := strconv.Atoi(l.label); err == nil {
			next = strconv.Itoa(number + 1)
		}
	}
}

// citedStart parts a label from a number that follows it with no gap, as in "21939 was".
func citedStart(label string, cited map[string]bool) string {
	const longest = 3
	for length := min(len(label), longest); length > 0 && !cited[label]; length-- {
		if cited[label[:length]] {
			return label[:length]
		}
	}
	return label
}

// hasPlainLabel knows "12 See" and "12See", but not the "12. See" of a list.
func hasPlainLabel(l *line) bool {
	const longest = 3
	label := labelOf(l)
	rest := strings.TrimLeft(l.text, labelRunes)
	first := firstLetter(rest)
	return rest != l.text && label != "" && len(label) <= longest && (unicode.IsUpper(first) || isUnspaced(first) || unicode.IsLetter(firstRune(rest)))
}

// plainMarkPattern finds a number between two sentences, but not after an abbreviation such as "p.".
var plainMarkPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:(?:\pL{4}|[)”’»] ?)[.,;:!?][)”’»]? ?|[。；！？] ?)(\d{1,3})(?:$| \p{Lu}| ?\p{Han})`)
})

// raiseMark finds a mark that is set like any number, as in a typescript or recognised text,
// if the page has just one place where it can be.
func raiseMark(text []*line, mark string) {
	var citing *line
	from, to := 0, 0
	for _, l := range text {
		if l.face.isMono || !strings.Contains(l.text, mark[:1]) {
			continue
		}
		places := plainMarkPattern().FindAllStringSubmatchIndex(l.text, -1)
		if l.text == mark {
			places = [][]int{{0, len(mark), 0, len(mark)}}
		}
		// A font may have only some superscript digits, and print "1⁴" for 14.
		if mixed := mark[:1] + symbol.Raised(mark[1:]); len(mark) > 1 && strings.Contains(l.text, mixed) {
			at := strings.Index(l.text, mixed)
			places = [][]int{{at, at + len(mixed), at, at + len(mixed)}}
		}
		for _, place := range places {
			if plainDigits(l.text[place[2]:place[3]]) != mark {
				continue
			}
			if citing != nil {
				return
			}
			citing, from, to = l, place[2], place[3]
		}
	}
	if citing != nil {
		citing.text, citing.marks = citing.text[:from]+symbol.Raised(mark)+citing.text[to:], append(citing.marks, mark)
		if from == 0 {
			citing.label = mark
		}
	}
}

func (d *Document) isSmall(l *line) bool {
	return l.size < d.bodySize && !isSameSize(l.size, d.bodySize)
}

// isAtFoot reports whether all that is below a block is small.
func (d *Document) isAtFoot(b *block, blocks []*block) bool {
	return !slices.ContainsFunc(blocks, func(other *block) bool {
		return other.top > b.bottom && other.overlaps(b) && !d.isSmall(other.lines[0]) && other.lines[0].label == ""
	})
}

func (d *Document) hasTextAbove(b *block, blocks []*block) bool {
	return slices.ContainsFunc(blocks, func(other *block) bool { return other.bottom < b.top && !d.isSmall(other.lines[0]) })
}

// firstNoteLine returns where the notes start in a block, or its length if it has none. Notes as
// large as the text must have a raised label, and a gap above them.
func (d *Document) firstNoteLine(b *block, blocks []*block, cited map[string]bool) int {
	const gap = 1.2
	for k, l := range b.lines {
		if d.isSmall(l) {
			if label := labelOf(l); label != "" && cited[label] || k == 0 && label != "" && cited[citedStart(label, cited)] || k == 0 && (l.label != "" || hasPlainLabel(l)) && d.hasTextAbove(b, blocks) {
				return 0
			}
		} else if l.label != "" && l.text != symbol.Raised(l.label) && (k == 0 || l.y-b.lines[k-1].y > gap*b.leading*l.size) && isCitedAbove(l, blocks) {
			return k
		}
	}
	return len(b.lines)
}

func isCitedAbove(note *line, blocks []*block) bool {
	return slices.ContainsFunc(blocks, func(b *block) bool {
		return slices.ContainsFunc(b.lines, func(l *line) bool { return l.label == "" && slices.Contains(l.marks, note.label) })
	})
}

func continuesNote(b *block, earlier []*line) bool {
	if len(earlier) == 0 {
		return false
	}
	last, first := earlier[len(earlier)-1], b.lines[0]
	return first.page-last.page <= 1 && isSameSize(last.size, first.size) && !endsSentence(last.text) && last.isFull(first)
}

const labelRunes = "0123456789" + raisedDigits + noteSigns

// labelOf returns the number or sign that a line starts with, raised or not.
func labelOf(l *line) string {
	if l.label != "" || l.face.isMono {
		return l.label
	}
	text := strings.TrimLeft(l.text, "([")
	return plainDigits(text[:len(text)-len(strings.TrimLeft(text, labelRunes))])
}

// withNotes puts each note after the paragraph that cites it, or else after the last one that
// starts on its page. Pages break elsewhere in a translation, but paragraphs do not.
func (d *Document) withNotes(paragraphs []paragraph, noteLines []*line) []paragraph {
	type citation struct {
		page int
		mark string
	}
	type place struct {
		paragraph int
		line      *line
	}
	citing, lastOnPage := make(map[citation]place), make([]int, len(d.pages)+1)
	for k, p := range paragraphs {
		lastOnPage[p[0].page] = k
		for _, l := range p {
			for _, mark := range l.marks {
				if _, isKnown := citing[citation{l.page, mark}]; !isKnown || markIndex(l.text, mark, false) >= 0 {
					citing[citation{l.page, mark}] = place{k, l}
				}
			}
		}
	}
	after, at := make([][]paragraph, max(len(paragraphs), 1)), 0
	for len(noteLines) > 0 {
		first := noteLines[0]
		length := 1 + slices.IndexFunc(noteLines[1:], func(l *line) bool { return l.label != "" })
		if length == 0 {
			length = len(noteLines)
		}
		// A note that did not fit is put off to the next page.
		cited, isCited := citing[citation{first.page, first.label}]
		if !isCited {
			cited, isCited = citing[citation{first.page - 1, first.label}]
			isCited = isCited && markIndex(cited.line.text, first.label, false) >= 0
		}
		if isCited {
			at = max(at, cited.paragraph)
			dropMark(cited.line, first.label)
		} else {
			at = max(at, lastOnPage[first.page])
		}
		partLabel(first)
		after[at] = append(after[at], d.paragraphsOf(noteLines[:length])...)
		noteLines = noteLines[length:]
		d.Footnotes++
	}
	var all []paragraph
	for k, notes := range after {
		all = append(append(all, paragraphs[min(k, len(paragraphs)):min(k+1, len(paragraphs))]...), notes...)
	}
	return all
}

// markIndex returns where a mark stands in a text, or -1. After a number or a word of one or two
// letters, it may be an exponent.
func markIndex(text, mark string, allowExponent bool) int {
	mark = symbol.Raised(mark)
	for at := 0; ; at += len(mark) {
		found := strings.Index(text[at:], mark)
		if found < 0 {
			return -1
		}
		at += found
		word := lastWord(text[:at])
		isWhole := !strings.ContainsRune(raisedDigits, lastRune(word)) && !strings.ContainsRune(raisedDigits, firstRune(text[at+len(mark):]))
		if isWhole && (allowExponent || !unicode.IsDigit(lastRune(word)) && (len(word) > 2 || !unicode.IsLetter(lastRune(word)))) {
			return at
		}
	}
}

// dropMark takes a note's mark out of the sentence that cites it, with the brackets round it.
func dropMark(l *line, mark string) {
	at := markIndex(l.text, mark, false)
	if at < 0 {
		at = markIndex(l.text, mark, true)
	}
	if at < 0 {
		return
	}
	before, after := l.text[:at], l.text[at+len(symbol.Raised(mark)):]
	if strings.HasSuffix(before, "(") && strings.HasPrefix(after, ")") || strings.HasSuffix(before, "[") && strings.HasPrefix(after, "]") {
		before, after = before[:len(before)-1], after[1:]
	}
	if !isWordPart(firstRune(after)) {
		before = strings.TrimSuffix(before, " ")
	}
	l.text = strings.TrimSpace(before + after)
}

// partLabel puts a space between a note's label and its first word.
func partLabel(l *line) {
	characters := []rune(l.text)
	length := min(utf8.RuneCountInString(l.label), len(characters))
	if rest := string(characters[length:]); length > 0 && plainDigits(string(characters[:length])) == l.label && !strings.ContainsRune(".)", firstRune(rest)) {
		l.text = strings.TrimSpace(symbol.Raised(l.label) + " " + strings.TrimSpace(rest))
	}
}
