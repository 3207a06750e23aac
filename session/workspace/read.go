package workspace

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/corpus"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/paths"
	"beadline/session/internal/wording"
)

const stdinName = "standard input"

var bothSides = [2]aligner.Side{aligner.Source, aligner.Target}

// Reading says how to read files. Its zero value detects everything.
type Reading struct {
	// Texts has the options for the source, then the target.
	Texts      [2]text.Options
	Alignments format.ReadOptions
	// Progress, if set, follows the pages of a PDF. Two goroutines may call it at once.
	Progress func(aligner.Progress)
}

// Corpus returns the options by which a folder's documents are paired.
func (r Reading) Corpus() corpus.Options {
	return corpus.Options{SourceLanguage: r.Texts[aligner.Source].Language, TargetLanguage: r.Texts[aligner.Target].Language}
}

// Texts is a text and its translation, as they were read.
type Texts [2]*text.File

// Bitext returns the sentences of both.
func (t Texts) Bitext() *aligner.Bitext {
	return &aligner.Bitext{Source: t[aligner.Source].Text, Target: t[aligner.Target].Text}
}

// Document returns an alignment of the texts, ready to be written.
func (t Texts) Document(beads aligner.Alignment) *format.Document {
	return &format.Document{Bitext: t.Bitext(), Beads: beads, Inputs: []string{t[aligner.Source].Path, t[aligner.Target].Path}}
}

// Notices returns what reading the two had to say.
func (t Texts) Notices() []string {
	return slices.Concat(t[aligner.Source].Notices, t[aligner.Target].Notices)
}

// Split reports whether the program chose any sentence boundaries.
func (t Texts) Split() bool { return t[aligner.Source].Split || t[aligner.Target].Split }

// ReadTexts reads the two texts at the same time, and prints nothing.
func (w *Workspace) ReadTexts(ctx context.Context, reading Reading, source, target string) (Texts, error) {
	if source == text.StdinPath && target == text.StdinPath {
		return Texts{}, usagef("standard input can give only one of the two texts")
	}
	var texts Texts
	read := func(side aligner.Side, path string) func() error {
		return func() (err error) {
			texts[side], err = w.ReadText(ctx, path, reading.Texts[side], reading.Progress)
			return err
		}
	}
	if err := Together(ctx, read(aligner.Source, source), read(aligner.Target, target)); err != nil {
		return Texts{}, err
	}
	return texts, nil
}

// ReadText reads one text. Progress may be nil.
func (w *Workspace) ReadText(ctx context.Context, path string, options text.Options, progress func(aligner.Progress)) (*text.File, error) {
	if session.IsReview(path) {
		return nil, fmt.Errorf("%s is a review, not a text; open it by itself", path)
	}
	options.Stdin, options.Progress = w.stdin, pages{ctx, progress}
	w.Protect(path)
	w.readTexts.Store(true)
	return text.Load(path, options)
}

// pages follows the reading of a PDF, and stops it when the run is cancelled.
type pages struct {
	ctx      context.Context
	progress func(aligner.Progress)
}

func (p pages) PagesRead(name string, done, total int) error {
	if stage := "opening " + name; p.progress != nil {
		if total > 0 {
			stage = fmt.Sprintf("%s, page %d of %d", name, done, total)
		}
		p.progress(aligner.Progress{Stage: stage, Done: float64(done) / float64(max(1, total))})
	}
	return p.ctx.Err()
}

// Kinds are kinds of file.
type Kinds struct{ Texts, Alignments, Reviews bool }

// Read reports which kinds of file have been read, and so which options can have had an effect.
func (w *Workspace) Read() Kinds {
	return Kinds{w.readTexts.Load(), w.readAlignments.Load(), w.readReviews.Load()}
}

// Describe returns "212 sentences, zh-Hans, GB18030".
func Describe(file *text.File) string {
	return fmt.Sprintf("%s, %s, %s", wording.Count(len(file.Text.Sentences), "sentence"),
		cmp.Or(file.Text.Language, "language unknown"), cmp.Or(file.Encoding, file.Format))
}

var textRoles = [2]session.Role{session.SourceText, session.TargetText}

// Inputs returns the texts as a review records them.
func (t Texts) Inputs(reading Reading) []session.Input {
	inputs := make([]session.Input, len(t))
	for side, file := range t {
		inputs[side] = textInput(aligner.Side(side), file, reading.Texts[side])
	}
	return inputs
}

func textInput(side aligner.Side, file *text.File, options text.Options) session.Input {
	return session.Input{Role: textRoles[side], Path: file.Path, Hash: file.Hash, Encoding: file.Encoding,
		Reading: session.Reading{Presplit: options.Presplit, Footnotes: options.Footnotes, Encoding: options.Encoding}}
}

