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
)

const (
	// defaultThreshold takes a wrong pair, which spoils a corpus, to be as bad as four that are missed.
	defaultThreshold = 0.8
	// Words are learned from the pairs above sure, again and again while those grow by this
	// factor. With a dictionary they soon stop.
	sure, growth = 0.7, 1.02
	mostRounds   = 6
	// rivals is how many targets, the best by a rough score, are compared with a source in full.
	rivals = 20
)

// byEvidence is the default method.
func byEvidence(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	return matchWith(ctx, fitted(), lists, options, settings)
}

func matchWith(ctx context.Context, m model, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	options.Report("looking words up", 0)
	words := newVocabulary(lists, options)
	field, err := survey(ctx, m.weightsFor(words), newReader(lists, words), options)
	if err != nil {
		return aligner.Result{}, err
	}
	if settings.Ordered {
		if err := field.keepInOrder(ctx); err != nil {
			return aligner.Result{}, err
		}
	}
	threshold := cmp.Or(settings.Threshold, defaultThreshold)
	pairs, err := settings.Choose(ctx, field.above(threshold), pairing.AnyOrder)
	if err != nil {
		return aligner.Result{}, err
	}
	result := aligner.Result{
		Beads:      field.scored(pairing.Beads(lists, pairs)),
		Parameters: []aligner.Parameter{{Name: "threshold", Value: strconv.FormatFloat(threshold, 'g', -1, 64)}},
		Notes:      words.Notes,
	}
	if !words.HasDictionary {
		result.Warnings = []string{"with no dictionary, titles pair only by names, numbers and words spelled alike; give one with --dict FILE"}
	}
	return result, nil
}

// survey weighs the likely pairs, learns words from the sure ones, and weighs them again.
func survey(ctx context.Context, weights *features, r *reader, options aligner.Options) (*field, error) {
	for round, known := 1, 0; ; round++ {
		table := pairing.Table{Sources: r.Source.Sentences(), Targets: r.Target.Sentences(), Row: r.screen}
		options.Report("weighing pairs", 1-1/float64(round))
		candidates, err := table.Candidates(ctx)
		if err != nil {
			return nil, err
		}
		f := &field{targets: table.Targets, candidates: candidates}
		for source, pairs := range candidates {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			r.read(source)
			pairs = pairs[:min(len(pairs), rivals)]
			candidates[source] = pairs
			for k, pair := range pairs {
				described, _ := r.compare(pair.Target)
				pairs[k].Gain = described.dot(weights)
			}
		}
		if err := f.settle(ctx); err != nil {
			return nil, err
		}
		pairs := f.surePairs()
		if round == mostRounds || float64(len(pairs)) <= growth*float64(known) {
			return f, nil
		}
		known = len(pairs)
		if err := r.learn(ctx, pairs); err != nil {
			return nil, err
		}
		r.expectLike(pairs)
	}
}

// field is the pairs in the running. Each one's Gain is its log likelihood ratio.
type field struct {
	targets     int
	candidates  [][]pairing.Pair // by source
	probability [][]float64
}

// priorOdds is the log odds of any one pair before its titles are read. If k of n and m titles
// have partners, the odds are k / ((n−k)·(m−k)), so long lists, and lists with few partners,
// ask for more evidence.
func (f *field) priorOdds(paired float64) float64 {
	// Some titles are always taken to be alone, so that the last two are not paired just for being left.
	const leastAlone = 0.1
	alone := func(size int) float64 { return 1 + max(float64(size)-paired, leastAlone*float64(size)) }
	return math.Log((paired + 1) / (alone(len(f.candidates)) * alone(f.targets)))
}

// settle finds each pair's probability, given that a title has one partner at most. How many
// have one is estimated in turn with the probabilities.
func (f *field) settle(ctx context.Context) error {
	const rounds = 4
	paired := float64(min(len(f.candidates), f.targets)) / 2
	for range rounds {
		if err := ctx.Err(); err != nil {
			return err
		}
		f.probability, paired = pairing.Marginals(f.candidates, f.targets, f.priorOdds(paired)), 0
		for _, row := range f.probability {
			paired += floats.Sum(row)
		}
	}
	return nil
}

func (f *field) surePairs() []pairing.Pair {
	var pairs []pairing.Pair
	for source, row := range f.probability {
		for k, p := range row {
			if p > sure {
				pairs = append(pairs, f.candidates[source][k])
			}
		}
	}
	return pairs
}

// keepInOrder finds the best chain of pairs that do not cross, and drops the candidates that
// cross it. Equal titles then no longer compete from opposite ends of the lists.
func (f *field) keepInOrder(ctx context.Context) error {
	chain, err := pairing.SameOrder(ctx, f.table(func(source, k int) float64 { return f.candidates[source][k].Gain }))
	if err != nil {
		return err
	}
	for source := range f.candidates {
		at, in := slices.BinarySearchFunc(chain, source, func(p pairing.Pair, source int) int { return p.Source - source })
		before, after := chain[:at], chain[at:]
		if in {
			after = after[1:]
		}
		f.candidates[source] = slices.DeleteFunc(f.candidates[source], func(p pairing.Pair) bool {
			return len(before) > 0 && p.Target <= before[at-1].Target || len(after) > 0 && p.Target >= after[0].Target
		})
	}
	return f.settle(ctx)
}

// above returns the table in which a pair gains its probability less the threshold.
func (f *field) above(threshold float64) pairing.Table {
	return f.table(func(source, k int) float64 { return f.probability[source][k] - threshold })
}

func (f *field) table(gain func(source, k int) float64) pairing.Table {
	return pairing.Table{Sources: len(f.candidates), Targets: f.targets, Row: func(source int, gains []float64) {
		for k, pair := range f.candidates[source] {
			gains[pair.Target] = gain(source, k)
		}
	}}
}

// scored gives each pair its probability, and each title left alone the probability that it has no partner.
func (f *field) scored(beads aligner.Alignment) aligner.Alignment {
	partnered := [2][]float64{make([]float64, len(f.candidates)), make([]float64, f.targets)}
	for source, row := range f.probability {
		for k, p := range row {
			partnered[aligner.Source][source] += p
			partnered[aligner.Target][f.candidates[source][k].Target] += p
		}
	}
	for at := range beads {
		bead := &beads[at]
		bead.Scored = true
		switch {
		case bead.Paired():
			source := bead.Source[0]
			k := slices.IndexFunc(f.candidates[source], func(p pairing.Pair) bool { return p.Target == bead.Target[0] })
			bead.Probability = f.probability[source][k]
		case len(bead.Source) > 0:
			bead.Probability = max(0, 1-partnered[aligner.Source][bead.Source[0]])
		default:
			bead.Probability = max(0, 1-partnered[aligner.Target][bead.Target[0]])
		}
	}
	return beads
}
