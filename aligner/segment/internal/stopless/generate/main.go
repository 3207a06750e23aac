// Command generate fits the Thai and Lao sentence models to NTREX-128.
//
//	go run ./aligner/segment/internal/stopless/generate DATA aligner/segment/internal/stopless
//
// DATA holds sentences/tha.txt.gz and sentences/lao.txt.gz.
package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"beadline/aligner"
	"beadline/aligner/segment/internal/ntrex"
	"beadline/aligner/segment/internal/stopless"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: generate DATA FOLDER")
		os.Exit(2)
	}
	for _, lang := range []aligner.Language{"th", "lo"} {
		if err := generate(os.DirFS(os.Args[1]), lang, filepath.Join(os.Args[2], string(lang)+".tsv")); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}

func generate(data fs.FS, lang aligner.Language, path string) error {
	paragraphs, err := readParagraphs(data, lang)
	if err != nil {
		return err
	}
	model, err := stopless.Train(lang, paragraphs)
	if err != nil {
		return err
	}
	return os.WriteFile(path, []byte(model.String()), 0o644)
}

// readParagraphs returns each article without its headline and its full stops.
func readParagraphs(data fs.FS, lang aligner.Language) ([][]string, error) {
	articles, err := ntrex.Read(data, "sentences/"+map[aligner.Language]string{"th": "tha", "lo": "lao"}[lang])
	var paragraphs [][]string
	for _, article := range articles {
		var sentences []string
		for _, sentence := range article[1:] {
			if bare := strings.TrimRight(sentence, `"”'’ `); lang == "lo" && strings.HasSuffix(bare, ".") {
				sentence = bare[:len(bare)-1] + sentence[len(bare):]
			}
			sentences = append(sentences, sentence)
		}
		paragraphs = append(paragraphs, sentences)
	}
	return paragraphs, err
}
