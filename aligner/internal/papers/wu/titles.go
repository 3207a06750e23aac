package wu

import (
	"context"
	"math"
	"unicode"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordmatch"
)

// The figures of section 2, measured on 150 pairs of titles.
const (
	// Table 1: titles are 1-1, or else 1-0 or 0-1.
	pairedPrior, unpairedPrior = 0.878, 0.122
	// The mean and standard deviation of l₂/l₁.
	paperRatio, paperDeviation = 0.7316, 0.19767
)

// byteCount is Wu's length: 2 for a Chinese character, 1 for any other.
func byteCount(title string) int {
	length := 0
	for _, r := range title {
		if length++; unicode.Is(unicode.Han, r) {
			length++
		}
	}
	return length
}

// delta is equation 6.
func delta(l1, l2 int, c, variance float64) float64 {
	return (float64(l2) - float64(l1)*c) / math.Sqrt(float64(l1)*variance)
}

// LengthGain returns, by equation 5, the log odds that two titles are a pair rather than both alone.
func LengthGain(lists *aligner.Bitext) func(source, target int) float64 {
	sources, sourceMean := measure(&lists.Source)
	targets, targetMean := measure(&lists.Target)
	c := targetMean / sourceMean
	// The paper's deviation is that of a whole title's ratio, and equation 6 wants a variance
	// for each character. This one gives a title of mean length the paper's relative spread.
	spread := c * paperDeviation / paperRatio
	variance := spread * spread * sourceMean
	priorOdds := math.Log(pairedPrior / (unpairedPrior * unpairedPrior))
	return func(source, target int) float64 {
		return priorOdds + galechurch.LogTail(delta(sources[source], targets[target], c, variance))
	}
}

func measure(list *aligner.Text) (lengths []int, mean float64) {
	for _, title := range list.Sentences {
		length := max(1, byteCount(title.Text))
		lengths, mean = append(lengths, length), mean+float64(length)/float64(len(list.Sentences))
	}
	return lengths, mean
}

// TitlesByLength is the approach without its cues: Gale and Church's, as section 2 applies it to titles.
func TitlesByLength(ctx context.Context, lists *aligner.Bitext, _ aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	pairs, err := settings.Choose(ctx, pairing.TableOf(lists, LengthGain(lists)), pairing.AnyOrder)
	return aligner.Result{Beads: pairing.Beads(lists, pairs)}, err
}

// Titles is a pairing.Method.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	words, err := wordmatch.Find(ctx, lists, options)
	if err != nil {
		return aligner.Result{}, err
	}
	lengthGain, cues := LengthGain(lists), chooseCues(words)
	pairs, err := settings.Choose(ctx, pairing.TableOf(lists, func(source, target int) float64 {
		together := cues.score(lattice.Point{Source: source, Target: target}, lattice.Point{Source: source + 1, Target: target + 1})
		apart := cues.score(alone(aligner.Source, source)) + cues.score(alone(aligner.Target, target))
		return lengthGain(source, target) + together - apart
	}), pairing.AnyOrder)
	return cues.result(words, pairing.Beads(lists, pairs)), err
}
