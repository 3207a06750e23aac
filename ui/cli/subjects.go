package cli

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/workspace"
)

// startPair is alignForReview while the console is still to be seen.
func (p *program) startPair(ctx context.Context, s *workspace.Aligner, texts workspace.Texts) (session.Setup, []string, error) {
	review, result, err := s.AlignForReview(ctx, texts, p.showProgress)
	for _, note := range result.Notes {
		p.note("%s", note)
	}
	return review, result.Warnings, err
}

// unheededFlags lists the flags that ask for something other than what a review has.
func unheededFlags(reading *textFlags, aligning *methodFlags, review *session.Review) []string {
	var flags []string
	setup := review.Setup()
	if name := aligning.config.Name; name != "" && name != setup.Method.Config.Name {
		flags = append(flags, "--method "+string(name))
	}
	if reading.presplit && setup.Split && setup.Method.Other == "" {
		flags = append(flags, "--presplit")
	}
	for side, language := range reading.languages {
		if language != "" && language != review.Bitext().Side(aligner.Side(side)).Language {
			flags = append(flags, fmt.Sprintf("--%s-lang %s", sideFlags[side], language))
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
	return flags
}
