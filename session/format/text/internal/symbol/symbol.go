// Package symbol tells which characters the glyphs of symbol fonts are. Word processors store
// them by their place in the font, either as it is or moved up into the private use area.
package symbol

import (
	"strings"
	"unicode/utf8"
)

// Adobe's Symbol encoding, from 0x20 and from 0xA0.
const (
	symbolLow  = " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
	symbolHigh = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\ufffd⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"
)

// IsPrivate reports whether r is where Windows puts the glyphs of symbol fonts.
func IsPrivate(r rune) bool { return 0xF020 <= r && r <= 0xF0FF }

// IsFont reports whether a font has symbols in the places of letters. Segoe UI Symbol and OpenSymbol do not.
func IsFont(font string) bool {
	font = strings.ToLower(font)
	return font == "symbol" || font == "symbolmt" || strings.HasPrefix(font, "wingdings") || font == "webdings"
}

// Rune returns the character at a place in a font, or U+FFFD if it is not known.
func Rune(font string, code rune) rune {
	if IsPrivate(code) {
		code &= 0xFF
	}
	switch font = strings.ToLower(font); {
	case code == ' ':
		return code
	case font == "wingdings" || font == "wingdings-regular":
		return wingding(code)
	case !strings.Contains(font, "symbol"):
	case 0x20 <= code && code < 0x7F:
		return []rune(symbolLow)[code-0x20]
	case 0xA0 <= code && code < 0xFF:
		return []rune(symbolHigh)[code-0xA0]
	}
	return utf8.RuneError
}

// wingding knows the glyphs that Word's lists and its AutoCorrect insert.
func wingding(code rune) rune {
	const codes, glyphs = "\x28\x2a\x4a\x4b\x4c\x6c\x6e\x6f\x71\x75\x76\x9f\xa7\xa8\xd8\xdf\xe0\xe1\xe2\xe7\xe8\xf0\xf3\xfb\xfc\xfd\xfe", "☎✉☺😐☹●■□❑◆❖•▪◻➢←→↑↓⬅➔⇨⬄✗✓☒☑"
	for k := range len(codes) {
		if rune(codes[k]) == code {
			return []rune(glyphs)[k]
		}
	}
	return utf8.RuneError
}

const plain, above, below = "0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻", "₀₁₂₃₄₅₆₇₈₉₊₋₋"

// Raised spells a number in superscript digits, so that 10³ does not become 103. Other text,
// such as the "st" of "1st", is returned as it is.
func Raised(text string) string { return respelled(text, above) }

// Lowered is Raised for a subscript.
func Lowered(text string) string { return respelled(text, below) }

func respelled(text, digits string) string {
	if strings.Trim(text, plain+" ,") != "" {
		return text
	}
	return strings.Map(func(r rune) rune {
		if at := strings.IndexRune(plain, r); at >= 0 {
			return []rune(digits)[at] // only the last of plain is longer than a byte
		}
		return r
	}, text)
}
