package format

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
)

// features are the things beyond plain pairs that a format may be able to hold.
type features uint8

const (
	holdsUnpaired features = 1 << iota
	holdsCrossing
	holdsNotes
	holdsFlags
	holdsMarkup
	// holdsWholeTexts is for a format that keeps even the sentences that are in no bead.
	holdsWholeTexts
	holdsTimes
	holdsMetadata
	holdsEverything = 1<<iota - 1
)

// losses counts what a format may be unable to hold, over one document or a whole corpus.
type losses struct {
	unconfirmed, unpaired, inNoBead int
	notes, flags, marked, timed     int
	described, formulas             int
	crossing                        int
	firstCrossing                   string
	escaper                         xmlEscaper
}

// countLosses goes over the beads that are to be written.
func (out *export) countLosses(c codec) {
	for _, bead := range out.beads {
		if bead.Note != "" {
			out.notes++
		}
		if bead.Status == aligner.Flagged {
			out.flags++
		}
	}
	if len(out.options.Metadata) > 0 {
		out.described++
	}
	if crossing := crossingBeads(out.beads); len(crossing) > 0 {
		if out.crossing == 0 {
			if out.firstCrossing = crossing[0].String(); out.inCorpus() {
				out.firstCrossing += " of " + out.name
			}
		}
		out.crossing += len(crossing)
	}
	if out.Bitext == nil || c.IndicesOnly {
		return
	}
	sources, targets := out.Bitext.Size()
	for side, missing := range leftOut(out.Beads, [2]int{sources, targets}) {
		out.inNoBead += len(missing)
		for _, sentence := range out.Bitext.Side(aligner.Side(side)).Sentences {
			if strings.Contains(sentence.Markup, "<") {
				out.marked++
			}
			if !sentence.Time.IsZero() {
				out.timed++
			}
		}
	}
}

// describe says, a sentence each, what was lost to a format.
func (l *losses) describe(c codec) (lines []string) {
	add := func(n int, noun string, kept features, sentence string) {
		if n > 0 && c.holds&kept == 0 {
			lines = append(lines, strings.Replace(sentence, "#", count(n, noun), 1))
		}
	}
	format := "the " + string(c.Name) + " format"
	noPlace := ": " + format + " has no place for them"
	add(l.unconfirmed, "unconfirmed bead", 0, "left out #: only confirmed ones were asked for")
	add(l.unpaired, "unpaired sentence", 0, "left out #: "+format+" holds only pairs")
	add(l.inNoBead, "sentence", holdsWholeTexts, "left out #: in no bead")
	add(l.notes, "note", holdsNotes, "left out #"+noPlace)
	add(l.flags, "flag", holdsFlags, "left out #"+noPlace)
	add(l.marked, "sentence", holdsMarkup, "left out the inline tags of #"+noPlace)
	add(l.timed, "sentence", holdsTimes, "left out the times of #"+noPlace+"; jsonl has")
	add(l.described, "", holdsMetadata, "left out the metadata: "+format+" has no place for it")
	add(l.crossing, "crossing bead", holdsCrossing,
		"left out the order of the sentences around #, first at "+l.firstCrossing+": "+format+" has the pairs, but not their places in the texts")
	add(l.formulas, "cell", 0, "wrote # starting with =, +, - or @, which a spreadsheet would run as a formula; for a spreadsheet, write csv or xlsx")
	add(l.escaper.illegal, "control character", 0, fmt.Sprintf("left out # that XML forbids, first %U, and wrote a space for each", l.escaper.first))
	return lines
}

// crossingBeads returns the beads that go back to a sentence before one already passed.
func crossingBeads(beads aligner.Alignment) aligner.Alignment {
	var crossing aligner.Alignment
	last := [2]int{-1, -1}
	for _, bead := range beads {
		crosses := false
		for _, side := range bothSides {
			if ids := bead.Side(side); len(ids) > 0 {
				crosses = crosses || ids[0] <= last[side]
				last[side] = slices.Max(ids)
			}
		}
		if crosses {
			crossing = append(crossing, bead)
		}
	}
	return crossing
}
