package transferlexicon

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// A transfer lexicon is one dictionary translation of one English word. Its augmented set
// holds that translation and each of its characters, and is matched when any of them stands
// in the Chinese sentences (section 2.2). The characters alone therefore decide the matter.
// A translation in another script has only itself in its set.
type lexicons struct {
	english, chinese *token.Corpus
	// sets[word] lists the augmented sets of an English word, each as ids of elements.
	sets [][][]int32
	// elements[word] lists the elements of a Chinese word.
	elements [][]int32
	// rows holds the English sentences that the search is at.
	rows [largestGroup]row
}

const (
	// mostTranslations keeps a word with hundreds of entries, such as "old", from outweighing the rest.
	mostTranslations = 4
	// A word in more than this share of the sentences is taken for a function word.
	commonShare = 0.2
)

type translation struct {
	word   string
	weight float64
}

func newLexicons(t *texts, words *wordpair.Lexicon, options aligner.Options) *lexicons {
	l := &lexicons{english: t.english, chinese: t.chinese}
	ids := map[string]int32{}
	number := func(word string) []int32 {
		parts := []string{word}
		if isHan(word) {
			parts = strings.Split(word, "")
		}
		elements := make([]int32, len(parts))
		for k, part := range parts {
			id, known := ids[part]
			if !known {
				id = int32(len(ids))
				ids[part] = id
			}
			elements[k] = id
		}
		return elements
	}
	for _, word := range l.chinese.Types {
		l.elements = append(l.elements, number(word.Key))
	}
	l.sets = make([][][]int32, len(l.english.Types))
	const fewSentences = 50 // too few to tell function words by
	common := commonShare * float64(max(l.english.Sentences(), fewSentences))
	for id, listed := range t.translations(words, options) {
		if float64(l.english.Types[id].Count) > common {
			continue
		}
		slices.SortFunc(listed, func(a, b translation) int {
			return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.word, b.word))
		})
		for _, found := range listed[:min(len(listed), mostTranslations)] {
			l.sets[id] = append(l.sets[id], number(found.word))
		}
	}
	for k := range l.rows {
		l.rows[k] = row{id: -1, holders: make([]setBits, len(ids))}
	}
	return l
}

func isHan(word string) bool {
	return word != "" && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.Is(unicode.Han, r) })
}

// translations lists each English word's entries in the dictionaries. Those that the Chinese
// text uses weigh more. The others count too, since one of their characters may stand in it.
func (t *texts) translations(words *wordpair.Lexicon, options aligner.Options) [][]translation {
	lists := make([][]translation, len(t.english.Types))
	for _, pair := range words.Pairs {
		if ids := [2]int32{pair.Source, pair.Target}; pair.Origin&wordpair.Listed != 0 {
			english, chinese := ids[t.englishSide], t.chinese.Types[ids[t.englishSide.Other()]]
			lists[english] = append(lists[english], translation{chinese.Key, float64(pair.Weight) * (2 + math.Log(float64(chinese.Count)))})
		}
	}
	addUnused := func(english, chinese string, weight float64) {
		if id, ok := t.english.Find(english); ok {
			if _, used := t.chinese.Find(chinese); !used {
				lists[id] = append(lists[id], translation{chinese, weight})
			}
		}
	}
	if _, ok := wordpair.ChineseSide(t.bitext); ok && !options.NoBuiltinDictionary {
		table := cedict.Builtin()
		for headword := range table.Headwords() {
			for stem, weight := range table.Translations(headword).All {
				addUnused(table.Spelling(stem), headword, float64(weight))
			}
		}
	}
	for _, dictionary := range options.Dictionaries {
		for _, pair := range dictionary.Pairs {
			if isHan(pair.Source) {
				pair.Source, pair.Target = pair.Target, pair.Source
			}
			if t.han && isHan(pair.Target) && !strings.Contains(pair.Source, " ") {
				addUnused(t.english.Key(pair.Source, token.Word), t.chinese.Key(pair.Target, token.Han), pair.Weight)
			}
		}
	}
	return lists
}

// setBits has a bit for each augmented set of one English sentence. Sets beyond its size are left out.
type setBits [4]uint64

func (s *setBits) add(other *setBits) {
	for k := range s {
		s[k] |= other[k]
	}
}

// row is an English sentence, made ready to be matched with many Chinese ones.
type row struct {
	id, sets int
	// holders[element] are the sets that hold an element; filled lists where that is any.
	holders []setBits
	filled  []int32
	// recent holds the matches of Chinese sentences, by the last bits of their ids.
	recent [256]struct {
		idPlusOne int
		matched   setBits
	}
}

func (l *lexicons) row(id int) *row {
	r := &l.rows[id%len(l.rows)]
	if r.id == id {
		return r
	}
	for _, element := range r.filled {
		r.holders[element] = setBits{}
	}
	*r = row{id: id, holders: r.holders, filled: r.filled[:0]}
	for _, word := range l.english.Sentence(id) {
		for _, set := range l.sets[word] {
			if r.sets == 64*len(setBits{}) {
				return r
			}
			for _, element := range set {
				r.holders[element][r.sets/64] |= 1 << (r.sets % 64)
			}
			r.filled = append(r.filled, set...)
			r.sets++
		}
	}
	return r
}

// match counts the augmented sets of some English sentences, and those matched in some Chinese ones.
func (l *lexicons) match(english, chinese span) (matched, total int) {
	for i := english.from; i < english.to; i++ {
		r := l.row(i)
		var found setBits
		for j := chinese.from; j < chinese.to; j++ {
			slot := &r.recent[j%len(r.recent)]
			if slot.idPlusOne != j+1 {
				slot.idPlusOne, slot.matched = j+1, setBits{}
				for _, word := range l.chinese.Sentence(j) {
					for _, element := range l.elements[word] {
						slot.matched.add(&r.holders[element])
					}
				}
			}
			found.add(&slot.matched)
		}
		for _, part := range found {
			matched += bits.OnesCount64(part)
		}
		total += r.sets
	}
	return matched, total
}

func (l *lexicons) empty() bool {
	return !slices.ContainsFunc(l.sets, func(sets [][]int32) bool { return len(sets) > 0 })
}
