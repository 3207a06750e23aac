package lineids

import (
	"context"
	"slices"

	"beadline/aligner"
)

// Method shows another method the texts without their ids.
type Method struct {
	aligner.Method
}

// Align implements aligner.Method.
func (m Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	options.Training = StripGold(options.Training)
	sides := Find(bitext)
	if sides == (Sides{}) {
		return m.Method.Align(ctx, bitext, options)
	}
	result, err := m.Method.Align(ctx, sides.Strip(bitext), options)
	result.Notes = append([]string{sides.Note()}, result.Notes...)
	if result.Advisor != nil {
		result.Advisor = advisor{result.Advisor, sides, slices.Clone(result.Warnings)}
	}
	return result, err
}

// StripGold returns the documents without their ids.
func StripGold(golds []aligner.Gold) []aligner.Gold {
	golds = slices.Clone(golds)
	for k, gold := range golds {
		if gold.Bitext != nil {
			golds[k].Bitext = Find(gold.Bitext).Strip(gold.Bitext)
		}
	}
	return golds
}

// advisor takes the ids out of each excerpt too.
type advisor struct {
	aligner.Advisor
	sides    Sides
	warnings []string
}

// Warnings repeats those of the result, as the default method's own advisor does.
func (a advisor) Warnings() []string { return slices.Clone(a.warnings) }

func (a advisor) Realign(excerpt *aligner.Bitext, pinned aligner.Alignment) aligner.Alignment {
	return a.Advisor.Realign(a.sides.Strip(excerpt), pinned)
}

func (a advisor) Score(excerpt *aligner.Bitext, pinned, beads aligner.Alignment) []float64 {
	return a.Advisor.Score(a.sides.Strip(excerpt), pinned, beads)
}

func (a advisor) Alternatives(excerpt *aligner.Bitext, pinned aligner.Alignment, spot aligner.Bead, limit int) []aligner.Reading {
	return a.Advisor.Alternatives(a.sides.Strip(excerpt), pinned, spot, limit)
}

func (a advisor) Explain(excerpt *aligner.Bitext, bead aligner.Bead) aligner.Explanation {
	stripped := a.sides.Strip(excerpt)
	explanation := a.Advisor.Explain(stripped, bead)
	for k := range explanation.Links {
		link := &explanation.Links[k]
		for side, span := range [2]*aligner.Span{&link.Source, &link.Target} {
			side := aligner.Side(side)
			size := len(excerpt.Side(side).Sentences[span.Sentence].Text) - len(stripped.Side(side).Sentences[span.Sentence].Text)
			span.Start, span.End = span.Start+size, span.End+size
		}
	}
	return explanation
}
