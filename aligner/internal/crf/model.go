package crf

import (
	"bytes"
	_ "embed" // for the built-in weights
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"sync"

	"beadline/aligner/internal/fastmath"
)

// Model is the weights of the default aligner. A bead's score is the weighted sum of its features.
type Model struct {
	weights features
	// runBonus is the score for an unpaired sentence that follows another.
	runBonus float32
}

func (m *Model) score(f *features) float64 {
	var sums [4]float32 // four chains of additions run at once
	for k := 0; k < len(f); k += 4 {
		sums[0] += m.weights[k] * f[k]
		sums[1] += m.weights[k+1] * f[k+1]
		sums[2] += m.weights[k+2] * f[k+2]
		sums[3] += m.weights[k+3] * f[k+3]
	}
	return float64(sums[0] + sums[1] + sums[2] + sums[3])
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
	Version  int                `json:"beadlineModel"`
	RunBonus float32            `json:"runBonus"`
	Weights  map[string]float32 `json:"weights"`
}

const (
	modelVersion = 1
	largestModel = 1 << 20 // bytes; a real one has about 2,000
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
	case fastmath.Abs(file.RunBonus) > largestWeight:
		return fmt.Errorf("the model's run bonus is %g, which no fitting gives; train it again", file.RunBonus)
	}
	*m = Model{runBonus: file.RunBonus}
	for _, name := range slices.Sorted(maps.Keys(file.Weights)) {
		k, weight := slices.Index(featureNames[:], name), file.Weights[name]
		if k < 0 {
			return fmt.Errorf("the model weighs %q, which this beadline does not know; upgrade beadline or train the model again", name)
		}
		if fastmath.Abs(weight) > largestWeight {
			return fmt.Errorf("the model gives %q the weight %g, which no fitting gives; train it again", name, weight)
		}
		m.weights[k] = weight
	}
	return nil
}

// MarshalJSON implements json.Marshaler.
func (m *Model) MarshalJSON() ([]byte, error) {
	file := modelFile{modelVersion, m.runBonus, map[string]float32{}}
	for k, name := range featureNames {
		file.Weights[name] = m.weights[k]
	}
	return json.Marshal(file)
}

// A model as the optimiser sees it: the weights, then the run bonus.
func (m *Model) vector() []float64 {
	x := make([]float64, 0, featureCount+1)
	for _, weight := range m.weights[:featureCount] {
		x = append(x, float64(weight))
	}
	return append(x, float64(m.runBonus))
}

func modelOf(x []float64) *Model {
	m := &Model{runBonus: float32(x[featureCount])}
	for k, weight := range x[:featureCount] {
		m.weights[k] = float32(weight)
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
