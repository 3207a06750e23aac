package stopless

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/optimize"

	"beadline/aligner"
)

const (
	rounds = 50
	// penalty, on the squares of the weights, trades fit against trust in features that few articles have.
	penalty = 1.0
	// minCount leaves out the features that are too rare to be weighed.
	minCount = 3
)

// Train fits a model to paragraphs, each a list of sentences, by maximum conditional likelihood with L-BFGS.
func Train(lang aligner.Language, paragraphs [][]string) (*Model, error) {
	m := &Model{classes: wordClasses(lang), weights: make(map[string]float64)}
	observed, counts := make(map[string]float64), make(map[string]int)
	var examples [][]gap
	for _, sentences := range paragraphs {
		gaps := m.paragraph(strings.Join(sentences, " "))
		examples = append(examples, gaps)
		from := 0
		for _, sentence := range sentences {
			to := from + len(strings.Fields(sentence))
			if to-from > maxPhrases {
				return nil, fmt.Errorf("a sentence has more than %d phrases: %s", maxPhrases, sentence)
			}
			observed[lengthFeature(lengthBand(gaps[from], gaps[to]))]++
			for _, name := range gaps[to].features {
				observed[name]++
			}
			from = to
		}
		for _, g := range gaps {
			for _, name := range g.features {
				counts[name]++
			}
		}
	}
	for band := range lengthBands {
		counts[lengthFeature(band)] = minCount
	}
	maps.DeleteFunc(counts, func(_ string, count int) bool { return count < minCount })
	names := slices.Sorted(maps.Keys(counts))
	setWeights := func(weights []float64) {
		for k, name := range names {
			m.weights[name] = weights[k]
		}
	}
	var at, gradient []float64
	var loss float64
	evaluate := func(weights []float64) {
		if slices.Equal(at, weights) {
			return
		}
		setWeights(weights)
		var expected map[string]float64
		expected, loss = m.expectations(examples)
		at, gradient = slices.Clone(weights), gradient[:0]
		for k, name := range names {
			loss += (penalty*weights[k]/2 - observed[name]) * weights[k]
			gradient = append(gradient, expected[name]-observed[name]+penalty*weights[k])
		}
	}
	result, err := optimize.Minimize(optimize.Problem{
		Func: func(weights []float64) float64 { evaluate(weights); return loss },
		Grad: func(into, weights []float64) { evaluate(weights); copy(into, gradient) },
	}, make([]float64, len(names)), &optimize.Settings{MajorIterations: rounds}, &optimize.LBFGS{})
	if err != nil {
		return nil, err
	}
	setWeights(result.X)
	return m, nil
}

// expectations counts each feature as often as the model expects it, and sums the logs of the partition functions.
func (m *Model) expectations(examples [][]gap) (expected map[string]float64, logSum float64) {
	expected = make(map[string]float64)
	var byLength [lengthBands]float64
	for _, gaps := range examples {
		addSentence := func(from, to int, probability float64) { byLength[lengthBand(gaps[from], gaps[to])] += probability }
		probabilities, logPartition := m.posteriors(gaps, addSentence)
		logSum += logPartition
		for k, probability := range probabilities {
			for _, name := range gaps[k].features {
				expected[name] += probability
			}
		}
	}
	for band, count := range byLength {
		expected[lengthFeature(band)] = count
	}
	return expected, logSum
}

// String returns the weights that matter, a line each.
func (m *Model) String() string {
	var table strings.Builder
	for _, name := range slices.Sorted(maps.Keys(m.weights)) {
		if weight := m.weights[name]; math.Abs(weight) >= 0.02 {
			fmt.Fprintf(&table, "%s\t%.2f\n", name, weight)
		}
	}
	return table.String()
}
