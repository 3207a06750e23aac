package concept

import (
	"math"
	"slices"
	"unicode/utf8"
)

// Match says that a word of a text may be a form of a listed word.
type Match struct {
	// Word is an index in the words that were looked up.
	Word int32
	// Weight is 1 if the two are the same, and falls with what they differ in.
	Weight   float32
	Concepts Row
}

// affix is some letters at one end of a word. Only the number of words that share it
// matters, so a hash stands for its spelling.
type affix struct {
	hash    uint32
	letters uint8
}

func (a affix) plus(text string) affix {
	for at := range len(text) {
		a.hash = (a.hash ^ uint32(text[at]) + 1) * 0x9E3779B1
		if utf8.RuneStart(text[at]) {
			a.letters++
		}
	}
	return a
}

// affixCounts holds how many of a text's words have each affix.
type affixCounts [1 << affixBits]uint16

const affixBits = 13

func (c *affixCounts) of(a affix) *uint16 { return &c[a.hash>>(32-affixBits)] }

// analysis reads a word as prefix + stem + suffix, and a listed word as stem + ending.
type analysis struct {
	prefix, suffix, ending affix
	stem                   uint8 // in letters
	// odds are the log odds that the analysis is right.
	odds float32
	row  Row
}

// matcher finds the listed words behind the inflected words of one text.
type matcher struct {
	list                        *List
	prefixes, suffixes, endings affixCounts
	// perCount is the share of the words that one count stands for.
	perCount     float32
	shortestStem uint8
	// analyses are those of the word in hand. Any with lower odds than floor is dropped.
	analyses []analysis
	floor    float32
}

// Letters are counted here as in a language whose words have eight: see List.letterWorth.
const (
	// Shorter stems find more forms, and many more chance likenesses.
	shortestStem = 2.2
	// Only a stem of this length vouches for its affixes.
	sureStem = 5.6
	// A match must reach this share of the weight of the word's best to be worth its time.
	minShare = 0.3
)

// These bound the search.
const (
	longestWord   = 96 // bytes
	longestPrefix = 4
	longestEnding = 4
	// So many words show which affixes a text has.
	sampleSize = 800
)

// Match looks up the distinct words of a text, in the order given, and returns the matches
// that reach a weight. It knows no grammar: a word matches a listed one that shares a stem
// with it, and the better if what is left over recurs among the text's other matches.
func (l *List) Match(words []string, minWeight float32) []Match {
	m := &matcher{list: l, shortestStem: uint8(max(2, shortestStem/l.letterWorth+0.5))}
	m.learnAffixes(words)
	matches := make([]Match, 0, 2*len(words))
	for k, word := range words {
		m.analyse(word, oddsOf(minWeight))
		first, best, total := len(matches), float32(0), float32(0)
		for _, a := range m.analyses {
			if a.odds >= m.floor {
				weight := weightOf(a.odds)
				matches, best, total = append(matches, Match{int32(k), weight, a.row}), max(best, weight), total+weight
			}
		}
		for at := first; at < len(matches); at++ { // each counts for less, the more rivals it has
			matches[at].Weight *= float32(math.Sqrt(float64(best / total)))
		}
	}
	return matches
}

// learnAffixes counts what stands before listed words, and then what surrounds sure stems.
func (m *matcher) learnAffixes(words []string) {
	stride := 1 + len(words)/sampleSize
	// In a short text a share is chance, so it is taken of a few more words than there are.
	m.perCount = 1 / float32(len(words)/stride+200)
	for k := 0; k < len(words); k += stride {
		if m.list.Concepts(words[k]) == "" {
			m.countPrefixes(words[k])
		}
	}
	var suffixes, endings affixCounts
	for k := 0; k < len(words); k += stride {
		m.analyse(words[k], oddsOf(maxInexact/2))
		var best analysis
		for _, a := range m.analyses {
			if best.stem == 0 || a.odds > best.odds {
				best = a
			}
		}
		if float32(best.stem)*m.list.letterWorth >= sureStem {
			*suffixes.of(best.suffix)++
			*endings.of(best.ending)++
		}
	}
	m.suffixes, m.endings = suffixes, endings
}

func (m *matcher) countPrefixes(word string) {
	for at := range word {
		prefix := affix{}.plus(word[:at])
		if prefix.letters > longestPrefix {
			return
		}
		if at > 0 && m.list.Concepts(word[at:]) != "" && utf8.RuneCountInString(word[at:]) >= int(m.shortestStem) {
			*m.prefixes.of(prefix)++
		}
	}
}

