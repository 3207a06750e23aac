package session

import (
	"path/filepath"
	"slices"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session/format"
)

// Setup is what a review starts from. The review takes it over: the caller must not change
// the bitext or the beads afterwards.
type Setup struct {
	Bitext *aligner.Bitext `json:"-"`
	// Beads must have each sentence exactly once; see format.Complete.
	Beads aligner.Alignment `json:"-"`
	// Advisor may be nil; see Snapshot.Learn.
	Advisor aligner.Advisor `json:"-"`
	// Dictionaries spares reading the Inputs that are dictionaries again. It may be nil.
	Dictionaries []*aligner.Dictionary `json:"-"`

	Method Method `json:"-"`
	// Inputs are all the files that the review was made from. No export overwrites one.
	Inputs []Input `json:"-"`
	// Origin lets an imported project be exported as it came.
	Origin format.Origin `json:"-"`

	NoBuiltinDictionary bool `json:"noBuiltinDictionary,omitempty"`
	// FindMoved is aligner.Options.FindMoved, for each later run of a method.
	FindMoved bool `json:"findMoved,omitempty"`
	// Split is set if no input has the sentences a line each, as when the program chose
	// their boundaries. A gold file then gets its sentence files beside it.
	Split bool `json:"split,omitempty"`
	// Unordered is set if the texts are lists whose order means nothing, such as titles.
	// Their beads are never realigned or rescored. New sets it if the beads are shuffled.
	Unordered bool `json:"unordered,omitempty"`
}

// Method records how the automatic beads were made.
type Method struct {
	Config methods.Config `json:"config"`
	// Other names the maker if it is not the method of Config: "match", "imported from TMX".
	Other      string              `json:"other,omitempty"`
	Parameters []aligner.Parameter `json:"parameters,omitempty"`
	// CV, if above 0, is the critical value that the user chose. The regression band uses it.
	CV float64 `json:"cv,omitempty"`
}

// Name returns what to call the method on the screen.
func (m Method) Name() string {
	switch {
	case m.Other != "":
		return m.Other
	case m.Config.Name != "":
		return string(m.Config.Name)
	}
	return string(methods.Default)
}

// named spells the default method out, since a later release may have another.
func (m Method) named() Method {
	if m.Config.Name == "" {
		m.Config.Name = methods.Default
	}
	return m
}

func (m Method) validate() error { return m.Config.Bivariate.Validate() }

// Role is what an input file was read for.
type Role string

// The roles of input files.
const (
	SourceText     Role = "source"
	TargetText     Role = "target"
	AlignmentFile  Role = "alignment"
	DictionaryFile Role = "dictionary"
	ModelFile      Role = "model"
	TrainingFile   Role = "training"
	WordNetFolder  Role = "wordnet"
)

// Input is a file that a review was made from.
type Input struct {
	Role Role   `json:"role"`
	Path string `json:"path"`
	// Hash is the text.Hash of the file as it was read. If it is empty, changes go unnoticed.
	Hash     string `json:"sha256,omitempty"`
	Encoding string `json:"encoding,omitempty"`
	// Reading is for a text, so that a later version of it can be read alike.
	Reading Reading `json:"reading,omitzero"`
}

// Reading is what the user chose of the text.Options.
type Reading struct {
	Presplit  bool `json:"presplit,omitempty"`
	Footnotes bool `json:"footnotes,omitempty"`
	// Encoding is empty if it was detected.
	Encoding string `json:"encoding,omitempty"`
}

func (s Setup) forKeeping() Setup {
	s.Bitext, s.Beads, s.Advisor, s.Dictionaries = nil, nil, nil, nil
	s.Method = s.Method.named()
	s.Inputs = withAbsolutePaths(s.Inputs)
	return s
}

func withAbsolutePaths(inputs []Input) []Input {
	inputs = slices.Clone(inputs)
	for k := range inputs {
		inputs[k].Path = absolute(inputs[k].Path)
	}
	return inputs
}

// Setup returns what the review was made from, with the method that was last applied and
// absolute paths. Its Bitext, Beads, Advisor and Dictionaries are nil.
func (r *Review) Setup() Setup { return r.setup }

// Paths returns the paths of the inputs that have a role.
func (s Setup) Paths(role Role) []string {
	var paths []string
	for _, input := range s.Inputs {
		if input.Role == role {
			paths = append(paths, input.Path)
		}
	}
	return paths
}

// absolute leaves alone the empty path and "-", which name no file.
func absolute(path string) string {
	if path == "" || path == "-" {
		return path
	}
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}
