package typeset

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	firstStrongIsolate = "\u2068"
	popIsolate         = "\u2069"
	leftToRightMark    = "\u200e"
)

// Safe returns raw text with a visible stand-in for each character that a terminal would obey.
func Safe(raw string) string {
	if !strings.ContainsFunc(raw, needsStandIn) {
		return raw
	}
	var safe strings.Builder
	for _, r := range raw {
		switch {
		case !needsStandIn(r), r == utf8.RuneError:
			safe.WriteRune(r)
		case r < ' ':
			safe.WriteRune('␀' + r) // Control Pictures are in the order of the controls.
		case r == 0x7f:
			safe.WriteRune('␡')
		case isInvisible(r):
		default:
			fmt.Fprintf(&safe, "<U+%04X>", r)
		}
	}
	return safe.String()
}

func needsStandIn(r rune) bool {
	return r < ' ' || r >= 0x7f && r <= 0x9f ||
		r >= 0x2028 && r <= 0x202e || // line separators, bidirectional embeddings and overrides
		r >= 0x2066 && r <= 0x2069 || // bidirectional isolates
		r == utf8.RuneError || isInvisible(r)
}

// isInvisible reports the characters that have no shape, but to which some terminals give a cell.
func isInvisible(r rune) bool { return r == 0xad || r == 0x200b || r == 0x2060 || r == 0xfeff }

// Isolate keeps the direction of one cell's drawn text to itself, so that a terminal
// which reorders right-to-left text does not swap it with its neighbours.
func Isolate(drawn string) string {
	if !strings.ContainsFunc(drawn, isRightToLeft) {
		return drawn
	}
	return leftToRightMark + firstStrongIsolate + drawn + popIsolate + leftToRightMark
}

// RunsLeftward reports whether raw text is right-to-left, which its first letter decides.
func RunsLeftward(raw string) bool {
	for _, r := range raw {
		if unicode.IsLetter(r) {
			return isRightToLeft(r)
		}
	}
	return false
}

func isRightToLeft(r rune) bool {
	return r >= 0x590 && unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Adlam)
}

// Disputed reports whether terminals disagree on the width of drawn text. Some measure
// a cluster of several runes (Devanagari, joined emoji) whole, and some add up its parts.
func Disputed(drawn string) bool {
	for _, cluster := range Clusters(drawn) {
		if _, size := utf8.DecodeRuneInString(cluster); size < len(cluster) {
			return true
		}
	}
	return false
}
