package format

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/segment"
	"beadline/session/format/text"
	"beadline/session/internal/wording"
)

// ErrUnrecognised is wrapped by the error for a file that is in no alignment format.
var ErrUnrecognised = errors.New("not an alignment file")

// input is a file that is being read, and the document that its reader fills in.
type input struct {
	Document
	path    string
	options ReadOptions
	data    []byte
	// content is the decoded data. It is empty for a zip archive.
	content  string
	encoding string
	xmlKind  text.XMLKind
	// disk and ignoreRecord let an export see how a file would read afterwards, and to other tools.
	disk         disk
	ignoreRecord bool
}

// Read opens an alignment file in any readable format, with the texts that it carries or
// names, that the options name, or that lie beside it.
func Read(path string, options ReadOptions) (*Document, error) {
	if first, ok := mosesFileWithPrefix(path, options); ok {
		path, options.Format = first, Moses
	}
	data, err := text.ReadBytes(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, data, options)
}

// Parse is Read for a file that is already in memory, such as standard input. If the path
// names no file, no texts are looked for beside it.
func Parse(path string, data []byte, options ReadOptions) (*Document, error) {
	return (&input{path: path, data: data, options: options}).parse()
}

func (in *input) parse() (*Document, error) {
	path, data, options := in.path, in.data, in.options
	in.Inputs = []string{path}
	if !isZip(data) {
		decoded, err := text.Decode(path, data, options.Encoding)
		if err != nil {
			return nil, err
		}
		in.content, in.encoding, in.Notices = decoded.Text, decoded.Encoding, decoded.Notices
		in.xmlKind = text.SniffXML(in.content)
		if strings.TrimSpace(in.content) == "" {
			return nil, fmt.Errorf("%s is empty: it has no beads", path)
		}
	}
	c, err := in.chooseCodec()
	if err != nil {
		return nil, err
	}
	in.Format = c.Name
	if err := c.read(in); err != nil {
		return nil, err
	}
	if len(in.Beads) == 0 {
		return nil, fmt.Errorf("%s has no beads", path)
	}
	if err := in.checkLimits(); err != nil {
		return nil, err
	}
	if in.grouped && in.Format != Moses {
		if err := in.regroupByNamedTexts(); err != nil {
			return nil, err
		}
	}
	in.settleLanguages()
	in.reportRepeats()
	in.Notices = slices.Compact(in.Notices) // XML is decoded once to recognise it and once to read it
	document := in.Document                 // a copy, so that the file's bytes can be freed
	return &document, nil
}

// checkLimits holds the sentences of an alignment file to the limits of a text.
func (in *input) checkLimits() error {
	if in.Bitext == nil {
		return nil
	}
	for _, side := range bothSides {
		sentences := in.Bitext.Side(side).Sentences
		if len(sentences) > text.MaxSentences {
			return in.errorf("its number of sentences is %w of %d; cut it into parts", text.ErrLimit, text.MaxSentences)
		}
		if id := slices.IndexFunc(sentences, func(s aligner.Sentence) bool { return len(s.Text) > text.MaxSentenceLength }); id >= 0 {
			return in.errorf("%s sentence %d, %s, is %w of %d KiB; align the texts themselves, so that they are split",
				side, id, excerpt(sentences[id].Text), text.ErrLimit, text.MaxSentenceLength>>10)
		}
	}
	return nil
}

func isZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// chooseCodec trusts the user first, then unmistakable content, then the name, then a likeness.
func (in *input) chooseCodec() (codec, error) {
	if in.options.Format != "" {
		c, err := lookUp(in.options.Format)
		if err == nil && c.read == nil {
			err = fmt.Errorf("%s: the %s format is written only", in.path, c.Name)
		} else if err == nil && !c.isXML && in.xmlKind.IsAlignment() {
			err = in.errorf("it is XML, not %s; leave out --from", c.Name)
		}
		return c, err
	}
	for _, c := range registry() {
		if c.recognise != nil && c.isXML == (in.xmlKind != text.NotXML) && c.recognise(in) {
			return c, nil
		}
	}
	if in.xmlKind != text.NotXML {
		return codec{}, fmt.Errorf("%s is %w: it is XML or HTML with no links between sentences; to align it as a text, name it and its translation", in.path, ErrUnrecognised)
	}
	if name, ok := ForPath(strings.TrimSuffix(in.path, ".gz")); ok {
		if c, err := lookUp(name); err == nil && c.read != nil {
			return c, nil
		}
	}
	for _, c := range registry() {
		if c.resembles != nil && c.resembles(in) {
			return c, nil
		}
	}
	if isZip(in.data) && bytes.Contains(in.data, []byte("opendocument.spreadsheet")) {
		return codec{}, fmt.Errorf("%s is an OpenDocument spreadsheet; save it as .xlsx or .csv", in.path)
	}
	return codec{}, fmt.Errorf("%s is %w that beadline can read; to align a text, name it and its translation", in.path, ErrUnrecognised)
}

func (in *input) notice(format string, arguments ...any) {
	in.Notices = append(in.Notices, in.path+": "+fmt.Sprintf(format, arguments...))
}

// noticeCount gives a notice about so many things, unless there are none.
func (in *input) noticeCount(n int, noun, format string) {
	if n > 0 {
		in.notice(format, count(n, noun))
	}
}

func (in *input) errorf(format string, arguments ...any) error {
	return fmt.Errorf("%s: %w", in.path, fmt.Errorf(format, arguments...))
}

func (in *input) errorAt(line int, format string, arguments ...any) error {
	return fmt.Errorf("%s, line %d: %w", in.path, line, fmt.Errorf(format, arguments...))
}

// lines yields each line that is neither blank nor a # comment, trimmed, with its number.
func (in *input) lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(in.content) {
			number++
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(number, line) {
				return
			}
		}
	}
}

// startsWith reports whether most of the first lines pass a test. One bad line should get
// an error with its number, not make the whole file unknown.
func (in *input) startsWith(test func(line string) bool) bool {
	const sample = 20
	seen, passed := 0, 0
	for _, line := range in.lines() {
		if test(line) {
			passed++
		}
		if seen++; seen == sample {
			break
		}
	}
	return passed > 0 && 2*passed >= seen
}

// addBead appends a bead unless it is empty.
func (in *input) addBead(bead aligner.Bead) {
	if bead.Shape() != (aligner.Shape{}) {
		slices.Sort(bead.Source)
		slices.Sort(bead.Target)
		in.Beads = append(in.Beads, bead)
	}
}

// settleLanguages trusts the user first, then the file, then detection.
func (in *input) settleLanguages() {
	if in.Bitext == nil {
		return
	}
	for _, side := range bothSides {
		t := in.Bitext.Side(side)
		if language := in.options.side(side).Language; language != "" {
			t.Language = language
		} else if t.Language == "" {
			t.Language = segment.LanguageOf(t.Sentences)
		}
	}
}

// excerpt quotes the start of a user's text for a message.
func excerpt(s string) string {
	const most = 40
	seen := 0
	for at := range s {
		if seen++; seen > most {
			return fmt.Sprintf("%q", s[:at]+"…")
		}
	}
	return fmt.Sprintf("%q", s)
}

func count(n int, noun string) string { return wording.Count(n, noun) }

// listOf returns "a, b, c".
func listOf[S ~string](names []S) string {
	list := make([]string, len(names))
	for at, name := range names {
		list[at] = string(name)
	}
	return strings.Join(list, ", ")
}
