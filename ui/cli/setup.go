package cli

import (
	"context"

	"beadline/aligner"
	"beadline/aligner/methods"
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
