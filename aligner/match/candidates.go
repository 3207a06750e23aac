package match

import (
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
)

const (
	// maxPostings is how many entries of the index a source may read. It is what makes time
	// linear in the lists' size; a title of nothing but common words may miss its partner for it.
	maxPostings = 1800
	// A word that gives less evidence than this is not looked up in the index.
	minGain = 0.05
	// In long lists, a target with less than this share of the best one's evidence is not ranked.
	minShare = 0.25
	// So many targets, the best by those entries, are scored by all their words.
	shortlist = 100
	// So many of those are compared with the source in full.
	maxCandidates = 20
)

// ranker is the scratch space for finding one source's candidates.
type ranker struct {
	// gains is by target type, and partial by target title.
	gains, partial []float32
	order          []uint64
	reached        []int32
	ranked         []pairing.Pair
}

// candidates returns the targets that the title last read is likeliest to pair with, by a
// coarse score. A target that shares no link with it is never one.
func (r *reader) candidates() []pairing.Pair {
	tokens := r.Source.Sentence(r.source)
	for _, v := range r.touched {
		forward, backward := 0.0, 0.0
		for _, l := range r.linked[v] {
			forward += l.chance[aligner.Target]
			backward = max(backward, l.chance[aligner.Source]/r.frequency[aligner.Source][tokens[l.at]])
		}
		r.gains[v] = float32(evidenceOf(forward, r.frequency[aligner.Target][v], len(tokens)) + evidenceOf(backward, 1, len(tokens)) - 2*evidenceOf(0, 1, 0))
	}
	r.readIndex()
	r.keepBest(shortlist)
	for k := range r.ranked {
		pair, gain := &r.ranked[k], float32(0)
		words := r.Target.Sentence(pair.Target)
		for at, v := range words {
			if r.gains[v] != 0 && !slices.Contains(words[max(at-repeatWindow, 0):at], v) {
				gain += r.gains[v]
			}
		}
		pair.Gain = float64(gain) / float64(1+len(tokens)+len(words))
	}
	r.keepBest(maxCandidates)
	for _, v := range r.touched {
		r.gains[v] = 0
	}
	return slices.Clone(r.ranked)
}

// A word counts once if it comes again within so many tokens, which is a whole title.
const repeatWindow = longestMeanTitle

// readIndex ranks the targets that have the source's most telling translations: those that
// give the most evidence for the fewest entries.
func (r *reader) readIndex() {
	// A positive float sorts as its bits do, and integers sort fastest.
	r.order = r.order[:0]
	for _, v := range r.touched {
		if gain := r.gains[v]; gain >= minGain {
			r.order = append(r.order, uint64(math.Float32bits(float32(len(r.postings[v]))/(gain*gain)))<<32|uint64(v))
		}
	}
	slices.Sort(r.order)
	// A passage has many more words to spend entries on.
	left := maxPostings * (1 + len(r.Source.Sentence(r.source))/longestMeanTitle)
	r.reached, r.ranked = r.reached[:0], r.ranked[:0]
	best := float32(0)
	for _, key := range r.order {
		v := uint32(key)
		titles := r.postings[v]
		if len(titles) > left && len(r.reached) > 0 {
			continue
		}
		if len(titles) > left { // the source has only common words, so take the titles nearest its own place
			middle, _ := slices.BinarySearch(titles, int32(r.opposite()))
			titles = titles[min(max(middle-left/2, 0), len(titles)-left):][:left]
		}
		left -= len(titles)
		gain := r.gains[v]
		for _, target := range titles {
			if r.partial[target] == 0 {
				r.reached = append(r.reached, target)
			}
			r.partial[target] += gain
			if r.partial[target] > best {
				best = r.partial[target]
			}
		}
	}
	own := len(r.Source.Sentence(r.source))
	for _, target := range r.reached {
		if r.partial[target] >= minShare*best || len(r.reached) <= shortlist {
			size := 1 + own + len(r.Target.Sentence(int(target)))
			r.ranked = append(r.ranked, pairing.Pair{Source: r.source, Target: int(target), Gain: float64(r.partial[target]) / float64(size)})
		}
		r.partial[target] = 0
	}
}

func (r *reader) opposite() int { return r.source * r.Target.Sentences() / r.Source.Sentences() }

func (r *reader) keepBest(count int) {
	r.ranked = pairing.Best(r.ranked, count, r.opposite())
}
