package firstpass

import (
	"maps"
	"math"
	"slices"

	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/token"
	"beadline/aligner/internal/words/wordpair"
)

// anchors counts, for a source and a target sentence, the rare words that they share: words
// that are spelled alike or listed in a dictionary.
type anchors map[lattice.Point]int

// Landmarks returns points that the alignment of texts of the given size passes near, or nil
// if their rare words show none.
func Landmarks(words *wordpair.Lexicon, end lattice.Point) []lattice.Point {
	return findAnchors(words, end).chain()
}

func findAnchors(words *wordpair.Lexicon, end lattice.Point) anchors {
	const leastWeight = 0.3
	sources, targets := rarePlaces(words.Source, end.Source), rarePlaces(words.Target, end.Target)
	found := anchors{}
	for u, places := range sources {
		var partners []int
		for _, pair := range words.Row(int32(u)) {
			if pair.Origin != wordpair.Partial && pair.Weight >= leastWeight {
				partners = append(partners, targets[pair.Target]...)
			}
		}
		slices.Sort(partners)
		for _, j := range slices.Compact(partners) {
			for _, i := range places {
				found[lattice.Point{Source: i, Target: j}]++
			}
		}
	}
	return found
}

// rarePlaces lists the sentences of each rare word.
func rarePlaces(corpus *token.Corpus, sentences int) [][]int {
	const rare = 5
	places := make([][]int, len(corpus.Types))
	for id := range sentences {
		for _, word := range corpus.Sentence(id) {
			if corpus.Types[word].Count <= rare && !slices.Contains(places[word], id) {
				places[word] = append(places[word], id)
			}
		}
	}
	return places
}

// anchorRows has the anchors of each source sentence, which are few and so quick to go through.
type anchorRows [][]sharedWords

type sharedWords struct{ target, count int }

func (a anchors) rows(sources int) anchorRows {
	rows := make(anchorRows, sources)
	for at, count := range a {
		rows[at.Source] = append(rows[at.Source], sharedWords{at.Target, count})
	}
	return rows
}

// bonus is the score that a bead's anchors add to that of its lengths.
func (rows anchorRows) bonus(from, to lattice.Point) float64 {
	const each, limit = 2, 10
	shared := 0
	for _, row := range rows[from.Source:to.Source] {
		for _, words := range row {
			if from.Target <= words.target && words.target < to.Target {
				shared += words.count
			}
		}
	}
	return float64(min(each*shared, limit))
}

// chain returns the longest run of anchors that rises on both sides, or nil if chance could
// have made it: n random points hold a run of about 2√n.
func (a anchors) chain() []lattice.Point {
	chain := lattice.LongestChain(slices.Collect(maps.Keys(a)))
	if float64(len(chain)) <= 2*math.Sqrt(float64(len(a)))+2 {
		return nil
	}
	return chain
}

// ratioAlong returns the median ratio of lengths over stretches of a chain, which an
// omission does not skew as it does the ratio of the whole texts.
func ratioAlong(chain []lattice.Point, lengths galechurch.Lengths) float64 {
	const stretch = 6
	var ratios []float64
	for k := stretch; k < len(chain); k++ {
		if source, target := lengths.Between(chain[k-stretch], chain[k]); source > 0 && target > 0 {
			ratios = append(ratios, float64(target)/float64(source))
		}
	}
	if len(ratios) == 0 {
		return lengths.Ratio()
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}