// completeBeads returns a document's beads with each sentence of its texts in exactly one.
func completeBeads(document *format.Document) (aligner.Alignment, []string, error) {
	if document.Bitext == nil {
		return nil, nil, errNoTexts(document.Inputs[0])
	}
	sources, targets := document.Bitext.Size()
	beads, notices, err := format.Complete(document.Beads, sources, targets)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", document.Inputs[0], err)
	}
	return beads, notices, nil
}

// ReadAlignment reads a review or an alignment file of any format, and prints nothing.
func (w *Workspace) ReadAlignment(ctx context.Context, path string, options format.ReadOptions) (*format.Document, error) {
	var document *format.Document
	err := Together(ctx, func() (err error) {
		switch {
		case path == text.StdinPath:
			var data []byte
			if data, err = text.ReadAll(stdinName, w.stdin); err == nil {
				document, err = format.Parse(stdinName, data, options)
			}
		case IsReview(path):
			w.readReviews.Store(true)
			document, err = w.readReview(path, options)
			return err
		default:
			document, err = format.Read(path, options)
		}
		w.readAlignments.Store(true)
		return err
	})
	if err != nil {
		return nil, err
	}
	w.Protect(path)
	w.Protect(document.Inputs...)
	return document, nil
}

// readReview adds notices of work that the review lacks: later texts, or a rescue copy.
func (w *Workspace) readReview(path string, options format.ReadOptions) (*format.Document, error) {
	document, err := session.Load(path)
	if err != nil {
		return nil, err
	}
	document.Inputs[0] = path // for messages, as it was typed
	document.Bitext.Source.Language = cmp.Or(options.Source.Language, document.Bitext.Source.Language)
	document.Bitext.Target.Language = cmp.Or(options.Target.Language, document.Bitext.Target.Language)
	inputs, _ := session.ReadInputs(path) // it has just been read whole
	for _, input := range inputs {
		if !slices.Contains(textRoles[:], input.Role) || input.Hash == "" {
			continue
		}
		if hash := paths.Hash(input.Path); hash != "" && hash != input.Hash {
			document.Notices = append(document.Notices, fmt.Sprintf("%s has %s as it was before it changed; 'beadline %s --update' carries the review over",
				path, paths.Short(input.Path), paths.Typed(path)))
		}
	}
	for _, rescue := range w.rescues() {
		if filepath.Base(rescue.Path) == filepath.Base(path) && !paths.Same(rescue.Path, path) {
			document.Notices = append(document.Notices, rescue.Notice())
		}
	}
	return document, nil
}

// CheckComparable passes the notices on, and refuses two alignments of differently split
// texts. Without the texts it cannot be sure, since gold may leave sentences out, and so it only warns.
func (w *Workspace) CheckComparable(a, b *format.Document) error {
	w.Warn(slices.Concat(a.Notices, b.Notices)...)
	if err := format.CheckSameSplit(a, b); err != nil {
		return withBlankLineRemedy(err, a, b)
	}
	if x, y := extent(a.Beads), extent(b.Beads); x != y && (a.Bitext == nil || b.Bitext == nil) {
		w.Warn(fmt.Sprintf("%s reaches %d source and %d target sentences, but %s reaches %d and %d; if their texts were split differently, the figures mean nothing",
			a.Inputs[0], x[0], x[1], b.Inputs[0], y[0], y[1]))
	}
	return nil
}

// withBlankLineRemedy explains the usual reason why bare indices overrun another file's texts.
func withBlankLineRemedy(err error, a, b *format.Document) error {
	if a.Bitext == nil {
		a, b = b, a
	}
	if a.Bitext == nil || b.Bitext != nil {
		return err
	}
	source, target := "FILE", "FILE"
	if len(a.Inputs) == 3 && !IsReview(a.Inputs[0]) {
		source, target = paths.Typed(a.Inputs[1]), paths.Typed(a.Inputs[2])
	}
	return fmt.Errorf("%w. Vecalign and Bertalign count blank lines too: name the files that the aligner was given, as in --src %s --tgt %s. 'beadline convert --no-blank-lines' writes sentence files that all count alike", err, source, target)
}

// extent returns the number of sentences on each side up to the last that is in a bead.
func extent(beads aligner.Alignment) (sizes [2]int) {
	for _, bead := range beads {
		for _, side := range bothSides {
			if ids := bead.Side(side); len(ids) > 0 {
				sizes[side] = max(sizes[side], slices.Max(ids)+1)
			}
		}
	}
	return sizes
}

func errNoTexts(path string) error {
	return fmt.Errorf("%s holds only sentence numbers, and its texts were not found; put them beside it as %[2]s.src and %[2]s.tgt, or name them with --src and --tgt", path, paths.BareName(path))
}
