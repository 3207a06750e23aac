package match

import (
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/words/wordmodel"
	"beadline/aligner/internal/words/wordpair"
)

// features describe a pair of titles. Their weighted sum is the log of how much likelier
// the two are as translations than as strangers.
type features [featureCount]float64

// Sums over words are divided by the root of their number, since words are not independent.
const (
	constant = iota
	// wordEvidence is the default aligner's likelihood ratio, summed over the words of both titles.
	wordEvidence
	// placedEvidence is the same with links weighted by how alike their places in the titles are.
	placedEvidence
	// found and unexplained sum the words whose translation is, and is not, in the other
	// title. Rare words count for more.
	found
	unexplained
	// missed sums those of the unexplained words whose translation would have been recognised.
	missed
	// missedLiterals counts the numbers and untranslated names that only one title has.
	missedLiterals
	// maxMissed is, for each title, the weightiest word whose translation would have been
	// recognised but is not there. One such word tells apart two titles on one subject.
	maxMissed
	// minFound is the share of its words that were found, for the title with the smaller share.
	minFound
	// shortfall is how far the mean share found is below that of the lists' sure pairs.
	shortfall
	// lengthGap is how far the ratio of the lengths is from that of the lists.
	lengthGap
	featureCount
)

func (f *features) dot(weights *features) float64 {
	sum := 0.0
	for k, value := range f {
		sum += value * weights[k]
	}
	return sum
}

// evidenceOf is the log likelihood ratio of a word v of frequency p(v), given the n tokens
// u of the other title and chance = Σᵤ t(v|u).
func evidenceOf(chance, frequency float64, n int) float64 {
	const background, translated = 0.7, 0.6
	const logBackground = -0.35667494393873245 // most words have no link, and need no logarithm
	if chance == 0 {
		return logBackground
	}
	return math.Log(background + translated*chance/(float64(n+2)*frequency))
}

// reader holds one source title, and compares target titles with it. It is for one
// goroutine, and for as long as the vocabulary learns nothing.
type reader struct {
	*vocabulary
	ranker
	linker *wordmodel.Linker

	source       int
	translations []wordmodel.Translation
	// linked lists, for each target type, its links to the tokens of the source title.
	linked  [][]link
	touched []int32
	support [2][]support
}

// link ties the token at a place in the source title, of type u, to a target type v.
type link struct {
	at    int
	place float64
	// chance is by the side of the word that is explained: t(u|v), then t(v|u).
	chance   [2]float64
	strength float64
}

// placeOf returns exp(4·p) for a token's relative position p, so that the smaller of two
// places over the larger is exp(−4·|difference of positions|).
func placeOf(at, tokens int) float64 { return math.Exp(4 * (float64(at) + 0.5) / float64(tokens)) }

// support is what the other title says for one token.
type support struct {
	chance, placedChance, strength float64
}

func newReader(words *vocabulary) *reader {
	types := len(words.Target.Types)
	return &reader{
		vocabulary: words, linker: wordmodel.NewLinker(words.table), linked: make([][]link, types),
		ranker: ranker{gains: make([]float32, types), partial: make([]float32, words.Target.Sentences())},
	}
}

// read links a source title without what its own pair taught, or a wrong pair would only confirm itself.
func (r *reader) read(source int) {
	for _, v := range r.touched {
		r.linked[v] = r.linked[v][:0]
	}
	r.source, r.touched = source, r.touched[:0]
	tokens := r.Source.Sentence(source)
	r.translations = r.linker.Translations(r.translations[:0], &wordmodel.Sentence{Words: tokens, Place: int32(source)})
	at, place := -1, 0.0
	var listed []wordpair.Pair
	for _, t := range r.translations {
		if t.At != at {
			at, place, listed = t.At, placeOf(t.At, len(tokens)), r.Row(tokens[t.At])
		}
		l := link{at, place, [2]float64{float64(t.Backward), float64(t.Forward)}, math.Sqrt(float64(max(t.Forward, t.Backward)))}
		// A word's listed translations come first, in the order of the lexicon's.
		for len(listed) > 0 && listed[0].Target < t.Target {
			listed = listed[1:]
		}
		if len(listed) > 0 && listed[0].Target == t.Target {
			l.strength = max(strengthOf(listed[0]), l.chance[0], l.chance[1])
		}
		if len(r.linked[t.Target]) == 0 {
			r.touched = append(r.touched, t.Target)
		}
		r.linked[t.Target] = append(r.linked[t.Target], l)
	}
}

// compare describes the pair of the title last read and a target. It also returns the mean
// share of their words that were found.
func (r *reader) compare(target int) (f features, share float64) {
	tokens := [2][]int32{r.Source.Sentence(r.source), r.Target.Sentence(target)}
	r.gather(tokens)
	root := math.Sqrt(float64(max(1, len(tokens[0])+len(tokens[1]))))
	f[constant], f[minFound] = 1, 1
	for _, side := range sides {
		others := len(tokens[side.Other()])
		var total, sideFound, worstMiss float64
		for at, id := range tokens[side] {
			s, frequency, importance := r.support[side][at], r.frequency[side][id], r.importance[side][id]
			strength := min(1, s.strength)
			f[wordEvidence] += evidenceOf(s.chance, frequency, others) / root
			f[placedEvidence] += evidenceOf(s.placedChance, frequency, others) / root
			if r.literal[side][id] {
				f[missedLiterals] += (1 - strength) / root
			}
			total, sideFound = total+importance, sideFound+importance*strength
			miss := importance * max(0, r.expected[side][id]-strength)
			f[missed], worstMiss = f[missed]+miss/root, max(worstMiss, miss)
		}
		sideShare := sideFound / max(total, math.SmallestNonzeroFloat64)
		f[found] += sideFound / root
		f[unexplained] += (total - sideFound) / root
		f[maxMissed] += worstMiss
		f[minFound], share = min(f[minFound], sideShare), share+sideShare/2
	}
	f[shortfall] = max(0, r.usualFound-share) * math.Sqrt(root)
	f[lengthGap] = math.Abs(r.logLength[aligner.Source][r.source] - r.logLength[aligner.Target][target])
	return f, share
}

// gather sums, for each token of the two titles, its links to the other.
func (r *reader) gather(tokens [2][]int32) {
	for side, list := range tokens {
		r.support[side] = slices.Grow(r.support[side][:0], len(list))[:len(list)]
		clear(r.support[side])
	}
	for at, v := range tokens[aligner.Target] {
		place := placeOf(at, len(tokens[aligner.Target]))
		for _, l := range r.linked[v] {
			nearness := 2.6 * min(place, l.place) / max(place, l.place)
			for side, s := range [2]*support{&r.support[aligner.Source][l.at], &r.support[aligner.Target][at]} {
				s.chance += l.chance[side]
				s.placedChance += l.chance[side] * nearness
				s.strength += l.strength
			}
		}
	}
}
