// Package cli is beadline's command line: a file for each command, and the flags, loading
// and writing that they share.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"

	"beadline/session"
	"beadline/session/workspace"
	"beadline/ui"
	_ "beadline/ui/internal/heap"    // runs before the libraries start to allocate
	_ "beadline/ui/internal/noquery" // must be linked wherever Bubble Tea is
)

// The exit statuses.
const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
)

// program is one run of the command line.
type program struct {
	// stdout takes results. Commands need not check their writes: run reports the first that failed.
	stdout *resultStream
	*console
	demo       fs.FS
	configPath string
	// userConfig reads the config file, once, for the commands that need it.
	userConfig func() (ui.Config, error)
	// files finds, reads and writes all that a command works on.
	files *workspace.Workspace
	// screen shows a review. Tests stand in for it.
	screen func(*session.Review, ui.Options) error
	// firstNotices are for the first screen, if one opens.
	firstNotices []string

	// command is the one that runs. The rest say what it has done, and so which of its flags had a use.
	command       *cobra.Command
	alignerLoaded atomic.Bool
	hasScreen     bool
}

// Main runs the command in args, which leave out the program's name, and returns the exit
// status. The demo holds testdata/demo.zh.txt and testdata/demo.en.txt.
func Main(args []string, demo fs.FS) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // so that a second ctrl+c ends the program at once
	signal.Ignore(syscall.SIGPIPE)
	return newProgram(os.Stdin, os.Stdout, os.Stderr, demo).run(ctx, args)
}

func newProgram(stdin io.Reader, stdout, stderr io.Writer, demo fs.FS) *program {
	p := &program{stdout: newResultStream(stdout), console: newConsole(stderr), demo: demo, screen: ui.Run}
	p.files = workspace.New(stdin, reporter{p.console})
	p.userConfig = sync.OnceValues(func() (ui.Config, error) { return ui.LoadConfig(p.configPath) })
	return p
}

func (p *program) run(ctx context.Context, args []string) int {
	root := p.rootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	command := root
	err := workspace.Safely(func() (err error) {
		command, err = root.ExecuteContextC(ctx)
		return err
	})
	if err == nil {
		err = p.stdout.err
	}
	p.endProgress()
	_, wrongUsage := errors.AsType[usageError](err)
	if _, refused := errors.AsType[workspace.UsageError](err); refused {
		wrongUsage = true
	}
	switch {
	case err == nil, isClosedPipe(err):
		return exitSuccess
	case wrongUsage:
		p.fail(err)
		p.say(fmt.Sprintf("Run '%s --help' for usage.", command.CommandPath()))
		return exitUsage
	case errors.Is(err, context.Canceled):
		p.fail(errors.New("interrupted"))
	default:
		p.fail(err)
	}
	return exitFailure
}

// usageError is a mistake in the command, as opposed to a fault in its files.
type usageError struct{ error }

func usagef(format string, arguments ...any) error {
	return usageError{fmt.Errorf(format, arguments...)}
}

// isClosedPipe reports whether the reader of the results has gone, as `head` does when it has enough.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" {
		return errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)
	}
	return errors.Is(err, syscall.EPIPE)
}
