package ui

import (
	"strings"

	"beadline/session/audit"
	"beadline/ui/internal/auditview"
	"beadline/ui/internal/screen"
)

// RunAudit shows each bead of an audit's sample to be judged. The caller closes the audit.
func RunAudit(a *audit.Audit, options Options) error {
	shell, err := newShell(options)
	if err != nil {
		return err
	}
	openAudit(shell, a, options)
	return shell.Run(!options.Config.NoMouse)
}

func openAudit(shell *screen.Shell, a *audit.Audit, options Options) {
	judging := auditview.New(shell, a, options.Notices)
	shell.Open(judging)
	shell.Warn(strings.Join(judging.Notices(), "\n"))
}
