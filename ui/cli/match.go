package cli

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beadline/aligner"
	"beadline/aligner/match"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/workspace"
)

type matchFlags struct {
	method       match.Method
	reading      textFlags
	dictionaries methodFlags
	output       outputFlags
	review       reviewFlags
	opensReview  bool
}

func (p *program) matchCommand() *cobra.Command {
	var flags matchFlags
	command := &cobra.Command{
		Use:   "match SRC TGT [--format F] [-o FILE]\nmatch SRC TGT --review\nmatch SRCDIR TGTDIR [-o LIST]",
		Short: "Pair two unordered lists of titles, or two folders of documents",
		Long: `Pair the titles of two lists, a title a line. The lists may be in any order, and
a title may have no partner. Either list may be -, for standard input.

Given two folders, pair their documents by title and opening text, and write a
list of the pairs. 'beadline LIST' shows it and 'beadline align LIST' aligns it.

` + titleMethodList() + "\n\n" + formatList(),
		Example: `  beadline match titles.en.txt titles.zh.txt --format tsv
  beadline match titles.en.txt titles.zh.txt --threshold 0.95 -o sure.xlsx
  beadline match titles.en.txt titles.zh.txt --review
  beadline match news/en news/zh -o news/pairs.tsv`,
		Args: takesArgs(2, 2, "two lists, or two folders"),
		RunE: func(command *cobra.Command, args []string) error {
			if err := flags.check(command.Flags().Changed, args); err != nil {
				return err
			}
			switch ctx := command.Context(); {
			case isFolder(args[0]):
				return p.matchFolders(ctx, &flags, [2]string(args))
			case flags.opensReview:
				return p.reviewMatch(ctx, &flags, args[0], args[1])
			default:
				return p.matchLists(ctx, &flags, args[0], args[1])
			}
		},
	}
	flags.output.register(command)
	command.Flags().BoolVar(&flags.opensReview, "review", false, "check the pairs in the reviewer; the same command again resumes")
	flags.review.register(command)
	flags.reading.register(command)
	inSection(command, methodSection, func(set *pflag.FlagSet) {
		set.StringVarP((*string)(&flags.method.Name), "method", "m", "", fmt.Sprintf("the `METHOD` that pairs (default %s)", match.Evidence))
		set.Float64Var(&flags.method.Threshold, "threshold", 0, "keep the pairs whose probability, or the method's own score, is above `X`")
		set.BoolVar(&flags.method.Ordered, "ordered", false, "partners come in the same order in both lists")
	})
	flags.dictionaries.registerDictionaries(command)
	completeWith(command, "method", titleMethodNames()...)
	return command
}

func titleMethodNames() (names []string) {
	for _, info := range match.All() {
		names = append(names, string(info.Name))
	}
	return names
}

func titleMethodList() string {
	list := "Methods:"
	for _, info := range match.All() {
		list += fmt.Sprintf("\n  %-12s %s", info.Name, info.Summary)
	}
	return list
}

// check refuses flags that do not go together, or with the arguments.
func (f *matchFlags) check(given func(flag string) bool, args []string) error {
	if err := f.method.Validate(); err != nil {
		return usageError{err}
	}
	for _, path := range args {
		if err := checkExists(path); err != nil && !f.opensReview { // a review resumes without its lists
			return err
		}
	}
	folders := isFolder(args[0])
	switch {
	case given("threshold") && f.method.Threshold == 0:
		return usagef("--threshold must be above 0; 0.001 keeps nearly every pair")
	case folders != isFolder(args[1]):
		return usagef("match takes two lists or two folders, not one of each")
	case folders && f.opensReview:
		return usagef("write the pairs of two folders with -o LIST, then open them with 'beadline LIST'")
	case folders && f.output.format != "" && f.output.format != format.TSV:
		return usagef("the pairs of two folders are written as tsv only: two paths a line")
	case f.opensReview && (given("output") || given("format")):
		return usagef("--review writes nothing until you ask; name the gold file with --gold, or export from the reviewer")
	case !f.opensReview && f.review != reviewFlags{}:
		return usagef("--session, --gold, --annotator and --read-only go with --review")
	}
	return nil
}

// loadLists reads two lists, which have a title a line whatever the flags say.
func (p *program) loadLists(ctx context.Context, flags *matchFlags, source, target string) (workspace.Texts, *workspace.Aligner, error) {
	flags.reading.presplit = true
	return p.loadInputs(ctx, &flags.reading, &flags.dictionaries, source, target)
}

// pair runs the method and says how it went. Item is what the lists are of.
func (p *program) pair(ctx context.Context, method match.Method, loaded *workspace.Aligner, lists *aligner.Bitext, item string) (aligner.Result, error) {
	options := loaded.Options
	options.Progress = p.showProgress
	result, err := method.Align(ctx, lists, options)
	if err != nil {
		return result, err
	}
	p.report(result)
	sources, targets := lists.Size()
	pairs := sources + targets - len(result.Beads)
	p.note("%s; no partner for %s and %s", count(pairs, "pair"), count(sources-pairs, "source "+item), count(targets-pairs, "target "+item))
	return result, nil
}

func (p *program) matchLists(ctx context.Context, flags *matchFlags, source, target string) error {
	if err := p.checkOutput(&flags.output); err != nil {
		return err
	}
	lists, loaded, err := p.loadLists(ctx, flags, source, target)
	if err != nil {
		return err
	}
	result, err := p.pair(ctx, flags.method, loaded, lists.Bitext(), "title")
	if err != nil {
		return err
	}
	output, err := loaded.RenderAligned(ctx, flags.output.chosenFormat().Name, lists, result, flags.output.renderOptions())
	if err != nil {
		return err
	}
	return p.writeOutput(ctx, flags.output.destination, output)
}

func (p *program) reviewMatch(ctx context.Context, flags *matchFlags, source, target string) error {
	options, err := p.screenOptions(&flags.review, "beadline match SRC TGT")
	if err != nil {
		return err
	}
	if isStream(source) || isStream(target) {
		return usagef("save the lists in files first, so that their review can be resumed")
	}
	maker := "match"
	if flags.method.Name != "" {
		maker += " " + string(flags.method.Name)
	}
	s := workspace.Pair(source, target)
	s.Unheeded = func(review *session.Review, swapped bool) []string {
		unheeded := p.unheededFlags(&flags.reading, &flags.dictionaries, review, swapped)
		if setup := review.Setup(); !setup.Unordered {
			unheeded = append(unheeded, "match")
		} else if flags.method.Name != "" && setup.Method.Other != maker {
			unheeded = append(unheeded, "--method "+string(flags.method.Name))
		}
		return unheeded
	}
	s.Start = func(ctx context.Context) (session.Setup, []string, error) {
		lists, loaded, err := p.loadLists(ctx, flags, source, target)
		if err != nil {
			return session.Setup{}, nil, err
		}
		review := loaded.NewReview(lists.Inputs(flags.reading.settings()))
		review.Bitext, review.Split, review.Unordered = lists.Bitext(), lists.Split(), true
		result, err := p.pair(ctx, flags.method, loaded, review.Bitext, "title")
		review.Beads, review.Method.Other, review.Method.Parameters = result.Beads, maker, result.Parameters
		return review, slices.Concat(result.Warnings, lists[aligner.Source].Notices, lists[aligner.Target].Notices), err
	}
	return p.reviewSubject(ctx, &flags.review, options, s)
}
