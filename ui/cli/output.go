package cli

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"beadline/session/format"
	"beadline/session/workspace"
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

func (d destination) target() workspace.Target { return workspace.Target{Path: d.path, Force: d.force} }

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
	return workspace.FormatInfo(cmp.Or(f.format, named, format.Beads))
}

func (f *outputFlags) renderOptions() format.RenderOptions {
	return format.RenderOptions{Path: f.path, Version: version()}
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

// writeDocument writes an alignment as the flags ask, and says what the format left out.
// It fills in the options' Path and Version.
func (p *program) writeDocument(ctx context.Context, flags *outputFlags, document *format.Document, options format.RenderOptions) error {
	options.Path, options.Version = flags.path, version()
	output, err := workspace.Render(flags.chosenFormat().Name, document, options)
	if err != nil {
		return err
	}
	return p.writeOutput(ctx, flags.destination, output)
}

// writeResult writes a result that is one file, to -o or to standard output.
func (p *program) writeResult(ctx context.Context, to destination, data []byte) error {
	return p.writeOutput(ctx, to, format.Output{Files: []format.File{{Path: to.path, Data: data}}})
}

// writeOutput writes a result, and says where it went and what it left out.
func (p *program) writeOutput(ctx context.Context, to destination, output format.Output) error {
	files := output.Files
	p.warn(output.LeftOut...)
	if err := ctx.Err(); err != nil {
		return err
	}
	p.endProgress()
	if to.path == "" {
		_, err := p.stdout.Write(files[0].Data)
		return err
	}
	if err := p.files.Write(to.target(), output); err != nil {
		return err
	}
	paths := make([]string, len(files))
	for at, file := range files {
		paths[at] = file.Path
	}
	p.note("wrote %s", strings.Join(paths, ", "))
	return nil
}

// streamResult is writeResult for a result that is not held in memory.
func (p *program) streamResult(ctx context.Context, to destination, write func(io.Writer) error) error {
	if to.path == "" {
		p.endProgress()
		return write(p.stdout)
	}
	err := p.files.WriteStream(to.target(), func(out io.Writer) error { return cmp.Or(write(out), ctx.Err()) })
	if err == nil {
		p.note("wrote %s", to.path)
	}
	return err
}
