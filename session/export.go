package session

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/overwrite"
	"beadline/session/internal/paths"
)

// Why an export writes nothing. The errors that wrap these name the file.
var (
	// ErrForeignFile is lifted by Export.Overwrite, once the user has agreed.
	ErrForeignFile = errors.New("exists and is not as this review wrote it")
	// ErrInputFile is never lifted.
	ErrInputFile = errors.New("is an input of this review, and beadline never overwrites one")
)

// Export says what to write.
type Export struct {
	// Format is format.Beads, the gold file, if it is empty.
	Format        format.Name
	Path          string
	ConfirmedOnly bool
	// Overwrite allows replacing a file that the review did not write, but never an input or a review.
	Overwrite bool
	// Version is the program's, for formats that record their maker.
	Version string
}

// Exported says what was written.
type Exported struct {
	// Paths has the main file first.
	Paths []string
	// Beads counts the beads in the export. Unconfirmed counts those of the review that are
	// not confirmed, which ConfirmedOnly leaves out.
	Beads, Unconfirmed int
	// LeftOut says, a sentence each, what the format could not hold.
	LeftOut []string

	outputs []output
}

// output is a file that the review wrote, and so may write again.
type output struct {
	Path string `json:"path"`
	Hash string `json:"sha256"`
	// Gold marks the main file of a gold export, and Sentences a file that goes with one.
	Gold      bool `json:"gold,omitempty"`
	Sentences bool `json:"sentences,omitempty"`
}

// files is what an export must know of the files around a review.
type files struct {
	// protected are the review's own file, if it has one, and its inputs.
	protected []string
	outputs   []output
	// sentences is set if indices would mean nothing beside the inputs alone.
	sentences bool
	texts     []Input
}

func (r *Review) files() files {
	f := files{outputs: slices.Clone(r.outputs)}
	if r.store.path != "" {
		f.protected = append(f.protected, r.store.path)
	}
	for _, input := range r.setup.Inputs {
		if input.Role == SourceText || input.Role == TargetText {
			f.texts = append(f.texts, input)
		}
		if input.Path != "" && input.Path != text.StdinPath {
			f.protected = append(f.protected, input.Path)
		}
	}
	// Sentence files that were once written must keep up, even if the edits that called for them are undone.
	f.sentences = r.setup.Split || r.textEdited() || slices.ContainsFunc(r.outputs, func(o output) bool { return o.Sentences })
	return f
}

// needSentences also asks whether the texts are still there as they were read, which can
// change at any moment.
func (f files) needSentences() bool {
	return f.sentences || len(f.texts) == 0 || slices.ContainsFunc(f.texts, func(input Input) bool { return input.Hash != "" && paths.Hash(input.Path) != input.Hash })
}

// policy gives leave to replace what the review wrote, while it is as the review left it.
func (f files) policy(force bool) overwrite.Policy {
	inputs := new(overwrite.Inputs)
	for _, path := range f.protected {
		inputs.Add(path)
	}
	isReview := func(path string) bool { return filepath.Ext(path) == Extension || IsReview(path) }
	return overwrite.Policy{Inputs: inputs, IsReview: isReview, Leave: func(path string, hash func() string) bool {
		return force || slices.ContainsFunc(f.outputs, func(o output) bool { return o.Path == absolute(path) && o.Hash == hash() })
	}}
}

// exportError turns a refusal into this package's errors.
func exportError(err error) error {
	refusal, refused := errors.AsType[*overwrite.Refusal](err)
	switch {
	case !refused:
		return err
	case refusal.Reason == overwrite.Input:
		return fmt.Errorf("%s %w; choose another name", refusal.Path, ErrInputFile)
	case refusal.Reason == overwrite.NoLeave:
		return fmt.Errorf("%s %w", refusal.Path, ErrForeignFile)
	}
	return fmt.Errorf("%w; choose another name", err)
}

// Document returns the snapshot as session/format takes it.
func (s *Snapshot) Document() *format.Document {
	return &format.Document{Bitext: s.Bitext, Beads: s.Beads, Inputs: s.files.protected, Origin: s.Setup.Origin}
}

