// Package auditview is the screen on which the beads of a random sample are judged.
//
// It shows no bead's probability or status, and no running score, since each would sway the judge.
package auditview

import (
	"slices"

	"beadline/session/audit"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
)

// Audit is the screen.
type Audit struct {
	shell   *screen.Shell
	audit   *audit.Audit
	notices []string
	// at is the current bead of the sample. After the last comes the result.
	at int
	// scrolled is how many rows the text is moved from where it opens.
	scrolled int
}

// New returns the screen, at the first bead that is not judged.
func New(shell *screen.Shell, a *audit.Audit, notices []string) *Audit {
	return &Audit{shell: shell, audit: a, notices: notices, at: a.Next()}
}

// Notices returns the caller's, and the audit's own as they now are.
func (a *Audit) Notices() []string { return slices.Concat(a.notices, a.audit.Notices()) }

// Scope implements screen.Screen.
func (a *Audit) Scope() keymap.Scope { return keymap.Audit }

// Do implements screen.Screen.
func (a *Audit) Do(action keymap.Action) {
	_, height := a.shell.BodySize()
	switch action {
	case keymap.JudgeRight:
		a.judge(audit.Right)
	case keymap.JudgeWrong:
		a.judge(audit.Wrong)
	case keymap.Undo:
		a.undo()
	case keymap.Up:
		a.goTo(a.at - 1)
	case keymap.Down:
		if a.at == a.audit.Next() && !a.atResult() {
			a.shell.Say("Judge this bead first: to skip the hard ones would flatter the figure.")
		}
		a.goTo(a.at + 1)
	case keymap.PageDown:
		a.Scroll(max(height/2, 1))
	case keymap.PageUp:
		a.Scroll(-max(height/2, 1))
	case keymap.Info:
		a.shell.Open(screen.NewPage(a.shell, "The audit so far", a.resultRows))
	}
}

// Scroll implements screen.Scroller. View keeps it within the text.
func (a *Audit) Scroll(rows int) { a.scrolled += rows }

func (a *Audit) atResult() bool { return a.at == len(a.audit.Sample()) }

func (a *Audit) goTo(at int) { a.at, a.scrolled = max(min(at, a.audit.Next()), 0), 0 }

func (a *Audit) judge(verdict audit.Verdict) {
	if !a.atResult() {
		a.record(verdict)
		a.goTo(a.audit.Next())
	}
}

func (a *Audit) undo() {
	if a.atResult() || a.audit.Verdict(a.at) == audit.Unjudged {
		if a.at == 0 {
			a.shell.Say("There is no judgement to take back.")
			return
		}
		a.goTo(a.at - 1)
	}
	a.shell.Say("Took back: " + string(a.audit.Verdict(a.at)) + ".")
	a.record(audit.Unjudged)
}

func (a *Audit) record(verdict audit.Verdict) {
	if err := a.audit.Judge(a.at, verdict); err != nil {
		a.shell.Fail(err)
	}
}
