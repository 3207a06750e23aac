package format

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Name is a format as --format spells it.
type Name string

// The formats.
const (
	Beads       Name = "beads"
	TSV         Name = "tsv"
	CSV         Name = "csv"
	XLSX        Name = "xlsx"
	TMX         Name = "tmx"
	InterText   Name = "intertext"
	XCES        Name = "xces"
	Ladder      Name = "ladder"
	Champollion Name = "champollion"
	Moses       Name = "moses"
	JSONL       Name = "jsonl"
	Tagged      Name = "tagged"
	HTML        Name = "html"
	WordPairs   Name = "wordpairs"
	XLIFF       Name = "xliff"
	XLIFF2      Name = "xliff2"
	TEI         Name = "tei"
)

// Info describes a format for a menu or a help page. Every format can be written.
type Info struct {
	Name        Name
	Description string
	// Extensions have their dot. The first is the one to suggest.
	Extensions []string
	Readable   bool
	// IndicesOnly is set if the file holds no text, and so can be written without any.
	IndicesOnly bool
	// NeedsPath is set if an export is several files, and so cannot go to standard output.
	NeedsPath bool
	// Binary is set if the output is not fit for a terminal.
	Binary bool
	// InOrderOnly is set if the format refuses beads that cross or have gaps. Every other
	// format keeps at least their pairs.
	InOrderOnly bool
}

// codec is a format's entry in the registry.
type codec struct {
	Info
	aliases []Name
	// isXML is set for the formats that XML can be taken for, and nothing else can.
	isXML bool
	// recognise reports whether the content can only be of this format.
	recognise func(*input) bool
	// resembles is a weaker test, for a file whose name says nothing.
	resembles func(*input) bool
	read      func(*input) error
	// open is set if the format can hold a corpus. Without write, it also serves a lone document.
	write func(*export) error
	open  openFunc
	// holds is what the format can say about a bead. Render reports the rest as left out.
	holds features
}

// registry lists the formats in the order of a menu.
func registry() []codec {
	return []codec{
		beadsCodec(),
		tsvCodec(),
		csvCodec(),
		xlsxCodec(),
		tmxCodec(),
		xliffCodec(),
		xliff2Codec(),
		teiCodec(),
		interTextCodec(),
		xcesCodec(),
		ladderCodec(),
		champollionCodec(),
		mosesCodec(),
		jsonlCodec(),
		taggedCodec(),
		htmlCodec(),
		wordPairsCodec(),
	}
}

// All returns every format.
func All() []Info {
	var all []Info
	for _, c := range registry() {
		c.Readable = c.read != nil
		all = append(all, c.Info)
	}
	return all
}

// ParseName returns the format that a user named, in any case or by an alias such as "hunalign".
func ParseName(name string) (Name, error) {
	c, err := lookUp(Name(strings.ToLower(name)))
	return c.Name, err
}

func lookUp(name Name) (codec, error) {
	var known []string
	for _, c := range registry() {
		if c.Name == name || slices.Contains(c.aliases, name) {
			return c, nil
		}
		known = append(known, string(c.Name))
	}
	return codec{}, fmt.Errorf("unknown format %q; the formats are %s", name, strings.Join(known, ", "))
}

// ForPath returns the format that a file name asks for. The longest extension wins,
// so that NAME.words.tsv is not TSV.
func ForPath(path string) (name Name, ok bool) {
	base, longest := strings.ToLower(filepath.Base(path)), 0
	for _, c := range registry() {
		for _, extension := range c.Extensions {
			if len(extension) > longest && strings.HasSuffix(base, extension) {
				name, longest = c.Name, len(extension)
			}
		}
	}
	return name, longest > 0
}

// stem returns a path without its last extension, nor a .gz after that.
func stem(path string) string {
	path = strings.TrimSuffix(path, ".gz")
	return strings.TrimSuffix(path, filepath.Ext(path))
}

func baseName(path string) string { return filepath.Base(stem(path)) }

// extensionOf returns what stem takes off, in lower case and without .gz.
func extensionOf(path string) string {
	return strings.ToLower(filepath.Ext(strings.TrimSuffix(path, ".gz")))
}
