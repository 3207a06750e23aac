// Package text is the one way in for files: it reads bytes within the limits, decodes them,
// and turns documents into sentences.
package text

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"

	"beadline/aligner"
)

// StdinPath is the path that stands for standard input.
const StdinPath = "-"

// Options say how to read a text. The zero value detects everything.
type Options struct {
	// Presplit takes each line, or each paragraph of a document, as one sentence.
	Presplit bool
	// Language overrides the detected language.
	Language aligner.Language
	// Encoding overrides the detected encoding.
	Encoding string
	// Stdin is read for StdinPath. If it is nil, os.Stdin is.
	Stdin io.Reader
	// Footnotes reads a document's footnotes and endnotes too, each after the paragraph that cites it.
	Footnotes bool
	// Progress, if set, is told how far the reading of a PDF has come.
	Progress Progress
}

// Progress follows the reading of a PDF. Two files may be read at once, from two goroutines.
type Progress interface {
	// PagesRead is called with 0 of 0 before the file is opened, and then after each page.
	// An error stops the reading, and is returned.
	PagesRead(name string, done, total int) error
}

// File is a text as it was read.
type File struct {
	Text aligner.Text
	// Path is the path or name that was given.
	Path string
	// Format is the kind of document, such as "text" or "DOCX".
	Format   string
	Encoding string
	// Hash is the Hash of the file's bytes, as ReadBytes gives them.
	Hash string
	// Split is set when the program, not the file, chose the sentence boundaries.
	Split bool
	// Notices name the file and tell the user what was guessed or left out.
	Notices []string
}

// Load reads a document of any supported kind. A document with no text is an error.
func Load(path string, options Options) (*File, error) {
	if path != StdinPath {
		data, err := ReadBytes(path)
		if err != nil {
			return nil, err
		}
		return Parse(path, data, options)
	}
	const name = "standard input"
	if options.Stdin == nil {
		options.Stdin = os.Stdin
	}
	data, err := ReadAll(name, options.Stdin)
	if err != nil {
		return nil, err
	}
	file, err := Parse(name, data, options)
	if err != nil {
		return nil, err
	}
	file.Path = path
	return file, nil
}

// Parse is Load for a file that is already in memory. The data must not be changed afterwards.
func Parse(name string, data []byte, options Options) (*File, error) {
	file := &File{Path: name, Hash: Hash(data)}
	blocks, err := file.read(data, options)
	if err != nil {
		return nil, err
	}
	if err := file.split(blocks, options); err != nil {
		return nil, err
	}
	if err := file.check(); err != nil {
		return nil, err
	}
	return file, nil
}

// Hash returns the SHA-256 of data in hexadecimal. It tells whether a file has changed.
func Hash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}
