package lcs

import (
	"slices"
	"strings"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordmatch"
)

const (
	// firstStandIn starts the unassigned planes of Unicode, whose runes stand for whole words.
	firstStandIn = 0x40000
	// minWeight keeps the headwords that an English word translates alone, not as part of a phrase.
	minWeight = 0.9
	// A longer translation is an explanation, and may have very many subsequences.
	longestTranslation = 8
)

// translate returns Translated(e) for each English type. Unlike the other methods, this one
// wants translations that the Chinese list lacks too, since a part of one may still match.
func translate(words *wordmatch.Words, lists *aligner.Bitext, options aligner.Options) [][]sequence {
	english, chinese := words.Source, words.Target
	translated := make([][]sequence, len(english.Types))
	for id := range english.Types {
		for _, partner := range words.Partners(int32(id)) {
			translated[id] = append(translated[id], spell(chinese, []int32{partner}))
		}
	}
	if wordmatch.UsesBuiltin(lists, options) {
		table := cedict.Builtin()
		for id, word := range english.Types {
			if stem, ok := table.FindStem(word.Key); ok {
				translated[id] = append(translated[id], builtinTranslations()[stem]...)
			}
		}
	}
	for _, dictionary := range options.Dictionaries {
		for _, pair := range dictionary.Pairs {
			for _, entry := range [2][2]string{{pair.Source, pair.Target}, {pair.Target, pair.Source}} {
				if keys := english.Keys(entry[0]); len(keys) == 1 {
					if id, ok := english.Find(keys[0]); ok {
						translated[id] = append(translated[id], spellPhrase(chinese, entry[1]))
					}
				}
			}
		}
	}
	for id, list := range translated {
		slices.Sort(list)
		translated[id] = slices.DeleteFunc(slices.Compact(list), func(t sequence) bool { return size(t) > longestTranslation })
	}
	return translated
}

// builtinTranslations turns the built-in table round: it lists the headwords of each English stem.
var builtinTranslations = sync.OnceValue(func() [][]sequence {
	table := cedict.Builtin()
	headwords := make([][]sequence, table.StemCount())
	for headword := range table.Headwords() {
		for stem, weight := range table.Translations(headword).All {
			if weight >= minWeight {
				headwords[stem] = append(headwords[stem], headword)
			}
		}
	}
	return headwords
})

func isWord(corpus *token.Corpus, id int32) bool { return corpus.Types[id].Class != token.Mark }

// spell writes tokens as a sequence.
func spell(corpus *token.Corpus, tokens []int32) sequence {
	var units strings.Builder
	for _, id := range tokens {
		if corpus.Types[id].Class == token.Han {
			units.WriteString(corpus.Types[id].Key)
		} else if isWord(corpus, id) {
			units.WriteRune(firstStandIn + id)
		}
	}
	return units.String()
}

// spellPhrase writes a dictionary's phrase as a sequence, less the whole words that no title has.
func spellPhrase(corpus *token.Corpus, phrase string) sequence {
	var units strings.Builder
	for _, t := range corpus.Append(nil, phrase) {
		key := corpus.Key(phrase[t.Start:t.End], t.Class)
		if t.Class == token.Han {
			units.WriteString(key)
		} else if id, ok := corpus.Find(key); ok {
			units.WriteString(spell(corpus, []int32{id}))
		}
	}
	return units.String()
}
