package cli

import (
	"context"
	"io/fs"

	"github.com/spf13/cobra"

	"beadline/session"
	"beadline/session/format/text"
	"beadline/session/workspace"
)

func (p *program) demoCommand() *cobra.Command {
	var flags reviewFlags
	var aligning methodFlags
	command := &cobra.Command{
		Use:   "demo",
		Short: "Review a built-in Chinese-English sample",
		Long: `Review a built-in Chinese story and its English translation. The review is not
kept, and no file is written unless you ask for one: the key w writes demo.gold.`,
		Example: `  beadline demo
  beadline demo --method bivariate
  beadline demo --session practice.beadline`,
		Args: takesArgs(0, 0, "no files"),
		RunE: func(command *cobra.Command, _ []string) error {
			return p.demonstrate(command.Context(), &flags, &aligning)
		},
	}
	flags.register(command)
	command.Flags().Lookup("session").Usage = "keep the review in `FILE`, to resume it"
	command.Flags().Lookup("gold").Usage = "the gold `FILE` that the key w writes (default: demo.gold)"
	aligning.register(command)
	return command
}

func (p *program) demonstrate(ctx context.Context, flags *reviewFlags, aligning *methodFlags) error {
	options, err := p.screenOptions(flags, "beadline align SRC TGT")
	if err != nil {
		return err
	}
	var texts workspace.Texts
	for side, name := range [...]string{"demo.zh.txt", "demo.en.txt"} {
		data, err := fs.ReadFile(p.demo, "testdata/"+name)
		if err == nil {
			texts[side], err = text.Parse(name, data, text.Options{})
		}
		if err != nil {
			return err
		}
	}
	loaded, err := p.loadAligner(ctx, aligning)
	if err != nil {
		return err
	}
	start := func(ctx context.Context) (session.Setup, []string, error) {
		setup, result, err := loaded.AlignForReview(ctx, texts, workspace.Reading{})
		return setup, result.Warnings, err
	}
	if flags.session != "" {
		s := workspace.Piped(texts)
		s.Start = start
		return p.reviewSubject(ctx, flags, options, s)
	}

	setup, notices, err := start(ctx)
	if err != nil {
		return err
	}
	review, err := session.New(setup)
	if err != nil {
		return err
	}
	if options.Notices = notices; options.GoldPath == "" {
		options.GoldPath = workspace.DemoGold
	}
	if err := p.show(review, options, p.screen); err != nil {
		return err
	}
	p.note("To review texts of your own, with every edit saved: beadline SRC TGT")
	return nil
}
