package format

import (
	"bytes"
	"io"
)

// stream writes documents, one after another, to the same files.
type stream interface {
	add(*export) error
	finish() error
}

// createFunc starts a file of an export. A path is empty for standard output.
type createFunc func(path string) (io.WriteCloser, error)

// openFunc starts a stream, given its first document, which it does not yet add.
type openFunc func(first *export, create createFunc) (stream, error)

// sections is a format of one file: a head, a section for each document, and a tail.
type sections struct {
	// head and tail are given the first document. Either may be nil.
	head    func(*bytes.Buffer, *export)
	section func(*bytes.Buffer, *export) error
	tail    func(*bytes.Buffer, *export)
}

func (s sections) open(first *export, create createFunc) (stream, error) {
	file, err := create(first.options.Path)
	opened := &sectionStream{section: s.section, file: file}
	if s.head != nil {
		s.head(&opened.pending, first)
	}
	if s.tail != nil {
		s.tail(&opened.tail, first)
	}
	return opened, err
}

// fixed returns a head or a tail that is always the same.
func fixed(content string) func(*bytes.Buffer, *export) {
	return func(data *bytes.Buffer, _ *export) { data.WriteString(content) }
}

type sectionStream struct {
	section       func(*bytes.Buffer, *export) error
	file          io.Writer
	pending, tail bytes.Buffer
}

func (s *sectionStream) add(out *export) error {
	if err := s.section(&s.pending, out); err != nil {
		return err
	}
	_, err := s.pending.WriteTo(s.file)
	return err
}

func (s *sectionStream) finish() error {
	_, err := s.tail.WriteTo(s.file)
	return err
}

// memoryFile is a file of a rendered export.
type memoryFile struct {
	bytes.Buffer
	path string
}

func (*memoryFile) Close() error { return nil }

// writeStream renders a lone document in a format that can also hold many.
func (out *export) writeStream(open openFunc) error {
	var files []*memoryFile
	s, err := open(out, func(path string) (io.WriteCloser, error) {
		files = append(files, &memoryFile{path: path})
		return files[len(files)-1], nil
	})
	if err == nil {
		err = s.add(out)
	}
	if err == nil {
		err = s.finish()
	}
	for _, file := range files {
		out.Files = append(out.Files, File{Path: file.path, Data: file.Bytes()})
	}
	return err
}
