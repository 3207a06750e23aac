package workspace

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/internal/paths"
)

// Resources name the files that a method draws on. Each may be empty.
type Resources struct {
	Dictionaries        []string
	NoBuiltinDictionary bool
	// KeepOrder turns off the search for moved passages.
	KeepOrder bool
	// Separately keeps the documents of a folder from sharing the words that they teach.
	Separately bool
	// Training has gold files and folders.
	Training       []string
	Model, WordNet string
}

// Aligner is a method with its resources loaded. It may serve any number of texts at once.
type Aligner struct {
	Config  methods.Config
	Options aligner.Options
	// Separately is as in Resources.
	Separately bool
	// files are those that it was loaded from, without their hashes.
	files []session.Input
}

// Paths returns the files that it was loaded from.
func (a *Aligner) Paths() []string {
	files := make([]string, len(a.files))
	for at, file := range a.files {
		files[at] = file.Path
	}
	return files
}

// For returns the aligner as a format needs it: in order, if that cannot hold crossing beads.
func (a *Aligner) For(name format.Name) *Aligner {
	suited := *a
	suited.Options.FindMoved = a.Options.FindMoved && (name == "" || !FormatInfo(name).InOrderOnly)
	return &suited
}

// Align runs the configured method. Progress may be nil.
func (a *Aligner) Align(ctx context.Context, bitext *aligner.Bitext, progress func(aligner.Progress)) (aligner.Result, error) {
	method, err := methods.New(a.Config)
	if err != nil {
		return aligner.Result{}, err
	}
	options := a.Options
	options.Progress = progress
	return method.Align(ctx, bitext, options)
}

// LoadAligner reads the resources of a method.
func (w *Workspace) LoadAligner(ctx context.Context, config methods.Config, resources Resources) (*Aligner, error) {
	a := &Aligner{Config: config, Separately: resources.Separately, Options: aligner.Options{NoBuiltinDictionary: resources.NoBuiltinDictionary, FindMoved: !resources.KeepOrder}}
	err := w.loadDictionaries(ctx, a, resources.Dictionaries)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(a.loadModel(resources.Model), a.findWordNet(resources.WordNet)); err != nil {
		return nil, err
	}
	if a.Options.Training, err = w.LoadGold(ctx, Reading{}, resources.Training...); err != nil {
		return nil, err
	}
	for _, gold := range a.Options.Training {
		a.files = append(a.files, session.Input{Role: session.TrainingFile, Path: gold.Name})
	}
	w.Protect(a.Paths()...)
	return a, nil
}

func (w *Workspace) loadDictionaries(ctx context.Context, a *Aligner, files []string) error {
	a.Options.Dictionaries = make([]*aligner.Dictionary, len(files))
	notices := make([][]string, len(files))
	tasks := make([]func() error, len(files))
	for at, path := range files {
		a.files = append(a.files, session.Input{Role: session.DictionaryFile, Path: path})
		tasks[at] = func() (err error) {
			a.Options.Dictionaries[at], notices[at], err = text.LoadDictionary(path)
			return err
		}
	}
	if err := Together(ctx, tasks...); err != nil {
		return err
	}
	w.Warn(slices.Concat(notices...)...)
	return nil
}

func (a *Aligner) loadModel(path string) error {
	if path == "" {
		return nil
	}
	data, err := text.ReadBytes(path)
	if err != nil {
		return err
	}
	decoded, err := text.Decode(path, data, "")
	if err != nil {
		return err
	}
	if a.Config.Model, err = methods.ReadModel(strings.NewReader(decoded.Text)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	a.files = append(a.files, session.Input{Role: session.ModelFile, Path: path})
	return nil
}

// DebianWordNet is where the package wordnet-base puts its files.
const DebianWordNet = "/usr/share/wordnet"

// findWordNet leaves it to the method to say that there is none, since few settings need it.
func (a *Aligner) findWordNet(named string) error {
	folder := cmp.Or(named, os.Getenv("WNSEARCHDIR"), DebianWordNet)
	if !paths.IsFolder(folder) {
		if named != "" {
			return fmt.Errorf("%s is not a folder; --wordnet takes the one that holds index.noun", named)
		}
		return nil
	}
	a.Config.WordNet = os.DirFS(folder)
	if a.Config.Composite.Stage == "sem" {
		a.files = append(a.files, session.Input{Role: session.WordNetFolder, Path: folder})
	}
	return nil
}
