// Package wordpair finds which words of a bitext may translate each other, before any
// sentence is aligned: from their spelling, the built-in table and the user's dictionaries.
package wordpair

import (
	"cmp"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/words/cedict"
	"beadline/aligner/internal/words/concept"
	"beadline/aligner/internal/words/token"
)

// Origin is the set of reasons for a pair.
type Origin uint8

// The reasons for a pair.
const (
	// Identical words, marks and numbers, however the numbers are spelled.
	Identical Origin = 1 << iota
	// Cognate words are spelled much alike.
	Cognate
	// Listed pairs stand in a dictionary.
	Listed
	// Partial pairs are listed for a part of one word: a character, or half of a compound.
	Partial
	// Reading pairs are Han characters and their pinyin.
	Reading
	// Sound pairs are names and loanwords that sound alike in two scripts.
	Sound
)

// Pair ties a source type, u, to a target type, v.
type Pair struct {
	Source, Target int32
	// Weight sums the strength of the reasons; 1 is a dictionary's one-word translation.
	Weight float32
	// Forward is t(v|u) and Backward is t(u|v), over the words of this bitext.
	Forward, Backward float32
	Origin            Origin
}

// Lexicon is the words of a bitext and the pairs among them.
type Lexicon struct {
	Source, Target *token.Corpus
	// Pairs is sorted by source and then by target.
	Pairs []Pair
	// HasDictionary says whether the built-in table or a user's dictionary gave any pair.
	HasDictionary bool
	// Notes tell how much of each user's dictionary was of use.
	Notes []string
	rows  []int32
	// The pairs are kept by where they came from, until Weigh has judged them.
	listings []listing
	spelled  pairList
	forLists bool
}

// Build tokenises a bitext and finds its pairs.
func Build(bitext *aligner.Bitext, options aligner.Options) *Lexicon {
	return new(Lexicon).build(bitext, options)
}

// BuildForLists is Build for items in no order. Each has only its own few words to go by,
// so even long lists need every pair.
func BuildForLists(lists *aligner.Bitext, options aligner.Options) *Lexicon {
	return (&Lexicon{forLists: true}).build(lists, options)
}

func (l *Lexicon) build(bitext *aligner.Bitext, options aligner.Options) *Lexicon {
	builtin := !options.NoBuiltinDictionary
	chinese, withEnglish := ChineseSide(bitext)
	var senses [2]senses
	read := func(side aligner.Side) *token.Corpus {
		text := bitext.Side(side)
		corpus := token.Index(text, headwordsOf(text.Language, builtin, options.Dictionaries))
		if builtin && !withEnglish {
			senses[side] = sensesOf(corpus, bitext.Side(side.Other()).Language, l.reachOf(corpus))
		}
		return corpus
	}
	parallel.Both(func() { l.Source = read(aligner.Source) }, func() { l.Target = read(aligner.Target) })

	parallel.Both(func() {
		var listed pairList
		if builtin && withEnglish {
			l.addTable(&listed, cedict.Builtin(), chinese)
		} else if builtin {
			l.addConcepts(&listed, senses)
		}
		l.listings = append(l.listings, listing{pairs: listed})
		for _, dictionary := range options.Dictionaries {
			listed = nil
			l.addDictionary(&listed, dictionary)
			l.listings = append(l.listings, listing{dictionary.Name, listed})
		}
	}, func() {
		l.addSpellings(&l.spelled)
		var table *cedict.Table
		// Against English, CC-CEDICT and pinyin already have the names.
		if builtin && !withEnglish && (isChinese(l.Source.Language) || isChinese(l.Target.Language)) {
			table = cedict.Builtin()
		}
		l.addSounds(&l.spelled, table)
		for side := range aligner.Side(2) {
			if l.Side(side).Language.Base() == "en" {
				l.addNumberWords(&l.spelled, side)
			}
			if builtin && writesHan(l.Side(side).Language) {
				l.addChineseLoans(&l.spelled, side)
			}
			if builtin && isChinese(l.Side(side).Language) && !isChinese(l.Side(side.Other()).Language) {
				l.addReadings(&l.spelled, cedict.Builtin(), side)
			}
		}
	})
	var found pairList
	for _, dictionary := range l.listings {
		found = append(found, dictionary.pairs...)
	}
	l.merge(append(found, l.spelled...))
	return l
}

// ChineseSide returns the Chinese side of a Chinese-English bitext, and whether it is one.
// A text too short for its language to be told is taken for English.
func ChineseSide(bitext *aligner.Bitext) (side aligner.Side, ok bool) {
	source, target := bitext.Source.Language.Base(), bitext.Target.Language.Base()
	if source == "zh" {
		return aligner.Source, target == "en" || target == ""
	}
	return aligner.Target, (source == "en" || source == "") && target == "zh"
}

// HasBuiltin reports whether the built-in tables have words for both languages of a bitext.
func HasBuiltin(bitext *aligner.Bitext) bool {
	_, chinese := ChineseSide(bitext)
	return chinese || concept.Builtin().List(bitext.Source.Language) != nil && concept.Builtin().List(bitext.Target.Language) != nil
}

