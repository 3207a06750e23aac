package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"beadline/aligner"
	"beadline/session/format"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// ConvertOptions say how a collection is written.
type ConvertOptions struct {
	// Output is one file for the whole corpus, or a folder, as workspace.NamesFolder tells.
	Output workspace.Target
	// Stdout takes the corpus if the Output has no path.
	Stdout io.Writer
	Format format.Name
	// Render shapes each document. Its Path and Metadata are filled in.
	Render format.RenderOptions
}

// Conversion writes the documents of a collection as they are loaded, and keeps none of them.
type Conversion struct {
	collection *Collection
	options    ConvertOptions
	sink       sink
	// written has the entries that gave beads, and empty the names of those that had none left.
	written []Entry
	empty   []string
	beads   int
}

// sink is where the documents of a conversion go.
type sink interface {
	add(name string, document *format.Document, options format.RenderOptions) (beads int, err error)
	// finish returns what the format could not hold, and the names of what was written.
	finish() (leftOut []string, wrote string, err error)
	discard()
}

// ErrSpoiled is wrapped by an error after which a conversion cannot go on. Any other error
// from Add costs only its document.
var ErrSpoiled = errors.New("the corpus was not written")

// Convert prepares to write the collection. With ConfirmedOnly it takes out the pairs that
// would be aligned afresh, since none of their beads could be written.
func (c *Collection) Convert(options ConvertOptions) (*Conversion, error) {
	conversion := &Conversion{collection: c, options: options}
	if options.Render.ConfirmedOnly {
		c.Entries = slices.DeleteFunc(c.Entries, func(entry Entry) bool {
			if entry.Basis == Aligned {
				conversion.empty = append(conversion.empty, entry.Name)
			}
			return entry.Basis == Aligned
		})
	}
	var err error
	if workspace.NamesFolder(options.Output.Path) {
		conversion.sink, err = newFolderSink(c.files, options)
	} else {
		conversion.sink, err = newCorpusSink(c, options)
	}
	return conversion, err
}

// Add writes a document that was loaded without error.
func (c *Conversion) Add(ctx context.Context, loaded Loaded) error {
	options := c.options.Render
	options.Metadata = loaded.Metadata
	options.Probabilities = options.Probabilities || loaded.Basis == Aligned
	if NeedsStudy(c.options.Format, options.Filter, loaded.Path, loaded.Document) {
		method, err := c.collection.options.Aligner()
		if err != nil {
			return fmt.Errorf("%w; %w", err, ErrSpoiled)
		}
		if err := method.AddEvidence(ctx, loaded.Document, nil, &options); err != nil {
			return err
		}
	}
	beads, err := c.sink.add(loaded.Name, loaded.Document, options)
	switch {
	case errors.Is(err, format.ErrNothingLeft):
		c.empty = append(c.empty, loaded.Name)
		if options.ConfirmedOnly && loaded.Basis == FromGold {
			c.collection.files.Warn(loaded.Path + " does not say which beads are confirmed, so --confirmed takes none of them")
		}
	case err != nil:
		return err
	default:
		c.written, c.beads = append(c.written, loaded.Entry), c.beads+beads
		c.collection.files.Note(loaded.Name + ": " + wording.Count(beads, "bead") + origin(loaded.Entry))
	}
	return nil
}

func origin(entry Entry) string {
	if entry.Basis == Aligned {
		return ", freshly aligned"
	}
	return " from the " + entry.Basis.String() + " " + entry.Path
}

// NeedsStudy reports whether an export needs the aligner's view of a document from a path: for
// the format's own sake, or to find the doubtful beads of another tool. Gold is not doubted.
func NeedsStudy(name format.Name, filter *format.Filter, path string, document *format.Document) bool {
	return workspace.NeedsEvidence(name) || filter.Drops(format.Doubtful) && document.Bitext != nil && !workspace.NamesGold(path) &&
		!slices.ContainsFunc(document.Beads, func(bead aligner.Bead) bool { return bead.Scored })
}

// Finish puts the result in place, and tells what it holds and what it leaves out.
func (c *Conversion) Finish() error {
	files := c.collection.files
	if len(c.written) == 0 {
		reason := "no document has a bead left"
		if c.options.Render.ConfirmedOnly && c.options.Render.Filter == nil {
			reason = "no document has a confirmed bead"
		}
		return fmt.Errorf("%s, so there is %w", reason, format.ErrNothingLeft)
	}
	leftOut, wrote, err := c.sink.finish()
	if err != nil {
		return err
	}
	if len(c.empty) > 0 {
		reason := "no bead left"
		if c.options.Render.ConfirmedOnly && c.options.Render.Filter == nil {
			reason = "no confirmed bead"
		}
		files.Warn(fmt.Sprintf("left out %s with %s: %s", wording.Count(len(c.empty), "document"), reason, wording.Some(c.empty)))
	}
	files.Warn(leftOut...)
	if summary := c.options.Render.Filter.Summary(); summary != "" {
		files.Note(summary)
	}
	files.Note(fmt.Sprintf("wrote %s: %s of %s", cmp.Or(wrote, "the corpus"), wording.Count(c.beads, "bead"), (&Collection{Entries: c.written}).Summary()))
	return nil
}

// Close gives up a corpus that was not finished, so that any earlier one stays as it was.
func (c *Conversion) Close() { c.sink.discard() }
