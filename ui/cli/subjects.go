package cli

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/format"
)

var textRoles = [2]session.Role{session.SourceText, session.TargetText}

// inputs returns the texts as a review records them.
func (t textPair) inputs() []session.Input {
	inputs := make([]session.Input, len(t))
	for side, file := range t {
		inputs[side] = session.Input{Role: textRoles[side], Path: file.Path, Hash: file.Hash, Encoding: file.Encoding}
	}
	return inputs
}

// newReview returns the start of a review with this setup; the caller adds what was read and aligned.
func (s *setup) newReview(inputs []session.Input) session.Setup {
	for _, file := range s.files {
		file.Hash = hashOf(file.Path)
		inputs = append(inputs, file)
	}
	return session.Setup{
		Inputs: inputs, Method: session.Method{Config: s.config},
		Dictionaries: s.options.Dictionaries, NoBuiltinDictionary: s.options.NoBuiltinDictionary,
	}
}

// alignForReview makes the first alignment of two texts. The result's warnings include the texts' own.
func (s *setup) alignForReview(ctx context.Context, texts textPair, progress func(aligner.Progress)) (session.Setup, aligner.Result, error) {
	review := s.newReview(texts.inputs())
	review.Bitext, review.Split = texts.bitext(), texts.split()
	result, err := s.align(ctx, review.Bitext, progress)
	review.Beads, review.Advisor, review.Method.Parameters = result.Beads, result.Advisor, result.Parameters
	result.Warnings = slices.Concat(result.Warnings, texts[aligner.Source].Notices, texts[aligner.Target].Notices)
	return review, result, err
}

// startPair is alignForReview while the console is still to be seen.
func (p *program) startPair(ctx context.Context, s *setup, texts textPair) (session.Setup, []string, error) {
	review, result, err := s.alignForReview(ctx, texts, p.showProgress)
	for _, note := range result.Notes {
		p.note("%s", note)
	}
	return review, result.Warnings, err
}

// completeBeads returns a document's beads with each sentence of its texts in exactly one.
func completeBeads(document *format.Document) (aligner.Alignment, []string, error) {
	if document.Bitext == nil {
		return nil, nil, errNoTexts(document.Inputs[0])
	}
	sources, targets := document.Bitext.Size()
	beads, notices, err := format.Complete(document.Beads, sources, targets)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", document.Inputs[0], err)
	}
	return beads, notices, nil
}

// importForReview takes another tool's alignment.
func (s *setup) importForReview(document *format.Document) (session.Setup, []string, error) {
	beads, notices, err := completeBeads(document)
	if err != nil {
		return session.Setup{}, nil, err
	}
	var inputs []session.Input
	for at, path := range document.Inputs {
		role := session.AlignmentFile
		if at > 0 {
			role = textRoles[(at-1)%2]
		}
		inputs = append(inputs, session.Input{Role: role, Path: path, Hash: hashOf(path)})
	}
	review := s.newReview(inputs)
	review.Bitext, review.Beads, review.Origin = document.Bitext, beads, document.Origin
	review.Method.Other = "imported"
	if document.Format != "" {
		review.Method.Other += " from " + string(document.Format)
	}
	// Even where its texts have a sentence a line, the other tool may have counted them differently.
	review.Split = true
	return review, slices.Concat(document.Notices, notices), nil
}

// pairSubject is a review of two texts, but for its start.
func pairSubject(source, target string) subject {
	return subject{
		places: placesForPair(source, target),
		files:  []session.Input{{Role: session.SourceText, Path: source}, {Role: session.TargetText, Path: target}},
	}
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
