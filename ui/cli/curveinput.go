package cli

import (
	"context"
	"fmt"
	"slices"

	"beadline/aligner"
	"beadline/aligner/bivariate"
	"beadline/session/batch"
	"beadline/session/format"
	"beadline/session/workspace"
)

// plotted is a document for the command curve.
type plotted struct {
	// name is empty for a document by itself.
	name   string
	bitext *aligner.Bitext
	// beads are nil for two bare texts, and gold.Beads if there is no gold.
	beads aligner.Alignment
	gold  bivariate.Gold
}

func (d plotted) describeGold() string {
	if d.gold.Partial {
		return count(len(d.gold.Beads), "confirmed bead")
	}
	return count(len(d.gold.Beads), "gold bead")
}

// checkedBeads returns the gold in a document: its confirmed beads if it tells them apart, and else all.
func checkedBeads(document *format.Document) bivariate.Gold {
	if confirmed := document.Beads.Confirmed(); confirmed != nil || workspace.IsReview(document.Inputs[0]) {
		return bivariate.Gold{Beads: confirmed, Partial: len(confirmed) < len(document.Beads)}
	}
	return bivariate.Gold{Beads: document.Beads}
}

// loadPlotted reads two texts, or a review or an alignment, with the gold that the flags name.
func (p *program) loadPlotted(ctx context.Context, flags *curveFlags, args []string) (plotted, error) {
	entry := batch.Entry{Basis: batch.Aligned}
	var collection *batch.Collection
	if len(args) == 2 {
		entry.Pair.Source, entry.Pair.Target = args[0], args[1]
	} else {
		var err error
		if collection, err = batch.Collect(p.files, batch.CollectOptions{Reading: flags.reading.settings()}, args[0]); err != nil {
			return plotted{}, err
		}
		entry = collection.Entries[0]
		entry.Name = ""
	}
	return p.loadEntry(ctx, flags, collection, entry, flags.gold)
}

// listPlotted returns a function for each document of a corpus, which reads it.
func (p *program) listPlotted(flags *curveFlags, args []string) (documents []func(context.Context) (plotted, error), err error) {
	options, collect := batch.CollectOptions{Reading: flags.reading.settings()}, batch.Collect
	if len(args) == 2 {
		collect = batch.CollectTexts
	}
	collection, err := collect(p.files, options, args...)
	if err != nil {
		return nil, err
	}
	golds := map[string]string{}
	if flags.gold != "" {
		if !isFolder(flags.gold) {
			return nil, usagef("each document has its own gold, so --gold must name a folder; gold beside the texts is found without it")
		}
		files, err := workspace.LooseFiles(flags.gold)
		if err != nil {
			return nil, err
		}
		for _, file := range slices.Backward(files) {
			golds[file.Name] = file.Path
		}
	}
	for _, entry := range collection.Entries {
		if flags.gold != "" && golds[entry.Name] == "" {
			p.warn(fmt.Sprintf("%s has no gold for %s", flags.gold, entry.Name))
		}
		documents = append(documents, func(ctx context.Context) (plotted, error) {
			return p.loadEntry(ctx, flags, collection, entry, golds[entry.Name])
		})
	}
	return documents, nil
}

func (p *program) loadEntry(ctx context.Context, flags *curveFlags, collection *batch.Collection, entry batch.Entry, goldPath string) (plotted, error) {
	d := plotted{name: entry.Name}
	var document *format.Document
	if entry.Basis == batch.Aligned {
		texts, err := p.files.ReadTexts(ctx, p.withProgress(&flags.reading), entry.Pair.Source, entry.Pair.Target)
		if err != nil {
			return d, err
		}
		sources, targets := texts.Bitext().Size()
		unaligned := slices.Concat(aligner.Unpaired(aligner.Source, aligner.IDs(0, sources)), aligner.Unpaired(aligner.Target, aligner.IDs(0, targets)))
		if document = texts.Document(unaligned); d.name == "" {
			p.describeTexts(texts)
		} else {
			p.warn(texts.Notices()...)
		}
		document.Inputs, document.Notices = []string{entry.Pair.Source, entry.Pair.Target}, nil
	} else {
		var err error
		if document, err = collection.Load(ctx, entry); err != nil {
			return d, err
		}
		sources, targets := document.Bitext.Size()
		if d.beads, _, err = format.Complete(document.Beads, sources, targets); err != nil {
			return d, fmt.Errorf("%s: %w", entry.Path, err)
		}
		if p.warn(document.Notices...); entry.Basis != batch.FromAlignment && flags.gold == "" {
			d.gold = checkedBeads(document)
		}
		document.Notices = nil
	}
	if d.bitext = document.Bitext; goldPath == "" {
		return d, nil
	}
	return d, p.addGold(ctx, flags, &d, document, goldPath)
}

// addGold refuses gold whose sentences are not those of the document.
func (p *program) addGold(ctx context.Context, flags *curveFlags, d *plotted, document *format.Document, path string) error {
	gold, err := p.files.ReadAlignment(ctx, path, flags.reading.readOptions())
	if err != nil {
		return err
	}
	if err := p.files.CheckComparable(document, gold); err != nil {
		// A review of the very texts may have split them otherwise, and so may gold that counts their lines.
		at := func(k int) int {
			return slices.IndexFunc(gold.Inputs, func(input string) bool { return absolute(input) == absolute(document.Inputs[k]) })
		}
		if d.beads != nil || gold.Bitext == nil || at(0) < 0 || at(1) < at(0) {
			return err
		}
		p.note("taking the sentences as %s has them", path)
		document = gold
	}
	if d.bitext, d.gold = document.Bitext, checkedBeads(gold); d.gold.Beads == nil {
		return fmt.Errorf("%s has no confirmed bead to serve as gold; confirm some first", path)
	}
	return nil
}
