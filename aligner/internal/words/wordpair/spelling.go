package wordpair

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
)

const (
	// Cognates share this many letters at the start (Simard, Foster and Isabelle 1992).
	cognatePrefix = 4
	// A prefix that starts more pairs than this, such as "inte", tells nothing.
	maxPairsOfPrefix = 400
)

// addSpellings pairs the types that are spelled the same or much alike.
func (l *Lexicon) addSpellings(found *pairList) {
	sources, targets := spellingsOf(l.Source), spellingsOf(l.Target)
	sameScript := mainScript(l.Source) == mainScript(l.Target)
	for u, word := range l.Source.Types {
		if v, ok := l.Target.Find(word.Key); ok {
			found.add(aligner.Source, int32(u), v, identicalWeight(word, sameScript), Identical)
		}
		own := sources.skeletons[u]
		group := groupOf(own, word.Class)
		if group == "" || len(sources.groups[group])*len(targets.groups[group]) > maxPairsOfPrefix {
			continue
		}
		for _, v := range targets.groups[group] {
			if l.Target.Types[v].Key != word.Key {
				found.add(aligner.Source, int32(u), v, likeness(own, targets.skeletons[v], word.Class), Cognate)
			}
		}
	}
}

// identicalWeight distrusts short words: "a", "die" and "is" are words of many languages
// that share a script.
func identicalWeight(word token.Type, sameScript bool) float32 {
	if sameScript && word.Class == token.Word && len(word.Key) < cognatePrefix && !word.Capitalised {
		return 0.1
	}
	return 2
}

type spellings struct {
	skeletons []string
	groups    map[string][]int32
}

func spellingsOf(corpus *token.Corpus) spellings {
	s := spellings{make([]string, len(corpus.Types)), map[string][]int32{}}
	for id, word := range corpus.Types {
		switch word.Class {
		case token.Word:
			s.skeletons[id] = Skeleton(word.Surface)
		case token.Number:
			s.skeletons[id] = word.Key
		}
		if group := groupOf(s.skeletons[id], word.Class); group != "" {
			s.groups[group] = append(s.groups[group], int32(id))
		}
	}
	return s
}

// groupOf returns what alike words have in common. For numbers it is the leading digits,
// so that 75 (billion) meets 七百五十亿.
func groupOf(skeleton string, class token.Class) string {
	if class == token.Number {
		return strings.TrimRight(skeleton, "0")
	}
	if len(skeleton) < cognatePrefix {
		return ""
	}
	return skeleton[:cognatePrefix]
}

// likeness is the fourth power of Dice's coefficient on the longest common subsequence.
func likeness(a, b string, class token.Class) float32 {
	if class == token.Number {
		return 0.2
	}
	const longest = 32
	a, b = a[:min(len(a), longest)], b[:min(len(b), longest)]
	var common [longest + 1]int
	for i := range len(a) {
		diagonal := 0
		for j := range len(b) {
			best := max(common[j], common[j+1])
			if a[i] == b[j] {
				best = diagonal + 1
			}
			diagonal, common[j+1] = common[j+1], best
		}
	}
	dice := 2 * float32(common[len(b)]) / float32(len(a)+len(b))
	return dice * dice * dice * dice
}

// Skeleton spells a lower-case word without the differences that languages make in a
// shared word: accents, alphabet, doubled letters, and c or k, f or ph, i or y, s or z, v or w.
func Skeleton(word string) string {
	skeleton := make([]byte, 0, len(word))
	var last rune
	for _, r := range token.Plain("", word) {
		for _, letter := range romanised(r) {
			switch {
			case letter == 'h' && last == 'p':
				skeleton[len(skeleton)-1], last = 'f', 'f'
			case letter == 'h' && (last == 't' || last == 'c'), letter == last:
			default:
				skeleton, last = utf8.AppendRune(skeleton, letter), letter
			}
		}
	}
	return string(skeleton)
}

var (
	cyrillic = [...]string{"a", "b", "v", "g", "d", "e", "j", "s", "i", "i", "c", "l", "m", "n", "o", "p",
		"r", "s", "t", "u", "f", "h", "c", "c", "sh", "sh", "", "i", "", "e", "iu", "ia"}
	greek = [...]string{"a", "b", "g", "d", "e", "s", "e", "t", "i", "c", "l", "m", "n", "x", "o", "p",
		"r", "s", "s", "t", "i", "f", "c", "ps", "o"}
)

func romanised(r rune) string {
	switch {
	case r == 'k' || r == 'q':
		return "c"
	case r == 'y' || r == 'ı' || r == 'і':
		return "i"
	case r == 'z' || r == 'ß':
		return "s"
	case r == 'w':
		return "v"
	case r >= 'a' && r <= 'z':
		return "abcdefghijklmnopqrstuvwxyz"[r-'a':][:1]
	case r == 'ł':
		return "l"
	case r == 'ø':
		return "o"
	case r >= 'а' && r <= 'я':
		return cyrillic[r-'а']
	case r >= 'α' && r <= 'ω':
		return greek[r-'α']
	}
	return string(unicode.ToLower(r))
}
