package format

import (
	"errors"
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
	holdsEverything = 1<<iota - 1
)

// export is a document that is being written, and the output that its writer fills in.
type export struct {
	Output
	*Document
	options RenderOptions
	// beads are those of the document that are to be written; distances go with them.
	beads     aligner.Alignment
	distances []float64
}

// Render returns the files that hold a document in a format, and what they leave out.
// It looks at what lies beside the output, but writes nothing: the caller checks the paths
// and hands each file to WriteAtomic.
func Render(name Name, document *Document, options RenderOptions) (Output, error) {
	c, err := lookUp(name)
	if err != nil {
		return Output{}, err
	}
	switch {
	case c.NeedsPath && options.Path == "":
		return Output{}, fmt.Errorf("the %s format is several files; name the main one with -o", c.Name)
	case document.Bitext == nil && !c.IndicesOnly && c.Name != WordPairs:
		return Output{}, fmt.Errorf("the %s format needs the texts, and this alignment has only indices; name them with --src and --tgt", c.Name)
	}
	if document.Bitext != nil {
		sources, targets := document.Bitext.Size()
		if err := checkRange(document.Beads, [2]int{sources, targets}); err != nil {
			return Output{}, err
		}
		if options.NoBlankLines && c.IndicesOnly {
			document = withoutParagraphs(document)
		}
	}
	out := &export{Document: document, options: options}
	if err := out.selectBeads(c); err != nil {
		return Output{}, err
	}
	out.reportLosses(c)
	if err := c.write(out); err != nil {
		return Output{}, err
	}
	if c.IndicesOnly && options.Path != "" && !isStream(options.Path) && document.Bitext != nil {
		if err := out.tieToTexts(c.Name); err != nil {
			return Output{}, err
		}
	}
	return out.Output, nil
}

func (out *export) selectBeads(c codec) error {
	out.beads = make(aligner.Alignment, 0, len(out.Beads))
	unconfirmed, unpaired := 0, 0
	for at, bead := range out.Beads {
		switch {
		case out.options.ConfirmedOnly && bead.Status != aligner.Confirmed:
			unconfirmed++
		case !bead.Paired() && c.holds&holdsUnpaired == 0:
			unpaired += len(bead.Source) + len(bead.Target)
		default:
			out.beads = append(out.beads, bead)
			if at < len(out.options.BandDistances) {
				out.distances = append(out.distances, out.options.BandDistances[at])
			}
		}
	}
	if unconfirmed > 0 && unconfirmed == len(out.Beads) {
		return errors.New("no bead is confirmed, so there is nothing to write; confirm some, or export them all")
	}
	out.leaveOut(unconfirmed, "unconfirmed bead", "only confirmed ones were asked for")
	out.leaveOut(unpaired, "unpaired sentence", "the "+string(c.Name)+" format holds only pairs")
	return nil
}

func (out *export) reportLosses(c codec) {
	notes, flags, marked := 0, 0, 0
	for _, bead := range out.beads {
		if bead.Note != "" {
			notes++
		}
		if bead.Status == aligner.Flagged {
			flags++
		}
	}
	if out.Bitext != nil && !c.IndicesOnly {
		for _, side := range bothSides {
			for _, sentence := range out.Bitext.Side(side).Sentences {
				if strings.Contains(sentence.Markup, "<") {
					marked++
				}
			}
		}
		if c.holds&holdsWholeTexts == 0 {
			sources, targets := out.Bitext.Size()
			missing := leftOut(out.Beads, [2]int{sources, targets})
			out.leaveOut(len(missing[0])+len(missing[1]), "sentence", "in no bead")
		}
	}
	noPlace := "the " + string(c.Name) + " format has no place for them"
	if c.holds&holdsNotes == 0 {
		out.leaveOut(notes, "note", noPlace)
	}
	if c.holds&holdsFlags == 0 {
		out.leaveOut(flags, "flag", noPlace)
	}
	if c.holds&holdsMarkup == 0 && marked > 0 {
		out.report("left out the inline tags of %s: %s", count(marked, "sentence"), noPlace)
	}
	if c.holds&holdsCrossing == 0 {
		if crossing := crossingBeads(out.beads); len(crossing) > 0 {
			out.report("left out the order of the sentences around %s, first at %s: the %s format has the pairs, but not their places in the texts",
				count(len(crossing), "crossing bead"), crossing[0], c.Name)
		}
	}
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

func (out *export) leaveOut(n int, noun, reason string) {
	if n > 0 {
		out.report("left out %s: %s", count(n, noun), reason)
	}
}

func (out *export) report(format string, arguments ...any) {
	out.LeftOut = append(out.LeftOut, fmt.Sprintf(format, arguments...))
}

// setMain makes data the file that the user asked for.
func (out *export) setMain(data []byte) {
	out.Files = slices.Insert(out.Files, 0, File{Path: out.options.Path, Data: data})
}

// text returns one side of a bead as running text.
func (out *export) text(bead aligner.Bead, side aligner.Side) string {
	return out.Bitext.Side(side).Join(bead.Side(side))
}

// sideSuffixes tell the files of the two sides apart: by language where that does it.
func (out *export) sideSuffixes() [2]string {
	source, target := string(out.Bitext.Source.Language.Base()), string(out.Bitext.Target.Language.Base())
	if source == target || !isLanguageExtension(source) || !isLanguageExtension(target) {
		return [2]string{"src", "tgt"}
	}
	return [2]string{source, target}
}
