package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format/text"
)

// methodFlags choose a method, its settings and its resources.
type methodFlags struct {
	config       methods.Config
	dictionaries []string
	noDictionary bool
	training     []string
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
	inSection(command, settingsSection, func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.training, "train", nil, "a `GOLD` file or folder for the methods that learn from aligned text (repeatable)")
	})
	registerBivariate(command, &f.config.Bivariate)
}

// registerDictionaries adds only --dict and --no-dict.
func (f *methodFlags) registerDictionaries(command *cobra.Command) {
	inSection(command, methodSection, func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.dictionaries, "dict", nil, "a dictionary `FILE`: CC-CEDICT, dictd, hunalign, Champollion, TSV or CSV (repeatable)")
		flags.BoolVar(&f.noDictionary, "no-dict", false, "use neither the built-in Chinese-English dictionary nor those of the config file")
	})
}

func registerBivariate(command *cobra.Command, s *bivariate.Settings) {
	unmarshal := func(into func([]byte) error) func(string) error {
		return func(value string) error { return into([]byte(value)) }
	}
	inSection(command, bivariateSection, func(flags *pflag.FlagSet) {
		flags.Func("length", "`UNIT` of length: tokens (default) or characters", unmarshal(s.Measure.UnmarshalText))
		flags.Func("independent", "the `SIDE` whose length predicts the other's: source (default) or target", sideSetter(&s.Independent))
		flags.Float64Var(&s.Filter, "ft", 0, "fit the line on pairs whose ft is at most `X`; 1 keeps them all (default 0.37)")
		flags.Func("merge", "`RULE` for the side that takes in a sentence: length (step c, default) or count (step c')", unmarshal(s.Merge.UnmarshalText))
		flags.BoolVar(&s.TwoToTwo, "two-to-two", false, "try 2:2 beads too")
		flags.Float64Var(&s.Priority, "priority", 0, "priority weight `PW` in favour of 1:1 beads, in words (default 5)")
		flags.Float64Var(&s.CV, "cv", 0, "use the critical value `CV` instead of searching for one")
		flags.Func("cv-range", "`RANGE` of the search: wide (from 0, default) or narrow (from ŝe(1) − δ)", unmarshal(s.Range.UnmarshalText))
		flags.Float64Var(&s.Delta, "delta", 0, "start the narrow range `X` below ŝe(1) (default 0.5)")
		flags.Float64Var(&s.MaxCV, "cv-max", 0, "end the search at `CV` instead of ŝe(2)")
		flags.Float64Var(&s.Step, "cv-step", 0, "the `STEP` between the values tried (default 0.1)")
		flags.IntVar(&s.DivisionSize, "division-size", 0, "fit a line and a CV to every `N` sentences or so; 0 takes the text whole (default 500)")
	})
	completeWith(command, "length", "tokens", "characters")
	completeWith(command, "independent", "source", "target")
	completeWith(command, "merge", "length", "count")
	completeWith(command, "cv-range", "wide", "narrow")

	// In Settings a zero asks for the default, but a user who types 0 means 0.
	command.PreRunE = func(command *cobra.Command, _ []string) error {
		given := command.Flags().Changed
		s.NoPriority = given("priority") && s.Priority == 0
		s.WholeText = given("division-size") && s.DivisionSize == 0
		for _, name := range []string{"ft", "cv", "delta", "cv-max", "cv-step"} {
			if value, _ := command.Flags().GetFloat64(name); given(name) && value == 0 {
				return usagef("--%s must be above 0", name)
			}
		}
		if err := s.Validate(); err != nil {
			return usageError{err}
		}
		return nil
	}
}

func sideSetter(into *aligner.Side) func(string) error {
	return func(value string) error {
		for _, side := range bothSides {
			if strings.EqualFold(value, side.String()) || strings.EqualFold(value, sideFlags[side]) {
				*into = side
				return nil
			}
		}
		return errors.New("use source or target")
	}
}

// setup is what methodFlags name, loaded. It may serve any number of texts at once.
type setup struct {
	config  methods.Config
	options aligner.Options
	// files are those that it was loaded from, without their hashes.
	files []session.Input
}

// trainingFile is the role in which a review records, and so protects, the gold of --train.
const trainingFile session.Role = "training"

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
	if s.options.Training, err = p.loadGold(ctx, &textFlags{}, flags.training...); err != nil {
		return nil, err
	}
	for _, gold := range s.options.Training {
		s.files = append(s.files, session.Input{Role: trainingFile, Path: gold.Name})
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
