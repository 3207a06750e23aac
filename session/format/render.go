package format

import (
	"errors"
	"fmt"
	"slices"

	"beadline/aligner"
)

// ErrNothingLeft is wrapped by the error for an export in which no bead is left to write.
var ErrNothingLeft = errors.New("nothing to write")

// export is a document that is being written, and the output that its writer fills in.
type export struct {
	Output
	*Document
	*losses
	options RenderOptions
	// beads are those of the document that are to be written; distances go with them.
	beads     aligner.Alignment
	distances []float64
	// name and number, from 1, are the document's in a corpus. They are zero for a lone one.
	name   string
	number int
	// fields names the metadata that a table has columns for.
	fields []string
}

// Render returns the files that hold a document in a format, and what they leave out.
// It looks at what lies beside the output, but writes nothing: the caller checks the paths
// and hands each file to WriteAtomic.
func Render(name Name, document *Document, options RenderOptions) (Output, error) {
	c, err := lookUp(name)
	if err == nil {
		err = c.checkPath(options.Path)
	}
	if err != nil {
		return Output{}, err
	}
	if options.NoBlankLines && c.IndicesOnly && document.Bitext != nil {
		document = withoutParagraphs(document)
	}
	out := &export{Document: document, options: options, losses: &losses{}, fields: FieldNames(options.Metadata)}
	if err := out.prepare(c); err != nil {
		return Output{}, err
	}
	if c.write != nil {
		err = c.write(out)
	} else {
		err = out.writeStream(c.open)
	}
	if err == nil && c.IndicesOnly && options.Path != "" && !isStream(options.Path) && document.Bitext != nil {
		err = out.tieToTexts(c)
	}
	if err != nil {
		return Output{}, err
	}
	out.Written, out.LeftOut = len(out.beads), append(out.describe(c), out.LeftOut...)
	return out.Output, nil
}

func (c codec) checkPath(path string) error {
	if c.NeedsPath && path == "" {
		return fmt.Errorf("the %s format is several files; name the main one with -o", c.Name)
	}
	return nil
}

// prepare checks the document, chooses its beads and counts what the format will lose.
func (out *export) prepare(c codec) error {
	switch {
	case out.Bitext != nil:
		sources, targets := out.Bitext.Size()
		if err := checkRange(out.Beads, [2]int{sources, targets}); err != nil {
			return err
		}
	case !c.IndicesOnly && c.Name != WordPairs:
		return fmt.Errorf("the %s format needs the texts, and this alignment has only indices; name them with --src and --tgt", c.Name)
	case out.options.Filter.needsTexts():
		return errors.New("untranslated and duplicate beads are told by their texts, and this alignment has only indices; name them with --src and --tgt")
	}
	if err := out.selectBeads(c); err != nil {
		return err
	}
	out.countLosses(c)
	return nil
}

func (out *export) selectBeads(c codec) error {
	out.beads = make(aligner.Alignment, 0, len(out.Beads))
	unconfirmed, dropped := 0, 0
	for at, bead := range out.Beads {
		switch {
		case out.options.ConfirmedOnly && bead.Status != aligner.Confirmed:
			unconfirmed++
		case out.options.Filter.rejects(out.Bitext, bead):
			dropped++
		case !bead.Paired() && c.holds&holdsUnpaired == 0:
			out.unpaired += len(bead.Source) + len(bead.Target)
		default:
			out.beads = append(out.beads, bead)
			if at < len(out.options.BandDistances) {
				out.distances = append(out.distances, out.options.BandDistances[at])
			}
		}
	}
	out.unconfirmed += unconfirmed
	switch {
	case unconfirmed > 0 && unconfirmed == len(out.Beads):
		return fmt.Errorf("no bead is confirmed, so there is %w; confirm some, or export them all", ErrNothingLeft)
	case dropped > 0 && unconfirmed+dropped == len(out.Beads):
		return fmt.Errorf("every bead is dropped, so there is %w", ErrNothingLeft)
	}
	return nil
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

// languageTags returns the languages for a format that demands them, ready for an attribute.
func (out *export) languageTags() (tags [2]string) {
	for _, side := range bothSides {
		tags[side] = out.escaper.attribute(tagOrUnd(out.Bitext.Side(side).Language))
		if out.Bitext.Side(side).Language == "" {
			out.report(`the %s language is unknown and was written as "und"; name it with --src-lang or --tgt-lang`, side)
		}
	}
	return tags
}
