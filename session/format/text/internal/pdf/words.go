package pdf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// vocabulary holds the words that a document prints whole. They tell a hyphen that only breaks
// a word from one that belongs to it, in any language.
type vocabulary struct {
	// words are as printed, and also in lower case if hyphenated. folded are all in lower case.
	words, folded map[string]bool
	// afterHyphen holds the words that follow a hanging hyphen, as "and" does in "pre- and post-war".
	afterHyphen map[string]bool
	// breaksWords is set when the typesetter hyphenates, and keepsSpaces when the file has the space at a line's end.
	breaksWords, keepsSpaces bool
	joined                   int
}

func isHyphen(r rune) bool { return r == '-' || r == '‐' || r == '¬' }

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

func isOutsideWord(r rune) bool { return !isWordPart(r) && r != '-' }

func newVocabulary(body, notes []*line) *vocabulary {
	v := &vocabulary{
		words: make(map[string]bool), folded: make(map[string]bool),
		afterHyphen: map[string]bool{"und": true, "oder": true, "bzw": true, "sowie": true, "och": true, "og": true, "eller": true},
	}
	lines := slices.Concat(body, notes)
	isBroken, spaces := false, 0
	for _, l := range lines {
		words := strings.FieldsFunc(l.text, isOutsideWord)
		for k, word := range words {
			if k > 0 && len(words[k-1]) > 2 && strings.HasSuffix(words[k-1], "-") && strings.Contains(l.text, words[k-1]+" "+word) {
				v.afterHyphen[word] = true
			}
			if (k > 0 || !isBroken && l.initial == "") && !strings.HasSuffix(word, "-") {
				v.words[word], v.folded[strings.ToLower(word)] = true, true
			}
		}
		if isBroken = isHyphen(lastRune(l.text)); l.endsInSpace {
			spaces++
		}
	}
	breaks, balance := 0, 0
	for k := 1; k < len(lines); k++ {
		if head, tail := brokenWord(lines[k-1].text, lines[k].text); head != "" && unicode.IsLower(firstRune(tail)) {
			breaks++
			switch {
			case v.folded[strings.ToLower(head+tail)]:
				balance++
			case v.folded[strings.ToLower(head+"-"+tail)] || v.isCompound(head, tail):
				balance--
			}
		}
	}
	// Without hyphenation, fewer lines than one in this many end in a hyphen.
	const rare = 30
	v.breaksWords, v.keepsSpaces = balance > 0 || balance == 0 && breaks*rare > len(lines), 4*spaces > len(lines)
	return v
}

// brokenWord returns the letters on each side of a hyphen that ends a line, or nothing.
func brokenWord(before, after string) (head, tail string) {
	if !isHyphen(lastRune(before)) {
		return "", ""
	}
	before = strings.TrimSuffix(before, string(lastRune(before)))
	head = before[len(strings.TrimRightFunc(before, isWordPart)):]
	tail = after[:len(after)-len(strings.TrimLeftFunc(after, isWordPart))]
	if head == "" || tail == "" {
		return "", ""
	}
	return head, tail
}

// isCompound reports whether both parts are words, and too long to be mere syllables.
func (v *vocabulary) isCompound(head, tail string) bool {
	const shortest = 4
	return v.folded[strings.ToLower(head)] && v.words[tail] && min(utf8.RuneCountInString(head), utf8.RuneCountInString(tail)) >= shortest
}

// join puts a paragraph on one line, without its bullet.
func (v *vocabulary) join(p paragraph) string {
	text := []byte(strings.TrimLeft(v.withInitialParted(p[0]), bullets+" "))
	for k, l := range p[1:] {
		before, after := p[k].text, l.text
		if after == "" {
			continue
		}
		hyphen := utf8.RuneLen(lastRune(before))
		switch head, tail := brokenWord(before, after); {
		case head != "" && v.afterHyphen[tail] && !v.folded[strings.ToLower(head+tail)]:
			text = append(text, ' ')
		case head != "":
			if v.isSoft(head, tail, before) {
				text = text[:len(text)-hyphen]
				v.joined++
			}
		case strings.HasSuffix(before, "/-") && isAddress(lastWord(before)):
			text = text[:len(text)-hyphen]
		// Polish and Portuguese repeat a hyphen that belongs to the word.
		case isHyphen(lastRune(before)) && isHyphen(firstRune(after)) && !strings.HasSuffix(before, "--"):
			text = text[:len(text)-hyphen]
		case v.needsSpace(p[k], l):
			text = append(text, ' ')
		}
		text = append(text, after...)
	}
	return string(text)
}

// withInitialParted puts a space after a drop capital that is a word by itself, as in "A shark".
func (v *vocabulary) withInitialParted(l *line) string {
	rest := strings.TrimPrefix(l.text, l.initial)
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isWordPart))]
	letter := strings.ToLower(string(lastRune(l.initial)))
	if l.initial != "" && word != "" && v.folded[letter] && v.folded[strings.ToLower(word)] && !v.folded[letter+strings.ToLower(word)] {
		return l.initial + " " + rest
	}
	return l.text
}

// isSoft reports whether a hyphen at the end of a line was put there only to break a word.
func (v *vocabulary) isSoft(head, tail, before string) bool {
	switch {
	case lastRune(before) == '¬': // as text recognition marks it
		return true
	case v.folded[strings.ToLower(head+"-"+tail)]:
		return false
	case v.folded[strings.ToLower(head+tail)]:
		return true
	case (unicode.IsUpper(firstRune(tail)) || unicode.IsUpper(lastRune(head))) && strings.ToUpper(before) != before || utf8.RuneCountInString(head) == 1 || isAddress(lastWord(before)):
		return false
	}
	return v.breaksWords && !v.isCompound(head, tail)
}

func lastWord(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }

func isAddress(word string) bool {
	return strings.Contains(word, "://") || strings.Contains(word, "www.") || strings.Count(word, "/") > 1
}

func (v *vocabulary) needsSpace(before, after *line) bool {
	last, first, word := lastRune(before.text), firstRune(after.text), lastWord(before.text)
	switch {
	case isFullWidth(last) || isFullWidth(first):
		return false
	case isUnspaced(last) && isUnspaced(first) && !isIdeographic(last):
		return before.endsInSpace // in Thai and its like, a space ends a clause
	case isUnspaced(last) && (isUnspaced(first) || isQuote(first)), isQuote(last) && isUnspaced(first):
		return false
	case before.endsInSpace || before.face.isMono && after.face.isMono && !before.isFull(after):
		return true
	case isHangul(last) && isHangul(first):
		// Korean has spaces, and yet breaks a line anywhere.
		next, _, _ := strings.Cut(after.text, " ")
		next = strings.TrimRightFunc(next, isOutsideWord)
		return !v.keepsSpaces && !v.words[word+next] && (v.words[next] || utf8.RuneCountInString(next) > 1)
	case isHyphen(last) || last == '—' || last == '–' || last == '/':
		return word == string(last)
	case (isAddress(word) || before.endsInCode && strings.ContainsAny(word[:len(word)-1], "./_")) && strings.ContainsRune("._=?&#", last):
		return !unicode.IsLower(first) && !unicode.IsDigit(first)
	}
	return first != '—' || strings.HasPrefix(after.text, "— ")
}
