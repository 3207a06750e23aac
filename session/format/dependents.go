package format

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session/format/text"
)

// disk is the file system as it will be once some files are written. The zero value is the
// file system as it is.
type disk []File

func (d disk) pending(path string) (File, bool) {
	at := slices.IndexFunc(d, func(file File) bool { return sameFile(file.Path, path) })
	if at < 0 {
		return File{}, false
	}
	return d[at], true
}

func (d disk) isFile(path string) bool {
	_, ok := d.pending(path)
	return ok || isFile(path)
}

func (d disk) hasBoth(paths [2]string) bool { return d.isFile(paths[0]) && d.isFile(paths[1]) }

func (d disk) read(path string) ([]byte, error) {
	if file, ok := d.pending(path); ok {
		return file.Data, nil
	}
	return text.ReadBytes(path)
}

// names returns the names of the files in a folder, sorted.
func (d disk) names(folder string) []string {
	var names []string
	entries, _ := os.ReadDir(filepath.Clean(folder)) // an unreadable folder has none
	for _, entry := range entries {
		if !entry.IsDir() {
			names = append(names, entry.Name())
		}
	}
	for _, file := range d {
		if sameFile(filepath.Dir(file.Path), folder) {
			names = append(names, filepath.Base(file.Path))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// indexFilesNamed returns the files of indices that are called base, with or without an extension.
func indexFilesNamed(base string) []string {
	extensions := []string{"", ".txt"}
	for _, info := range All() {
		if info.IndicesOnly {
			extensions = append(extensions, info.Extensions...)
		}
	}
	var paths []string
	for _, extension := range extensions {
		for _, path := range []string{base + extension, base + extension + ".gz"} {
			if isFile(path) && holdsIndices(path) {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

func holdsIndices(path string) bool {
	data, err := text.ReadBytes(path)
	if err != nil {
		return false
	}
	const head = 4 << 10 // more than the lines that a format is recognised by
	decoded, err := text.Decode(path, data[:min(len(data), head)], "")
	in := &input{content: decoded.Text}
	return err == nil && slices.ContainsFunc(registry(), func(c codec) bool { return c.IndicesOnly && c.recognise(in) })
}

// upsetBy returns a file of indices that would read differently beside two new texts, or "".
func (out *export) upsetBy(texts [2]File) string {
	if hasContent(texts[0].Path, texts[0].Data) && hasContent(texts[1].Path, texts[1].Data) {
		return ""
	}
	for _, path := range indexFilesNamed(stem(texts[0].Path)) {
		if sameFile(path, out.options.Path) {
			continue
		}
		before := readOn(path, nil, false)
		if before == nil && out.isTaken(path) { // it is being converted, with texts that the user named
			before = out.Document
		}
		// It must also read as it did to a tool that knows of no records, if that can read it now.
		withoutRecord := readOn(path, texts[:], true)
		if !samePairs(before, readOn(path, texts[:], false)) || !samePairs(before, withoutRecord) && !samePairs(readOn(path, nil, true), withoutRecord) {
			return path
		}
	}
	return ""
}

// readOn returns nil for a file that is refused or has no texts.
func readOn(path string, d disk, ignoreRecord bool) *Document {
	data, err := text.ReadBytes(path)
	if err != nil {
		return nil
	}
	document, err := (&input{path: path, data: data, disk: d, ignoreRecord: ignoreRecord}).parse()
	if err != nil || document.Bitext == nil {
		return nil
	}
	return document
}

func samePairs(a, b *Document) bool {
	if a == nil || b == nil || len(a.Beads) != len(b.Beads) {
		return a == b
	}
	for at, bead := range a.Beads {
		if !bead.SameSentences(b.Beads[at]) {
			return false
		}
	}
	return sameSentences(&a.Bitext.Source, &b.Bitext.Source) && sameSentences(&a.Bitext.Target, &b.Bitext.Target)
}

// isLinkedByAnother reports whether a file of links beside the output, other than the output
// itself, names a text.
func (out *export) isLinkedByAnother(path string) bool {
	folder, name := filepath.Split(path)
	// The name may stand in a path, and may lack its extension; see locate.
	name = strings.TrimSuffix(strings.TrimSuffix(name, ".gz"), ".xml")
	for _, other := range disk(nil).names(folder) {
		other = filepath.Join(folder, other)
		if !slices.Contains([]string{".xml", ".xces", ".ces"}, extensionOf(other)) || sameFile(other, out.options.Path) {
			continue
		}
		data, err := text.ReadBytes(other)
		if err != nil {
			continue
		}
		decoded, err := text.Decode(other, data, "")
		if err != nil || !strings.Contains(decoded.Text, "xtargets") || !strings.Contains(decoded.Text, new(xmlEscaper).text(name)) {
			continue
		}
		if document, err := Parse(other, data, ReadOptions{}); err == nil && slices.ContainsFunc(document.Inputs, func(input string) bool { return sameFile(input, path) }) {
			return true
		}
	}
	return false
}