// BandDistances returns each bead's distance from the regression line, as format.RenderOptions takes them.
func (s *Snapshot) BandDistances() []float64 {
	distances := make([]float64, len(s.Beads))
	for at, bead := range s.Beads {
		fit := s.band.Check(s.Bitext, bead)
		distances[at] = math.Copysign(fit.Distance(), fit.Y-fit.Expected)
	}
	return distances
}

// Export writes the snapshot, each file atomically. If any of the files may not be written,
// none is. Pass the result to Review.Remember, also after an error.
func (s *Snapshot) Export(export Export) (Exported, error) {
	if export.Path == "" {
		return Exported{}, errors.New("name a file to write")
	}
	if export.Format == "" {
		export.Format = format.Beads
	}
	options := format.RenderOptions{
		Path: export.Path, ConfirmedOnly: export.ConfirmedOnly, SentenceFiles: s.files.needSentences(), Version: export.Version,
	}
	switch export.Format {
	case format.HTML:
		options.BandDistances, options.Threshold = s.BandDistances(), s.doubt.Threshold
	case format.WordPairs:
		if s.Setup.Advisor == nil {
			return Exported{}, errors.New("the word pairs have not been learned yet; try again in a moment")
		}
		options.WordPairs = s.Setup.Advisor.WordPairs()
	}
	rendered, err := format.Render(export.Format, s.Document(), options)
	if err != nil {
		return Exported{}, err
	}
	written, err := s.files.policy(export.Overwrite).Write(rendered)
	if len(written) == 0 {
		return Exported{}, exportError(err)
	}
	confirmed := len(s.Beads.Confirmed())
	result := Exported{Beads: len(s.Beads), Unconfirmed: len(s.Beads) - confirmed, LeftOut: rendered.LeftOut}
	if export.ConfirmedOnly {
		result.Beads = confirmed
	}
	isGold := export.Format == format.Beads
	for _, file := range written {
		isMain := file.Path == rendered.Files[0].Path
		result.Paths = append(result.Paths, file.Path)
		result.outputs = append(result.outputs, output{
			Path: absolute(file.Path), Hash: text.Hash(file.Data),
			Gold: isGold && isMain && !export.ConfirmedOnly, Sentences: isGold && !isMain,
		})
	}
	return result, err
}

// Remember records that the review wrote some files, so that it may write them again unasked.
func (r *Review) Remember(exported Exported) {
	for _, written := range exported.outputs {
		r.remember(written)
		r.record(false, func(w *encoder) { w.output(written) })
	}
}

func (r *Review) remember(written output) {
	r.outputs = append(slices.DeleteFunc(r.outputs, func(o output) bool { return o.Path == written.Path }), written)
}

// Export is Snapshot.Export and Remember in one.
func (r *Review) Export(export Export) (Exported, error) {
	exported, err := r.Snapshot().Export(export)
	r.Remember(exported)
	return exported, err
}

// GoldPath returns where the gold file was last written. Before that it suggests NAME.gold
// beside NAME.beadline, or NAME.reviewed.gold if that would overwrite anything.
func (r *Review) GoldPath() string {
	for _, written := range slices.Backward(r.outputs) {
		if written.Gold {
			return written.Path
		}
	}
	f := r.files()
	endings := []string{".gold"}
	if f.needSentences() {
		endings = append(endings, ".src", ".tgt")
	}
	return r.freeStem(f, endings) + ".gold"
}

// ExportPath suggests a file beside the review for an export, such that nothing is overwritten
// but an earlier export. The extension has its dot.
func (r *Review) ExportPath(extension string) string {
	return r.freeStem(r.files(), []string{extension}) + extension
}

func (r *Review) freeStem(f files, endings []string) string {
	base := "review"
	if r.store.path != "" {
		base = strings.TrimSuffix(r.store.path, filepath.Ext(r.store.path))
	}
	policy := f.policy(false)
	for attempt, stem := 1, base; ; attempt++ {
		taken := func(ending string) bool { return policy.Check(format.File{Path: stem + ending}) != nil }
		if !slices.ContainsFunc(endings, taken) {
			return stem
		}
		if stem = base + ".reviewed"; attempt > 1 {
			stem += "-" + strconv.Itoa(attempt)
		}
	}
}
