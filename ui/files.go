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

const reviewExtension = ".beadline"

func (r *reviewScreen) goldPath() string {
	if r.options.GoldPath != "" {
		return r.options.GoldPath
	}
	return shortPath(r.review.GoldPath())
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

func (r *reviewScreen) writeGold() {
	export := session.Export{Format: format.Beads, Path: r.goldPath()}
	if r.review.ReadOnly() {
		// The usual file belongs to whoever has the review open for writing.
		r.askExportPath(export)
	} else if err := r.export(export); err != nil {
		r.askExportPath(export)
		r.Fail(err)
	}
}

// export writes at once rather than in the background, so that quitting cannot cut it short.
func (r *reviewScreen) export(export session.Export) error {
	export.Version = r.options.Version
	exported, err := r.review.Export(export)
	if errors.Is(err, session.ErrForeignFile) {
		r.askOverwrite(export, err)
		return nil
	} else if err != nil {
		return err
	}
	if export.Format == format.Beads && !export.ConfirmedOnly {
		r.options.GoldPath = export.Path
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
		r.Warn(news + " " + strings.Join(exported.LeftOut, " "))
	} else {
		r.Say(news)
	}
	return nil
}

func (r *reviewScreen) askOverwrite(export session.Export, refusal error) {
	m := &dialog.Menu{Title: "Replace a file?", Remark: refusal.Error()}
	m.Add("choose another name", "", true, func() { r.askExportPath(export) })
	m.Add("replace it", "what it holds will be lost", false, func() {
		export.Overwrite = true
		r.report(r.export(export))
	})
	r.choose(m)
}

func (r *reviewScreen) chooseExport() {
	m := &dialog.Menu{Title: "Export as"}
	for _, info := range format.All() {
		m.Add(string(info.Name), info.Description, false, func() {
			export := session.Export{Format: info.Name, Path: r.goldPath()}
			if info.Name != format.Beads {
				export.Path = shortPath(r.review.ExportPath(cmp.Or(info.Extensions...)))
			}
			r.askExportPath(export)
		})
	}
	r.choose(m)
}

func (r *reviewScreen) askExportPath(export session.Export) {
	which := func() string {
		if export.ConfirmedOnly {
			return "beads: confirmed only"
		}
		return "beads: all"
	}
	r.ask(&dialog.Prompt{
		Title:    "Write " + string(export.Format) + " to",
		Switches: []dialog.Switch{{Action: keymap.Option, Word: which, Flip: func() { export.ConfirmedOnly = !export.ConfirmedOnly }}},
		Submit: func(path string) error {
			export.Path = expandHome(strings.TrimSpace(path))
			return r.export(export)
		},
	}, export.Path)
}

// askSaveAs moves the review to another file, and then calls then, if it is set.
func (r *reviewScreen) askSaveAs(then func()) {
	path := cmp.Or(r.review.Path(), "review"+reviewExtension)
	if r.review.Path() != "" {
		path = strings.TrimSuffix(path, reviewExtension) + "-copy" + reviewExtension
	}
	if home, err := os.UserHomeDir(); err == nil && r.review.SaveError() != nil {
		path = filepath.Join(home, filepath.Base(path))
	}
	r.ask(&dialog.Prompt{Title: "Save the review as", Remark: "your work goes on in that file", Submit: func(path string) error {
		if path = expandHome(strings.TrimSpace(path)); path == "" {
			return errors.New("name a file to save the review in")
		}
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			path = filepath.Join(path, filepath.Base(cmp.Or(r.review.Path(), "review"+reviewExtension)))
		}
		if err := r.review.SaveAs(path); err != nil {
			return err
		}
		r.sayf("Saved. To resume later: beadline %s", shortPath(r.review.Path()))
		if then != nil {
			then()
		}
		return nil
	}}, shortPath(path))
}

// Leave implements screen.Leaver. It holds the user back, once, if there are edits that no file has.
func (r *reviewScreen) Leave() bool {
	undoable, _ := r.review.History()
	if r.review.SaveError() == nil || undoable == 0 || r.mayLeave || r.review.Save() == nil {
		r.stopWork()
		return true
	}
	leave := func() {
		r.stopWork()
		r.Close()
	}
	m := &dialog.Menu{Title: "Your edits are not saved", Remark: r.review.SaveError().Error()}
	m.Add("save elsewhere", "and quit", true, func() { r.askSaveAs(leave) })
	m.Add("quit anyway", "a copy goes to the temporary folder, if that can be written", false, leave)
	r.choose(m)
	r.mayLeave = true
	return false
}
