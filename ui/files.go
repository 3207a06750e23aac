package ui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"beadline/session"
	"beadline/session/format"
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

const reviewExtension = ".beadline"

func (f *files) goldPath() string {
	if f.gold != "" {
		return f.gold
	}
	return shortPath(f.review.GoldPath())
}

// shortPath writes a path within the working folder from there.
func shortPath(path string) string {
	if folder, err := os.Getwd(); err == nil {
		if short, err := filepath.Rel(folder, path); err == nil && filepath.IsLocal(short) {
			return short
		}
	}
	return path
}

func (f *files) writeGold() {
	export := session.Export{Format: format.Beads, Path: f.goldPath()}
	if f.review.ReadOnly() {
		// The usual file belongs to whoever has the review open for writing.
		f.askExportPath(export)
	} else if err := f.export(export); err != nil {
		f.askExportPath(export)
		f.Fail(err)
	}
}

// export writes at once rather than in the background, so that quitting cannot cut it short.
func (f *files) export(export session.Export) error {
	export.Version = f.version
	exported, err := f.review.Export(export)
	if errors.Is(err, session.ErrForeignFile) {
		f.askOverwrite(export, err)
		return nil
	} else if err != nil {
		return err
	}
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
		f.Warn(news + " " + strings.Join(exported.LeftOut, " "))
	} else {
		f.Say(news)
	}
	return nil
}

func (f *files) askOverwrite(export session.Export, refusal error) {
	m := &dialog.Menu{Title: "Replace a file?", Remark: refusal.Error()}
	m.Add("choose another name", "", true, func() { f.askExportPath(export) })
	m.Add("replace it", "what it holds will be lost", false, func() {
		export.Overwrite = true
		f.report(f.export(export))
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
			export.Path = expandHome(strings.TrimSpace(path))
			return f.export(export)
		},
	}, export.Path)
}

// askSaveAs moves the review to another file, and then calls then, if it is set.
func (f *files) askSaveAs(then func()) {
	path := cmp.Or(f.review.Path(), "review"+reviewExtension)
	if f.review.Path() != "" {
		path = strings.TrimSuffix(path, reviewExtension) + "-copy" + reviewExtension
	}
	if home, err := os.UserHomeDir(); err == nil && f.review.SaveError() != nil {
		path = filepath.Join(home, filepath.Base(path))
	}
	f.ask(&dialog.Prompt{Title: "Save the review as", Remark: "your work goes on in that file", Submit: func(path string) error {
		if path = expandHome(strings.TrimSpace(path)); path == "" {
			return errors.New("name a file to save the review in")
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			path = filepath.Join(path, filepath.Base(cmp.Or(f.review.Path(), "review"+reviewExtension)))
		}
		if err := f.review.SaveAs(path); err != nil {
			return err
		}
		f.sayf("Saved. To resume later: beadline %s", shortPath(f.review.Path()))
		if then != nil {
			then()
		}
		return nil
	}}, shortPath(path))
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
	m.Add("quit anyway", "a copy goes to the temporary folder, if that can be written", false, leave)
	f.choose(m)
	f.mayLeave = true
	return false
}
