package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"beadline/session/batch"
	"beadline/session/workspace"
)

// studyFlags are those that find, stats and audit share: how to read a corpus, and how to align what is not aligned yet.
type studyFlags struct {
	reading  textFlags
	aligning methodFlags
}

func (f *studyFlags) register(command *cobra.Command) {
	f.reading.registerForAlignments(command)
	f.aligning.registerDictionaries(command)
	f.aligning.registerModel(command, "the weights that align a pair with no review or gold, in a `FILE` from 'beadline train'")
}

// collectToStudy lists the documents under paths, with every translation that they have.
func (p *program) collectToStudy(ctx context.Context, flags *studyFlags, paths ...string) (*batch.Collection, error) {
	options := p.collectOptions(ctx, &flags.reading, &flags.aligning)
	options.AllTranslations = true
	return batch.Collect(p.files, options, paths...)
}

// The forms of a report that compare does not have.
const (
	textReport  reportFormat = "text"
	tsvReport   reportFormat = "tsv"
	jsonlReport reportFormat = "jsonl"
)

// reportFlags say where a report goes, and in which of a command's formats.
type reportFlags struct {
	destination
	format  reportFormat
	choices []reportFormat
}

// register adds --format and -o. The first choice is the default.
func (f *reportFlags) register(command *cobra.Command, choices ...reportFormat) {
	f.choices = choices
	names := make([]string, len(choices))
	for k, choice := range choices {
		names[k] = string(choice)
	}
	list := strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
	command.Flags().FuncP("format", "f", "output `FORMAT`: "+list+" (default: as the extension of -o says, else "+names[0]+")", func(value string) error {
		if f.format = f.named(value); f.format == "" {
			return fmt.Errorf("%q is not one of %s", value, list)
		}
		return nil
	})
	completeWith(command, "format", names...)
	f.destination.register(command, "write to `FILE` instead of standard output")
}

// named returns the choice with a name or an extension, or "".
func (f *reportFlags) named(name string) reportFormat {
	format := reportFormat(strings.ToLower(name))
	if format == "md" {
		format = markdownReport
	}
	if !slices.Contains(f.choices, format) {
		return ""
	}
	return format
}

// check settles the format, and finds out before any long work whether the report has somewhere to go.
func (f *reportFlags) check() error {
	if f.format == "" {
		extension := strings.TrimPrefix(filepath.Ext(f.path), ".")
		if f.format = f.named(extension); f.format == "" && extension != "" && extension != "txt" {
			return usagef("the name %s asks for no format that this command writes; choose one with --format", f.path)
		}
	}
	if f.format = cmp.Or(f.format, f.choices[0]); f.path == "" {
		return nil
	}
	return workspace.CheckFolderOf(f.path)
}

// fields is a document's metadata in JSON.
func fields(entry batch.Entry) map[string]string {
	values := map[string]string{}
	for _, field := range entry.Metadata {
		values[field.Name] = field.Value
	}
	return values
}
