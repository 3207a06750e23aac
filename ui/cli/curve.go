package cli

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"beadline/aligner/bivariate"
	"beadline/ui/internal/chart"
)

type curveFlags struct {
	reading  textFlags
	settings bivariate.Settings
	output   destination
	format   string
	title    string
	division int
}

func (p *program) curveCommand() *cobra.Command {
	var flags curveFlags
	command := &cobra.Command{
		Use:   "curve SRC TGT [--format csv|svg|png] [-o FILE]",
		Short: "Write the curve of the critical-value search",
		Long: `Run the bivariate method's search for the critical value, and write its curve:
for each CV tried, the correlation r of the lengths in the beads that it gives.
The CSV has the header cv,r. The figures also mark ŝe(1), ŝe(2) and the plateau
from which the CV is chosen.`,
		Example: `  beadline curve story.zh.txt story.en.txt
  beadline curve story.zh.txt story.en.txt -o curve.svg --title "Chapter 1"
  beadline curve --length characters --cv-range narrow a.txt b.txt -o curve.png`,
		Args: takesArgs(2, 2, "two texts"),
		RunE: func(command *cobra.Command, args []string) error {
			return p.curve(command.Context(), &flags, args[0], args[1])
		},
	}
	command.Flags().StringVarP(&flags.format, "format", "f", "", "`FORMAT`: csv, svg or png (default: as the extension of -o says, else csv)")
	completeWith(command, "format", "csv", "svg", "png")
	flags.output.register(command, "write to `FILE` instead of standard output")
	command.Flags().StringVar(&flags.title, "title", "", "`TEXT` to print above the figure")
	command.Flags().IntVar(&flags.division, "division", 0, "the curve of division `N`, counted from 1 (default: that of the whole text)")
	flags.reading.register(command)
	registerBivariate(command, &flags.settings)
	return command
}

// curveWriter returns the writer of the format that the flags ask for.
func (p *program) curveWriter(flags *curveFlags) (func(io.Writer, bivariate.Curve, string) error, error) {
	byName := "csv"
	if extension := strings.ToLower(filepath.Ext(flags.output.path)); extension == ".svg" || extension == ".png" {
		byName = extension[1:]
	}
	switch strings.ToLower(cmp.Or(flags.format, byName)) {
	case "csv":
		return func(w io.Writer, curve bivariate.Curve, _ string) error { return chart.WriteCSV(w, curve) }, nil
	case "svg":
		return chart.WriteSVG, nil
	case "png":
		if flags.output.path == "" && p.stdout.terminal {
			return nil, usagef("a PNG is not fit for a terminal; name a file with -o")
		}
		return chart.WritePNG, nil
	}
	return nil, usagef("a curve cannot be written as %q; the formats are csv, svg and png", flags.format)
}

func (p *program) curve(ctx context.Context, flags *curveFlags, source, target string) error {
	write, err := p.curveWriter(flags)
	if err != nil {
		return err
	}
	texts, err := p.loadTexts(ctx, &flags.reading, source, target)
	if err != nil {
		return err
	}
	found, err := bivariate.Search(ctx, texts.bitext(), flags.settings)
	if err != nil {
		return err
	}
	curve := found.Curve
	switch {
	case flags.division < 0 || flags.division > len(found.Divisions):
		return usagef("there is no division %d: these texts have %s", flags.division, count(len(found.Divisions), "division"))
	case flags.division > 0:
		curve = found.Divisions[flags.division-1].Curve
	}
	for _, note := range found.Notes() {
		p.note("%s", note)
	}
	p.note("chosen CV %.2f, r %.4f; ŝe(1) %.2f, ŝe(2) %.2f; %s",
		curve.Chosen().CV, curve.Chosen().R, curve.SE1, curve.SE2, count(len(found.Divisions), "division"))
	var data bytes.Buffer
	if err := write(&data, curve, flags.title); err != nil {
		return err
	}
	return p.writeResult(ctx, flags.output, data.Bytes())
}
