package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/methods"
	"beadline/session/workspace"
)

type trainFlags struct {
	reading  textFlags
	aligning methodFlags
	output   destination
	settings methods.TrainSettings
	// foldModels is the folder for the weights of cross-validation, if any.
	foldModels string
}

func (p *program) trainCommand() *cobra.Command {
	var flags trainFlags
	command := &cobra.Command{
		Use:   "train GOLD... -o FILE",
		Short: "Fit the default method to your own gold",
		Long: `Fit the weights of the default method to your own gold, and write them to a
file for --model. Each GOLD is a review, an alignment file or a folder of them.

The table gives cross-validated scores: each document is aligned with the
weights that training starts from, and with weights fitted without it.`,
		Example: `  beadline train checked -o mine.json
  beadline train one.beadline two.beadline --dict terms.tsv -o mine.json
  beadline story.zh.txt story.en.txt --model mine.json`,
		Args: takesArgs(1, -1, "gold files or folders"),
		RunE: func(command *cobra.Command, args []string) error { return p.train(command.Context(), &flags, args) },
	}
	flags.output.register(command, "write the model to `FILE`")
	command.Flags().Func("folds", "cross-validate in at most `N` parts; 1 skips it (default 5)", positive(&flags.settings.Folds))
	command.Flags().BoolVar(&flags.settings.FromScratch, "from-scratch", false, "fit weights that owe nothing to the built-in ones; it takes much gold")
	command.Flags().StringVar(&flags.foldModels, "fold-models", "", "also write, for each document, the weights fitted without it to `DIR`/GOLD/NAME.json")
	flags.reading.registerForAlignments(command)
	flags.aligning.registerDictionaries(command)
	flags.aligning.registerModel(command, "start from the weights in `FILE` (default: the built-in ones)")
	return command
}

// goldSet is the gold that one argument names.
type goldSet struct {
	path string
	gold []aligner.Gold
}

func (p *program) train(ctx context.Context, flags *trainFlags, paths []string) error {
	if flags.output.path == "" {
		return usagef("name a file for the model with -o")
	}
	if err := checkFolderOf(flags.output.path); err != nil {
		return err
	}
	if flags.foldModels != "" && flags.settings.Folds == 1 {
		return usagef("--fold-models needs cross-validation; give --folds 2 or more")
	}
	var sets []goldSet
	var all []aligner.Gold
	for _, path := range paths {
		gold, err := p.loadGold(ctx, &flags.reading, path)
		if err != nil {
			return err
		}
		sets, all = append(sets, goldSet{path, gold}), append(all, gold...)
	}
	loaded, err := p.loadAligner(ctx, &flags.aligning)
	if err != nil {
		return err
	}
	flags.settings.Start, loaded.Options.Progress = loaded.Config.Model, p.showProgress
	model, trials, err := methods.Train(ctx, all, flags.settings, loaded.Options)
	if err != nil {
		return err
	}
	p.endProgress()
	if len(trials) > 0 {
		printTrials(p.stdout, sets, trials)
		if total := poolTrials("", trials); total.After.Exact.F1() < total.Before.Exact.F1() {
			p.warn("the new weights did worse than those they started from; keep to those, or train on more gold")
		}
	}
	if err := p.writeModel(ctx, flags.output, model); err != nil || flags.foldModels == "" {
		return err
	}
	return p.writeFoldModels(ctx, flags, sets, trials)
}

func (p *program) writeModel(ctx context.Context, output destination, model *methods.Model) error {
	data, err := json.MarshalIndent(model, "", "  ")
	if err != nil {
		return err
	}
	return p.writeResult(ctx, output, append(data, '\n'))
}

func (p *program) writeFoldModels(ctx context.Context, flags *trainFlags, sets []goldSet, trials []methods.Trial) error {
	for _, set := range sets {
		output, folder := flags.output, filepath.Join(flags.foldModels, filepath.Base(set.path))
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
		for _, trial := range trials {
			if !set.holds(trial) {
				continue
			}
			output.path = filepath.Join(folder, workspace.DocumentName(trial.Name)+".json")
			if err := p.writeModel(ctx, output, trial.Model); err != nil {
				return err
			}
		}
	}
	return nil
}

func poolTrials(name string, trials []methods.Trial) methods.Trial {
	var before, after []eval.Scores
	for _, trial := range trials {
		before, after = append(before, trial.Before), append(after, trial.After)
	}
	return methods.Trial{Name: name, Before: eval.Pool(before...), After: eval.Pool(after...)}
}

// holds reports whether a trial is of one of the set's documents, or of a part of one.
func (s goldSet) holds(trial methods.Trial) bool {
	return slices.ContainsFunc(s.gold, func(gold aligner.Gold) bool {
		return trial.Name == gold.Name || strings.HasPrefix(trial.Name, gold.Name+" ")
	})
}

// printTrials gives a row to each trial, to each argument that has several, and to them all.
func printTrials(out io.Writer, sets []goldSet, trials []methods.Trial) {
	shown := slices.Clone(trials)
	for _, set := range sets {
		own := slices.DeleteFunc(slices.Clone(trials), func(trial methods.Trial) bool { return !set.holds(trial) })
		if len(own) > 1 && len(sets) > 1 {
			shown = append(shown, poolTrials("all of "+set.path, own))
		}
	}
	rows := [][]string{{"left out", "gold beads", "F1 before", "F1 after", "change", "ECE before", "ECE after", "caught before", "caught after"}}
	for _, trial := range append(shown, poolTrials("all", trials)) {
		before, after := trial.Before.Exact.F1(), trial.After.Exact.F1()
		row := []string{trial.Name, strconv.Itoa(trial.Before.Exact.Gold), figure(before), figure(after), fmt.Sprintf("%+.3f", after-before)}
		// The default method scores every bead.
		old, _ := trial.Before.Confidence()
		fitted, _ := trial.After.Confidence()
		rows = append(rows, append(row, figure(old.ECE), figure(fitted.ECE), figure(old.Caught), figure(fitted.Caught)))
	}
	printTable(out, rows)
}
