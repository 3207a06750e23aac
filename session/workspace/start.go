package workspace

import (
	"context"
	"slices"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/internal/paths"
)

// NewReview returns the start of a review with this setup; the caller adds what was read and aligned.
func (a *Aligner) NewReview(inputs []session.Input) session.Setup {
	for _, file := range a.files {
		file.Hash = paths.Hash(file.Path)
		inputs = append(inputs, file)
	}
	return session.Setup{
		Inputs: inputs, Method: session.Method{Config: a.Config},
		Dictionaries: a.Options.Dictionaries, NoBuiltinDictionary: a.Options.NoBuiltinDictionary, FindMoved: a.Options.FindMoved,
	}
}

// AlignForReview makes the first alignment of two texts, and tells reading.Progress how far it is.
// The result's warnings include the texts' own.
func (a *Aligner) AlignForReview(ctx context.Context, texts Texts, reading Reading) (session.Setup, aligner.Result, error) {
	result, err := a.Align(ctx, texts.Bitext(), reading.Progress)
	result.Warnings = slices.Concat(result.Warnings, texts.Notices())
	return a.ReviewOf(texts, reading, result), result, err
}

// ReviewOf returns the start of a review of two texts that have been aligned.
func (a *Aligner) ReviewOf(texts Texts, reading Reading, result aligner.Result) session.Setup {
	review := a.NewReview(texts.Inputs(reading))
	review.Bitext, review.Split = texts.Bitext(), texts.Split()
	review.Beads, review.Advisor, review.Method.Parameters = result.Beads, result.Advisor, result.Parameters
	return review
}

// Import takes another tool's alignment.
func (a *Aligner) Import(document *format.Document) (session.Setup, []string, error) {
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
		inputs = append(inputs, session.Input{Role: role, Path: path, Hash: paths.Hash(path)})
	}
	review := a.NewReview(inputs)
	review.Bitext, review.Beads, review.Origin = document.Bitext, beads, document.Origin
	review.Method.Other = "imported"
	if document.Format != "" {
		review.Method.Other += " from " + string(document.Format)
	}
	// Even where its texts have a sentence a line, the other tool may have counted them differently.
	review.Split = true
	return review, slices.Concat(document.Notices, notices), nil
}

// StartPair returns a Subject's Start that reads two texts and aligns them.
func (w *Workspace) StartPair(source, target string, reading Reading, load func() (*Aligner, error)) func(context.Context) (session.Setup, []string, error) {
	return func(ctx context.Context) (session.Setup, []string, error) {
		method, err := load()
		if err != nil {
			return session.Setup{}, nil, err
		}
		texts, err := w.ReadTexts(ctx, reading, source, target)
		if err != nil {
			return session.Setup{}, nil, err
		}
		setup, result, err := method.AlignForReview(ctx, texts, reading)
		return setup, result.Warnings, err
	}
}
