// Package stopless finds the sentences of Thai and Lao, in which a space parts clauses and
// sentences alike and there may be no full stop.
//
// The model is a semi-Markov conditional random field (Sarawagi and Cohen 2004). A way to
// cut a paragraph scores the sum of the weights of each cut's features, which are the letters
// and the kinds of word on either side of the space, and of each sentence's length.
package stopless

import (
	_ "embed" // for the weights
	"math"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
)

var (
	//go:embed th.tsv
	thaiWeights string
	//go:embed lo.tsv
	laoWeights string

	thai = sync.OnceValue(func() *Model { return parse("th", thaiWeights) })
	lao  = sync.OnceValue(func() *Model { return parse("lo", laoWeights) })
)

// Model holds one language's weights.
type Model struct {
	classes []wordClass
	weights map[string]float64
}

// For returns the built-in model of a language, or nil if it has none.
func For(lang aligner.Language) *Model {
	switch lang.Base() {
	case "th":
		return thai()
	case "lo":
		return lao()
	}
	return nil
}

// parse reads what Model.String wrote.
func parse(lang aligner.Language, table string) *Model {
	m := &Model{classes: wordClasses(lang), weights: make(map[string]float64)}
	for line := range strings.Lines(table) {
		name, weight, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		m.weights[name], _ = strconv.ParseFloat(weight, 64)
	}
	return m
}

// cutThreshold is the probability above which a space ends a sentence. It is below a half
// because the aligner can join two sentences, but cannot part one.
const cutThreshold = 0.35

// Cuts returns the offsets of the spaces that end a sentence, in ascending order.
func (m *Model) Cuts(line string) []int {
	p := m.paragraph(line)
	var cuts []int
	probabilities, _ := m.posteriors(p, nil)
	for k, probability := range probabilities {
		if k > 0 && k < len(p)-1 && probability > cutThreshold {
			cuts = append(cuts, p[k].offset)
		}
	}
	return cuts
}

// gap is a place between two phrases, or an end of the paragraph.
type gap struct {
	offset int
	// letters counts the characters before it.
	letters  int
	features []string
}

func (m *Model) paragraph(line string) []gap {
	gaps := []gap{{}}
	var phrases []string
	offset, letters := 0, 0
	for phrase := range strings.FieldsFuncSeq(line, unicode.IsSpace) {
		offset += strings.Index(line[offset:], phrase) + len(phrase)
		letters += utf8.RuneCountInString(phrase)
		gaps, phrases = append(gaps, gap{offset: offset, letters: letters}), append(phrases, phrase)
	}
	var open openMarks
	for k := 1; k < len(phrases); k++ {
		open.read(phrases[k-1])
		gaps[k].features = m.features(phrases[:k], phrases[k:], open)
	}
	return gaps
}

// maxPhrases is the most in one sentence. It keeps the time linear.
const maxPhrases = 40

// posteriors gives each gap's probability of being a cut, by the forward-backward algorithm.
// If visit is set, it is told the probability of each possible sentence.
func (m *Model) posteriors(gaps []gap, visit func(from, to int, probability float64)) (probabilities []float64, logPartition float64) {
	n := len(gaps)
	cut, forward, backward := make([]float64, n), make([]float64, n), make([]float64, n)
	for k, g := range gaps {
		for _, name := range g.features {
			cut[k] += m.weights[name]
		}
	}
	var byLength [lengthBands]float64
	for band := range byLength {
		byLength[band] = m.weights[lengthFeature(band)]
	}
	score := func(from, to int) float64 { return cut[to] + byLength[lengthBand(gaps[from], gaps[to])] }
	for to := 1; to < n; to++ {
		from := n - 1 - to
		// The sums are taken relative to the last one, which keeps them in range.
		var ahead, behind float64
		for span := 1; span <= min(to, maxPhrases); span++ {
			ahead += math.Exp(forward[to-span] + score(to-span, to) - forward[to-1])
			behind += math.Exp(backward[from+span] + score(from, from+span) - backward[from+1])
		}
		forward[to], backward[from] = forward[to-1]+math.Log(ahead), backward[from+1]+math.Log(behind)
	}
	probabilities = make([]float64, n)
	for to := range n {
		probabilities[to] = math.Exp(forward[to] + backward[to] - backward[0])
		for from := max(0, to-maxPhrases); visit != nil && from < to; from++ {
			visit(from, to, math.Exp(forward[from]+score(from, to)+backward[to]-backward[0]))
		}
	}
	return probabilities, backward[0]
}
