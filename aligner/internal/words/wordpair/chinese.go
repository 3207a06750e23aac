package wordpair

import (
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
)

// A translator often picks a word that the dictionary has only for a part of the Chinese one.
const (
	partWeight    = 0.2
	meaningWeight = 1.5
	// A character has many faint meanings, which add up; so they may be this much weaker than other pairs.
	glossShare = 0.5
)

// addTable pairs each Chinese word with its translations and with those of its parts.
func (l *Lexicon) addTable(found *pairList, table *cedict.Table, chinese aligner.Side) {
	english := l.Side(chinese.Other()).Types
	row := rowBuilder{present: slices.Repeat([]int32{-1}, table.StemCount()), pairs: make([]Pair, len(english))}
	minWeight := glossShare * l.reachOf(l.Side(chinese)).minWeight
	for id, word := range english {
		if stem, ok := table.FindStem(word.Key); ok {
			row.present[stem] = int32(id)
		}
	}
	for id, word := range l.Side(chinese).Types {
		if word.Class != token.Han {
			continue
		}
		glosses(table, word.Key, partWeight, row.add)
		for _, translation := range row.touched {
			if pair := row.pairs[translation]; pair.Weight >= minWeight {
				found.add(chinese, int32(id), translation, pair.Weight, pair.Origin)
			}
			row.pairs[translation] = Pair{}
		}
		row.touched = row.touched[:0]
	}
}

// glosses gives the English stems of a Han word and of its parts, each row with its weight.
func glosses(table *cedict.Table, word string, part float32, add func(row cedict.Row, scale float32, origin Origin)) {
	add(table.Translations(word), 1, Listed)
	characters := []rune(word)
	for k, character := range characters {
		add(table.Meanings(character), meaningWeight, Partial)
		if len(characters) > 1 {
			add(table.Translations(string(character)), part, Partial)
		}
		if len(characters) > 2 && k > 0 {
			add(table.Translations(string(characters[k-1:k+1])), 3*part, Partial)
		}
	}
}

// rowBuilder sums one Chinese word's pairs, by English type.
type rowBuilder struct {
	present []int32 // the type of each stem of the table, or −1
	pairs   []Pair
	touched []int32
}

func (b *rowBuilder) add(row cedict.Row, scale float32, origin Origin) {
	for stem, weight := range row.All {
		if english := b.present[stem]; english >= 0 {
			pair := &b.pairs[english]
			if pair.Origin == 0 {
				b.touched = append(b.touched, english)
			}
			pair.Weight, pair.Origin = pair.Weight+scale*weight, pair.Origin|origin
		}
	}
}

const longestName = 3 // characters

// addReadings pairs English names with the runs of characters that they spell in pinyin.
func (l *Lexicon) addReadings(found *pairList, table *cedict.Table, chinese aligner.Side) {
	names := namesOf(l.Side(chinese.Other()))
	if len(names.whole) == 0 {
		return
	}
	corpus := l.Side(chinese)
	syllables := make([][][]string, len(corpus.Types))
	for id, word := range corpus.Types {
		if word.Class == token.Han {
			for _, character := range word.Key {
				syllables[id] = append(syllables[id], table.Readings(character))
			}
		}
	}
	// A name may be cut into two tokens, so each pair of neighbours is tried, once.
	type neighbours [2]int32
	tried := map[neighbours]bool{}
	// begun holds the starts of names that each type's last characters spell.
	begun := make([][]string, len(corpus.Types))
	for id, characters := range syllables {
		for start := range characters {
			open := names.follow("", characters[start:], func(name int32, spelled int) {
				weight := float32(1)
				if spelled == 1 { // many characters share a syllable
					weight = 0.5 / float32(len(characters)*len(characters))
				}
				found.add(chinese, int32(id), name, weight, Reading)
			})
			begun[id] = append(begun[id], open...)
		}
	}
	for k := 1; k < len(corpus.Tokens); k++ {
		pair := neighbours(corpus.Tokens[k-1 : k+1])
		if len(begun[pair[0]]) == 0 || tried[pair] {
			continue
		}
		tried[pair] = true
		for _, start := range begun[pair[0]] {
			names.follow(start, syllables[pair[1]], func(name int32, _ int) {
				found.add(chinese, pair[0], name, 1, Reading)
				found.add(chinese, pair[1], name, 1, Reading)
			})
		}
	}
}

// nameIndex holds a text's capitalised words and every start of one.
type nameIndex struct {
	whole  map[string]int32
	starts map[string]bool
}

func namesOf(english *token.Corpus) nameIndex {
	names, plain := nameIndex{map[string]int32{}, map[string]bool{}}, strings.NewReplacer("ü", "u", "’", "'")
	for id, word := range english.Types {
		name, _, _ := strings.Cut(plain.Replace(word.Surface), "'")
		if !word.Capitalised || len(name) < 2 || len(name) > 6*longestName || !mayBePinyin(name) {
			continue
		}
		names.whole[name] = int32(id)
		for end := 1; end < len(name); end++ {
			names.starts[name[:end]] = true
		}
	}
	return names
}

// mayBePinyin is false if a word has consonants together, or one at its end, as no syllables of Mandarin have them.
func mayBePinyin(word string) bool {
	isVowel := func(r rune) bool { return strings.ContainsRune("aeiou", r) }
	clusters := strings.FieldsFunc(word, isVowel)
	for k, cluster := range clusters {
		rest := cluster
		for _, final := range [...]string{"ng", "n", "r"} {
			if after, ok := strings.CutPrefix(cluster, final); ok && len(after) < len(rest) {
				rest = after
			}
		}
		if isLast := k == len(clusters)-1 && strings.HasSuffix(word, cluster); isLast && rest != "" || len(rest) > 1 && rest != "zh" && rest != "ch" && rest != "sh" {
			return false
		}
	}
	return true
}

// follow reads characters on from the start of a name. It calls found for each name that
// they complete, and returns the starts that are still open after the last character.
func (n nameIndex) follow(start string, characters [][]string, found func(name int32, spelled int)) []string {
	open := []string{start}
	for k, readings := range characters {
		var next []string
		for _, start := range open {
			for _, syllable := range readings {
				if name, ok := n.whole[start+syllable]; ok {
					found(name, k+1)
				}
				if n.starts[start+syllable] {
					next = append(next, start+syllable)
				}
			}
		}
		open = next
	}
	return open
}
