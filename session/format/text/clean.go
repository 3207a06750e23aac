package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Clean returns text in NFC and without invisible noise, as Load gives its sentences. Noise is
// the soft hyphen, the zero-width space, the word joiner and a stray byte-order mark. Joiners
// and direction marks stay, since Persian, Hindi and Arabic are spelled with them. CJK
// compatibility characters stay too, though NFC would replace them: they mark variants and readings.
func Clean(text string) string {
	if isPlain(text) {
		return text
	}
	previous := ' '
	return composed(strings.Map(func(r rune) rune {
		// Scripts that have no spaces part their words with U+200B.
		if r == '\u00ad' || r == '\ufeff' || r == '\u2060' ||
			r == '\u200b' && !unicode.In(previous, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar) {
			return -1
		}
		previous = r
		return r
	}, text))
}

func composed(text string) string {
	isCompatibility := func(r rune) bool { return 0xF900 <= r && r <= 0xFAFF || 0x2F800 <= r && r <= 0x2FA1F }
	var done strings.Builder
	for at := strings.IndexFunc(text, isCompatibility); at >= 0; at = strings.IndexFunc(text, isCompatibility) {
		_, size := utf8.DecodeRuneInString(text[at:])
		done.WriteString(norm.NFC.String(text[:at]))
		done.WriteString(text[at : at+size])
		text = text[at+size:]
	}
	return done.String() + norm.NFC.String(text)
}

// isPlain is a quick test that Clean has nothing to do. It may say no wrongly, but never yes.
func isPlain(text string) bool {
	for at := 0; at < len(text); {
		switch c := text[at]; {
		case c < utf8.RuneSelf:
			at++
		case 0xE4 <= c && c <= 0xE9: // U+4000 to U+9FFF, all Han
			at += 3
		default:
			r, size := utf8.DecodeRuneInString(text[at:])
			if (r >= 0x300 || r == '\u00ad') && (r < 0x400 || r > 0x482) && (r < 0x2010 || r > 0x2027) &&
				(r < 0x3000 || r > 0x3029) && (r < 0xFF01 || r > 0xFF5E) {
				return false
			}
			at += size
		}
	}
	return true
}
