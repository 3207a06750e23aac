package format

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/aligner/segment"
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

// sentenceLine returns a sentence as it is read back from a sentence file, but for white space.
func sentenceLine(sentence aligner.Sentence) string {
	if strings.TrimSpace(sentence.Text) == "" {
		return emptySentence
	}
	return sentence.Text
}

func sameSentences(a, b *aligner.Text) bool {
	return slices.EqualFunc(a.Sentences, b.Sentences, func(x, y aligner.Sentence) bool {
		return x.Text == y.Text || squeeze(sentenceLine(x)) == squeeze(sentenceLine(y))
	})
}

// withoutParagraphs returns a copy of a document whose texts are one paragraph each.
func withoutParagraphs(document *Document) *Document {
	flat := *document
	flat.Bitext = new(*document.Bitext)
	for _, side := range bothSides {
		t := flat.Bitext.Side(side)
		t.Sentences = slices.Clone(t.Sentences)
		for id := range t.Sentences {
			t.Sentences[id].Paragraph = 0
		}
	}
	return &flat
}

// tieToTexts makes sure that a file of indices will be read with its own texts: it gets a
// record, and sentence files if they are asked for or if others lie in their place.
func (out *export) tieToTexts(c codec) error {
	own, shared := sentenceFilePaths(out.options.Path)
	choices := [][2]string{shared, own}
	switch {
	// Read prefers the longer names, so stale files under them must be the ones replaced.
	case allExist(own):
		choices = [][2]string{own, shared}
	// NAME.gold.src is NAME.gold's, though it is also the shorter name for NAME.gold.align.
	case isFile(stem(out.options.Path)) && holdsIndices(stem(out.options.Path)):
		choices = [][2]string{own}
	}
	if !out.options.SentenceFiles && !out.options.NoBlankLines {
		inputs, found := out.inputsWithSentences(), choices[0]
		if slices.Contains(inputs[:], "") || !allExist(found) || out.areTexts(found, inputs) {
			return out.addRecord(c.Name, inputs)
		}
		choices = [][2]string{own} // they hide the other texts, even from a reader that knows no record
	}
	paths, err := out.addSentenceFiles(choices)
	if err != nil {
		return err
	}
	return out.addRecord(c.Name, paths)
}

// inputsWithSentences returns the inputs that have the texts, a sentence a line, or "" for
// a text that none has.
func (out *export) inputsWithSentences() (paths [2]string) {
	// The texts come after a review and an alignment, and before any dictionaries.
	const inputsTried = 4
	for _, path := range out.Inputs[:min(len(out.Inputs), inputsTried)] {
		for _, side := range bothSides {
			if paths[side] == "" && out.isText(path, side) {
				paths[side] = path
				break
			}
		}
	}
	return paths
}

func (out *export) isText(path string, side aligner.Side) bool {
	if !isFile(path) {
		return false
	}
	file, err := disk(nil).loadSideFile(TextOptions{Path: path}, false)
	return err == nil && sameSentences(&file.presplit, out.Bitext.Side(side))
}

// areTexts reports whether two files have the texts, as the known ones do.
func (out *export) areTexts(paths, known [2]string) bool {
	return !slices.ContainsFunc(bothSides[:], func(side aligner.Side) bool {
		return !sameFile(paths[side], known[side]) && !out.isText(paths[side], side)
	})
}

// addSentenceFiles takes the first names that harm no other file, and returns them.
func (out *export) addSentenceFiles(choices [][2]string) ([2]string, error) {
	var files [2]File
	empty := 0
	for _, side := range bothSides {
		t := aligner.Text{Sentences: slices.Clone(out.Bitext.Side(side).Sentences)}
		for id, sentence := range t.Sentences {
			if strings.TrimSpace(sentence.Text) == "" {
				t.Sentences[id].Text = emptySentence
				empty++
			}
		}
		files[side].Data = segment.Lines(&t)
	}
	if empty > 0 {
		out.report("wrote %s as %s: a blank line would not be counted", count(empty, "empty sentence"), emptySentence)
	}
	var obstacle string
	for _, paths := range choices {
		files[0].Path, files[1].Path = paths[0], paths[1]
		if out.isTaken(paths[0]) || out.isTaken(paths[1]) {
			if hasContent(paths[0], files[0].Data) && hasContent(paths[1], files[1].Data) {
				return paths, nil
			}
			obstacle = "replace an input, " + paths[0]
		} else if other := out.upsetBy(files); other != "" {
			obstacle = "change how " + other + " reads"
		} else {
			out.Files = append(out.Files, files[:]...)
			return paths, nil
		}
	}
	return [2]string{}, fmt.Errorf("cannot write %s: its sentence files would %s; choose another name", out.options.Path, obstacle)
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

// isStream reports whether a path is a pipe or a device, beside which nothing lies.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

func allExist(paths [2]string) bool { return disk(nil).hasBoth(paths) }
