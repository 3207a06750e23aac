package match

import (
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/papers/galechurch"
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
	// missedLiterals counts the numbers and untranslated names that only one title has.
	missedLiterals
	// mostMissed is, for each title, the weightiest word whose translation would have been
	// recognised but is not there. One such word tells apart two titles on one subject.
	mostMissed
	// leastFound is the share of its words that were found, for the title with the smaller share.
	leastFound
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

// reader holds one source title, and compares target titles with it. It is for one goroutine.
type reader struct {
	*vocabulary
	// logLength is by side and title, less the mean of its list.
	logLength [2][]float64

	// usualFound is the median share of words found in the sure pairs, or 0 before there are any.
	usualFound float64

	source int
	// linked lists, for each target type, its links to the tokens of the source title.
	linked  [][]placedLink
	touched []int32
	support [2][]support
}

type placedLink struct {
	link
	at    int
	place float64
}

// placeOf returns exp(4·p) for a token's relative position p, so that the smaller of two
// places over the larger is exp(−4·|difference of positions|).
func placeOf(at, tokens int) float64 { return math.Exp(4 * (float64(at) + 0.5) / float64(tokens)) }

// support is what the other title says for one token.
type support struct {
	chance, placedChance, strength float64
}

func newReader(lists *aligner.Bitext, words *vocabulary) *reader {
	r := &reader{vocabulary: words, linked: make([][]placedLink, len(words.Target.Types))}
	for _, side := range sides {
		titles, mean := lists.Side(side).Sentences, 0.0
		for _, title := range titles {
			length := math.Log(float64(1 + galechurch.Length(title.Text)))
			r.logLength[side], mean = append(r.logLength[side], length), mean+length/float64(len(titles))
		}
		for id := range titles {
			r.logLength[side][id] -= mean
		}
	}
	return r
}

func (r *reader) read(source int) {
	for _, v := range r.touched {
		r.linked[v] = r.linked[v][:0]
	}
	r.source, r.touched = source, r.touched[:0]
	tokens := r.Source.Sentence(source)
	for at, u := range tokens {
		place := placeOf(at, len(tokens))
		for _, l := range r.learned.revise(source, u, r.links[u]) {
			if len(r.linked[l.target]) == 0 {
				r.touched = append(r.touched, l.target)
			}
			r.linked[l.target] = append(r.linked[l.target], placedLink{l, at, place})
		}
	}
}

// screen scores all the targets roughly, through the index of their words, so that only
// the best need be compared in full. A target that shares no link with the source scores 0.
func (r *reader) screen(source int, scores []float64) {
	r.read(source)
	tokens := r.Source.Sentence(source)
	for _, v := range r.touched {
		forward, backward := 0.0, 0.0
		for _, l := range r.linked[v] {
			forward += l.chance[aligner.Target]
			backward = max(backward, l.chance[aligner.Source]/r.frequency[aligner.Source][tokens[l.at]])
		}
		gain := evidenceOf(forward, r.frequency[aligner.Target][v], len(tokens)) + evidenceOf(backward, 1, len(tokens)) - 2*evidenceOf(0, 1, 0)
		for _, target := range r.holders[v] {
			scores[target] += gain
		}
	}
	for target := range scores {
		scores[target] /= float64(1 + len(tokens) + len(r.Target.Sentence(target)))
	}
}

// compare describes the pair of the title last read and a target. It also returns the mean
// share of their words that were found.
func (r *reader) compare(target int) (f features, share float64) {
	tokens := [2][]int32{r.Source.Sentence(r.source), r.Target.Sentence(target)}
	r.gather(tokens)
	root := math.Sqrt(float64(max(1, len(tokens[0])+len(tokens[1]))))
	f[constant], f[leastFound] = 1, 1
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
			worstMiss = max(worstMiss, importance*(r.expected[side][id]-strength))
		}
		sideShare := sideFound / max(total, math.SmallestNonzeroFloat64)
		f[found] += sideFound / root
		f[unexplained] += (total - sideFound) / root
		f[mostMissed] += worstMiss
		f[leastFound], share = min(f[leastFound], sideShare), share+sideShare/2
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

// expectLike takes the given pairs to show how literal the translation is, and how much of
// it the dictionary knows. A sample is enough.
func (r *reader) expectLike(pairs []pairing.Pair) {
	const sample = 200
	var shares []float64
	for k := 0; k < len(pairs); k += 1 + len(pairs)/sample {
		r.read(pairs[k].Source)
		_, share := r.compare(pairs[k].Target)
		shares = append(shares, share)
	}
	if slices.Sort(shares); len(shares) > 0 {
		r.usualFound = shares[len(shares)/2]
	}
}
