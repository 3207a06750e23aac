package cli

import (
	"cmp"
	"context"

	"beadline/aligner"
	"beadline/session/format"
	"beadline/session/format/text"
	"beadline/session/workspace"
)

// loadAlignment reads a review or an alignment file, and passes the notices on.
func (p *program) loadAlignment(ctx context.Context, flags *textFlags, path string) (*format.Document, error) {
	document, err := p.files.ReadAlignment(ctx, path, flags.readOptions())
	if err == nil {
		p.warn(document.Notices...)
	}
	return document, err
}

// loadComparable reads two alignments of the same texts. If one has the texts, both get them.
func (p *program) loadComparable(ctx context.Context, flags *textFlags, pathA, pathB string) (a, b *format.Document, err error) {
	if pathA == text.StdinPath && pathB == text.StdinPath {
		return nil, nil, usagef("standard input can give only one of the two alignments")
	}
	err = workspace.Together(ctx,
		func() (err error) { a, err = p.files.ReadAlignment(ctx, pathA, flags.readOptions()); return err },
		func() (err error) { b, err = p.files.ReadAlignment(ctx, pathB, flags.readOptions()); return err })
	if err != nil {
		return nil, nil, err
	}
	if err := p.files.CheckComparable(a, b); err != nil {
		return nil, nil, err
	}
	a.Bitext = cmp.Or(a.Bitext, b.Bitext)
	b.Bitext = cmp.Or(b.Bitext, a.Bitext)
	return a, b, nil
}

// loadGold reads gold with its texts from files and folders. A Gold's name is its path.
func (p *program) loadGold(ctx context.Context, flags *textFlags, paths ...string) ([]aligner.Gold, error) {
	return p.files.LoadGold(ctx, flags.settings(), paths...)
}
