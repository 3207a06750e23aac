package batch

import (
	"os"
	"path/filepath"

	"beadline/session/format"
	"beadline/session/internal/atomicfile"
	"beadline/session/workspace"
)

// Output is a folder that gets a result for each document. In it only the program's own
// files are replaced, and only while they are as it left them.
type Output struct {
	files  *workspace.Workspace
	folder string
	force  bool
	ledger *ledger
}

// OpenOutput makes the folder if need be. With force, any file but an input or a review is replaced.
func OpenOutput(files *workspace.Workspace, folder string, force bool) (*Output, error) {
	ledger, err := openLedger(folder)
	if err != nil {
		return nil, err
	}
	atomicfile.Sweep(folder)
	return &Output{files, folder, force, ledger}, nil
}

// Path returns the main file of a document's result.
func (o *Output) Path(name string, info format.Info) string {
	extension := info.Extensions[0]
	if info.Name == format.Beads {
		extension = ".beads" // not .gold: no one need have checked it
	}
	return filepath.Join(o.folder, filepath.FromSlash(name)+extension)
}

// Write writes one document's files, of which the main one is the first. Any goroutine may call it.
func (o *Output) Write(output format.Output) error { return o.write(output, "") }

// write records the hash of what the files were made from, by which a rerun may skip them.
func (o *Output) write(output format.Output, inputs string) error {
	files := output.Files
	if err := os.MkdirAll(filepath.Dir(files[0].Path), 0o777); err != nil {
		return err
	}
	if err := o.files.Write(workspace.Target{Force: o.force, Wrote: o.ledger.wrote}, output); err != nil {
		return err
	}
	return o.ledger.record(files[0].Path, inputs, files)
}

// Close ends the record of what was written.
func (o *Output) Close() error { return o.ledger.close() }
