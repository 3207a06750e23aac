package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"beadline/aligner"
	"beadline/ui/internal/typeset"
)

const (
	// progressDelay is how long a run must take before its progress is worth showing.
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// console is standard error: notes, warnings, errors and a line of progress. All that it
// prints is made safe, since messages quote users' files. It is safe for concurrent use.
type console struct {
	quiet bool

	mutex sync.Mutex
	out   io.Writer
	// width is the terminal's, or 0 where progress cannot be drawn.
	width        int
	nextProgress time.Time
	progressing  bool
}

func newConsole(out io.Writer) *console {
	c := &console{out: out, nextProgress: time.Now().Add(progressDelay)}
	if file, ok := out.(*os.File); ok && os.Getenv("TERM") != "dumb" {
		c.width, _, _ = term.GetSize(int(file.Fd())) // it fails, with 0, on what is no terminal
	}
	return c
}

// note tells a fact that the user may like to know, unless --quiet is set.
func (c *console) note(format string, arguments ...any) {
	if !c.quiet {
		c.say(fmt.Sprintf(format, arguments...))
	}
}

// warn gives reasons to look twice at the result.
func (c *console) warn(warnings ...string) {
	for _, warning := range warnings {
		c.say("warning: " + warning)
	}
}

func (c *console) fail(err error) { c.say("beadline: " + err.Error()) }

// report passes on what a method has to say.
func (c *console) report(result aligner.Result) {
	for _, note := range result.Notes {
		c.note("%s", note)
	}
	c.warn(result.Warnings...)
}

func (c *console) say(message string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.eraseProgress()
	fmt.Fprintln(c.out, safeLines(message))
}

// showProgress draws a line that the next message, or endProgress, wipes.
func (c *console) showProgress(progress aligner.Progress) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.width == 0 || c.quiet || time.Now().Before(c.nextProgress) {
		return
	}
	c.nextProgress, c.progressing = time.Now().Add(progressInterval), true
	line := fmt.Sprintf("%3.0f%%  %s  (ctrl+c cancels)", 100*progress.Done, typeset.Safe(progress.Stage))
	c.overwriteLine(line)
}

// overwriteLine uses no escape sequence, which an old Windows console would print.
func (c *console) overwriteLine(line string) {
	fmt.Fprint(c.out, "\r"+typeset.Ruler{AmbiguousWide: true}.Fit(line, c.width-1)+"\r")
}

func (c *console) endProgress() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.eraseProgress()
}

func (c *console) eraseProgress() {
	if c.progressing {
		c.overwriteLine("")
		c.progressing = false
	}
}

// safeLines is typeset.Safe for text whose tabs and line ends are its own layout.
func safeLines(text string) string {
	var safe strings.Builder
	text = strings.ReplaceAll(text, "\r\n", "\n")
	for {
		end := strings.IndexAny(text, "\t\n")
		if end < 0 {
			return safe.String() + typeset.Safe(text)
		}
		safe.WriteString(typeset.Safe(text[:end]))
		safe.WriteByte(text[end])
		text = text[end+1:]
	}
}

// resultStream is standard output. A file or a pipe gets the exact bytes; a terminal gets
// them made safe, so each Write must hold whole characters.
type resultStream struct {
	out      io.Writer
	terminal bool
	err      error
}

func newResultStream(out io.Writer) *resultStream {
	file, ok := out.(*os.File)
	return &resultStream{out: out, terminal: ok && term.IsTerminal(int(file.Fd()))}
}

func (s *resultStream) Write(data []byte) (int, error) {
	switch {
	case s.err != nil:
	case s.terminal:
		_, s.err = io.WriteString(s.out, safeLines(strings.TrimPrefix(string(data), "\ufeff")))
	default:
		_, s.err = s.out.Write(data)
	}
	if s.err != nil {
		return 0, s.err
	}
	return len(data), nil
}

// count returns "1 bead" or "2 beads".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// reporter is the console as package workspace speaks to it.
type reporter struct{ console *console }

func (r reporter) Note(message string)     { r.console.note("%s", message) }
func (r reporter) Warn(warnings ...string) { r.console.warn(warnings...) }
