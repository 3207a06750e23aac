package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manCommand is hidden: it serves .ci/release and packagers.
func (p *program) manCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "man",
		Short:   "Print the manual page",
		Example: "  beadline man > beadline.1",
		Hidden:  true,
		Args:    takesArgs(0, 0, "no files"),
		Run:     func(command *cobra.Command, _ []string) { writeManPage(p.stdout, command.Root()) },
	}
}

// writeManPage lists each command with its own flags, and then once the flags that commands share.
func writeManPage(out io.Writer, root *cobra.Command) {
	fmt.Fprintf(out, ".TH BEADLINE 1 \"\" \"beadline %s\"\n", roff(version()))
	fmt.Fprintln(out, ".SH NAME\nbeadline \\- align a text with its translation, and correct the alignment\n.SH SYNOPSIS")
	writeVerbatim(out, root.Use)
	fmt.Fprintln(out, ".SH DESCRIPTION")
	shared := map[string]*pflag.FlagSet{}
	describe := func(command *cobra.Command) {
		writeVerbatim(out, command.Long)
		command.NonInheritedFlags().VisitAll(func(flag *pflag.Flag) {
			heading := sectionOf(command, flag)
			if shared[heading] == nil {
				shared[heading] = pflag.NewFlagSet(heading, pflag.ContinueOnError)
			}
			if heading == mainSection {
				writeManFlag(out, flag)
			} else if shared[heading].Lookup(flag.Name) == nil {
				// Without its letter, which another command may use for another flag.
				shared[heading].AddFlag(&pflag.Flag{Name: flag.Name, Usage: flag.Usage, Value: flag.Value})
			}
		})
		writeVerbatim(out, command.Example)
	}
	describe(root)
	fmt.Fprintln(out, ".SH COMMANDS")
	for _, command := range root.Commands() {
		if command.IsAvailableCommand() {
			fmt.Fprintf(out, ".SS %s\n", command.Name())
			writeVerbatim(out, "beadline "+strings.ReplaceAll(command.Use, "\n", "\nbeadline "))
			describe(command)
		}
	}
	fmt.Fprintln(out, ".SH SHARED FLAGS\nEach command's \\fB\\-\\-help\\fR says which of these it takes.")
	for _, heading := range []string{textSection, methodSection, settingsSection, bivariateSection, globalSection} {
		fmt.Fprintf(out, ".SS %s\n", heading)
		shared[heading].VisitAll(func(flag *pflag.Flag) { writeManFlag(out, flag) })
	}
	fmt.Fprintln(out, ".SH EXIT STATUS\n0 on success, 1 on a failure, 2 on a mistake in the command.")
	fmt.Fprintln(out, ".SH SEE ALSO\nThe folder \\fBdocs\\fR of the release has the whole manual.")
}

func sectionOf(command *cobra.Command, flag *pflag.Flag) string {
	if named := flag.Annotations[sectionKey]; named != nil {
		return named[0]
	}
	if flag.Name == "help" || command.Root().PersistentFlags().Lookup(flag.Name) != nil {
		return globalSection
	}
	return mainSection
}

func writeManFlag(out io.Writer, flag *pflag.Flag) {
	if flag.Hidden {
		return
	}
	names := "--" + flag.Name
	if flag.Shorthand != "" {
		names = "-" + flag.Shorthand + ", " + names
	}
	value, usage := pflag.UnquoteUsage(flag)
	fmt.Fprintf(out, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(usage))
}

// writeVerbatim keeps the lines of the help, which are wrapped already and may be tables.
func writeVerbatim(out io.Writer, text string) { fmt.Fprintf(out, ".PP\n.nf\n%s\n.fi\n", roff(text)) }

// roff escapes text. A line that starts with a dot or an apostrophe would be a request.
func roff(text string) string {
	var escaped strings.Builder
	for at, r := range text {
		switch {
		case r == '\\':
			escaped.WriteString(`\e`)
		case r == '-':
			escaped.WriteString(`\-`)
		case r == '\'':
			escaped.WriteString(`\(aq`)
		case r == '.' && (at == 0 || text[at-1] == '\n'):
			escaped.WriteString(`\&.`)
		case r > '~':
			fmt.Fprintf(&escaped, `\[u%04X]`, r)
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
