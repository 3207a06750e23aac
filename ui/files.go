package ui

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/workspace"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
)

// files writes the gold and the exports, and looks after work that is not saved.
type files struct {
	*workbench
	// gold is where the user chose to write the gold file, if anywhere.
	gold    string
	version string
	// mayLeave is set once the user has been told, on quitting, that edits are unsaved.
	mayLeave bool
}

func (f *files) goldPath() string {
	if f.gold != "" {
		return f.gold
	}
	return shortPath(f.review.GoldPath())
}

// shortPath writes a path within the working folder from there.
func shortPath(path string) string { return workspace.ShortPath(path) }

func (f *files) writeGold() {
	export := session.Export{Format: format.Beads, Path: f.goldPath()}
	if f.review.ReadOnly() {
		// The usual file belongs to whoever has the review open for writing.
		f.askExportPath(export)
	} else {
		f.export(export)
	}
}

// export writes the review as it now is, in the background.
func (f *files) export(export session.Export) {
	export.Version = f.version
	snapshot, askedOn := f.review.Snapshot(), f.Top()
	f.Complete("Writing "+filepath.Base(export.Path), func(func(aligner.Progress)) func() bool {
		exported, err := snapshot.Export(export)
		return func() bool {
			switch f.review.Remember(exported); {
			case err == nil:
				f.tellWritten(export, exported)
			case f.Top() != askedOn:
				// A dialog now would take keys that are meant for the one that is open.
				f.Fail(fmt.Errorf("NOT WRITTEN: %w", err))
			case errors.Is(err, session.ErrForeignFile):
				f.askOverwrite(export, err)
			default:
				f.askExportPath(export)
				f.Fail(err)
			}
			return err == nil
		}
	})
}

func (f *files) tellWritten(export session.Export, exported session.Exported) {
	if export.Format == format.Beads && !export.ConfirmedOnly {
		f.gold = export.Path
	}
	news := "Wrote " + shortPath(exported.Paths[0])
	switch {
	case export.Format == format.WordPairs:
		news += "."
	case exported.Unconfirmed == 0:
		news += fmt.Sprintf(": %s, all confirmed.", count(exported.Beads, "bead"))
	case export.ConfirmedOnly:
		news += fmt.Sprintf(": %s, without the %d unconfirmed.", count(exported.Beads, "confirmed bead"), exported.Unconfirmed)
	default:
		news += fmt.Sprintf(": %s, %d still unconfirmed.", count(exported.Beads, "bead"), exported.Unconfirmed)
	}
	var others []string
	for _, path := range exported.Paths[1:] {
		others = append(others, filepath.Base(path))
	}
	if len(others) > 0 {
		news += " With it: " + strings.Join(others, ", ") + "."
	}
	if len(exported.LeftOut) > 0 {
		f.Warn(news + "\n" + f.bulleted(exported.LeftOut))
	} else {
		f.Say(news)
	}
}

func (f *files) askOverwrite(export session.Export, refusal error) {
	m := &dialog.Menu{Title: "Replace a file?", Remark: refusal.Error()}
	m.Add("choose another name", "", true, func() { f.askExportPath(export) })
	m.Add("replace it", "what it holds will be lost", false, func() {
		export.Overwrite = true
		f.export(export)
	})
	f.choose(m)
}

func (f *files) chooseExport() {
	m := &dialog.Menu{Title: "Export as"}
	for _, info := range format.All() {
		m.Add(string(info.Name), info.Description, false, func() {
			export := session.Export{Format: info.Name, Path: f.goldPath()}
			if info.Name != format.Beads {
				export.Path = shortPath(f.review.ExportPath(cmp.Or(info.Extensions...)))
			}
			f.askExportPath(export)
		})
	}
	f.choose(m)
}

func (f *files) askExportPath(export session.Export) {
	which := func() string {
		if export.ConfirmedOnly {
			return "beads: confirmed only"
		}
		return "beads: all"
	}
	f.ask(&dialog.Prompt{
		Title:    "Write " + string(export.Format) + " to",
		Switches: []dialog.Switch{{Action: keymap.Option, Word: which, Flip: func() { export.ConfirmedOnly = !export.ConfirmedOnly }}},
		Submit: func(path string) error {
			export.Path = workspace.ExpandHome(strings.TrimSpace(path))
			f.export(export)
			return nil
		},
	}, export.Path)
}

// askSaveAs moves the review to another file, and then calls then, if it is set.
func (f *files) askSaveAs(then func()) {
	f.ask(&dialog.Prompt{Title: "Save the review as", Remark: "your work goes on in that file", Submit: func(path string) error {
		if err := workspace.SaveAs(f.review, workspace.ExpandHome(strings.TrimSpace(path))); err != nil {
			return err
		}
		f.sayf("Saved. To resume later: beadline %s", shortPath(f.review.Path()))
		if then != nil {
			then()
		}
		return nil
	}}, workspace.CopyPath(f.review))
}

// mayQuit holds the user back, once, if there are edits that no file has.
// If they then choose to go, it calls leave.
func (f *files) mayQuit(leave func()) bool {
	undoable, _ := f.review.History()
	if f.review.SaveError() == nil || undoable == 0 || f.mayLeave || f.review.Save() == nil {
		return true
	}
	m := &dialog.Menu{Title: "Your edits are not saved", Remark: f.review.SaveError().Error()}
	m.Add("save elsewhere", "and quit", true, func() { f.askSaveAs(leave) })
	fate := "no rescue copy could be written, so they will be lost"
	if rescue := f.review.RescuePath(); rescue != "" {
		fate, m.Warning = "the next start names that copy", "A rescue copy has them: "+shortPath(rescue)
	}
	m.Add("quit anyway", fate, false, leave)
	f.choose(m)
	f.mayLeave = true
	return false
}
