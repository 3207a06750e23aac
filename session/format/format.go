// Package format reads and writes alignment files. Each format has a file here and a
// line in the registry.
package format

import "beadline/aligner"

// Document is an alignment, with its texts where they are known.
type Document struct {
	// Bitext is nil when the file neither carries nor names its texts and none were found.
	Bitext *aligner.Bitext
	// Beads are as the file has them, but for the order of ids within a bead: they may
	// leave sentences out or use one twice. Complete makes a valid alignment of them.
	Beads aligner.Alignment
	// Format is the format that was read.
	Format Name
	// Inputs are the paths of all the files that were read, the alignment file first.
	// Render keeps the names of sentence files clear of them.
	Inputs []string
	// Origin is what a later export needs to give an imported file back unchanged.
	Origin Origin
	// Notices tell the user what was guessed or skipped in reading.
	Notices []string

	// grouped is set when the file gave only the running text of each bead, so that a
	// sentence of Bitext may really be several.
	grouped bool
}

// ReadOptions say what Read cannot, or should not, find out for itself.
type ReadOptions struct {
	// Format is recognised from the content when empty.
	Format Name
	// Encoding is that of the alignment file, and of each text that has none of its own.
	// It is detected when empty.
	Encoding       string
	Source, Target TextOptions
	// Probabilities takes the third field of a beads file as a probability, if each one can be.
	// By default it is ignored, since in Vecalign's files it is a cost.
	Probabilities bool
}

// TextOptions are the ReadOptions for one side. Each may be empty.
type TextOptions struct {
	// Path names the text that the alignment is about.
	Path     string
	Language aligner.Language
	Encoding string
}

func (o ReadOptions) side(side aligner.Side) TextOptions {
	options := o.Source
	if side == aligner.Target {
		options = o.Target
	}
	if options.Encoding == "" {
		options.Encoding = o.Encoding
	}
	return options
}

// RenderOptions shape an export.
type RenderOptions struct {
	// Path is where the user wants the output; any further files are named after it.
	// It is empty for standard output, which cannot take a format of several files.
	Path string
	// ConfirmedOnly limits the export to confirmed beads.
	ConfirmedOnly bool
	// Filter drops unwanted beads. It may be nil.
	Filter *Filter
	// Metadata is written to the formats that have a place for it.
	Metadata Metadata
	// Probabilities adds each scored bead's probability to beads and ladder files.
	// Gold files have none.
	Probabilities bool
	// SentenceFiles puts NAME.src and NAME.tgt beside a file that holds only indices.
	// Without it they are written only if other texts lie under those names. It has no effect
	// on standard output.
	SentenceFiles bool
	// NoBlankLines asks for sentence files with no blank line between paragraphs. Vecalign and
	// Bertalign count every line, so only then do they number the sentences as beadline does.
	NoBlankLines bool
	// BandDistances, for HTML, has a value for each bead of the document: its distance from
	// the regression line in half-widths of the band, so that beyond ±1 is outside.
	// NaN stands for a bead that has none.
	BandDistances []float64
	// Threshold, for HTML, is the probability below which a bead is doubtful. Zero means 0.9.
	Threshold float64
	// WordPairs are what the WordPairs format writes.
	WordPairs []aligner.WordPair
	// Title heads an HTML page. It defaults to the name of the output.
	Title string
	// Version is the program's, for formats that record their maker.
	Version string
}

// Output is a rendered export.
type Output struct {
	// Files has the main file first. For standard output it has one, with no path.
	Files []File
	// Written counts the beads in the files.
	Written int
	// LeftOut says, a sentence each, what the format could not hold.
	LeftOut []string
	// Record is the hidden file by which a file of indices knows its texts. It has no path if
	// there is none. It is beadline's own: write it after Files, over any that is there.
	Record File
}

// File is one file of an export.
type File struct {
	Path string
	Data []byte
}

var bothSides = [2]aligner.Side{aligner.Source, aligner.Target}
