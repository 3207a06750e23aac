package token

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"beadline/aligner"
)

// Plain spells a lower-case word without what writers add or leave out at will, and what
// inflection shifts: accents, vowel points, joiners and the variant forms of a letter.
// Hangul is spelled out in its letters, so that 갔다 and 가다 start alike.
func Plain(language aligner.Language, word string) string {
	if isASCII(word) {
		return word
	}
	if language == "vi" { // its words are single syllables, told apart by their accents
		return norm.NFC.String(word)
	}
	plain := make([]byte, 0, 64)
	for at, r := range word {
		if r < utf8.RuneSelf {
			plain = append(plain, byte(r))
			continue
		}
		if r >= 0xAC00 && r <= 0xD7A3 {
			plain = appendJamo(plain, r)
			continue
		}
		parts := norm.NFKD.PropertiesString(word[at:]).Decomposition()
		if len(parts) == 0 || r >= 0x3041 && r <= 0x30FF {
			plain = appendPlain(plain, r)
			continue
		}
		for _, part := range string(parts) {
			plain = appendPlain(plain, part)
		}
	}
	if len(plain) == 0 {
		return word
	}
	return string(plain)
}

func isASCII(text string) bool {
	for at := range len(text) {
		if text[at] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// appendJamo follows the Unicode Standard, section 3.12.
func appendJamo(plain []byte, syllable rune) []byte {
	const vowels, finals = 21, 28
	index := syllable - 0xAC00
	plain = utf8.AppendRune(plain, 0x1100+index/(vowels*finals))
	plain = utf8.AppendRune(plain, 0x1161+index/finals%vowels)
	if final := index % finals; final > 0 {
		plain = utf8.AppendRune(plain, 0x11A7+final)
	}
	return plain
}

func appendPlain(plain []byte, r rune) []byte {
	if isOptional(r) {
		return plain
	}
	return utf8.AppendRune(plain, plainLetter(r))
}

// isOptional is true of marks that a word is as often written without.
func isOptional(r rune) bool {
	switch {
	case r < 0x300:
		return r == softHyphen
	case r <= 0x36F, // accents
		r >= 0x591 && r <= 0x5C7,                         // Hebrew points
		r >= 0x64B && r <= 0x65F, r == 0x670, r == 0x640, // Arabic vowels and hamza, and tatweel
		r >= 0x6D6 && r <= 0x6ED,                  // marks of Quranic recitation
		r >= 0x900 && r < 0xD00 && r&0x7F == 0x3C, // nukta
		r == joiner:
		return true
	}
	return false
}

const (
	softHyphen = '\u00AD'
	joiner     = '\u200D'
)

func plainLetter(r rune) rune {
	switch r {
	case 'ς':
		return 'σ'
	case 'ı':
		return 'i'
	case 'ך', 'ם', 'ן', 'ף', 'ץ': // each final form comes just before its letter
		return r + 1
	case 'ٱ':
		return 'ا'
	case 'ى', 'ی':
		return 'ي'
	case 'ک':
		return 'ك'
	case 'ँ':
		return 'ं'
	}
	return r
}

// arabicStem takes the article, the clitics and the commonest endings off a plain word, much
// as the light stemmer of Larkey, Ballesteros and Connell does. Other prefixes are as often
// part of the word, and are left to the dictionary.
func arabicStem(word string) string {
	word = WithoutArticle(word)
	if rest, ok := strings.CutPrefix(word, "و"); ok && len(rest) >= 3*arabicLetterSize {
		word = rest
	}
	for _, ending := range [...]string{"هما", "ها", "هم", "ان", "ات", "ون", "ين", "ه", "ة", "ي", "ا"} {
		if rest, ok := strings.CutSuffix(word, ending); ok && len(rest) >= 3*arabicLetterSize {
			word = rest
		}
	}
	return word
}

const arabicLetterSize = 2

// WithoutArticle takes the article, and any clitics before it, off a plain Arabic word.
func WithoutArticle(word string) string {
	for _, article := range [...]string{"وبال", "وال", "بال", "كال", "فال", "ولل", "لل", "ال"} {
		if rest, ok := strings.CutPrefix(word, article); ok && len(rest) >= 2*arabicLetterSize {
			return rest
		}
	}
	return word
}
