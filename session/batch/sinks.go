package batch

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"beadline/session/format"
	"beadline/session/internal/atomicfile"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// corpusSink writes one corpus. Its files take their places together, when it is finished.
type corpusSink struct {
	files   *workspace.Workspace
	options ConvertOptions
	writer  *format.CorpusWriter
	pending []*atomicfile.File
	paths   []string
}

func newCorpusSink(c *Collection, options ConvertOptions) (sink, error) {
	s := &corpusSink{files: c.files, options: options}
	described := make([]format.Metadata, len(c.Entries))
	for at, entry := range c.Entries {
		described[at] = entry.Metadata
	}
	var err error
	if s.writer, err = format.NewCorpusWriter(options.Format, options.Output.Path, format.FieldNames(described...), s.create); err != nil {
		return nil, workspace.UsageError{Err: err}
	}
	if options.Output.Path == "" {
		return s, nil
	}
	return s, errors.Join(workspace.CheckFolderOf(options.Output.Path), s.files.Permit(options.Output, options.Output.Path))
}

type unclosable struct{ io.Writer }

func (unclosable) Close() error { return nil }

func (s *corpusSink) create(path string) (io.WriteCloser, error) {
	if path == "" {
		return unclosable{s.options.Stdout}, nil
	}
	if err := s.files.Permit(s.options.Output, path); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	s.pending, s.paths = append(s.pending, file), append(s.paths, path)
	return file, nil
}

func (s *corpusSink) add(name string, document *format.Document, options format.RenderOptions) (int, error) {
	beads, err := s.writer.Add(name, document, options)
	if err != nil && !errors.Is(err, format.ErrNothingLeft) {
		err = fmt.Errorf("%w; %w", err, ErrSpoiled)
	}
	return beads, err
}

func (s *corpusSink) finish() (leftOut []string, wrote string, err error) {
	if leftOut, err = s.writer.Finish(); err != nil {
		return nil, "", err
	}
	// Asking again covers the inputs that were read meanwhile.
	if err := s.files.Permit(s.options.Output, s.paths...); err != nil {
		return nil, "", err
	}
	for _, file := range s.pending {
		if err := file.Close(); err != nil {
			return nil, "", err
		}
	}
	// The main file goes last, so that it never names texts which are not there yet.
	for _, file := range slices.Backward(s.pending) {
		if err := file.Commit(); err != nil {
			return nil, "", err
		}
	}
	return leftOut, wording.Some(s.paths), nil
}

func (s *corpusSink) discard() {
	for _, file := range s.pending {
		file.Discard()
	}
}

// folderSink writes each document to files of its own.
type folderSink struct {
	output *Output
	info   format.Info
	// losses are in the order met, and affected names the documents of each.
	losses   []string
	affected map[string][]string
}

func newFolderSink(files *workspace.Workspace, options ConvertOptions) (sink, error) {
	output, err := OpenOutput(files, options.Output.Path, options.Output.Force)
	return &folderSink{output: output, info: workspace.FormatInfo(options.Format), affected: map[string][]string{}}, err
}

func (s *folderSink) add(name string, document *format.Document, options format.RenderOptions) (int, error) {
	options.Path, options.SentenceFiles = s.output.Path(name, s.info), true
	// Two projects may call their texts alike, and here they would meet.
	if document.Origin.Source.Name != "" && s.info.NeedsPath {
		document.Origin.Source.Name = ""
	}
	rendered, err := format.Render(s.info.Name, document, options)
	if err != nil {
		return 0, err
	}
	for _, loss := range rendered.LeftOut {
		if s.affected[loss] = append(s.affected[loss], name); len(s.affected[loss]) == 1 {
			s.losses = append(s.losses, loss)
		}
	}
	return rendered.Written, s.output.Write(rendered)
}

func (s *folderSink) finish() (leftOut []string, wrote string, err error) {
	for _, loss := range s.losses {
		leftOut = append(leftOut, wording.Some(s.affected[loss])+": "+loss)
	}
	return leftOut, s.output.folder, s.output.Close()
}

func (s *folderSink) discard() { _ = s.output.Close() } // after finish, it is closed already
