package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format/text"
)

// methodFlags choose a method, its settings and its resources.
type methodFlags struct {
	config         methods.Config
	dictionaries   []string
	noDictionary   bool
	training       []string
	model, wordNet string
}

// register adds --method and all that goes with it.
func (f *methodFlags) register(command *cobra.Command) {
	inSection(command, methodSection, func(flags *pflag.FlagSet) {
		flags.FuncP("method", "m", fmt.Sprintf("the `METHOD` that aligns (default %s)", methods.Default), func(value string) (err error) {
			f.config.Name, err = methods.ParseName(value)
			return err
		})
	})
	var choices []string
	for _, info := range methods.All() {
		choices = append(choices, cobra.CompletionWithDesc(string(info.Name), info.Summary))
	}
	completeWith(command, "method", choices...)
	f.registerSettings(command)
}

// registerSettings adds all but --method, for a command that chooses methods in its own way.
func (f *methodFlags) registerSettings(command *cobra.Command) {
	f.registerDictionaries(command)
	f.registerModel(command, "the weights of the default method, in a `FILE` from 'beadline train'")
	inSection(command, settingsSection, func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.training, "train", nil, "a `GOLD` file or folder for the methods that learn from aligned text (repeatable)")
		defineGaleChurch(flags, &f.config.GaleChurch)
		defineChen(flags, &f.config.Chen)
		flags.Func("features", "transfer-lexicon: the `SET` to use, baseline or some of ctl+cl+wl+ec (default: all)", byName(f.config.TransferLexicon.Features.UnmarshalText))
		defineComposite(flags, &f.config.Composite)
		flags.StringVar(&f.wordNet, "wordnet", "", "composite: the `DIR` of WordNet, for the stage sem (default: $WNSEARCHDIR, else "+debianWordNet+")")
	})
	completeWith(command, "features", "baseline", "ctl+cl+wl+ec")
	completeWith(command, "stage", "wsl", "npc", "cwc", "sem")
	registerBivariate(command, &f.config.Bivariate)
}

func (f *methodFlags) registerModel(command *cobra.Command, usage string) {
	inSection(command, methodSection, func(flags *pflag.FlagSet) { flags.StringVar(&f.model, "model", "", usage) })
}

// registerDictionaries adds only --dict and --no-dict.
func (f *methodFlags) registerDictionaries(command *cobra.Command) {
	inSection(command, methodSection, func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.dictionaries, "dict", nil, "a dictionary `FILE`: CC-CEDICT, dictd, hunalign, Champollion, TSV or CSV (repeatable)")
		flags.BoolVar(&f.noDictionary, "no-dict", false, "use neither the built-in Chinese-English dictionary nor those of the config file")
	})
}

// setup is what methodFlags name, loaded. It may serve any number of texts at once.
type setup struct {
	config  methods.Config
	options aligner.Options
	// files are those that it was loaded from, without their hashes.
	files []session.Input
}

func (s *setup) paths() []string {
	paths := make([]string, len(s.files))
	for at, file := range s.files {
		paths[at] = file.Path
	}
	return paths
}

// align runs the configured method. Progress may be nil.
func (s *setup) align(ctx context.Context, bitext *aligner.Bitext, progress func(aligner.Progress)) (aligner.Result, error) {
	method, err := methods.New(s.config)
	if err != nil {
		return aligner.Result{}, err
	}
	options := s.options
	options.Progress = progress
	return method.Align(ctx, bitext, options)
}

// loadSetup reads the dictionaries and whatever else the flags and the config file name.
func (p *program) loadSetup(ctx context.Context, flags *methodFlags) (*setup, error) {
	s := &setup{config: flags.config, options: aligner.Options{NoBuiltinDictionary: flags.noDictionary}}
	config, err := p.userConfig()
	if err != nil {
		return nil, err
	}
	dictionaries := flags.dictionaries
	if len(dictionaries) == 0 && !flags.noDictionary {
		dictionaries = config.Dictionaries
	}
	if err := p.loadDictionaries(ctx, s, dictionaries); err != nil {
		return nil, err
	}
	if err := cmp.Or(s.loadModel(flags.model), s.findWordNet(flags.wordNet)); err != nil {
		return nil, err
	}
	if s.options.Training, err = p.loadGold(ctx, &textFlags{}, flags.training...); err != nil {
		return nil, err
	}
	for _, gold := range s.options.Training {
		s.files = append(s.files, session.Input{Role: session.TrainingFile, Path: gold.Name})
	}
	p.protect(s.paths()...)
	return s, nil
}

func (p *program) loadDictionaries(ctx context.Context, s *setup, paths []string) error {
	s.options.Dictionaries = make([]*aligner.Dictionary, len(paths))
	notices := make([][]string, len(paths))
	tasks := make([]func() error, len(paths))
	for at, path := range paths {
		s.files = append(s.files, session.Input{Role: session.DictionaryFile, Path: path})
		tasks[at] = func() (err error) {
			s.options.Dictionaries[at], notices[at], err = text.LoadDictionary(path)
			return err
		}
	}
	if err := together(ctx, tasks...); err != nil {
		return err
	}
	p.warn(slices.Concat(notices...)...)
	return nil
}

func (s *setup) loadModel(path string) error {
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
	if s.config.Model, err = methods.ReadModel(strings.NewReader(decoded.Text)); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	s.files = append(s.files, session.Input{Role: session.ModelFile, Path: path})
	return nil
}

// debianWordNet is where the package wordnet-base puts its files.
const debianWordNet = "/usr/share/wordnet"

// findWordNet leaves it to the method to say that there is none, since few settings need it.
func (s *setup) findWordNet(named string) error {
	folder := cmp.Or(named, os.Getenv("WNSEARCHDIR"), debianWordNet)
	if !isFolder(folder) {
		if named != "" {
			return fmt.Errorf("%s is not a folder; --wordnet takes the one that holds index.noun", named)
		}
		return nil
	}
	s.config.WordNet = os.DirFS(folder)
	if s.config.Composite.Stage == "sem" {
		s.files = append(s.files, session.Input{Role: session.WordNetFolder, Path: folder})
	}
	return nil
}

// loadInputs is loadTexts and loadSetup at the same time.
func (p *program) loadInputs(ctx context.Context, reading *textFlags, aligning *methodFlags, source, target string) (textPair, *setup, error) {
	var texts textPair
	var s *setup
	err := together(ctx,
		func() (err error) { texts, err = p.readTexts(ctx, reading, source, target); return err },
		func() (err error) { s, err = p.loadSetup(ctx, aligning); return err })
	if err != nil {
		return textPair{}, nil, err
	}
	p.describeTexts(texts)
	return texts, s, nil
}
