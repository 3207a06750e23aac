package match

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/parallel"
)

const (
	// defaultThreshold takes a wrong pair, which spoils a corpus, to be as bad as four that are missed.
	defaultThreshold = 0.8
	// Words are learned from the pairs above sure, again and again while those grow by this
	// factor. With a dictionary they soon stop. A higher bar learns too slowly in long lists.
	sure, growth = 0.45, 1.02
	maxRounds    = 6
)

// byEvidence is the default method.
func byEvidence(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	return matchWith(ctx, fitted(), lists, options, settings)
}

func matchWith(ctx context.Context, m model, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	options.Report("looking words up", 0)
	words := newVocabulary(lists, options)
	g, err := weighPairs(ctx, m.weightsFor(words), words, options)
	if err != nil {
		return aligner.Result{}, err
	}
	if settings.Ordered {
		if err := g.keepInOrder(ctx); err != nil {
			return aligner.Result{}, err
		}
	}
	threshold := cmp.Or(settings.Threshold, defaultThreshold)
	var pairs []pairing.Pair
	if settings.Ordered {
		pairs = pairing.Chain(g.above(threshold), g.targets)
	} else if pairs, err = pairing.Assign(ctx, g.above(threshold), g.targets); err != nil {
		return aligner.Result{}, err
	}
	result := aligner.Result{
		Beads:      g.scored(pairing.Beads(lists, pairs)),
		Parameters: []aligner.Parameter{{Name: "threshold", Value: strconv.FormatFloat(threshold, 'g', -1, 64)}},
		Notes:      words.Notes,
	}
	if !words.HasDictionary {
		result.Warnings = []string{"with no dictionary, titles pair only by names, numbers and words spelled alike; give one with --dict FILE"}
	}
	return result, nil
}

// weighPairs weighs the likely pairs, learns words from the sure ones, and weighs them again.
func weighPairs(ctx context.Context, weights *features, words *vocabulary, options aligner.Options) (*graph, error) {
	for round, known := 1, 0; ; round++ {
		options.Report("weighing pairs", 1-1/float64(round))
		g := &graph{targets: words.Target.Sentences(), candidates: make([][]pairing.Pair, words.Source.Sentences())}
		const sourcesPerJob = 64
		err := parallel.Chunks(ctx, len(g.candidates), sourcesPerJob, func() func(from, to int) {
			r := newReader(words)
			return func(from, to int) {
				for source := from; source < to; source++ {
					r.read(source)
					g.candidates[source] = r.candidates()
					for k, pair := range g.candidates[source] {
						described, _ := r.compare(pair.Target)
						g.candidates[source][k].Gain = described.dot(weights)
					}
				}
			}
		})
		if err != nil {
			return nil, err
		}
		if err := g.infer(ctx); err != nil {
			return nil, err
		}
		pairs := slices.Concat(g.above(sure)...)
		if round == maxRounds || float64(len(pairs)) <= growth*float64(known) {
			return g, nil
		}
		known = len(pairs)
		if err := words.learn(ctx, pairs); err != nil {
			return nil, err
		}
	}
}

// graph is the candidate pairs. Each one's Gain is its log likelihood ratio.
type graph struct {
	targets     int
	candidates  [][]pairing.Pair // by source
	probability [][]float64
}

// priorOdds is the log odds of any one pair before its titles are read. If k of n and m titles
// have partners, the odds are k / ((n−k)·(m−k)), so long lists, and lists with few partners,
// ask for more evidence.
func (g *graph) priorOdds(paired float64) float64 {
	// Some titles are always taken to be alone, so that the last two are not paired just for being left.
	const minAlone = 0.1
	alone := func(size int) float64 { return 1 + max(float64(size)-paired, minAlone*float64(size)) }
	return math.Log((paired + 1) / (alone(len(g.candidates)) * alone(g.targets)))
}

// infer finds each pair's probability, given that a title has one partner at most. How many
// have one is estimated in turn with the probabilities.
func (g *graph) infer(ctx context.Context) error {
	const rounds = 4
	paired := float64(min(len(g.candidates), g.targets)) / 2
	for range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		g.probability, paired = pairing.Marginals(g.candidates, g.targets, g.priorOdds(paired)), 0
		for _, row := range g.probability {
			paired += floats.Sum(row)
		}
	}
	return nil
}

// keepInOrder finds the best chain of pairs that do not cross, and drops the candidates that
// cross it. Equal titles then no longer compete from opposite ends of the lists.
func (g *graph) keepInOrder(ctx context.Context) error {
	chain := pairing.Chain(g.candidates, g.targets)
	for source := range g.candidates {
		at, in := slices.BinarySearchFunc(chain, source, func(p pairing.Pair, source int) int { return p.Source - source })
		before, after := chain[:at], chain[at:]
		if in {
			after = after[1:]
		}
		g.candidates[source] = slices.DeleteFunc(g.candidates[source], func(p pairing.Pair) bool {
			return len(before) > 0 && p.Target <= before[at-1].Target || len(after) > 0 && p.Target >= after[0].Target
		})
	}
	return g.infer(ctx)
}

// above returns each source's pairs whose probability passes a threshold, with the excess as their gain.
func (g *graph) above(threshold float64) [][]pairing.Pair {
	pairs := make([][]pairing.Pair, len(g.candidates))
	for source, row := range g.probability {
		for k, p := range row {
			if p > threshold {
				pairs[source] = append(pairs[source], pairing.Pair{Source: source, Target: g.candidates[source][k].Target, Gain: p - threshold})
			}
		}
	}
	return pairs
}

// scored gives each pair its probability, and each title left alone the probability that it has no partner.
func (g *graph) scored(beads aligner.Alignment) aligner.Alignment {
	partnered := [2][]float64{make([]float64, len(g.candidates)), make([]float64, g.targets)}
	for source, row := range g.probability {
		for k, p := range row {
			partnered[aligner.Source][source] += p
			partnered[aligner.Target][g.candidates[source][k].Target] += p
		}
	}
	for at := range beads {
		bead := &beads[at]
		bead.Scored = true
		switch {
		case bead.Paired():
			source := bead.Source[0]
			k := slices.IndexFunc(g.candidates[source], func(p pairing.Pair) bool { return p.Target == bead.Target[0] })
			bead.Probability = g.probability[source][k]
		case len(bead.Source) > 0:
			bead.Probability = max(0, 1-partnered[aligner.Source][bead.Source[0]])
		default:
			bead.Probability = max(0, 1-partnered[aligner.Target][bead.Target[0]])
		}
	}
	return beads
}
