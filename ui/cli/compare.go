package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/compare"
	"beadline/aligner/match"
	"beadline/aligner/methods"
	"beadline/session/workspace"
)

type compareFlags struct {
	reading  textFlags
	aligning methodFlags
	output   destination
	format   reportFormat
	gold     string
	names    []string
	titles   bool
	settings compare.Settings
}

func (p *program) compareCommand() *cobra.Command {
	var flags compareFlags
	command := &cobra.Command{
		Use:   "compare SRC TGT --gold FILE\ncompare DIR\ncompare GOLD",
		Short: "Score and time every method on your gold",
		Long: `Run the methods on texts that have gold, and print each one's precision, recall
and F1 on exact beads, a 95% bootstrap interval of the F1, its time, and its
accuracy by bead type. A method that cannot run gets a row that says why.

DIR is a folder of gold files with their texts; the counts are pooled. GOLD is a
review, or an alignment file that carries or names its texts.

` + methodList(),
		Example: `  beadline compare story.zh.txt story.en.txt --gold story.gold
  beadline compare corpus --method gale-church,utsuro --format markdown
  beadline compare corpus --noise 5,15 --seed 2 -o noisy.csv
  beadline compare --titles headlines`,
		Args: takesArgs(1, 2, "two texts with --gold, a gold file or a folder"),
		RunE: func(command *cobra.Command, args []string) error { return p.compare(command.Context(), &flags, args) },
	}
	set := command.Flags()
	set.StringVar(&flags.gold, "gold", "", "the gold `FILE` of SRC and TGT")
	set.StringSliceVarP(&flags.names, "method", "m", nil, "the `METHODS` to run, parted by commas (repeatable; default: all)")
	set.BoolVar(&flags.titles, "titles", false, "the texts are lists of titles: run the methods of 'beadline match', and count pairs only")
	set.BoolVar(&flags.settings.PairsOnly, "pairs-only", false, "leave 1:0 and 0:1 beads out of the scores")
	set.Func("noise", "add `PERCENT` sentences with no translation to each side, or as in 5,15 to source and target", noiseSetter(&flags.settings.Noise))
	set.Uint64Var(&flags.settings.Seed, "seed", 1, "the `NUMBER` that fixes the noise and the bootstrap")
	set.FuncP("format", "f", "output `FORMAT`: table, markdown, csv or json (default: as the extension of -o says, else table)", flags.format.set)
	flags.output.register(command, "write to `FILE` instead of standard output")
	flags.reading.register(command)
	flags.aligning.registerSettings(command)
	completeWith(command, "method", methodNames()...)
	completeWith(command, "format", string(tableReport), string(markdownReport), string(csvReport), string(jsonReport))
	return command
}

func methodNames() (names []string) {
	for _, info := range methods.All() {
		names = append(names, string(info.Name))
	}
	return names
}

func noiseSetter(into *compare.Noise) func(string) error {
	return func(value string) error {
		var shares []float64
		for part := range strings.SplitSeq(value, ",") {
			percent, err := strconv.ParseFloat(strings.Trim(part, " %"), 64)
			if inRange := percent >= 0 && percent <= 100; err != nil || !inRange || len(shares) == 2 {
				return errors.New("give a percentage from 0 to 100, such as 10, or one for each side, such as 5,15")
			}
			shares = append(shares, percent/100)
		}
		*into = compare.Noise{Source: shares[0], Target: shares[len(shares)-1]}
		return nil
	}
}

func (p *program) compare(ctx context.Context, flags *compareFlags, args []string) error {
	if (len(args) == 2) != (flags.gold != "") {
		return usagef("compare takes two texts with --gold FILE, or a gold file or folder without it")
	}
	if flags.output.path != "" {
		if err := checkFolderOf(flags.output.path); err != nil {
			return err
		}
	}
	loaded, err := p.loadAligner(ctx, &flags.aligning)
	if err != nil {
		return err
	}
	entrants, err := flags.entrants(loaded)
	if err != nil {
		return usageError{err}
	}
	documents, err := p.loadCompared(ctx, flags, args)
	if err != nil {
		return err
	}
	if slices.ContainsFunc(loaded.Options.Training, func(trained aligner.Gold) bool {
		return slices.ContainsFunc(documents, func(scored aligner.Gold) bool { return absolute(scored.Name) == absolute(trained.Name) })
	}) {
		p.warn("--train names gold that is also scored, which flatters the methods that learn from it")
	}

	settings := flags.settings
	settings.Options, settings.PairsOnly = loaded.Options, settings.PairsOnly || flags.titles
	settings.Options.Progress = p.showProgress
	rows, err := compare.Run(ctx, documents, entrants, settings)
	if err != nil {
		return err
	}
	for _, row := range rows {
		if others := len(row.Warnings) - 1; others > 0 {
			p.warn(fmt.Sprintf("%s: %s (and %d more)", row.Method, row.Warnings[0], others))
		} else if others == 0 {
			p.warn(row.Method + ": " + row.Warnings[0])
		}
	}
	var out bytes.Buffer
	if err := (comparison{documents, settings, rows}).write(&out, flags.format.orFor(flags.output.path)); err != nil {
		return err
	}
	if err := p.writeResult(ctx, flags.output, out.Bytes()); err != nil {
		return err
	}
	if !slices.ContainsFunc(rows, func(row compare.Row) bool { return row.Err == nil }) {
		return errors.New("none of the methods could run")
	}
	return nil
}

func (p *program) loadCompared(ctx context.Context, flags *compareFlags, args []string) ([]aligner.Gold, error) {
	if len(args) == 1 {
		return p.loadGold(ctx, &flags.reading, args[0])
	}
	// The gold may carry its own sentences, and the texts are then not read.
	for _, path := range args {
		if err := checkExists(path); err != nil {
			return nil, err
		}
	}
	if slices.ContainsFunc(append([]string{flags.gold}, args...), isFolder) {
		return nil, usagef("to compare on many documents, put each gold file with its texts in one folder, and name only that")
	}
	p.files.Protect(args...)
	flags.reading.paths = [2]string(args)
	return p.loadGold(ctx, &flags.reading, flags.gold)
}

// entrants returns the chosen methods, each once, or else all.
func (f *compareFlags) entrants(loaded *workspace.Aligner) ([]compare.Entrant, error) {
	names := f.names
	if len(names) == 0 || slices.Contains(names, "all") {
		if names = methodNames(); f.titles {
			names = titleMethodNames()
		}
	}
	var entrants []compare.Entrant
	for _, name := range names {
		entrant := compare.Entrant{Name: strings.ToLower(strings.TrimSpace(name))}
		if entrant.Name == "" || slices.ContainsFunc(entrants, func(e compare.Entrant) bool { return e.Name == entrant.Name }) {
			continue
		}
		if f.titles {
			method := match.Method{Name: match.Name(entrant.Name)}
			if err := method.Validate(); err != nil {
				return nil, err
			}
			entrant.Method = method
		} else {
			config, err := loaded.Config, error(nil)
			if config.Name, err = methods.ParseName(entrant.Name); err != nil {
				return nil, err
			}
			entrant.Method, entrant.Err = methods.New(config)
		}
		entrants = append(entrants, entrant)
	}
	return entrants, nil
}
