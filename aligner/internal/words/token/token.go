// Package token cuts sentences into words and numbers them, so that methods work on integers.
package token

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"beadline/aligner"
)

// Class is the kind of a token.
type Class uint8

// The classes of token.
const (
	Word Class = iota
	// Han is one or more Han characters.
	Han
	// Number is digits, or two or more Han numerals.
	Number
	// Mark is one of ? ! ( : ; % in any width.
	Mark
)

// Token is the bytes from Start up to End of a text.
type Token struct {
	Start, End int
	Class      Class
}

// Headwords tells where words end in text that does not show it.
type Headwords interface {
	// Longest returns the size in bytes of the longest word that starts the text, or 0.
	Longest(text string) int
	// Fold returns the one spelling that stands for a word in any script.
	Fold(word string) string
}

// Tokenizer cuts the text of one language. It is safe for concurrent use.
type Tokenizer struct {
	Language aligner.Language
	// Headwords may be nil; each Han character is then a token.
	Headwords Headwords
	zawgyi    bool
}

// script is how a character takes part in a token.
type script uint8

const (
	blank script = iota
	letter
	digit
	mark
	han
	hiragana
	katakana
	// unspaced scripts (Thai, Lao, Khmer, Burmese) do not mark where words end.
	unspaced
)

func scriptOf(r rune) script {
	switch {
	case r < utf8.RuneSelf:
		return asciiScript(byte(r))
	case r >= 0xC0 && r <= 0x2AF && r != '×' && r != '÷', r >= 0x400 && r <= 0x481, r >= 0x620 && r <= 0x65F, r >= 0xAC00 && r <= 0xD7A3:
		return letter
	case r >= 0x4E00 && r <= 0x9FFF, r == '〇':
		return han
	case r >= 0x2000 && r <= 0x206F, r >= 0x3000 && r <= 0x3004:
		return blank
	case r >= 0xFF01 && r <= 0xFF5E:
		return asciiScript(byte(r - 0xFEE0))
	case r == '؟', r == '٪', r == '؛':
		return mark
	case r >= 0x3041 && r <= 0x309F:
		return hiragana
	case r >= 0x30A1 && r <= 0x30FF && r != '・':
		return katakana
	case ethiopicValue(r) > 0:
		return digit
	case unicode.IsDigit(r) && (r < 0x1090 || r > 0x1099): // Zawgyi has letters in the place of Shan digits
		return digit
	case r == '฿', r == 'ฯ', r == 'ๆ', r == 'ໆ', r == '၊', r == '။':
		return blank
	case r >= 0x0E00 && r <= 0x0EFF, r >= 0x1000 && r <= 0x109F, r >= 0x1780 && r <= 0x17D3:
		return unspaced
	case r >= 0x2E80 && unicode.Is(unicode.Han, r):
		return han
	case unicode.IsLetter(r), unicode.IsMark(r):
		return letter
	}
	return blank
}

func asciiScript(c byte) script {
	switch {
	case c|0x20 >= 'a' && c|0x20 <= 'z':
		return letter
	case c >= '0' && c <= '9':
		return digit
	case c == '?' || c == '!' || c == '(' || c == ':' || c == ';' || c == '%':
		return mark
	}
	return blank
}

// Append adds the tokens of a text to a list.
func (t Tokenizer) Append(tokens []Token, text string) []Token {
	language := t.Language.Base()
	english, vietnamese := language == "en", language == "vi" && t.Headwords != nil
	for at := 0; at < len(text); {
		if text[at] == ' ' {
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[at:])
		rest, class := text[at:], Word
		switch kind := scriptOf(r); kind {
		case blank:
			at += size
			continue
		case mark:
			class = Mark
		case digit:
			size, class = numberSize(rest), Number
		case han:
			size, class = t.hanToken(rest, size)
		case unspaced:
			if t.zawgyi && isBurmese(rest) {
				size = runSize(rest, unspaced)
				tokens, at = t.appendZawgyi(tokens, rest[:size], at), at+size
				continue
			}
			size = t.unspacedSize(rest)
		case hiragana, katakana:
			size = runSize(rest, kind)
		case letter:
			size = wordSize(rest)
			if english {
				size += cliticSize(rest[size:])
			} else if vietnamese { // spaces part its syllables, not its words
				size = max(size, t.Headwords.Longest(rest))
			}
		}
		tokens = append(tokens, Token{at, at + size, class})
		at += size
	}
	return tokens
}

