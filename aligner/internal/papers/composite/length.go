package composite

import (
	"cmp"
	"context"
	"math"
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/firstpass"
)

// The framework is Moore's (2002), with his types of bead and their probabilities.
var pairedShapes = []aligner.Shape{{Source: 1, Target: 1}, {Source: 2, Target: 1}, {Source: 1, Target: 2}}

const (
	logOneToOne = -0.061875 // 0.94
	logMerge    = -3.912023 // 0.02
	logUnpaired = -4.605170 // 0.01
)

// weighted returns each sentence's weighted length (equations 1 and 2). Each measure is
// divided by its largest value, which gives a length from 0 to 1. A Poisson distribution
// needs a count, so the length is then scaled until its mean is the mean word count.
func weighted(all []measures, w measures) []float64 {
	largest := measures{Words: 1, Characters: 1, Signature: 1}
	for _, m := range all {
		largest = measures{Words: max(largest.Words, m.Words), Characters: max(largest.Characters, m.Characters), Signature: max(largest.Signature, m.Signature)}
	}
	lengths := make([]float64, len(all))
	var sum, words float64
	for id, m := range all {
		lengths[id] = w.Words*m.Words/largest.Words + w.Characters*m.Characters/largest.Characters + w.Signature*m.Signature/largest.Signature
		sum, words = sum+lengths[id], words+m.Words
	}
	for id := range lengths {
		if sum > 0 {
			lengths[id] *= words / sum
		}
	}
	return lengths
}

// lengthModel scores beads by one weighted length, with equation 3:
//
//	P(lₜ|lₛ) = exp(−lₛ·r) · (lₛ·r)^lₜ / Γ(lₜ + 1)
//
// Every alignment holds each sentence once, so a bead's probability is given relative to that
// of its sentences' lengths by themselves.
type lengthModel struct {
	// runs[side][n−1][id] describes the n sentences from id on.
	runs [2][2][]run
}

// run holds the terms of equation 3 that depend on one side only.
type run struct {
	// length is lₛ·r for the source and lₜ for the target.
	length float64
	// term is log(lₛ·r) for the source. For the target it is all that does not depend on the source.
	term float64
}

// shortest keeps an empty sentence's length from being the mean of a Poisson distribution.
const shortest = 0.5

// newLengthModel takes r to be the ratio of the mean lengths, as Moore does, times the
// target sentences that a source sentence becomes on average.
func newLengthModel(source, target []float64, splitting float64) *lengthModel {
	m := new(lengthModel)
	r := splitting * (mean(target) + shortest) / (mean(source) + shortest)
	alone := lengthFrequencies(target)
	for n := range 2 {
		for id := range max(len(source)-n, 0) {
			length := max(r*sum(source[id:id+n+1]), shortest)
			m.runs[aligner.Source][n] = append(m.runs[aligner.Source][n], run{length, math.Log(length)})
		}
		for id := range max(len(target)-n, 0) {
			length := sum(target[id : id+n+1])
			logFactorial, _ := math.Lgamma(length + 1)
			// Two target sentences may share their length out in length+1 ways.
			term := -logFactorial - float64(n)*math.Log(length+1)
			for _, each := range target[id : id+n+1] {
				term -= alone(each)
			}
			m.runs[aligner.Target][n] = append(m.runs[aligner.Target][n], run{length, term})
		}
	}
	return m
}

// lengthFrequencies returns the log of the relative frequency of a length, from a histogram
// that is smoothed over two lengths either way.
func lengthFrequencies(lengths []float64) func(float64) float64 {
	const spread = 2
	counts := map[int]float64{}
	for _, length := range lengths {
		for near := -spread; near <= spread; near++ {
			counts[int(math.Round(length))+near] += 1.0 / (2*spread + 1)
		}
	}
	return func(length float64) float64 { return math.Log(counts[int(math.Round(length))] / float64(len(lengths))) }
}

