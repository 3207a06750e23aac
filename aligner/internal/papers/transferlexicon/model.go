package transferlexicon

import (
	"math"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/papers/galechurch"
)

// model holds the parameters of Tables 5.2 and 5.3. A passage scores the log of equation 2.6:
//
//	f₁(δc, δw | type) · P(δcognate) · f₂(δlexicons) · P(type)
//
// f₁ is a bivariate normal density with correlation r, P(δcognate) is Poisson with mean λ,
// and f₂ is normal with mean μ and variance σ².
type model struct {
	features          Features
	characters, words proportion
	r                 float64
	lambda            float64
	mu, sigma2        float64
	logPriors         [largestGroup + 1][largestGroup + 1]float64
}

// largestGroup is the most sentences of one text in a passage (section 3).
const largestGroup = 4

// proportion is c and s²c, or w and s²w: the Chinese length, and its variance, for each unit of English length.
type proportion struct{ ratio, variance float64 }

// delta is the normalised difference (lt − c·ls) / √(ls·s²).
func (p proportion) delta(l lengths) float64 {
	return (l.chinese - p.ratio*l.english) / math.Sqrt(max(l.english, 1)*p.variance)
}

// lexiconDelta is (matched − unmatched) / total. There must be a set.
func (p passage) lexiconDelta() float64 { return float64(2*p.matched-p.total) / float64(p.total) }

func (p passage) paired() bool { return p.shape.Source > 0 && p.shape.Target > 0 }

func (m *model) score(p passage) float64 {
	score := m.logPriors[p.shape.Source][p.shape.Target]
	if p.paired() { // a sentence that stands alone has no length to agree with
		score += m.logLengths(p)
	}
	if m.features.Has(EC) {
		score -= m.lambda
		for k := 1; k <= p.strayCognates; k++ {
			score += math.Log(m.lambda / float64(k))
		}
	}
	if m.features.Has(CTL) && p.total > 0 {
		// Only the lower half of f₂ is used: no passage is the worse for matching more than most.
		score += logNormal(square(min(p.lexiconDelta()-m.mu, 0))/m.sigma2, 1)
	}
	return score
}

// logLengths returns log f₁, or the log of its marginal where only one length is in use.
func (m *model) logLengths(p passage) float64 {
	dc, dw := m.characters.delta(p.characters), m.words.delta(p.words)
	switch m.features & (CL | WL) {
	case CL | WL:
		return logNormal((dc*dc-2*m.r*dc*dw+dw*dw)/(1-m.r*m.r), 2)
	case CL:
		return logNormal(dc*dc, 1)
	case WL:
		return logNormal(dw*dw, 1)
	}
	return 0
}

// logNormal returns the log of a normal density at a squared Mahalanobis distance, less its
// mean. A plain density would charge about 3 for each passage, however well it fits, and so
// make the search merge sound passages.
func logNormal(squaredDistance, dimensions float64) float64 {
	return (dimensions - squaredDistance) / 2
}

func square(x float64) float64 { return x * x }

// guessWeight is how many passages a guess counts for. It keeps the estimates from a tiny
// sample finite, and means nothing beside a large one.
const guessWeight = 5

// estimate fits the model to aligned passages. The whole texts, as one passage, give the
// guesses at the ratios.
func estimate(features Features, passages []passage, whole passage) *model {
	m := &model{features: features}
	m.estimatePriors(passages)
	var paired []passage
	for _, p := range passages {
		if p.paired() {
			paired = append(paired, p)
		}
	}
	m.characters = estimateProportion(paired, whole, func(p passage) lengths { return p.characters })
	m.words = estimateProportion(paired, whole, func(p passage) lengths { return p.words })

	// The other guesses are the paper's values for its technical manual (Table 5.3).
	const lambda, sigma2, strongest = 0.06, 0.21, 0.95
	var products, cognates, sum, withSets float64
	for _, p := range paired {
		products += m.characters.delta(p.characters) * m.words.delta(p.words)
		cognates += float64(p.strayCognates)
		if p.total > 0 {
			sum, withSets = sum+p.lexiconDelta(), withSets+1
		}
	}
	count := float64(len(paired)) + guessWeight
	m.r = min(max(products/count, -strongest), strongest)
	m.lambda = (cognates + guessWeight*lambda) / count
	m.mu, m.sigma2 = sum/max(withSets, 1), guessWeight*sigma2
	for _, p := range paired {
		if p.total > 0 {
			m.sigma2 += square(p.lexiconDelta() - m.mu)
		}
	}
	m.sigma2 /= withSets + guessWeight
	return m
}

func estimateProportion(paired []passage, whole passage, of func(passage) lengths) proportion {
	// The guess is a passage of about one sentence, and a variance like that of a Poisson count.
	share := 1 / float64(max(whole.shape.Source, 1))
	sum := lengths{of(whole).english*share + 1, of(whole).chinese*share + 1}
	for _, p := range paired {
		sum.english, sum.chinese = sum.english+of(p).english, sum.chinese+of(p).chinese
	}
	fitted := proportion{sum.chinese / sum.english, 1}
	squares := guessWeight * fitted.ratio
	for _, p := range paired {
		squares += square(fitted.delta(of(p)))
	}
	fitted.variance = squares / float64(len(paired)+guessWeight)
	return fitted
}

// estimatePriors counts the types, beside a hundred passages in Gale and Church's proportions.
func (m *model) estimatePriors(passages []passage) {
	const guessed = 100
	var counts [largestGroup + 1][largestGroup + 1]float64
	for _, p := range passages {
		if max(p.shape.Source, p.shape.Target) <= largestGroup {
			counts[p.shape.Source][p.shape.Target]++
		}
	}
	for h := range counts {
		for k, count := range counts[h] {
			guess := guessed * math.Exp(galechurch.LogPrior(aligner.Shape{Source: h, Target: k}))
			m.logPriors[h][k] = math.Log((count + guess) / float64(len(passages)+guessed))
		}
	}
}

// parameters lists the model as Table 5.3 does.
func (m *model) parameters() []aligner.Parameter {
	parameters := []aligner.Parameter{{Name: "features", Value: m.features.String()}}
	add := func(features Features, name string, value float64) {
		if m.features&features == features {
			parameters = append(parameters, aligner.Parameter{Name: name, Value: strconv.FormatFloat(value, 'f', 3, 64)})
		}
	}
	add(CL, "c", m.characters.ratio)
	add(CL, "s2c", m.characters.variance)
	add(WL, "w", m.words.ratio)
	add(WL, "s2w", m.words.variance)
	add(CL|WL, "r", m.r)
	add(EC, "lambda", m.lambda)
	add(CTL, "mu", m.mu)
	add(CTL, "sigma2", m.sigma2)
	return parameters
}
