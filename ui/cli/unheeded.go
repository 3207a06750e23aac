package cli

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/batch"
)

// This file finds the flags that were given and do nothing, so that none is ignored in silence.

// given returns those of some flags that the user set, with their dashes.
func (p *program) given(names ...string) (set []string) {
	for _, name := range names {
		if p.command.Flags().Changed(name) {
			set = append(set, "--"+name)
		}
	}
	return set
}

// givenIn returns the flags that the user set under some headings of the help.
func (p *program) givenIn(sections ...string) (set []*pflag.Flag) {
	p.command.Flags().Visit(func(flag *pflag.Flag) {
		if slices.Contains(sections, sectionOf(p.command, flag)) {
			set = append(set, flag)
		}
	})
	return set
}

func namesOf(flags []*pflag.Flag) (names []string) {
	for _, flag := range flags {
		names = append(names, "--"+flag.Name)
	}
	return names
}

// noEffect returns a warning if there are any flags.
func noEffect(flags []string, because string) []string {
	if len(flags) == 0 {
		return nil
	}
	return []string{strings.Join(flags, " and ") + " had no effect: " + because}
}

// idleFlags is for a command without a screen that has done its work.
func (p *program) idleFlags(args []string) []string {
	var idle []string
	if output := p.command.Flags().Lookup("output"); output != nil && !output.Changed {
		idle = noEffect(p.given("force"), "no file is written without -o")
	}
	// A folder takes the same flags from its first day to its last, when every pair has a review.
	if slices.ContainsFunc(args, func(path string) bool { return batch.IsCorpus(path) }) {
		return idle
	}
	if read := p.files.Read(); read.Reviews && !read.Alignments {
		idle = append(idle, noEffect(p.given("src", "tgt"), "a review holds its own texts; 'beadline REVIEW --update --src FILE --tgt FILE' carries it over to others")...)
		if !read.Texts {
			idle = append(idle, noEffect(p.given("from", "presplit", "footnotes", "encoding", "src-encoding", "tgt-encoding"), "a review holds its own sentences")...)
		}
	} else if read.Alignments && !read.Texts {
		idle = append(idle, noEffect(p.given("footnotes"), "the sentences are those of the alignment")...)
	}
	if !p.alignerLoaded.Load() && p.command.Flags().Lookup("dict") != nil {
		idle = append(idle, noEffect(namesOf(p.givenIn(methodSection, settingsSection, bivariateSection)), "nothing had to be aligned or scored")...)
	}
	return idle
}

// idleSettings is for a run of one method. If the output shows evidence, every setting that shapes that counts.
func (p *program) idleSettings(flags *methodFlags, showsEvidence bool) []string {
	method := cmp.Or(flags.config.Name, methods.Default)
	var idle []string
	for _, flag := range p.givenIn(settingsSection) {
		// The help of a setting starts with its method.
		if owner, _, _ := strings.Cut(flag.Usage, ": "); slices.Contains(methodNames(), owner) && owner != string(method) {
			idle = append(idle, "--"+flag.Name)
		}
	}
	if method == methods.CRF {
		idle = append(idle, p.given("train")...)
	}
	if !showsEvidence {
		if method != methods.Bivariate {
			idle = append(idle, namesOf(p.givenIn(bivariateSection))...)
		}
		if method != methods.CRF {
			idle = append(idle, p.given("model")...)
		}
		if method == methods.GaleChurch || method == methods.Bivariate {
			idle = append(idle, p.given("dict")...)
		}
	}
	return noEffect(idle, fmt.Sprintf("the method is %s; --method chooses another", method))
}

// unheededFlags lists the flags that ask for something other than what a resumed review has.
func (p *program) unheededFlags(reading *textFlags, aligning *methodFlags, review *session.Review, swapped bool) []string {
	var flags []string
	setup := review.Setup()
	if name := aligning.config.Name; name != "" && name != setup.Method.Config.Name {
		flags = append(flags, "--method "+string(name))
	}
	asked := aligning.config
	asked.Name, asked.Model = setup.Method.Config.Name, setup.Method.Config.Model
	if !reflect.DeepEqual(asked, setup.Method.Config) {
		flags = append(flags, namesOf(slices.DeleteFunc(p.givenIn(settingsSection, bivariateSection), func(flag *pflag.Flag) bool { return flag.Name == "wordnet" }))...)
	} else if len(setup.Paths(session.TrainingFile)) == 0 {
		flags = append(flags, p.given("train")...)
	}
	for _, side := range bothSides {
		given := side
		if swapped {
			given = side.Other()
		}
		now, then := reading.options(given), review.ReadOptions(side)
		if now.Language != "" && now.Language != then.Language {
			flags = append(flags, fmt.Sprintf("--%s-lang %s", sideFlags[given], now.Language))
		}
		for flag, differs := range map[string]bool{
			"--presplit":                 now.Presplit && !then.Presplit && setup.Method.Other == "",
			"--footnotes":                now.Footnotes && !then.Footnotes,
			"--encoding " + now.Encoding: now.Encoding != "" && now.Encoding != then.Encoding && !readAs(setup, now.Encoding),
			"--" + sideFlags[given]:      reading.paths[given] != "" && !slices.ContainsFunc(setup.Inputs, func(input session.Input) bool { return input.Path == absolute(reading.paths[given]) }),
		} {
			if differs && !slices.Contains(flags, flag) {
				flags = append(flags, flag)
			}
		}
	}
	for _, path := range aligning.dictionaries {
		if !slices.Contains(setup.Paths(session.DictionaryFile), absolute(path)) {
			flags = append(flags, "--dict "+path)
		}
	}
	if aligning.model != "" && !slices.Contains(setup.Paths(session.ModelFile), absolute(aligning.model)) {
		flags = append(flags, "--model "+aligning.model)
	}
	if aligning.noDictionary && !setup.NoBuiltinDictionary {
		flags = append(flags, "--no-dict")
	}
	if aligning.keepOrder && setup.FindMoved {
		flags = append(flags, "--keep-order")
	}
	slices.Sort(flags)
	return flags
}

func readAs(setup session.Setup, encoding string) bool {
	return slices.ContainsFunc(setup.Inputs, func(input session.Input) bool { return strings.EqualFold(input.Encoding, encoding) })
}
