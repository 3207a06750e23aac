package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"beadline/session"
	"beadline/session/format"
	"beadline/session/format/text"
)

// destination is where a command's result goes: -o and --force.
type destination struct {
	// path is empty for standard output.
	path  string
	force bool
}

func (d *destination) register(command *cobra.Command, usage string) {
	command.Flags().FuncP("output", "o", usage, func(path string) error {
		if d.path = path; path == "-" || path == "/dev/stdout" {
			d.path = ""
		}
		return nil
	})
	command.Flags().BoolVar(&d.force, "force", false, "replace a gold file, and other files that are in the way")
}

// outputFlags say where an alignment goes, and in which format.
type outputFlags struct {
	destination
	format format.Name
}

func (f *outputFlags) register(command *cobra.Command) {
	command.Flags().FuncP("format", "f", "output `FORMAT` (default: as the extension of -o says, else beads)", formatSetter(&f.format))
	completeWith(command, "format", formatChoices(func(format.Info) bool { return true })...)
	f.destination.register(command, "write to `FILE` instead of standard output")
}

func formatSetter(into *format.Name) func(string) error {
	return func(value string) (err error) {
		*into, err = format.ParseName(value)
		return err
	}
}

func formatChoices(offer func(format.Info) bool) []string {
	var choices []string
	for _, info := range format.All() {
		if offer(info) {
			choices = append(choices, cobra.CompletionWithDesc(string(info.Name), info.Description))
		}
	}
	return choices
}

// chosenFormat goes by --format, then by the name of the output.
func (f *outputFlags) chosenFormat() format.Info {
	named, _ := format.ForPath(f.path)
	return formatInfo(cmp.Or(f.format, named, format.Beads))
}

func formatInfo(name format.Name) format.Info {
	all := format.All()
	return all[slices.IndexFunc(all, func(info format.Info) bool { return info.Name == name })]
}

// checkOutput finds out, before any long work, whether the result has somewhere to go.
func (p *program) checkOutput(flags *outputFlags) error {
	switch info := flags.chosenFormat(); {
	case flags.path != "":
		if _, known := format.ForPath(flags.path); !known && flags.format == "" && !isStream(flags.path) {
			p.note("the name %s asks for no format, so it gets %s; --format chooses another", flags.path, info.Name)
		}
		return checkFolderOf(flags.path)
	case info.NeedsPath:
		return usagef("the %s format is several files; name the main one with -o", info.Name)
	case info.Binary && p.stdout.terminal:
		return usagef("the %s format is not fit for a terminal; name a file with -o", info.Name)
	}
	return nil
}

func checkFolderOf(path string) error {
	if isFolder(path) {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if folder := filepath.Dir(path); !isFolder(folder) {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, folder)
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// writeDocument writes an alignment as the flags ask, and says what the format left out.
// It fills in the options' Path and Version.
func (p *program) writeDocument(ctx context.Context, flags *outputFlags, document *format.Document, options format.RenderOptions) error {
	output, err := render(flags, document, options)
	if err != nil {
		return err
	}
	p.warn(output.LeftOut...)
	return p.writeFiles(ctx, flags.destination, output.Files)
}

func render(flags *outputFlags, document *format.Document, options format.RenderOptions) (format.Output, error) {
	options.Path, options.Version = flags.path, version()
	options.SentenceFiles = options.SentenceFiles && !isStream(flags.path) // nothing lies beside a pipe
	return format.Render(flags.chosenFormat().Name, document, options)
}

// writeResult writes a result that is one file, to -o or to standard output.
func (p *program) writeResult(ctx context.Context, to destination, data []byte) error {
	return p.writeFiles(ctx, to, []format.File{{Path: to.path, Data: data}})
}

// writeFiles writes none of the files unless it may write them all. Naming a file with -o
// is leave to replace it, as with any command, unless it is gold: that is someone's labour.
func (p *program) writeFiles(ctx context.Context, to destination, files []format.File) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	p.endProgress()
	if to.path == "" {
		_, err := p.stdout.Write(files[0].Data)
		return err
	}
	err := p.save(files, func(path string, _ []byte) bool {
		return to.force || path == to.path && !namesGold(path)
	})
	if err != nil {
		return err
	}
	paths := make([]string, len(files))
	for at, file := range files {
		paths[at] = file.Path
	}
	p.note("wrote %s", strings.Join(paths, ", "))
	return nil
}

// save writes files. Where one exists with other content, mayReplace decides; but an input
// or a review is never replaced. The main file comes last, so that it stands for the whole.
func (p *program) save(files []format.File, mayReplace func(path string, old []byte) bool) error {
	var due []format.File
	for _, file := range files {
		info, err := os.Stat(file.Path)
		if err != nil || !info.Mode().IsRegular() {
			due = append(due, file)
			continue
		}
		old, err := os.ReadFile(file.Path)
		switch {
		case err != nil:
			return err
		case p.isInput(info) && (file.Path == files[0].Path || !bytes.Equal(old, file.Data)):
			return fmt.Errorf("%s is an input, and beadline never overwrites one; choose another name with -o", file.Path)
		case file.Path != files[0].Path && bytes.Equal(old, file.Data):
		case session.IsReview(file.Path):
			return fmt.Errorf("%s is a review, and would be lost; choose another name with -o", file.Path)
		case len(old) > 0 && !bytes.Equal(old, file.Data) && !mayReplace(file.Path, old):
			return fmt.Errorf("%s exists already; --force replaces it, or choose another name with -o", file.Path)
		default:
			due = append(due, file)
		}
	}
	for _, file := range slices.Backward(due) {
		if err := format.WriteAtomic(file.Path, file.Data); err != nil {
			return err
		}
	}
	return nil
}

// protect marks files as inputs. They are known by identity, not by name, so that a link
// or another spelling of the path is no way round.
func (p *program) protect(paths ...string) {
	p.inputsMutex.Lock()
	defer p.inputsMutex.Unlock()
	for _, path := range paths {
		info, err := os.Stat(path)
		if stdin, ok := p.stdin.(*os.File); ok && path == text.StdinPath {
			info, err = stdin.Stat()
		}
		if err == nil {
			p.inputs[info.Size()] = append(p.inputs[info.Size()], info)
		}
	}
}

func (p *program) isInput(info fs.FileInfo) bool {
	p.inputsMutex.Lock()
	defer p.inputsMutex.Unlock()
	return slices.ContainsFunc(p.inputs[info.Size()], func(input fs.FileInfo) bool { return os.SameFile(input, info) })
}
