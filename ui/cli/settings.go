package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/aligner/methods"
)

// largestSetting keeps sums of settings finite. No real one comes near it.
const largestSetting = 1e6

// positive sets a setting in which 0 stands for the default, and so cannot be asked for.
func positive[T int | float64](into *T) func(string) error {
	return func(value string) error {
		number, err := strconv.ParseFloat(value, 64)
		switch {
		case err != nil:
			return fmt.Errorf("%q is not a number", value)
		case !(number > 0 && number <= largestSetting):
			return fmt.Errorf("it must be above 0 and at most %.0f", largestSetting)
		case float64(T(number)) != number:
			return errors.New("it must be a whole number")
		}
		*into = T(number)
		return nil
	}
}

// positiveOrOff is positive for a setting that has a switch to say 0.
func positiveOrOff[T int | float64](into *T, off *bool) func(string) error {
	return func(value string) error {
		number, err := strconv.ParseFloat(value, 64)
		if *off = err == nil && number == 0; *off {
			return nil
		}
		return positive(into)(value)
	}
}

// byName sets a setting that knows the names of its choices.
func byName(unmarshal func([]byte) error) func(string) error {
	return func(value string) error { return unmarshal([]byte(value)) }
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

func defineGaleChurch(flags *pflag.FlagSet, s *methods.GaleChurchSettings) {
	flags.Func("ratio", "gale-church: `C` target characters to one of the source (default: the document's own)", positive(&s.Ratio))
	flags.Func("variance", "gale-church: the variance `S2` for each character (default: the paper's)", positive(&s.Variance))
	flags.BoolVar(&s.IgnoreParagraphs, "ignore-paragraphs", false, "gale-church: take no evidence from paragraph breaks")
}

func defineChen(flags *pflag.FlagSet, s *methods.ChenSettings) {
	flags.Func("bootstrap-pairs", "chen: start from `N` aligned pairs (default 100)", positive(&s.Bootstrap))
	flags.Func("warm-up", "chen: train on `N` sentences before the pass that counts (default 20000)", positive(&s.WarmUp))
	flags.Func("beam", "chen: drop an alignment whose log probability falls `X` behind the best (default 50)", positive(&s.Threshold))
}

func defineComposite(flags *pflag.FlagSet, s *methods.CompositeSettings) {
	flags.Func("stage", "composite: the `STAGE` to stop at: wsl, npc, cwc (default) or sem", byName(s.Stage.UnmarshalText))
	flags.Func("lengths", "composite: the `LIST` of weighted lengths, each words:characters:signature, such as 1:1:1,0:1:0", func(value string) error {
		setText(&s.Lengths, value)
		return s.Validate()
	})
	const names = "length, correspondence, npc, common-words, synonyms or hypernyms"
	flags.Func("cutoff", "composite: `NAME=X`, the least score at which "+names+" pairs sentences (repeatable)", func(value string) error {
		c := &s.Cutoffs
		name, number, _ := strings.Cut(value, "=")
		cutoff, known := map[string]*float64{
			"length": &c.Length, "correspondence": &c.Correspondence, "npc": &c.NPC,
			"common-words": &c.CommonWords, "synonyms": &c.Synonyms, "hypernyms": &c.Hypernyms,
		}[name]
		if !known {
			return errors.New("give NAME=X, where NAME is " + names)
		}
		return cmp.Or(positive(cutoff)(number), s.Validate())
	})
}

// setText sets a setting whose type cannot be named here.
func setText[T ~string](into *T, value string) { *into = T(value) }

func registerBivariate(command *cobra.Command, s *bivariate.Settings) {
	inSection(command, bivariateSection, func(flags *pflag.FlagSet) {
		flags.Func("length", "`UNIT` of length: tokens (default) or characters", byName(s.Measure.UnmarshalText))
		flags.Func("independent", "the `SIDE` whose length predicts the other's: source (default) or target", sideSetter(&s.Independent))
		flags.Func("ft", "fit the line on pairs whose ft is at most `X`; 1 keeps them all (default 0.37)", func(value string) error {
			return cmp.Or(positive(&s.Filter)(value), s.Validate())
		})
		flags.Func("merge", "`RULE` for the side that takes in a sentence: length (step c, default) or count (step c')", byName(s.Merge.UnmarshalText))
		flags.BoolVar(&s.TwoToTwo, "two-to-two", false, "try 2:2 beads too")
		flags.Func("priority", "priority weight `PW` in favour of 1:1 beads, in words (default 5)", positiveOrOff(&s.Priority, &s.NoPriority))
		flags.Func("cv", "use the critical value `CV` instead of searching for one", positive(&s.CV))
		flags.Func("cv-range", "`RANGE` of the search: wide (from 0, default) or narrow (from ŝe(1) − δ)", byName(s.Range.UnmarshalText))
		flags.Func("delta", "start the narrow range `X` below ŝe(1) (default 0.5)", positive(&s.Delta))
		flags.Func("cv-max", "end the search at `CV` instead of ŝe(2)", positive(&s.MaxCV))
		flags.Func("cv-step", "the `STEP` between the values tried (default 0.1)", positive(&s.Step))
		flags.Func("division-size", "fit a line and a CV to every `N` sentences or so; 0 takes the text whole (default 500)", positiveOrOff(&s.DivisionSize, &s.WholeText))
	})
	completeWith(command, "length", "tokens", "characters")
	completeWith(command, "independent", "source", "target")
	completeWith(command, "merge", "length", "count")
	completeWith(command, "cv-range", "wide", "narrow")
}
