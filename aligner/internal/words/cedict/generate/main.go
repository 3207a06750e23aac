// Generate makes the built-in Chinese-English table from a gzipped CC-CEDICT file:
//
//	go run ./aligner/internal/words/cedict/generate cedict_ts.u8.gz aligner/internal/words/cedict/table.bin
package main

import (
	"compress/gzip"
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

func run(args []string) (err error) {
	if len(args) != 2 {
		return errors.New("usage: generate cedict_ts.u8.gz table.bin")
	}
	file, err := os.Open(args[0])
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	entries, err := readEntries(unzipped)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	table, err := derive(entries).Encode()
	if err != nil {
		return err
	}
	return os.WriteFile(args[1], table, 0o644)
}
