package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/session/batch"
	"beadline/session/format"
	"beadline/ui/internal/chart"
)

type curveFlags struct {
	reading  textFlags
	settings bivariate.Settings
	output   destination
	format   string
	plot     string
	gold     string
	title    string
	division int
}

func (p *program) curveCommand() *cobra.Command {
	var flags curveFlags
	command := &cobra.Command{
		Use:   "curve SRC TGT | REVIEW | DIR [--gold FILE] [--plot curve|scatter|path] [-o FILE]",
		Short: "Write the curve of the critical-value search",
		Long: `Run the bivariate method's search for the critical value, and write its curve:
for each CV tried, the correlation r of the lengths in the beads that it gives.
The CSV has the header cv,r. The figures also mark ŝe(1), ŝe(2) and the plateau
from which the CV is chosen.

With gold, or a review's confirmed beads, each CV also gets its F1, and the CSV
has the header cv,r,f1. A folder gives a curve for each document.`,
		Example: `  beadline curve story.zh.txt story.en.txt
  beadline curve story.zh.txt story.en.txt --gold story.gold -o curve.svg --title "Chapter 1"
  beadline curve story.beadline --plot scatter -o lengths.png
  beadline curve chapters -o curves.svg`,
		Args: takesArgs(1, 2, "two texts, a review or a folder"),
		RunE: func(command *cobra.Command, args []string) error { return p.curve(command.Context(), &flags, args) },
	}
	command.Flags().StringVarP(&flags.format, "format", "f", "", "`FORMAT`: csv, svg or png (default: as the extension of -o says, else csv)")
	completeWith(command, "format", string(chart.CSV), string(chart.SVG), string(chart.PNG))
	command.Flags().StringVar(&flags.plot, "plot", string(chart.CurvePlot), "`KIND` of plot: curve, scatter (the beads' lengths and the band) or path")
	completeWith(command, "plot", string(chart.CurvePlot), string(chart.ScatterPlot), string(chart.PathPlot))
	command.Flags().StringVar(&flags.gold, "gold", "", "add F1 against the gold in `FILE`; of a review, its confirmed beads")
	flags.output.register(command, "write to `FILE` instead of standard output, or to a folder with a file for each document")
	command.Flags().StringVar(&flags.title, "title", "", "`TEXT` to print above the figure")
	command.Flags().IntVar(&flags.division, "division", 0, "the curve of division `N`, counted from 1 (default: that of the whole text)")
	flags.reading.register(command)
	registerBivariate(command, &flags.settings)
	return command
}

func (f *curveFlags) kind() chart.Kind { return chart.Kind(f.plot) }

// checkCurveFlags returns the format that the flags ask for.
func (p *program) checkCurveFlags(flags *curveFlags) (chart.Format, error) {
	named, known := chart.FormatOf(flags.output.path)
	if !known {
		named = chart.CSV
	}
	chosen, ok := chart.ParseFormat(cmp.Or(flags.format, string(named)))
	switch {
	case !ok:
		return "", usagef("a curve cannot be written as %q; the formats are csv, svg and png", flags.format)
	case !slices.Contains([]chart.Kind{chart.CurvePlot, chart.ScatterPlot, chart.PathPlot}, flags.kind()):
		return "", usagef("there is no plot %q; the plots are curve, scatter and path", flags.plot)
	case chosen == chart.PNG && flags.output.path == "" && p.stdout.terminal:
		return "", usagef("a PNG is not fit for a terminal; name a file with -o")
	case flags.division != 0 && flags.kind() != chart.CurvePlot:
		return "", usagef("--division is for the curve; the %s is always of the whole text", flags.plot)
	case chosen == chart.CSV && flags.title != "":
		p.warn("a CSV has no place for --title; -o with a name such as curve.svg draws a figure")
	}
	return chosen, nil
}

func (p *program) curve(ctx context.Context, flags *curveFlags, args []string) error {
	chosen, err := p.checkCurveFlags(flags)
	if err != nil {
		return err
	}
	if batch.IsCorpus(args...) {
		return p.curves(ctx, flags, chosen, args)
	}
	document, err := p.loadPlotted(ctx, flags, args)
	if err != nil {
		return err
	}
	study, err := p.study(ctx, flags, document)
	if err != nil {
		return err
	}
	return p.writePlot(ctx, flags, chosen, study)
}

func (p *program) writePlot(ctx context.Context, flags *curveFlags, chosen chart.Format, studies ...chart.Study) error {
	data, warnings, err := chart.Render(flags.kind(), chosen, flags.title, studies...)
	if err != nil {
		return err
	}
	p.warn(warnings...)
	return p.writeResult(ctx, flags.output, data)
}