func (m *lengthModel) score(from, to lattice.Point) float64 {
	sources, targets := to.Source-from.Source, to.Target-from.Target
	source, target := m.runs[aligner.Source][sources-1][from.Source], m.runs[aligner.Target][targets-1][from.Target]
	score := target.length*source.term - source.length + target.term
	if sources+targets > 2 {
		return score + logMerge
	}
	return score + logOneToOne
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

func mean(values []float64) float64 { return sum(values) / float64(max(len(values), 1)) }

func (c *corpora) problem(band lattice.Band, score func(from, to lattice.Point) float64) lattice.Problem {
	return lattice.Problem{
		Band:     band,
		Pins:     c.pins,
		Shapes:   pairedShapes,
		Paired:   lattice.EachBead(pairedShapes, score),
		Unpaired: func(aligner.Side, int) float64 { return logUnpaired },
	}
}

// likely returns the best path near an earlier one, with the posterior of each step.
func (c *corpora) likely(ctx context.Context, guide lattice.Path, radius int, score func(from, to lattice.Point) float64) (lattice.Path, error) {
	// Each widening repeats the search, so on a long text the first band must do.
	const budget, tubeRadius, slack = 300_000, 3, 12
	problem := c.problem(lattice.Around(c.end, guide.Points(), radius), score)
	path, _, err := lattice.Search(ctx, problem, budget)
	if err != nil {
		return nil, err
	}
	problem.Band = lattice.Around(c.end, path.Points(), tubeRadius)
	graph, err := lattice.Prune(ctx, problem, slack)
	if err != nil {
		return nil, err
	}
	return graph.Path(graph.Best(), graph.Posteriors()), nil
}

// above returns a path's paired beads whose probability reaches a cutoff.
func above(path lattice.Path, cutoff float64) []lattice.Step {
	return slices.DeleteFunc(slices.Clone(path), func(s lattice.Step) bool { return s.Kind != lattice.Paired || s.Probability < cutoff })
}

// firstPass aligns by each weighted length, and merges the results (section 6.1). It also
// returns the model of the first length, and its path as a guide for the second pass.
func (c *corpora) firstPass(ctx context.Context, settings Settings, report func(done float64)) (merged []lattice.Step, first *lengthModel, guide lattice.Path, err error) {
	const radius = 12
	weights, err := settings.Lengths.Weights()
	if err != nil {
		return nil, nil, nil, err
	}
	report(0)
	sources, targets := c.measure(aligner.Source), c.measure(aligner.Target)
	splitting, guide, err := c.findGuide(ctx, weighted(sources, weights[0]), weighted(targets, weights[0]))
	if err != nil {
		return nil, nil, nil, err
	}
	var alignments [][]lattice.Step
	for k, w := range weights {
		report(float64(k+1) / float64(len(weights)+1))
		model := newLengthModel(weighted(sources, w), weighted(targets, w), splitting)
		path, err := c.likely(ctx, guide, radius, model.score)
		if err != nil {
			return nil, nil, nil, err
		}
		first, alignments = cmp.Or(first, model), append(alignments, above(path, settings.Cutoffs.Length))
	}
	return vote(alignments), first, guide, nil
}

// findGuide searches a widening band. One text may have more sentences
// because the other leaves some out or because it splits them, so it tries both readings,
// and returns the likelier one's splitting and path.
func (c *corpora) findGuide(ctx context.Context, source, target []float64) (splitting float64, guide lattice.Path, err error) {
	const radius, pointsPerSentence, alike = 32, 250, 1.1
	readings := []float64{1}
	if ratio := float64(c.end.Target+1) / float64(c.end.Source+1); max(ratio, 1/ratio) > alike {
		readings = append(readings, ratio)
	}
	// A long text may drift far from the diagonal with no sign of it at the band's edge.
	band := lattice.Diagonal(source, target, radius)
	if landmarks := firstpass.Landmarks(c.words, c.end); landmarks != nil {
		band = lattice.Around(c.end, landmarks, radius)
	}
	best := math.Inf(-1)
	for _, reading := range readings {
		model := newLengthModel(source, target, reading)
		path, _, err := lattice.Search(ctx, c.problem(band, model.score), pointsPerSentence*(c.end.Source+c.end.Target))
		if err != nil {
			return 0, nil, err
		}
		score := 0.0
		for _, step := range path {
			if step.Kind == lattice.Paired {
				score += model.score(step.From, step.To)
			} else if step.Kind != lattice.Passed {
				score += logUnpaired
			}
		}
		if score > best {
			best, splitting, guide = score, reading, path
		}
	}
	return splitting, guide, nil
}
