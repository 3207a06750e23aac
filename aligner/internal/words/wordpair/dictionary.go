package wordpair

import (
	"fmt"
	"runtime"
	"sync"
	"unicode/utf8"
	"weak"

	"beadline/aligner"
	"beadline/aligner/internal/words/token"
)

// addDictionary adds the pairs of a user's dictionary. Each entry is tried both ways
// round, so the order of the columns does not matter.
func (l *Lexicon) addDictionary(listed *pairList, dictionary *aligner.Dictionary) {
	index := indexOf(dictionary)
	used := make([]bool, len(dictionary.Pairs))
	var found [2][]Pair
	for _, side := range []aligner.Side{aligner.Source, aligner.Target} {
		found[side] = l.lookUp(index, side, used)
	}
	// A few words are spelled alike in both languages; a wrong way round finds only those.
	const strayShare = 5
	for side, pairs := range found {
		if len(pairs)*strayShare >= len(found[1-side]) {
			for _, pair := range pairs {
				listed.add(aligner.Side(side), pair.Source, pair.Target, pair.Weight, pair.Origin)
			}
		}
	}
	occurring := 0
	for _, occurs := range used {
		if occurs {
			occurring++
		}
	}
	l.Notes = append(l.Notes, fmt.Sprintf("%s: %d entries loaded, %d of them occur in the texts", dictionary.Name, len(used), occurring))
}

// lookUp takes the headwords to be words of one side, and returns their pairs with that side as Source.
func (l *Lexicon) lookUp(index *dictionaryIndex, side aligner.Side, used []bool) []Pair {
	own, other := l.Side(side), l.Side(side.Other())
	heads := index.headwords(own.Tokenizer)
	translations := newKeyCache(other.Tokenizer)
	var pairs []Pair
	link := func(id int32, entries []headed, scale float32, origin Origin) {
		for _, entry := range entries {
			listed := index.pairs[entry.pair]
			keys := translations.keys(listed.Target)
			for _, key := range keys {
				if translation, ok := other.Find(key); ok {
					weight := scale * entry.share * float32(listed.Weight) / float32(len(keys))
					pairs = append(pairs, Pair{Source: id, Target: translation, Weight: weight, Origin: origin})
					used[entry.pair] = used[entry.pair] || origin == Listed
				}
			}
		}
	}
	for id, word := range own.Types {
		link(int32(id), heads[word.Key], 1, Listed)
		if len(heads[word.Key]) == 0 && word.Class == token.Word {
			for _, part := range compoundParts(word, own.Language, heads) {
				link(int32(id), heads[part], 0.5, Partial)
			}
		}
	}
	return pairs
}

// compoundParts returns the longest headwords that start and end a word: Gipfel and Grat
// for Gipfelgrat. It cuts the key, since stemming each part would take longer than all else.
func compoundParts(word token.Type, language aligner.Language, heads map[string][]headed) []string {
	const shortestPart, longestWord = 4, 40
	whole, truncates := word.Key, token.Truncates(language)
	if truncates {
		whole = token.Plain(language, word.Surface)
	}
	var first, last string
	for cut := shortestPart; cut <= len(whole)-shortestPart && len(whole) <= longestWord; cut++ {
		if !utf8.RuneStart(whole[cut]) {
			continue
		}
		head, tail := whole[:cut], whole[cut:]
		if truncates {
			head, tail = token.Truncate(head), token.Truncate(tail)
		}
		if len(heads[head]) > 0 {
			first = head
		}
		if last == "" && len(heads[tail]) > 0 {
			last = tail
		}
	}
	return []string{first, last}
}

// keyCache gives the keys of phrases, stemming each spelling once.
type keyCache struct {
	token.Tokenizer
	known  map[string]string
	tokens []token.Token
	buffer []string
}

func newKeyCache(tokenizer token.Tokenizer) *keyCache {
	return &keyCache{Tokenizer: tokenizer, known: map[string]string{}}
}

// keys returns a slice that the next call reuses.
func (c *keyCache) keys(phrase string) []string {
	c.tokens, c.buffer = c.Append(c.tokens[:0], phrase), c.buffer[:0]
	for _, t := range c.tokens {
		if t.Class == token.Mark {
			continue
		}
		raw := phrase[t.Start:t.End]
		key, ok := c.known[raw]
		if !ok {
			key = c.Key(raw, t.Class)
			c.known[raw] = key
		}
		c.buffer = append(c.buffer, key)
	}
	return c.buffer
}

// dictionaryIndex is the work on a dictionary that all the documents of a folder can share.
type dictionaryIndex struct {
	pairs         []aligner.WordPair
	unspacedWords func() wordSet
	lock          sync.Mutex
	heads         map[indexKey]map[string][]headed
}

type indexKey struct {
	language aligner.Language
	builtin  bool
}

// headed is an entry under one word of its headword, with that word's share of it.
type headed struct {
	pair  int32
	share float32
}

var indexes sync.Map // weak.Pointer[aligner.Dictionary] → *dictionaryIndex

func indexOf(dictionary *aligner.Dictionary) *dictionaryIndex {
	key, pairs := weak.Make(dictionary), dictionary.Pairs
	index, known := indexes.LoadOrStore(key, &dictionaryIndex{
		pairs:         pairs,
		unspacedWords: sync.OnceValue(func() wordSet { return unspacedWordsOf(pairs) }),
		heads:         map[indexKey]map[string][]headed{},
	})
	if !known {
		runtime.AddCleanup(dictionary, func(key weak.Pointer[aligner.Dictionary]) { indexes.Delete(key) }, key)
	}
	return index.(*dictionaryIndex)
}

// headwords returns the entries by the keys of their headwords.
func (d *dictionaryIndex) headwords(tokenizer token.Tokenizer) map[string][]headed {
	// The shared index must not depend on the other dictionaries of whichever run came first.
	builtin := tokenizer.Headwords
	if words, ok := builtin.(wordLists); ok {
		builtin = words.builtin
	}
	key := indexKey{tokenizer.Language.Base(), builtin != nil}
	tokenizer.Headwords = wordLists{builtin, []wordSet{d.unspacedWords()}}

	d.lock.Lock()
	defer d.lock.Unlock()
	if d.heads[key] == nil {
		heads, cache := map[string][]headed{}, newKeyCache(tokenizer)
		const longestPhrase = 3
		for k, pair := range d.pairs {
			if words := cache.keys(pair.Source); len(words) <= longestPhrase {
				for _, word := range words {
					heads[word] = append(heads[word], headed{int32(k), 1 / float32(len(words)*len(words))})
				}
			}
		}
		d.heads[key] = heads
	}
	return d.heads[key]
}
