package ui

import (
	"testing"

	"beadline/session/audit"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
)

// auditDesk starts or resumes an audit of the story in the current folder.
func auditDesk(t *testing.T) (desk, *audit.Audit) {
	t.Helper()
	a, err := audit.Open("ferry.audit", audit.Options{Size: 4})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = a.Close() })
	setup := sampleSetup()
	a.Add("ferry", setup.Bitext, setup.Beads)
	shell := screen.NewShell(screen.PlainLook())
	openAudit(shell, a, Options{})
	return deskOn(t, shell, nil), a
}

func TestGoldenViewsOfAnAudit(t *testing.T) {
	for name, test := range map[string]struct {
		width, height int
		keys          string
	}{
		"audit":        {80, 24, ""},
		"audit-wide":   {160, 45, "y n k"},
		"audit-result": {80, 24, "y n y y"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			d, _ := auditDesk(t)
			screentest.Resize(d.Shell, test.width, test.height)
			d.press(test.keys)
			screentest.Golden(t, d.Shell, name)
		})
	}
}

func TestAnAuditIsJudgedInOrderChangedAndResumed(t *testing.T) {
	t.Chdir(t.TempDir())
	d, a := auditDesk(t)
	d.press("u")
	d.wantShown("no judgement to take back")
	d.press("j")
	d.wantShown("Judge this bead first", "1 of 4")
	d.press("y y y u")
	d.wantShown("Took back: right", "3 of 4")
	d.press("k k n")
	d.wantShown("3 of 4", "2 of 4 judged")
	if err := a.Close(); err != nil {
		t.Fatal(err)
	}
	d, _ = auditDesk(t)
	d.wantShown("3 of 4", "2 of 4 judged")
	d.press("y y y n")
	d.wantShown("Accuracy 75.0%", "Judged wrong")
}

func TestAnAuditFitsAnySize(t *testing.T) {
	t.Chdir(t.TempDir())
	d, _ := auditDesk(t)
	d.press("y n y y")
	for width := 1; width < 200; width += 7 {
		screentest.Resize(d.Shell, width, 1+width%13)
		d.press("k space space k pgup j j space")
	}
	screentest.Resize(d.Shell, 80, 24)
	d.wantShown("4 of 4 judged")
}
