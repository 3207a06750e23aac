package crf

import (
	"bytes"
	"cmp"
	_ "embed" // for the built-in weights
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/fastmath"
)

// Model is the weights of the default aligner. A bead's score is the weighted sum of its
// features, and each weight is a linear function of the document's traits.
type Model struct {
	byTrait [traitCount]weights
}

// weights are those for one document, or what one trait adds to them.
type weights struct {
	features features
	// runBonus is the score for an unpaired sentence that follows another.
	runBonus float32
}

// The traits of a document; see profile.traits.
const (
	always = iota
	weakWords
	looseLengths
	manyMerges
	shortSentences
	manyOmissions
	freeOrder
	traitCount
)

type traits [traitCount]float32

var traitNames = [traitCount]string{weakWords: "weakWords", looseLengths: "looseLengths", manyMerges: "manyMerges", shortSentences: "shortSentences", manyOmissions: "manyOmissions", freeOrder: "freeOrder"}

func (m *Model) weightsFor(t traits) *weights {
	w := &weights{}
	for trait, value := range t {
		for k, weight := range m.byTrait[trait].features {
			w.features[k] += value * weight
		}
		w.runBonus += value * m.byTrait[trait].runBonus
	}
	return w
}

func (w *weights) score(f *features) float64 {
	var a, b, c, d float32 // four chains of additions run at once
	for k := 0; k < len(f); k += 4 {
		a += w.features[k] * f[k]
		b += w.features[k+1] * f[k+1]
		c += w.features[k+2] * f[k+2]
		d += w.features[k+3] * f[k+3]
	}
	return float64(a + b + c + d)
}

// evidence divides a score by kind.
func (w *weights) evidence(f *features) aligner.Evidence {
	var sums [kinds]float64
	for k, feature := range featureTable {
		sums[feature.kind] += float64(w.features[k] * f[k])
	}
	return aligner.Evidence{Words: sums[byWords], Length: sums[byLength], Punctuation: sums[byPunctuation], Shape: sums[byShape]}
}

//go:embed weights.json
var builtinWeights []byte

// Builtin returns the weights that ship with the program.
var Builtin = sync.OnceValue(func() *Model {
	m, err := ReadModel(bytes.NewReader(builtinWeights))
	if err != nil {
		panic(err) // the package's tests read the same bytes
	}
	return m
})

// modelFile is a model as it is saved. Weights go by name, so that a file stays readable
// when features are added: one that it lacks has no weight.
type modelFile struct {
	Version int `json:"beadlineModel"`
	savedWeights
	// Traits came with version 2.
	Traits map[string]savedWeights `json:"traits,omitempty"`
}

type savedWeights struct {
	RunBonus float32            `json:"runBonus"`
	Weights  map[string]float32 `json:"weights"`
}

const (
	modelVersion = 2
	largestModel = 1 << 20 // bytes; a real one has about 12,000
	// Fitted weights stay below 10, and sums of these cannot overflow.
	largestWeight = 1000
)

// ReadModel reads what MarshalJSON wrote.
func ReadModel(r io.Reader) (*Model, error) {
	data, err := io.ReadAll(io.LimitReader(r, largestModel))
	if err != nil {
		return nil, err
	}
	m := &Model{}
	return m, m.UnmarshalJSON(bytes.TrimPrefix(data, []byte("\uFEFF")))
}

// UnmarshalJSON implements json.Unmarshaler.
func (m *Model) UnmarshalJSON(data []byte) error {
	var file modelFile
	if err := json.Unmarshal(data, &file); err != nil {
		return fmt.Errorf("this is not a whole model file (%w); make one with `beadline train`", err)
	}
	switch {
	case file.Version > modelVersion:
		return fmt.Errorf("the model has format version %d, and this beadline reads up to %d; upgrade beadline", file.Version, modelVersion)
	case file.Version < 1 || len(file.Weights) == 0:
		return errors.New("this is not a model file; make one with `beadline train`")
	}
	*m = Model{}
	err := m.byTrait[always].load(file.savedWeights)
	for _, name := range slices.Sorted(maps.Keys(file.Traits)) {
		trait := slices.Index(traitNames[:], name)
		if trait <= always {
			return errUnknownName(name)
		}
		err = cmp.Or(err, m.byTrait[trait].load(file.Traits[name]))
	}
	return err
}

func errUnknownName(name string) error {
	return fmt.Errorf("the model weighs %q, which this beadline does not know; upgrade beadline or train the model again", name)
}

func (w *weights) load(saved savedWeights) error {
	if w.runBonus = saved.RunBonus; fastmath.Abs(w.runBonus) > largestWeight {
		return fmt.Errorf("the model's run bonus is %g, which no fitting gives; train it again", w.runBonus)
	}
	for _, name := range slices.Sorted(maps.Keys(saved.Weights)) {
		k, weight := slices.IndexFunc(featureTable[:], func(f featureInfo) bool { return f.name == name }), saved.Weights[name]
		if k < 0 {
			return errUnknownName(name)
		}
		if fastmath.Abs(weight) > largestWeight {
			return fmt.Errorf("the model gives %q the weight %g, which no fitting gives; train it again", name, weight)
		}
		w.features[k] = weight
	}
	return nil
}

func (w *weights) saved() savedWeights {
	saved := savedWeights{w.runBonus, map[string]float32{}}
	for k, feature := range featureTable {
		saved.Weights[feature.name] = w.features[k]
	}
	return saved
}

// MarshalJSON implements json.Marshaler.
func (m *Model) MarshalJSON() ([]byte, error) {
	file := modelFile{modelVersion, m.byTrait[always].saved(), map[string]savedWeights{}}
	for trait := always + 1; trait < traitCount; trait++ {
		if m.byTrait[trait] != (weights{}) {
			file.Traits[traitNames[trait]] = m.byTrait[trait].saved()
		}
	}
	return json.Marshal(file)
}

// The optimiser sees a model as one block for each trait: the weights, then the run bonus.
const (
	blockSize      = featureCount + 1
	parameterCount = traitCount * blockSize
)

func (m *Model) vector() []float64 {
	x := make([]float64, 0, parameterCount)
	for _, w := range m.byTrait {
		for _, weight := range w.features[:featureCount] {
			x = append(x, float64(weight))
		}
		x = append(x, float64(w.runBonus))
	}
	return x
}

func modelOf(x []float64) *Model {
	m := &Model{}
	for trait := range m.byTrait {
		w, block := &m.byTrait[trait], x[trait*blockSize:]
		for k, weight := range block[:featureCount] {
			w.features[k] = float32(weight)
		}
		w.runBonus = float32(block[featureCount])
	}
	return m
}

// rounded keeps four decimals, which is more than the data can tell.
func rounded(x []float64) []float64 {
	short := make([]float64, len(x))
	for k, value := range x {
		short[k] = math.Round(value*1e4) / 1e4
	}
	return short
}
