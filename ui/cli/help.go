package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"beadline/aligner/methods"
	"beadline/session/format"
	"beadline/ui/internal/typeset"
)

const (
	helpWidth = 80
	// sectionKey is the annotation that holds the heading under which help lists a flag.
	sectionKey = "section"
)

// The sections of a command's flags, in the order of its help.
const (
	mainSection      = "Flags"
	textSection      = "Reading texts"
	methodSection    = "Aligning"
	settingsSection  = "Settings of single methods"
	bivariateSection = "Settings of the bivariate method, its band and its curve"
	globalSection    = "Any command"
)

// inSection adds flags to a command under a heading of its help.
func inSection(command *cobra.Command, heading string, define func(*pflag.FlagSet)) {
	flags := pflag.NewFlagSet(heading, pflag.ContinueOnError)
	flags.SortFlags = false
	define(flags)
	flags.VisitAll(func(flag *pflag.Flag) { flag.Annotations = map[string][]string{sectionKey: {heading}} })
	command.Flags().SortFlags = false
	command.Flags().AddFlagSet(flags)
}

// printUsage replaces cobra's usage, which would list some forty flags in one run.
func printUsage(command *cobra.Command) error {
	out := command.OutOrStdout()
	fmt.Fprintln(out, "Usage:")
	for form := range strings.SplitSeq(command.Use, "\n") {
		if command.HasParent() {
			form = command.Parent().CommandPath() + " " + form
		}
		fmt.Fprintln(out, "  "+form)
	}
	if command.HasAvailableSubCommands() {
		fmt.Fprintln(out, "\nCommands:")
		for _, child := range command.Commands() {
			if child.IsAvailableCommand() {
				fmt.Fprintf(out, "  %-11s %s\n", child.Name(), child.Short)
			}
		}
	}
	if command.HasExample() {
		fmt.Fprintf(out, "\nExamples:\n%s\n", command.Example)
	}
	headings := []string{mainSection, textSection, methodSection, settingsSection, bivariateSection, globalSection}
	if !command.HasParent() {
		headings = slices.Delete(headings, 3, 5)
		defer fmt.Fprintln(out, "\n'beadline COMMAND --help' explains a command. 'beadline align --help' lists the\nmethods and their settings, which all work here too.")
	}
	for _, heading := range headings {
		printSection(out, command, heading)
	}
	return nil
}

func printSection(out io.Writer, command *cobra.Command, heading string) {
	section := pflag.NewFlagSet(heading, pflag.ContinueOnError)
	section.SortFlags = false
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if sectionOf(command, flag) == heading {
			section.AddFlag(flag)
		}
	})
	if section.HasAvailableFlags() {
		fmt.Fprintf(out, "\n%s:\n%s", heading, section.FlagUsagesWrapped(helpWidth))
	}
}

// methodList and formatList come from the registries, so that help cannot go stale.
func methodList() string {
	list := "Methods:"
	for _, info := range methods.All() {
		list += listItem(string(info.Name), info.Summary)
	}
	return list
}

func formatList() string {
	list := "Formats:"
	for _, info := range format.All() {
		list += listItem(string(info.Name), info.Description)
	}
	return list
}

// listItem starts a new line with a name, and wraps its description beside it.
func listItem(name, description string) string {
	const indent = 20
	lines := typeset.Ruler{}.Wrap(description, helpWidth-indent)
	return fmt.Sprintf("\n  %-*s", indent-2, name) + strings.Join(lines, "\n"+typeset.Spaces(indent))
}

// completeWith offers a flag's choices to the shell.
func completeWith(command *cobra.Command, flag string, choices ...string) {
	// It fails only for a flag that does not exist, which the completion test would show.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// explainFlagError words pflag's complaints for the user.
func explainFlagError(command *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		cause := invalid.Unwrap()
		if _, ok := errors.AsType[*strconv.NumError](cause); ok && invalid.GetFlag().Value.Type() != "bool" {
			cause = fmt.Errorf("%q is not a number that it can take", invalid.GetValue())
		}
		return usagef("--%s: %w", invalid.GetFlag().Name, cause)
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && !command.HasParent() {
		if slices.Contains([]string{"o", "output", "f", "format"}, unknown.GetSpecifiedName()) {
			return usagef("%w; 'beadline align' writes a result without the screen, and --gold names the reviewer's file", err)
		}
	}
	return usageError{err}
}

// takesArgs checks the number of arguments; what says what they should be. A most of -1 sets no limit.
func takesArgs(least, most int, what string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return usagef("%s takes %s, but got %s", command.Name(), what, count(len(args), "argument"))
		}
		return nil
	}
}
