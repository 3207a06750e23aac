package format

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

// emptySentence stands in a sentence file for a sentence with no text, such as InterText
// allows. A blank line would not be counted, and each later index would be off by one.
const emptySentence = "[empty]"

// sentenceFilePaths returns where the sentence files of an alignment file may be:
// NAME.gold.src and NAME.gold.tgt, which belong to it alone, or else NAME.src and NAME.tgt.
func sentenceFilePaths(path string) (own, shared [2]string) {
	return [2]string{path + ".src", path + ".tgt"}, [2]string{stem(path) + ".src", stem(path) + ".tgt"}
}

func (out *export) addSentenceFiles() {
	var contents [2][]byte
	empty := 0
	for _, side := range bothSides {
		t := out.Bitext.Side(side)
		for id, sentence := range t.Sentences {
			if id > 0 && t.StartsParagraph(id) {
				contents[side] = append(contents[side], '\n')
			}
			line := oneLine(sentence.Text)
			if strings.TrimSpace(line) == "" {
				line = emptySentence
				empty++
			}
			contents[side] = append(append(contents[side], line...), '\n')
		}
	}
	if empty > 0 {
		out.report("wrote %s as %s: a blank line would not be counted", count(empty, "empty sentence"), emptySentence)
	}
	own, paths := sentenceFilePaths(out.options.Path)
	unchanged := hasContent(paths[0], contents[0]) && hasContent(paths[1], contents[1])
	taken := out.isTaken(paths[0]) || out.isTaken(paths[1])
	switch {
	// Read prefers the longer names, so stale files under them must be the ones replaced.
	case allExist(own), !unchanged && (taken || allExist(paths) && out.hasSibling()):
		paths = own
	case taken:
		return
	}
	for side, path := range paths {
		out.Files = append(out.Files, File{Path: path, Data: contents[side]})
	}
}

// hasSibling reports whether another file of indices depends on NAME.src and NAME.tgt,
// as NAME.gold does while NAME.beads is written.
func (out *export) hasSibling() bool {
	for _, info := range All() {
		for _, extension := range info.Extensions {
			sibling := stem(out.options.Path) + extension
			if own, _ := sentenceFilePaths(sibling); info.IndicesOnly && isFile(sibling) && !sameFile(sibling, out.options.Path) && !allExist(own) {
				return true
			}
		}
	}
	return false
}

func hasContent(path string, content []byte) bool {
	if !isFile(path) {
		return false
	}
	data, err := text.ReadBytes(path)
	return err == nil && bytes.Equal(data, content)
}

// isTaken reports whether a path is an input or the main output.
func (out *export) isTaken(path string) bool {
	same := func(other string) bool { return sameFile(path, other) }
	return same(out.options.Path) || slices.ContainsFunc(out.Inputs, same)
}

func sameFile(a, b string) bool {
	if filepath.Clean(a) == filepath.Clean(b) {
		return true
	}
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func allExist(paths [2]string) bool {
	return isFile(paths[aligner.Source]) && isFile(paths[aligner.Target])
}
