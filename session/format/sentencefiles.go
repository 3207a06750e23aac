package format

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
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
	own, paths := sentenceFilePaths(out.options.Path)
	// Read prefers the longer names, so stale files under them must be the ones replaced.
	if out.isTaken(paths[0]) || out.isTaken(paths[1]) || allExist(own) {
		paths = own
	}
	empty := 0
	for _, side := range bothSides {
		t := out.Bitext.Side(side)
		var data []byte
		for id, sentence := range t.Sentences {
			if id > 0 && t.StartsParagraph(id) {
				data = append(data, '\n')
			}
			line := oneLine(sentence.Text)
			if strings.TrimSpace(line) == "" {
				line = emptySentence
				empty++
			}
			data = append(append(data, line...), '\n')
		}
		out.Files = append(out.Files, File{Path: paths[side], Data: data})
	}
	if empty > 0 {
		out.report("wrote %s as %s: a blank line would not be counted", count(empty, "empty sentence"), emptySentence)
	}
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
