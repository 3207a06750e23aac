package pdf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/session/format/text/internal/hyphen"
)

// joiner joins the lines of paragraphs.
type joiner struct {
	*hyphen.Vocabulary
	// keepsSpaces is set when the file has the space at a line's end.
	keepsSpaces bool
	// joined counts the hyphens that were dropped.
	joined int
}

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

func newJoiner(body, notes []*line) *joiner {
	var texts []string
	spaces := 0
	for _, l := range slices.Concat(body, notes) {
		text := l.text
		if l.initial != "" {
			_, text, _ = strings.Cut(text, " ")
		}
		if texts = append(texts, text); l.endsInSpace {
			spaces++
		}
	}
	return &joiner{Vocabulary: hyphen.NewVocabulary(texts), keepsSpaces: 4*spaces > len(texts)}
}

// join puts a paragraph on one line, without its bullet.
func (j *joiner) join(p paragraph) string {
	text := []byte(strings.TrimLeft(j.withInitialParted(p[0]), bullets+" "))
	for k, l := range p[1:] {
		before, after := p[k].text, l.text
		if after == "" {
			continue
		}
		hyphenSize := len(before) - len(hyphen.Trim(before))
		switch kind := j.Between(before, after); {
		case strings.HasSuffix(before, "/-") && isAddress(lastWord(before)):
			text = text[:len(text)-hyphenSize]
		case kind == hyphen.Hanging:
			text = append(text, ' ')
		case kind == hyphen.Soft && !isAddress(lastWord(before)):
			text = text[:len(text)-hyphenSize]
			j.joined++
		case kind != hyphen.None:
		// Polish and Portuguese repeat a hyphen that belongs to the word.
		case hyphenSize > 0 && hyphen.Is(firstRune(after)) && !strings.HasSuffix(before, "--"):
			text = text[:len(text)-hyphenSize]
		case p[0].face.isMono && l.face.isMono || j.needsSpace(p[k], l):
			text = append(text, ' ')
		}
		text = append(text, after...)
	}
	return string(text)
}

// withInitialParted puts a space after a drop capital that is a word by itself, as in "A shark".
func (j *joiner) withInitialParted(l *line) string {
	rest := strings.TrimPrefix(l.text, l.initial)
	word, letter := hyphen.FirstWord(rest), string(lastRune(l.initial))
	if l.initial != "" && word != "" && j.HasFolded(letter) && j.HasFolded(word) && !j.HasFolded(letter+word) {
		return l.initial + " " + rest
	}
	return l.text
}

func lastWord(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }

func isAddress(word string) bool {
	return strings.Contains(word, "://") || strings.Contains(word, "www.") || strings.Count(word, "/") > 1
}

func (j *joiner) needsSpace(before, after *line) bool {
	last, first, word := lastRune(before.text), firstRune(after.text), lastWord(before.text)
	switch {
	case isFullWidth(last) || isFullWidth(first):
		return false
	case isUnspaced(last) && isUnspaced(first) && !isIdeographic(last):
		return before.endsInSpace // in Thai and its like, a space ends a clause
	case isUnspaced(last) && (isUnspaced(first) || isQuote(first)), isQuote(last) && isUnspaced(first):
		return false
	case before.endsInSpace:
		return true
	case isHangul(last) && isHangul(first):
		// Korean has spaces, and yet breaks a line anywhere.
		next := hyphen.FirstWord(after.text)
		return !j.keepsSpaces && !j.HasFolded(word+next) && (j.HasFolded(next) || utf8.RuneCountInString(next) > 1)
	case hyphen.Is(last) || last == '—' || last == '–' || last == '/':
		return word == string(last)
	case (isAddress(word) || before.endsInCode && strings.ContainsAny(word[:len(word)-1], "./_")) && strings.ContainsRune("._=?&#", last):
		return !unicode.IsLower(first) && !unicode.IsDigit(first)
	}
	return first != '—' || strings.HasPrefix(after.text, "— ")
}