// study works out what the plot needs, and tells the user the figures.
func (p *program) study(ctx context.Context, flags *curveFlags, document plotted) (study chart.Study, err error) {
	study.Name = document.name
	beads, cv := document.beads, flags.settings.CV
	if beads == nil || flags.kind() == chart.CurvePlot {
		found, err := bivariate.Search(ctx, document.bitext, flags.settings)
		if err == nil {
			err = p.studyCurve(ctx, flags, document, found, &study)
		}
		if err != nil || flags.kind() == chart.CurvePlot {
			return study, err
		}
		cv = cmp.Or(cv, found.Curve.Chosen().CV)
		if beads = found.Align(cv); len(found.Divisions) == 1 {
			study.Band = found.Divisions[0].Band
		}
	}
	if study.Band.Pairs == 0 {
		study.Band = bivariate.FitBand(document.bitext, beads, flags.settings)
	}
	study.Band.CV = cmp.Or(cv, study.Band.CV)
	study.Cloud, study.Route = chart.Measure(document.bitext, beads, study.Band), chart.NewRoute(beads)
	switch gold := document.gold; {
	case flags.gold == "" || gold.Beads == nil:
	case flags.kind() == chart.PathPlot && !gold.Partial:
		study.GoldRoute = chart.NewRoute(gold.Beads.Ordered())
	default:
		p.warn(fmt.Sprintf("this %s does not show --gold; to plot the gold's own beads, name its file in place of the texts", flags.plot))
	}
	return study, nil
}

func (p *program) studyCurve(ctx context.Context, flags *curveFlags, document plotted, found *bivariate.Found, study *chart.Study) (err error) {
	study.Curve = found.Curve
	switch {
	case flags.division < 0 || flags.division > len(found.Divisions):
		return usagef("there is no division %d: these texts have %s", flags.division, count(len(found.Divisions), "division"))
	case flags.division > 0:
		study.Curve = found.Divisions[flags.division-1].Curve
	}
	prefix := ""
	if document.name != "" {
		prefix = document.name + ": "
	} else {
		for _, note := range found.Notes() {
			p.note("%s", note)
		}
	}
	p.note("%schosen CV %.2f, r %.4f; ŝe(1) %.2f, ŝe(2) %.2f; %s", prefix,
		study.Curve.Chosen().CV, study.Curve.Chosen().R, study.Curve.SE1, study.Curve.SE2, count(len(found.Divisions), "division"))
	switch {
	case document.gold.Beads == nil:
		return nil
	case flags.division > 0:
		study.Accuracy, err = found.DivisionAccuracy(ctx, flags.division-1, document.gold)
	default:
		study.Accuracy, err = found.Accuracy(ctx, document.gold)
	}
	if err == nil {
		p.note("%sF1 %s; against %s", prefix, study.Verdict(), document.describeGold())
	}
	return err
}

// curves plots each document of a corpus. One that fails does not stop the rest.
func (p *program) curves(ctx context.Context, flags *curveFlags, chosen chart.Format, args []string) error {
	documents, err := p.listPlotted(flags, args)
	if err != nil {
		return err
	}
	_, namesFile := chart.FormatOf(flags.output.path)
	apart := flags.output.path != "" && !namesFile && !isStream(flags.output.path)
	if !apart && chosen != chart.CSV && len(documents) > chart.MaxPanels {
		return usagef("%d documents do not fit one figure; name a folder with -o, and add --format %s, for a figure of each", len(documents), chosen)
	}
	var studies []chart.Study
	for at, load := range documents {
		p.showProgress(aligner.Progress{Stage: "plotting", Done: float64(at) / float64(len(documents))})
		document, err := load(ctx)
		var study chart.Study
		if err == nil {
			study, err = p.study(ctx, flags, document)
		}
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err != nil:
			p.fail(fmt.Errorf("%s: %w", document.name, err))
		default:
			studies = append(studies, study)
		}
	}
	if len(studies) == 0 {
		return errors.New("none of the documents could be plotted")
	}
	p.noteMeanF1(studies)
	if apart {
		err = p.writePlots(ctx, flags, chosen, studies)
	} else {
		err = p.writePlot(ctx, flags, chosen, studies...)
	}
	if err == nil && len(studies) < len(documents) {
		err = fmt.Errorf("%d of %s could not be plotted", len(documents)-len(studies), count(len(documents), "document"))
	}
	return err
}

func (p *program) noteMeanF1(studies []chart.Study) {
	var chosen, best, scored float64
	for _, study := range studies {
		if f1 := study.Accuracy.F1; f1 != nil {
			chosen, best, scored = chosen+f1[study.Curve.Plateau.Middle()], best+f1[study.Accuracy.Best], scored+1
		}
	}
	if scored > 0 {
		p.note("mean F1 of %s: %.3f at the chosen CV, %.3f at the best", count(int(scored), "document"), chosen/scored, best/scored)
	}
}

// writePlots gives each document a file in a folder.
func (p *program) writePlots(ctx context.Context, flags *curveFlags, chosen chart.Format, studies []chart.Study) error {
	folder, err := batch.OpenOutput(p.files, flags.output.path, flags.output.force)
	if err != nil {
		return err
	}
	for _, study := range studies {
		path := folder.Path(study.Name, format.Info{Extensions: []string{"." + flags.plot + "." + string(chosen)}})
		if chosen == chart.CSV {
			study.Name = ""
		}
		data, warnings, err := chart.Render(flags.kind(), chosen, flags.title, study)
		if p.warn(warnings...); err == nil {
			err = cmp.Or(ctx.Err(), folder.Write(format.Output{Files: []format.File{{Path: path, Data: data}}}))
		}
		if err != nil {
			return errors.Join(err, folder.Close())
		}
	}
	p.note("wrote %s to %s", count(len(studies), "plot"), flags.output.path)
	return folder.Close()
}
