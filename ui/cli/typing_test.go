//go:build unix

package cli

import (
	"strings"
	"testing"
)

func TestTypingAndPastingAreNeverCommands(t *testing.T) {
	inSampleFolder(t)
	term := inTerminal(t, reviewDemo)
	_, beads := place(term.await(anyBead))

	term.press("Some men came, and quit.\rxx mm\r", `Pasted text was ignored`)
	term.press("u", `nothing to undo`)

	term.press("t", `Note`)
	term.press("ask\x1b@x.com\r", `✎ ask@x.com`)
	term.press("j", atBead(2, beads))
	term.press("t", `Note`)
	term.press("two\rmore lines\r", `two more lines`)
	term.press("\r", `✎ two more lines`)

	term.press(strings.Repeat("j", 9), atBead(11, beads))
	term.press("z\r\r", atBead(13, beads))
	wantAll(t, term.end("q", exitSuccess), "2 of")
}
