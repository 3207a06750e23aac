package main

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/language"

	"beadline/aligner"
	"beadline/aligner/internal/words/concept"
)

// entry says that a word or phrase of a list stands for a concept.
type entry struct {
	list          aligner.Language
	concept, text string
}

func readWiktionary(folder string) ([]entry, error) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.tab.gz"))
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s has no .tab.gz files", folder)
	}
	var entries []entry
	for _, path := range paths {
		text, err := unzip(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		entries = append(entries, parseList(listOf(strings.TrimSuffix(filepath.Base(path), ".tab.gz")), text)...)
	}
	return entries, nil
}

func unzip(path string) (string, error) {
	zipped, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	reader, err := gzip.NewReader(bytes.NewReader(zipped))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(reader)
	return string(text), err
}

// listOf turns a code of two or three letters into the name of a list.
func listOf(code string) aligner.Language {
	if base, err := language.ParseBase(code); err == nil {
		code = base.String()
	}
	return concept.ListName(aligner.Language(code))
}

// parseList reads lines of a synset, a kind and a lemma. A few hold several lemmas.
func parseList(list aligner.Language, text string) []entry {
	var entries []entry
	for line := range strings.Lines(text) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) < 3 || !strings.HasSuffix(fields[1], "lemma") {
			continue
		}
		for lemma := range strings.FieldsFuncSeq(fields[2], func(r rune) bool { return strings.ContainsRune(",;/،、", r) }) {
			entries = append(entries, entry{list, fields[0], lemma})
		}
	}
	return entries
}
