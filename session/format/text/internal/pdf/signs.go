package pdf

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type marker uint8

const (
	noMarker marker = iota
	bullet
	// A dash or a number may also be part of a sentence that happens to start a line.
	dash
	numeral
)

const bullets = "•◦▪▫■□●○◆◇❖❑◻➢➤►▶▸‣⁃✓✔∙"

var (
	numeralPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:(?:\(?(?:\p{Nd}{1,3}|\pL|[ivx]{1,5}|[IVX]{1,5})\)|(?:\p{Nd}{1,3}\.)+|(?:\p{Ll}|[ivx]{1,5}|[IVX]{1,5})\.|\[\d{1,3}\]) |\d{1,2}(?:\.\d{1,2})+ \p{Lu}|（[\d一二三四五六七八九十]{1,3}）|[\d一二三四五六七八九十]{1,3}、|[①-⑳])`)
	})
	captionPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:\p{Lu}\pL{1,11}\.? ?[\dIVX]+(?:[.-]\d+)?(?:[:.] | [-–—] | : )|[图圖図表] ?\d)`)
	})
)

// markerOf tells how a line starts a list item, if it does.
func markerOf(text string) marker {
	first := firstRune(text)
	rest := strings.TrimPrefix(text, string(first))
	switch {
	case first > unicode.MaxASCII && strings.ContainsRune(bullets, first):
		return bullet
	case strings.ContainsRune("-–—*∗·\ufffd", first) && strings.HasPrefix(rest, " "):
		return dash
	case len(rest) > 0 && unicode.IsLetter(first) && unicode.IsLetter(firstRune(rest)) && !strings.ContainsRune("ivxIVX十二", first):
		return noMarker
	case numeralPattern().MatchString(text):
		return numeral
	}
	return noMarker
}

// isCaption knows the form "Figure 2: ..." in any language.
func isCaption(text string) bool { return captionPattern().MatchString(text) }

func endsSentence(text string) bool {
	last := lastRune(strings.TrimRight(text, `"'”’“»«›」』）)] `+raisedDigits+noteSigns))
	return unicode.Is(unicode.Sentence_Terminal, last) || last == '…'
}

func endsInColon(text string) bool { return lastRune(text) == ':' || lastRune(text) == '：' }

func firstLetter(text string) rune { return firstRune(strings.TrimLeft(text, `"'“‘„«([ `)) }

func startsInLowerCase(text string) bool { return unicode.IsLower(firstLetter(text)) }

func startsInCapital(text string) bool { return unicode.IsUpper(firstLetter(text)) }

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func lastRune(text string) rune {
	r, _ := utf8.DecodeLastRuneInString(text)
	return r
}
