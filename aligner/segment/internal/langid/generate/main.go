// Command generate makes the language profiles from NTREX-128 and Wiktionary's word lists.
//
//	go run ./aligner/segment/internal/langid/generate DATA aligner/segment/internal/langid/profiles.bin
//
// DATA holds sentences/CODE.txt.gz and dictionaries/wiktionary/CODE.tab.gz.
package main

import (
	"fmt"
	"os"

	"beadline/aligner/segment/internal/langid"
	"beadline/aligner/segment/internal/ntrex"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: generate DATA OUTPUT")
		os.Exit(2)
	}
	samples, err := readSamples(os.DirFS(os.Args[1]), func(articles []ntrex.Article) []ntrex.Article { return articles })
	if err == nil {
		err = os.WriteFile(os.Args[2], langid.Encode(samples), 0o644)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
