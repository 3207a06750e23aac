package cli

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestTheManPageHasEveryCommandAndFlag(t *testing.T) {
	var page strings.Builder
	root := newProgram(nil, nil, nil, nil).rootCommand()
	writeManPage(&page, root)
	for _, command := range root.Commands() {
		if command.IsAvailableCommand() {
			wantAll(t, page.String(), ".SS "+command.Name()+"\n")
			command.Flags().VisitAll(func(flag *pflag.Flag) { wantAll(t, page.String(), roff("--"+flag.Name)+`\fR`) })
		}
	}
	if got, want := roff(".a-b\n'ŝ' \\"), `\&.a\-b`+"\n"+`\(aq\[u015D]\(aq \e`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
