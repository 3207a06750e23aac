package wordpair

import (
	"cmp"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/concept"
	"beadline/aligner/internal/words/token"
)

const (
	// conceptWeight is that of two words that are listed for one concept. Few others are, so it is high.
	conceptWeight = 2.0
	// Each further meaning that two words share adds this much of its weight.
	furtherSenses = 0.6
	// These discount a match of the consonants alone, and one of an English gloss.
	consonantWeight = 0.4
	throughEnglish  = 0.6
	// Through English, the glosses of a part of a Han word mostly add noise.
	bridgedPart = 0.06
	// A weaker pair than this rests on a guess at a stem or on a related concept.
	minListed = 0.4
	// Pairs below this share of a word's best, or past so many, cost more time than they are worth.
	minConceptShare = 0.08
	maxConceptPairs = 12
)

// sense says that a type may stand for a meaning. A meaning is the number of a concept, or
// the number of concepts plus that of an English stem of CC-CEDICT.
type sense struct {
	word, meaning int32
	weight        float32
}

// senses are those of one text, in the order of its types.
type senses []sense

// sensesOf looks a text's words up in the built-in tables. English stems are meanings too
// if either language is written in Han characters, since CC-CEDICT knows far more of those.
func sensesOf(corpus *token.Corpus, other aligner.Language, reach reach) senses {
	table := concept.Builtin()
	list := table.List(corpus.Language)
	if list == nil || table.List(other) == nil {
		return nil
	}
	matches := matchesOf(corpus, list, reach)
	found := make(senses, 0, 3*len(matches))
	bridged, stems := writesHan(corpus.Language) || writesHan(other), int32(table.Concepts())
	sum := newWeightSum(table.Concepts() + 1<<16)
	for id, word := range corpus.Types {
		for ; len(matches) > 0 && matches[0].Word == int32(id); matches = matches[1:] {
			for meaning, weight := range matches[0].Concepts.All {
				weight *= matches[0].Weight
				sum.raise(int32(meaning), weight)
				if bridged && list.Language != "en" {
					for stem, share := range table.English(meaning).All {
						sum.raise(stems+int32(stem), throughEnglish*weight*share)
					}
				}
			}
		}
		if bridged && list.Language == "en" {
			if stem, ok := cedict.Builtin().FindStem(word.Key); ok {
				sum.add(stems+int32(stem), 1)
			}
		}
		if word.Class == token.Han && writesHan(corpus.Language) {
			glosses(cedict.Builtin(), word.Key, bridgedPart, func(row cedict.Row, share float32, _ Origin) {
				for stem, weight := range row.All {
					sum.add(stems+int32(stem), share*weight)
				}
			})
		}
		for meaning, weight := range sum.drain {
			if weight >= reach.minWeight {
				found = append(found, sense{int32(id), meaning, weight})
			}
		}
	}
	return found
}

// matchesOf returns the listed words that a text's types may be forms of, in the order of the types.
func matchesOf(corpus *token.Corpus, list *concept.List, reach reach) []concept.Match {
	var matches []concept.Match
	inflects := list.Language != "en" && list.Language != "vi"
	for id, word := range corpus.Types {
		if word.Count >= reach.minCount && (word.Class != token.Word || !inflects || token.IsUnspaced(word.Key)) {
			if row := list.Concepts(word.Key); row != "" {
				matches = append(matches, concept.Match{Word: int32(id), Weight: 1, Concepts: row})
			}
		}
	}
	if !inflects {
		return matches
	}
	var words []string
	var types []int32
	taken := make([]uint8, len(corpus.Types))
	for _, form := range corpus.Forms {
		if taken[form.Type] < reach.forms && corpus.Types[form.Type].Count >= reach.minCount && !token.IsUnspaced(form.Text) {
			words, types = append(words, concept.Spelling(list.Language, form.Text)), append(types, form.Type)
			taken[form.Type]++
		}
	}
	add := func(list *concept.List, scale float32) {
		for _, match := range list.Match(words, reach.minWeight) {
			matches = append(matches, concept.Match{Word: types[match.Word], Weight: scale * match.Weight, Concepts: match.Concepts})
		}
	}
	add(list, 1)
	if consonants := concept.Builtin().ByConsonants(list); consonants != nil {
		for k, word := range words {
			words[k] = concept.Consonants(list.Language, word)
		}
		add(consonants, consonantWeight)
	}
	slices.SortStableFunc(matches, func(a, b concept.Match) int { return cmp.Compare(a.Word, b.Word) })
	return matches
}

// addConcepts pairs the types that share a meaning, or have related ones.
func (l *Lexicon) addConcepts(found *pairList, sides [2]senses) {
	if len(sides[0]) == 0 || len(sides[1]) == 0 {
		return
	}
	table := concept.Builtin()
	concepts := int32(table.Concepts())
	// The target's senses of each meaning are a linked list, in which 0 is the end.
	targets, first, next := sides[1], make([]int32, concepts+1<<16), make([]int32, len(sides[1]))
	for k, s := range targets {
		next[k], first[s.meaning] = first[s.meaning], int32(k+1)
	}
	sum := newWeightSum(len(l.Target.Types))
	meet := func(meaning int32, weight float32) {
		for k := first[meaning]; k != 0; k = next[k-1] {
			sum.blend(targets[k-1].word, weight*targets[k-1].weight, furtherSenses)
		}
	}
	var row []Pair
	minWeight := l.reachOf(l.Source).minWeight
	for k, s := range sides[0] {
		meet(s.meaning, s.weight)
		if s.meaning < concepts {
			for other, share := range table.Related(uint16(s.meaning)).All {
				meet(int32(other), share*s.weight)
			}
		}
		if k+1 < len(sides[0]) && sides[0][k+1].word == s.word {
			continue
		}
		row = row[:0]
		for v, weight := range sum.drain {
			if weight >= minWeight {
				row = append(row, Pair{Target: v, Weight: weight})
			}
		}
		slices.SortFunc(row, func(a, b Pair) int { return cmp.Or(cmp.Compare(b.Weight, a.Weight), cmp.Compare(a.Target, b.Target)) })
		for _, pair := range row[:min(len(row), maxConceptPairs)] {
			if origin := Listed; pair.Weight >= minConceptShare*row[0].Weight {
				if pair.Weight < minListed {
					origin = Partial
				}
				found.add(aligner.Source, s.word, pair.Target, conceptWeight*pair.Weight, origin)
			}
		}
	}
}

// weightSum gathers weights by number, and is emptied in the time that it took to fill.
type weightSum struct {
	weights []float32
	touched []int32
}

func newWeightSum(size int) *weightSum { return &weightSum{weights: make([]float32, size)} }

// blend keeps the greater of the old weight and the new, and adds a share of the lesser.
func (s *weightSum) blend(id int32, weight, share float32) {
	old := s.weights[id]
	if old == 0 {
		s.touched = append(s.touched, id)
	}
	s.weights[id] = max(old, weight) + share*min(old, weight)
}

func (s *weightSum) add(id int32, weight float32)   { s.blend(id, weight, 1) }
func (s *weightSum) raise(id int32, weight float32) { s.blend(id, weight, 0) }

func (s *weightSum) drain(yield func(int32, float32) bool) {
	for _, id := range s.touched {
		yield(id, s.weights[id])
		s.weights[id] = 0
	}
	s.touched = s.touched[:0]
}