// Keys returns the key of each token of a text.
func (t Tokenizer) Keys(text string) []string {
	var keys []string
	for _, token := range t.Append(nil, text) {
		keys = append(keys, t.Key(text[token.Start:token.End], token.Class))
	}
	return keys
}

// Key returns the form under which a token is counted: a stem, a folded headword, plain digits.
func (t Tokenizer) Key(raw string, class Class) string {
	switch class {
	case Han:
		if t.Headwords != nil {
			return t.Headwords.Fold(raw)
		}
		return raw
	case Number:
		return digitsOf(raw)
	case Mark:
		return plainMark(raw)
	default:
		if t.zawgyi && isBurmese(raw) {
			raw, _ = fromZawgyi(raw)
		}
		return Stem(t.Language, Lower(raw))
	}
}

func plainMark(raw string) string {
	switch raw {
	case "؟":
		return "?"
	case "٪":
		return "%"
	case "؛":
		return ";"
	}
	return width.Fold.String(raw)
}

// Lower returns a word in lower case and ordinary width.
func Lower(word string) string {
	if strings.IndexByte(word, 0xEF) >= 0 { // the lead byte of every full-width form
		word = width.Fold.String(word)
	}
	return strings.ToLower(word)
}

func runSize(text string, kind script) int {
	for at, r := range text {
		if scriptOf(r) != kind {
			return at
		}
	}
	return len(text)
}

// wordSize measures a run of letters. It ends where a Latin name meets the suffix or clitic of
// an Asian or African script, as in BBC의.
func wordSize(text string) int {
	const firstJoining, lastJoining = 0x590, 0x1CFF
	at := 0
	for at < len(text) && text[at]|0x20 >= 'a' && text[at]|0x20 <= 'z' {
		at++
	}
	startsLatin := at > 0
	if at == len(text) || text[at] < utf8.RuneSelf {
		return at
	}
	for joining := false; at < len(text); {
		r, size := utf8.DecodeRuneInString(text[at:])
		if scriptOf(r) != letter && r != joiner && r != softHyphen {
			break
		}
		joining = joining || r >= firstJoining && r <= lastJoining || r >= 0xAC00 && r <= 0xD7A3
		if joining && (startsLatin || r < utf8.RuneSelf) {
			break
		}
		at += size
	}
	return at
}

// cliticSize measures the 's, 't or 'll that may start the text.
func cliticSize(text string) int {
	if text == "" || text[0] == ' ' {
		return 0
	}
	r, size := utf8.DecodeRuneInString(text)
	if r != '\'' && r != '’' {
		return 0
	}
	switch clitic := text[size : size+runSize(text[size:], letter)]; clitic {
	case "s", "t", "d", "m", "ll", "re", "ve":
		return size + len(clitic)
	}
	return 0
}

// numberSize takes in the points and commas between digits.
func numberSize(text string) int {
	size := runSize(text, digit)
	for size < len(text) && (text[size] == '.' || text[size] == ',') {
		more := runSize(text[size+1:], digit)
		if more == 0 {
			break
		}
		size += 1 + more
	}
	return size
}

func (t Tokenizer) hanToken(text string, first int) (size int, class Class) {
	size = first
	if t.Headwords != nil {
		size = max(size, t.Headwords.Longest(text))
	}
	if numeral := hanNumeralSize(text); numeral > size {
		return numeral, Number
	}
	return size, Han
}
