package format

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"beadline/aligner"
)

// CorpusWriter writes documents as one corpus, and holds none of them after its turn.
type CorpusWriter struct {
	codec   codec
	path    string
	fields  []string
	create  createFunc
	stream  stream
	losses  losses
	reports []string
	// languages are the first document's, and foreign counts the documents in others.
	languages          [2]aligner.Language
	documents, foreign int
}

// NewCorpusWriter prepares a corpus whose documents have some of the given fields of metadata.
// Nothing is created before the first document. Then create is called for each file, the main
// one first; its path is empty for standard output. The caller closes those that are still open.
func NewCorpusWriter(name Name, path string, fields []string, create func(path string) (io.WriteCloser, error)) (*CorpusWriter, error) {
	c, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	if c.open == nil {
		var able []Name
		for _, other := range registry() {
			if other.open != nil {
				able = append(able, other.Name)
			}
		}
		return nil, fmt.Errorf("the %s format holds one document, not a corpus; name a folder with -o to get a file for each, or choose one of %s",
			c.Name, listOf(able))
	}
	return &CorpusWriter{codec: c, path: path, fields: fields, create: create}, c.checkPath(path)
}

// Add writes a document under its name, and returns how many of its beads that took.
// After an error that wraps ErrNothingLeft the corpus can go on; after any other it is spoiled.
func (w *CorpusWriter) Add(name string, document *Document, options RenderOptions) (beads int, err error) {
	options.Path = w.path
	out := &export{Document: document, options: options, losses: &w.losses, name: name, number: w.documents + 1, fields: w.fields}
	if err := out.prepare(w.codec); err != nil {
		return 0, err
	}
	if len(out.beads) == 0 {
		return 0, fmt.Errorf("%w: the %s format holds only pairs, and it has none", ErrNothingLeft, w.codec.Name)
	}
	languages := [2]aligner.Language{document.Bitext.Source.Language.Base(), document.Bitext.Target.Language.Base()}
	if w.stream == nil {
		if w.stream, err = w.codec.open(out, w.create); err != nil {
			return 0, err
		}
		w.languages = languages
	}
	if w.documents++; languages != w.languages {
		w.foreign++
	}
	err = w.stream.add(out)
	for _, report := range out.LeftOut {
		if !slices.Contains(w.reports, report) {
			w.reports = append(w.reports, report)
		}
	}
	return len(out.beads), err
}

// Finish ends the corpus, and says, a sentence each, what the format could not hold.
func (w *CorpusWriter) Finish() (leftOut []string, err error) {
	if w.stream == nil {
		return nil, fmt.Errorf("no document has a bead left, so there is %w", ErrNothingLeft)
	}
	if w.foreign > 0 {
		w.reports = append(w.reports, fmt.Sprintf("the first document is in %s and %s, but not %d of the %d; if that was wrongly detected, name the languages with --src-lang and --tgt-lang",
			tagOrUnd(w.languages[0]), tagOrUnd(w.languages[1]), w.foreign, w.documents))
	}
	return slices.Concat(w.losses.describe(w.codec), w.reports), w.stream.finish()
}

func (out *export) inCorpus() bool { return out.number > 0 }

// title is what to call the document where a format asks for a name.
func (out *export) title() string {
	name := out.name
	if !out.inCorpus() && out.options.Path != "" {
		name = baseName(out.options.Path)
	}
	return cmp.Or(out.options.Metadata.Value("title"), out.options.Title, name, "Sentence alignment")
}

// corpusTitle is what to call the corpus that the document is the first of.
func (out *export) corpusTitle() string {
	if out.options.Path == "" {
		return "Parallel corpus"
	}
	return baseName(out.options.Path)
}

// idList spells sentence ids with spaces, since a spreadsheet may take 1,2 for a number.
func idList(ids []int) string {
	var list []byte
	for k, id := range ids {
		if k > 0 {
			list = append(list, ' ')
		}
		list = strconv.AppendInt(list, int64(id), 10)
	}
	return string(list)
}

// noticeCorpus tells that a file of several documents is read as one.
func (in *input) noticeCorpus(documents int) {
	if documents > 1 {
		in.notice("its %d documents are read end to end as one text", documents)
	}
}

// documentCounter counts the runs of beads that name one document.
type documentCounter struct {
	last  string
	count int
}

func (c *documentCounter) see(name string) {
	if name != c.last {
		c.last, c.count = name, c.count+1
	}
}
