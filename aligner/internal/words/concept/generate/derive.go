package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/concept"
	"beadline/aligner/internal/words/token"
)

const (
	// The words of a longer phrase say too little of its concept.
	longestPhrase       = 3
	partWeight, minPart = 1.5, 0.1
	// More related concepts add pairs, and so time, but hardly any evidence.
	maxRelated, minRelated = 10, 0.03
	// One list that has a word for two concepts may have it by chance.
	homonymDiscount = 0.3
	// rarityPower softens the discounts for a rare sense and for consonants that many words share.
	rarityPower = 0.3
)

func derive(entries []entry, translations map[aligner.Language][]translation) (concept.Contents, error) {
	ids, spread := numberConcepts(entries)
	if len(ids) > math.MaxUint16 {
		return concept.Contents{}, fmt.Errorf("%d concepts do not fit in 16 bits", len(ids))
	}
	byList := map[aligner.Language][]entry{}
	for _, e := range entries {
		if _, ok := ids[e.concept]; ok {
			byList[e.list] = append(byList[e.list], e)
		}
	}
	c := concept.Contents{Lists: map[aligner.Language]map[string]concept.Weights{}}
	for name, entries := range byList {
		c.Lists[name] = listOfWords(entries, ids)
	}
	c.Related = related(c.Lists, len(ids))
	for _, list := range c.Lists {
		for _, senses := range list {
			weighSenses(senses, spread)
		}
	}
	for name, texts := range translations {
		if len(c.Lists[name]) < thinList && len(texts) >= minTranslations {
			if c.Lists[name] == nil {
				c.Lists[name] = map[string]concept.Weights{}
			}
			supplement(name, c.Lists[name], c.Lists["en"], texts)
		}
	}
	for name := range byList {
		if list := byConsonants(name, c.Lists[name]); len(list) > 0 {
			c.Lists[concept.ConsonantList(name)] = list
		}
	}
	c.English = englishStems(c.Lists["en"], len(ids))
	return c, nil
}

// numberConcepts numbers the concepts that join two lists, and counts the lists that have each.
func numberConcepts(entries []entry) (ids map[string]uint16, spread []float64) {
	lists := map[string]map[aligner.Language]bool{}
	for _, e := range entries {
		if lists[e.concept] == nil {
			lists[e.concept] = map[aligner.Language]bool{}
		}
		lists[e.concept][e.list] = true
	}
	ids = map[string]uint16{}
	for _, name := range slices.Sorted(maps.Keys(lists)) {
		if len(lists[name]) > 1 {
			ids[name], spread = uint16(len(ids)), append(spread, float64(len(lists[name])))
		}
	}
	return ids, spread
}

// listOfWords gives each word its concepts. A word of a phrase gets a share of the phrase's
// concept, which is the smaller the more other uses the word has.
func listOfWords(entries []entry, ids map[string]uint16) map[string]concept.Weights {
	list, uses := map[string]concept.Weights{}, map[string]float64{}
	phrases := make([][]string, len(entries))
	for k, e := range entries {
		phrases[k] = wordsOf(e.list, e.text)
		for _, word := range phrases[k] {
			uses[word]++
		}
	}
	for k, words := range phrases {
		for _, word := range words {
			weight := 1.0
			if len(words) > 1 {
				weight = partWeight / float64(len(words)) / math.Sqrt(uses[word])
			}
			if len(words) > longestPhrase || weight < minPart {
				continue
			}
			if list[word] == nil {
				list[word] = concept.Weights{}
			}
			id := ids[entries[k].concept]
			list[word][id] = max(list[word][id], weight)
		}
	}
	return list
}

// wholeRuns keeps the tokeniser from cutting text that has no spaces.
type wholeRuns struct{}

func (wholeRuns) Fold(word string) string { return word }

func (wholeRuns) Longest(text string) int {
	for at, r := range text {
		if !unicode.In(r, unicode.Han, unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar) {
			return at
		}
	}
	return len(text)
}

// wordsOf cuts an entry as running text is cut, and spells each word as the list has it.
func wordsOf(list aligner.Language, text string) []string {
	var words []string
	hasHan := strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) })
	if hasHan && list != "zh" && list != "ja" { // the old spellings of Korean and Vietnamese
		return nil
	}
	for _, t := range (token.Tokenizer{Language: list, Headwords: wholeRuns{}}).Append(nil, text) {
		word := token.Lower(text[t.Start:t.End])
		isEnding := hasHan && unicode.Is(unicode.Hiragana, []rune(word)[0])
		if spelling := concept.Spelling(list, word); t.Class != token.Mark && !isEnding && spelling != "" {
			words = append(words, spelling)
		}
	}
	if list == "vi" && len(words) > 1 { // spaces part its syllables, not its words
		return []string{strings.Join(words, " ")}
	}
	return words
}

// weighSenses favours the senses that many languages list, which are the common ones.
func weighSenses(senses concept.Weights, spread []float64) {
	widest := 0.0
	for id, weight := range senses {
		widest = max(widest, weight*spread[id])
	}
	for id := range senses {
		senses[id] *= math.Pow(min(spread[id]/widest, 1), rarityPower)
	}
}

// byConsonants merges the words that differ only in their vowels. Each counts for less, the more there are.
func byConsonants(name aligner.Language, list map[string]concept.Weights) map[string]concept.Weights {
	merged, words := map[string]concept.Weights{}, map[string]float64{}
	for word := range list {
		words[concept.Consonants(name, word)]++
	}
	for word, senses := range list {
		key := concept.Consonants(name, word)
		if utf8.RuneCountInString(key) < 2 {
			continue
		}
		if merged[key] == nil {
			merged[key] = concept.Weights{}
		}
		for id, weight := range senses {
			merged[key][id] = max(merged[key][id], weight/math.Pow(words[key], rarityPower))
		}
	}
	return merged
}

// related finds the concepts that languages say with one word. Its measure is the number of
// lists that do so, over the geometric mean of the numbers that have each concept.
func related(lists map[aligner.Language]map[string]concept.Weights, concepts int) []concept.Weights {
	shared, spread := make([]concept.Weights, concepts), make([]float64, concepts)
	for id := range shared {
		shared[id] = concept.Weights{}
	}
	for _, list := range lists {
		pairs := map[[2]uint16]bool{}
		for _, senses := range list {
			for a, first := range senses {
				for b, second := range senses {
					if first == 1 && second == 1 {
						pairs[[2]uint16{a, b}] = true
					}
				}
			}
		}
		for pair := range pairs {
			if pair[0] == pair[1] {
				spread[pair[0]]++
			} else {
				shared[pair[0]][pair[1]]++
			}
		}
	}
	for a, row := range shared {
		for b, count := range row {
			row[b] = (count - homonymDiscount) / math.Sqrt((spread[a]+1)*(spread[b]+1))
		}
		ranked := slices.SortedFunc(maps.Keys(row), func(a, b uint16) int { return cmp.Or(cmp.Compare(row[b], row[a]), cmp.Compare(a, b)) })
		for rank, b := range ranked {
			if rank >= maxRelated || row[b] < minRelated {
				delete(row, b)
			}
		}
	}
	return shared
}

func englishStems(english map[string]concept.Weights, concepts int) []concept.Weights {
	stems := make([]concept.Weights, concepts)
	for word, senses := range english {
		if stem, ok := cedict.Builtin().FindStem(word); ok {
			for id, weight := range senses {
				if stems[id] == nil {
					stems[id] = concept.Weights{}
				}
				stems[id][uint16(stem)] = weight
			}
		}
	}
	return stems
}
