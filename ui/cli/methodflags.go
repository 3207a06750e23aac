package cli

import (
	"context"
	"fmt"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beadline/aligner/methods"
	"beadline/session/workspace"
)

// methodFlags choose a method, its settings and its resources.
type methodFlags struct {
	config         methods.Config
	dictionaries   []string
	keepOrder      bool
	separately     bool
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
	inSection(command, methodSection, func(flags *pflag.FlagSet) {
		flags.BoolVar(&f.keepOrder, "keep-order", false, "never look for moved passages, so that no bead crosses another")
	})
	inSection(command, settingsSection, func(flags *pflag.FlagSet) {
		flags.StringArrayVar(&f.training, "train", nil, "a `GOLD` file or folder for the methods that learn from aligned text (repeatable)")
		defineGaleChurch(flags, &f.config.GaleChurch)
		defineChen(flags, &f.config.Chen)
		flags.Func("features", "transfer-lexicon: the `SET` to use, baseline or some of ctl+cl+wl+ec (default: all)", byName(f.config.TransferLexicon.Features.UnmarshalText))
		defineComposite(flags, &f.config.Composite)
		flags.StringVar(&f.wordNet, "wordnet", "", "composite: the `DIR` of WordNet, for the stage sem (default: $WNSEARCHDIR, else "+workspace.DebianWordNet+")")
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
		flags.BoolVar(&f.noDictionary, "no-dict", false, "use neither the built-in dictionaries nor those of the config file")
	})
}

// loadInputs is loadTexts and loadAligner at the same time.
func (p *program) loadInputs(ctx context.Context, reading *textFlags, aligning *methodFlags, source, target string) (workspace.Texts, *workspace.Aligner, error) {
	var texts workspace.Texts
	var s *workspace.Aligner
	err := workspace.Together(ctx,
		func() (err error) {
			texts, err = p.files.ReadTexts(ctx, p.withProgress(reading), source, target)
			return err
		},
		func() (err error) { s, err = p.loadAligner(ctx, aligning); return err })
	if err != nil {
		return workspace.Texts{}, nil, err
	}
	p.describeTexts(texts)
	return texts, s, nil
}

// loadAligner reads the dictionaries and whatever else the flags and the config file name.
func (p *program) loadAligner(ctx context.Context, flags *methodFlags) (*workspace.Aligner, error) {
	p.alignerLoaded.Store(true)
	config, err := p.userConfig()
	if err != nil {
		return nil, err
	}
	dictionaries := flags.dictionaries
	if len(dictionaries) == 0 && !flags.noDictionary {
		dictionaries = config.Dictionaries
	}
	return p.files.LoadAligner(ctx, flags.config, workspace.Resources{Dictionaries: dictionaries,
		NoBuiltinDictionary: flags.noDictionary, KeepOrder: flags.keepOrder, Separately: flags.separately, Training: flags.training, Model: flags.model, WordNet: flags.wordNet})
}

// lazyAligner is loadAligner, once, for work that may turn out not to need it.
func (p *program) lazyAligner(ctx context.Context, flags *methodFlags) func() (*workspace.Aligner, error) {
	return sync.OnceValues(func() (*workspace.Aligner, error) { return p.loadAligner(ctx, flags) })
}
