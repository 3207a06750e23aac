// Generate makes the built-in table of words by concept, from the Wiktionary lists of the Open
// Multilingual Wordnet (a gzipped .tab file for each language) and the "common" folder of CLDR:
//
//	go run ./aligner/internal/words/concept/generate wiktionary /usr/share/unicode/cldr/common aligner/internal/words/concept/table.bin
package main

import (
	"errors"
	"fmt"
	"os"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

const largestTable = 8_000_000

func run(args []string) error {
	if len(args) != 3 {
		return errors.New("usage: generate WIKTIONARY-FOLDER CLDR-FOLDER table.bin")
	}
	entries, err := readWiktionary(args[0])
	if err != nil {
		return err
	}
	translations, err := readCLDR(args[1])
	if err != nil {
		return err
	}
	contents, err := derive(entries, translations)
	if err != nil {
		return err
	}
	table := contents.Encode()
	if len(table) > largestTable {
		return fmt.Errorf("the table has %d bytes, more than the %d allowed", len(table), largestTable)
	}
	return os.WriteFile(args[2], table, 0o644)
}
