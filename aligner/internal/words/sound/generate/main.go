// Generate makes the table of how letters sound from the Unicode Character Database, which
// Debian's unicode-data installs:
//
//	go run ./aligner/internal/words/sound/generate /usr/share/unicode aligner/internal/words/sound
package main

import (
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"beadline/aligner/internal/words/sound"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: generate UNICODE-FOLDER OUTPUT-FOLDER")
	}
	names, err := os.ReadFile(filepath.Join(args[0], "UnicodeData.txt"))
	if err != nil {
		return err
	}
	zipped, err := os.ReadFile(filepath.Join(args[0], "Unihan_Readings.txt.bz2"))
	if err != nil {
		return err
	}
	unihan, err := io.ReadAll(bzip2.NewReader(bytes.NewReader(zipped)))
	if err != nil {
		return fmt.Errorf("Unihan_Readings.txt.bz2: %w", err)
	}
	return errors.Join(
		os.WriteFile(filepath.Join(args[1], "letters.txt"), sound.Encode(letters(string(names))), 0o644),
		os.WriteFile(filepath.Join(args[1], "korean.txt"), sound.Encode(readings(string(unihan), "kHangul")), 0o644),
		os.WriteFile(filepath.Join(args[1], "vietnamese.txt"), sound.Encode(readings(string(unihan), "kVietnamese")), 0o644),
	)
}

func codePoint(digits string) rune {
	value, _ := strconv.ParseInt(strings.TrimPrefix(digits, "U+"), 16, 32)
	return rune(value)
}
