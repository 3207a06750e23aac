package concordance

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner/internal/wordbreak"
)

const (
	// anyLetters stands for * among a phrase's characters.
	anyLetters rune = -1
	// The search may try every way to share a word among its stars, so both are bounded.
	maxStars, maxStarLetters = 4, 32
)

// phrase is whole words to look for. It is several times faster than a regular expression that ignores case.
type phrase struct {
	characters []rune
	matchCase  bool
}

func compilePhrase(typed string, matchCase bool) (matcher, error) {
	p, stars := phrase{matchCase: matchCase}, 0
	for _, r := range strings.Join(strings.Fields(typed), " ") {
		switch r = p.fold(r); {
		case isInvisible(r):
		case r != '*':
			p.characters = append(p.characters, r)
		case len(p.characters) == 0 || p.characters[len(p.characters)-1] != anyLetters:
			p.characters, stars = append(p.characters, anyLetters), stars+1
		}
	}
	switch {
	case !slices.ContainsFunc(p.characters, func(r rune) bool { return r != anyLetters && r != ' ' }):
		return nil, fmt.Errorf("%q would match every word; add some letters", typed)
	case stars > maxStars:
		return nil, fmt.Errorf("%q has more than %d stars; write it as a regular expression", typed, maxStars)
	}
	return p.find, nil
}

// fold returns the one character that stands for all that a keyboard would not tell apart.
func (p phrase) fold(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
	case r >= '！' && r <= '～':
		r += '!' - '！'
	case r == '’', r == '‘', r == 'ʼ':
		return '\''
	case r == '“', r == '”', r == '„':
		return '"'
	case r == '‐', r == '‑':
		return '-'
	case r > '　':
		if r < 0xa000 { // Han and kana have no case
			return r
		}
	case unicode.IsSpace(r):
		return ' '
	}
	switch {
	case p.matchCase:
		return r
	case r < utf8.RuneSelf:
		return unicode.ToLower(r)
	}
	return unicode.ToLower(unicode.ToUpper(r)) // by way of the capital, so that ς is σ
}

func isInvisible(r rune) bool { return r == 0xad || r == 0x200b || r == 0x2060 || r == 0xfeff }

// isOptional reports what a text may have though the query lacks it: the vowel points of
// Hebrew and Arabic, the Arabic lengthening stroke, and characters with no shape.
func isOptional(r rune) bool {
	return r >= 0xad && (isInvisible(r) || r >= 0x591 && r <= 0x670 && (r == 0x640 || unicode.Is(unicode.Mn, r)))
}

func (p phrase) find(sentence string) []Span {
	var spans []Span
	first, taken := p.characters[0], 0
	for at, r := range sentence {
		switch {
		case at < taken:
		case first != anyLetters && p.fold(r) != first:
		case first == anyLetters && (!wordbreak.InWord(r) || wordbreak.Unspaced(r) && !p.startsAfterStar(r)):
		case !wordbreak.Between(sentence, at):
		default:
			if end := p.match(sentence, at, p.characters); end > at {
				spans, taken = append(spans, Span{at, end}), end
			}
		}
	}
	return spans
}

// startsAfterStar keeps a leading star from taking in a whole clause of an unspaced script.
func (p phrase) startsAfterStar(r rune) bool {
	return p.characters[1] == ' ' || p.characters[1] == p.fold(r)
}

// match returns the end of the shortest match that starts at a byte, or −1.
func (p phrase) match(sentence string, at int, wanted []rune) int {
	for {
		r, size := utf8.DecodeRuneInString(sentence[at:])
		switch {
		case len(wanted) > 0 && wanted[0] == anyLetters:
			return p.matchStar(sentence, at, wanted[1:])
		case len(wanted) > 0 && size > 0 && p.fold(r) == wanted[0]:
			if at += size; wanted[0] == ' ' {
				at = len(sentence) - len(strings.TrimLeftFunc(sentence[at:], unicode.IsSpace))
			}
			wanted = wanted[1:]
		case isOptional(r) && (len(wanted) > 0 || !isInvisible(r)):
			at += size
		case len(wanted) == 0 && wordbreak.Between(sentence, at):
			return at
		default:
			return -1
		}
	}
}

func (p phrase) matchStar(sentence string, at int, rest []rune) int {
	for range maxStarLetters + 1 {
		r, size := utf8.DecodeRuneInString(sentence[at:])
		// A star that ends the phrase takes the whole of a spaced word.
		if len(rest) > 0 || !wordbreak.InWord(r) || wordbreak.Unspaced(r) {
			if end := p.match(sentence, at, rest); end >= 0 || !wordbreak.InWord(r) {
				return end
			}
		}
		at += size
	}
	return -1
}