// Side returns the words of one text.
func (l *Lexicon) Side(side aligner.Side) *token.Corpus {
	if side == aligner.Source {
		return l.Source
	}
	return l.Target
}

// Row returns the pairs of one source type, sorted by target.
func (l *Lexicon) Row(source int32) []Pair { return l.Pairs[l.rows[source]:l.rows[source+1]] }

// Find returns the pair of two types.
func (l *Lexicon) Find(source, target int32) (Pair, bool) {
	row := l.Row(source)
	at, ok := slices.BinarySearchFunc(row, target, func(p Pair, target int32) int { return int(p.Target - target) })
	if !ok {
		return Pair{}, false
	}
	return row[at], true
}

// Prune drops the pairs below a weight, and keeps at most so many of each source type, those
// of the greatest weight. The others keep their probabilities.
func (l *Lexicon) Prune(minWeight float32, perSource int) {
	kept := l.Pairs[:0]
	for u := range l.Source.Types {
		row := slices.DeleteFunc(l.Row(int32(u)), func(pair Pair) bool { return pair.Weight < minWeight })
		if len(row) > perSource {
			// A common target is of more use than a rare one of the same weight.
			worth := func(p Pair) float64 { return float64(p.Weight) * math.Sqrt(float64(l.Target.Types[p.Target].Count)) }
			slices.SortStableFunc(row, func(a, b Pair) int { return cmp.Compare(worth(b), worth(a)) })
			row = row[:perSource]
			slices.SortFunc(row, func(a, b Pair) int { return cmp.Compare(a.Target, b.Target) })
		}
		kept = append(kept, row...)
	}
	l.Pairs = kept
	l.listings, l.spelled = nil, nil
	l.indexRows()
}

func (l *Lexicon) indexRows() {
	l.rows = make([]int32, len(l.Source.Types)+1)
	for _, pair := range l.Pairs {
		l.rows[pair.Source+1]++
	}
	for u := range l.Source.Types {
		l.rows[u+1] += l.rows[u]
	}
}

// pairList gathers pairs in blocks, so that growing copies nothing.
type pairList [][]Pair

// add pairs a type of the given side with one of the other side.
func (p *pairList) add(side aligner.Side, own, other int32, weight float32, origin Origin) {
	if side == aligner.Target {
		own, other = other, own
	}
	const blockSize = 2048
	if len(*p) == 0 || len((*p)[len(*p)-1]) == blockSize {
		*p = append(*p, make([]Pair, 0, blockSize))
	}
	block := &(*p)[len(*p)-1]
	*block = append(*block, Pair{Source: own, Target: other, Weight: weight, Origin: origin})
}

// merge sorts the pairs into rows and makes one of those that were found more than once.
func (l *Lexicon) merge(found pairList) {
	sorted := found.bucketed(len(l.Target.Types), func(p *Pair) int32 { return p.Target })
	sorted = pairList{sorted}.bucketed(len(l.Source.Types), func(p *Pair) int32 { return p.Source })
	l.Pairs, l.HasDictionary = sorted[:0], false
	for _, pair := range sorted {
		l.HasDictionary = l.HasDictionary || pair.Origin&Listed != 0
		if n := len(l.Pairs); n > 0 && l.Pairs[n-1].Source == pair.Source && l.Pairs[n-1].Target == pair.Target {
			l.Pairs[n-1].Weight += pair.Weight
			l.Pairs[n-1].Origin |= pair.Origin
			continue
		}
		l.Pairs = append(l.Pairs, pair)
	}
	l.indexRows()
	l.normalise()
}

// bucketed is a stable counting sort.
func (p pairList) bucketed(buckets int, key func(*Pair) int32) []Pair {
	starts := make([]int32, buckets+1)
	for _, block := range p {
		for k := range block {
			starts[key(&block[k])+1]++
		}
	}
	for k := range buckets {
		starts[k+1] += starts[k]
	}
	sorted := make([]Pair, starts[buckets])
	for _, block := range p {
		for k := range block {
			at := &starts[key(&block[k])]
			sorted[*at] = block[k]
			*at++
		}
	}
	return sorted
}

// unknownWeight stands for the translations that no list has. It keeps a word whose only
// pair is a weak one from putting all its probability there.
const unknownWeight = 0.3

func (l *Lexicon) normalise() {
	sourceTotals, targetTotals := make([]float32, len(l.Source.Types)), make([]float32, len(l.Target.Types))
	for _, pair := range l.Pairs {
		sourceTotals[pair.Source] += pair.Weight
		targetTotals[pair.Target] += pair.Weight
	}
	for k := range l.Pairs {
		pair := &l.Pairs[k]
		pair.Forward = pair.Weight / (sourceTotals[pair.Source] + unknownWeight)
		pair.Backward = pair.Weight / (targetTotals[pair.Target] + unknownWeight)
	}
}
