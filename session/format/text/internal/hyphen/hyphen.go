// Package hyphen tells a hyphen that only breaks a word at the end of a line from one that
// belongs to the word. It goes by the words that the same document prints whole, so it needs no
// dictionary and serves any language.
package hyphen

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Kind is what stands at the end of a line.
type Kind uint8

// The kinds of line end.
const (
	// None is an end that is not a hyphen between letters.
	None Kind = iota
	// Soft is a hyphen that was put there to break a word.
	Soft
	// Hard is a hyphen that belongs to the word.
	Hard
	// Hanging is one that a space follows, as in "pre- and post-war".
	Hanging
)

// Vocabulary holds the words of a document.
type Vocabulary struct {
	// words are as printed, and folded in lower case.
	words, folded map[string]bool
	// afterHanging holds the words that follow a hanging hyphen.
	afterHanging map[string]bool
	// breaksWords is set when the typesetter hyphenates.
	breaksWords bool
}

// Is reports whether r is a hyphen. Transcribers and text recognition write ¬ or ⸗ for one at a line's end.
func Is(r rune) bool { return r == '-' || r == '‐' || r == '¬' || r == '⸗' }

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }

// FirstWord returns the letters that a text starts with.
func FirstWord(text string) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, isWordPart))]
}

// NewVocabulary learns from a document's lines, in order.
func NewVocabulary(lines []string) *Vocabulary {
	v := &Vocabulary{
		words: make(map[string]bool), folded: make(map[string]bool),
		afterHanging: map[string]bool{"und": true, "oder": true, "bzw": true, "sowie": true, "och": true, "og": true, "eller": true},
	}
	isBroken := false
	for _, line := range lines {
		v.learn(line, isBroken)
		last, _ := utf8.DecodeLastRuneInString(line)
		isBroken = Is(last)
	}
	breaks, balance := 0, 0
	for k := 1; k < len(lines); k++ {
		if head, tail, _ := brokenWord(lines[k-1], lines[k]); head != "" && !startsInCapital(tail) {
			// Scripts without capitals are seldom hyphenated.
			if strings.ToUpper(tail) != tail {
				breaks++
			}
			switch {
			case v.HasFolded(head + tail):
				balance++
			case v.HasFolded(head+"-"+tail) || v.isCompound(head, tail):
				balance--
			}
		}
	}
	// Without hyphenation, fewer lines than one in this many end in a hyphen.
	const rare = 30
	v.breaksWords = balance > 0 || balance == 0 && breaks > 1 && breaks*rare > len(lines)
	return v
}

func (v *Vocabulary) learn(line string, startsInMidWord bool) {
	afterHyphen := false
	for field := range strings.FieldsSeq(line) {
		if afterHyphen {
			v.afterHanging[FirstWord(field)] = true
		}
		stem, hangs := strings.CutSuffix(field, "-")
		afterHyphen = hangs && len(stem) > 1 && FirstWord(stem) == stem
		for word := range strings.FieldsFuncSeq(field, func(r rune) bool { return !isWordPart(r) && !Is(r) }) {
			if last, _ := utf8.DecodeLastRuneInString(word); !startsInMidWord && !Is(last) && !v.words[word] {
				v.words[word], v.folded[strings.ToLower(word)] = true, true
			}
			startsInMidWord = false
		}
	}
}

// HasFolded reports whether the document has a word, in any case.
func (v *Vocabulary) HasFolded(word string) bool { return v.folded[strings.ToLower(word)] }

// brokenWord returns the letters on each side of a hyphen that ends a line, or nothing.
func brokenWord(before, after string) (head, tail string, mark rune) {
	mark, size := utf8.DecodeLastRuneInString(before)
	if !Is(mark) {
		return "", "", 0
	}
	before = before[:len(before)-size]
	if head, tail = before[len(strings.TrimRightFunc(before, isWordPart)):], FirstWord(after); head == "" || tail == "" {
		return "", "", 0
	}
	return head, tail, mark
}

// isCompound reports whether both parts are words, and too long to be mere syllables.
func (v *Vocabulary) isCompound(head, tail string) bool {
	const shortest = 4
	return v.HasFolded(head) && v.words[tail] && min(utf8.RuneCountInString(head), utf8.RuneCountInString(tail)) >= shortest
}

// Between tells what ends the first of two lines.
func (v *Vocabulary) Between(before, after string) Kind {
	head, tail, mark := brokenWord(before, after)
	switch {
	case head == "":
		return None
	case v.HasFolded(head + "-" + tail):
		return Hard
	case v.HasFolded(head + tail):
		return Soft
	case v.afterHanging[tail]:
		return Hanging
	case mark == '¬':
		return Soft
	// "Anglo-Saxon" and "NATO-led" keep theirs, and so does "e-mail".
	case (startsInCapital(tail) || strings.ToUpper(head) == head && startsInCapital(head)) && strings.ToUpper(before) != before, utf8.RuneCountInString(head) == 1:
		return Hard
	case v.breaksWords && !v.isCompound(head, tail):
		return Soft
	}
	return Hard
}

// Trim returns a line without the hyphen that ends it.
func Trim(line string) string {
	if last, size := utf8.DecodeLastRuneInString(line); Is(last) {
		return line[:len(line)-size]
	}
	return line
}

func startsInCapital(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(first)
}
