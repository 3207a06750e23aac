package cli

import (
	"context"

	"beadline/aligner"
	"beadline/aligner/methods"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/workspace"
)

// This file adapts package workspace for the commands that do not yet call it themselves.

type setup struct {
	workspace.Aligner
	config  methods.Config
	options aligner.Options
}

func (p *program) loadSetup(ctx context.Context, flags *methodFlags) (*setup, error) {
	loaded, err := p.loadAligner(ctx, flags)
	if err != nil {
		return nil, err
	}
	return &setup{*loaded, loaded.Config, loaded.Options}, nil
}

func (s *setup) importForReview(document *format.Document) (session.Setup, []string, error) {
	return s.Import(document)
}

func (s *setup) addEvidence(ctx context.Context, document *format.Document, advisor aligner.Advisor, options *format.RenderOptions) error {
	return s.AddEvidence(ctx, document, advisor, options)
}

func needsEvidence(name format.Name) bool     { return workspace.NeedsEvidence(name) }
func formatInfo(name format.Name) format.Info { return workspace.FormatInfo(name) }

type textPair struct{ workspace.Texts }

func (t textPair) bitext() *aligner.Bitext { return t.Bitext() }

func (p *program) readAlignment(ctx context.Context, path string, options format.ReadOptions) (*format.Document, error) {
	return p.files.ReadAlignment(ctx, path, options)
}

func (p *program) checkComparable(a, b *format.Document) error { return p.files.CheckComparable(a, b) }
func (p *program) protect(paths ...string)                     { p.files.Protect(paths...) }
func isReview(path string) bool                                { return workspace.IsReview(path) }
func describeText(file *text.File) string                      { return workspace.Describe(file) }
func together(ctx context.Context, tasks ...func() error) error {
	return workspace.Together(ctx, tasks...)
}

type subject struct {
	places []string
	files  []session.Input
	start  func(context.Context) (session.Setup, []string, error)
}

func placesIn(string, ...string) []string { return nil }
func bareName(path string) string         { return path }

func openReview(ctx context.Context, flags *reviewFlags, old subject) (*session.Review, []string, error) {
	s := workspace.Settlement(session.Setup{Inputs: old.files}.Paths(session.AlignmentFile)...)
	s.Start = old.start
	return workspace.New(nil, nil).Open(ctx, s, flags.options())
}

const debianWordNet = workspace.DebianWordNet