// analyse tries each letter of a word as the start of its stem. What comes before is a
// prefix, a clitic, or the first part of a compound.
func (m *matcher) analyse(word string, floor float32) {
	m.analyses, m.floor = m.analyses[:0], floor
	if len(word) > longestWord {
		return
	}
	var prefix affix
	letters := uint8(utf8.RuneCountInString(word))
	for at, r := range word {
		cost := m.cost(&m.prefixes, prefix, prefixBase, prefixLetter, prefixLimit, prefixKnown)
		if at == 0 || letters-prefix.letters >= m.shortestStem && m.stemOdds(letters-prefix.letters)-cost >= m.floor {
			m.walk(word[at:], analysis{prefix: prefix, odds: -cost})
		}
		prefix = prefix.plus(word[at:min(at+utf8.RuneLen(r), len(word))])
	}
}

// walk follows a word down the trie, and notes the listed words that branch off on the way.
func (m *matcher) walk(word string, start analysis) {
	type step struct {
		node
		end     int
		letters uint8
	}
	path, at, letters := make([]step, 0, 12), 0, uint8(0)
	for n, ok := m.list.root(word); ok; n, ok = n.children.starting(word[at:]) {
		shared := sharedSize(n.label, word[at:])
		at, letters = at+shared, letters+uint8(utf8.RuneCountInString(n.label[:shared]))
		n.label = n.label[shared:]
		if path = append(path, step{n, at, letters}); n.label != "" {
			break
		}
	}
	// The longest stem comes first, so that it can raise the floor.
	for _, s := range slices.Backward(path) {
		a := start
		a.stem, a.suffix = s.letters, affix{}.plus(word[s.end:])
		if a.prefix.letters+a.suffix.letters == 0 && s.label == "" && s.row != "" {
			m.note(analysis{stem: a.stem, odds: exact, row: s.row})
			s.row = ""
		}
		if s.letters < m.shortestStem || a.odds+m.stemOdds(a.stem) < m.floor {
			return
		}
		a.odds += m.stemOdds(a.stem) - m.cost(&m.suffixes, a.suffix, suffixBase, suffixLetter, suffixLimit, suffixKnown)
		m.collect(a, s.node, word[s.end:])
	}
}

// collect notes the words at and below a node, but for those that go on as the word itself does.
func (m *matcher) collect(a analysis, n node, suffix string) {
	room := min(longestEnding, a.stem-1)
	if a.ending = a.ending.plus(n.label); a.ending.letters > room || a.odds-endingStep*float32(a.ending.letters) < m.floor {
		return
	}
	if n.row != "" {
		found := a
		found.row = n.row
		found.odds -= endingStep*float32(a.ending.letters) + m.cost(&m.endings, a.ending, endingBase, endingLetter, endingLimit, endingKnown)
		m.note(found)
	}
	if a.ending.letters == room || a.odds-endingStep*float32(a.ending.letters+1) < m.floor {
		return
	}
	for rest := n.children; rest != ""; {
		var child node
		if child, rest = rest.next(); n.label != "" || sharedSize(suffix, child.label) == 0 {
			m.collect(a, child, "")
		}
	}
}

func (m *matcher) note(a analysis) {
	if a.odds < m.floor {
		return
	}
	if !slices.ContainsFunc(m.analyses, func(other analysis) bool { return other.odds >= a.odds }) {
		m.floor = max(m.floor, oddsOf(minShare*weightOf(a.odds)))
	}
	m.analyses = append(m.analyses, a)
}

// The log odds of a match are the letters of its stem, less a bias and the cost of each affix.
// An affix costs a base and a sum for each letter, over 1 + known × the share of the text's
// words that have it. The values were fitted to news and fiction in twenty languages.
const (
	stemBias = 3.0
	// A long stem is no more proof than one of this many letters.
	stemLimit = 11.0
	// An inflected form is never as sure as the listed word itself.
	maxInexact = 0.8
	// Each letter of an ending costs this even if it is common, which bounds the search too.
	endingStep = 0.3

	prefixBase, prefixLetter, prefixLimit, prefixKnown = 3.0, 0.5, 1.5, 100.0
	suffixBase, suffixLetter, suffixLimit, suffixKnown = 0.35, 0.5, 2.0, 100.0
	endingBase, endingLetter, endingLimit, endingKnown = 0.5, 0.4, 4.0, 140.0
)

// exact stands for the odds of the listed word itself. It is above any that a stem can reach.
const exact = 12

func (m *matcher) stemOdds(letters uint8) float32 {
	return min(float32(letters)*m.list.letterWorth, stemLimit) - stemBias
}

func (m *matcher) cost(counts *affixCounts, a affix, base, letter, limit, known float32) float32 {
	if a.letters == 0 {
		return 0
	}
	others := float32(max(*counts.of(a), 1) - 1)
	return (base + min(letter*float32(a.letters)*m.list.letterWorth, limit)) / (1 + known*others*m.perCount)
}

func weightOf(odds float32) float32 {
	if odds >= exact {
		return 1
	}
	return maxInexact / (1 + float32(math.Exp(float64(-odds))))
}

func oddsOf(weight float32) float32 {
	return float32(math.Log(float64(weight / (maxInexact - weight))))
}
