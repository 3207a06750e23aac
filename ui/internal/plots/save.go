package plots

import (
	"cmp"
	"errors"
	"os"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/session/format"
	"beadline/session/workspace"
	"beadline/ui/internal/chart"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/screen"
)

// saver writes the plot that a screen shows.
type saver struct {
	shell  *screen.Shell
	behind dialog.Backdrop
	review *session.Review
	kind   chart.Kind
	study  chart.Study
}

func (s saver) ask() {
	s.askWith(workspace.ShortPath(s.review.ExportPath("." + string(s.kind) + ".svg")))
}

func (s saver) askWith(path string) {
	dialog.Ask(s.shell, s.behind, &dialog.Prompt{Title: "Save the " + string(s.kind) + " as", Remark: "a name that ends in .svg, .png or .csv", Submit: s.submit}, path)
}

func (s saver) submit(typed string) error {
	path := workspace.ExpandHome(strings.TrimSpace(typed))
	chosen, ok := chart.FormatOf(path)
	if !ok {
		return errors.New("end the name in .svg or .png for a figure, or in .csv for its numbers")
	}
	files := workspace.New(nil, nil)
	files.Protect(s.review.Snapshot().Document().Inputs...)
	if err := workspace.CheckFolderOf(path); err != nil {
		return err
	}
	if err := files.Permit(workspace.Target{Path: path}, path); err != nil {
		return cmp.Or(errors.Unwrap(err), err) // its remedy is for the command line
	}
	if _, err := os.Lstat(path); err != nil {
		s.write(files, path, chosen)
		return nil
	}
	m := &dialog.Menu{Title: "Replace a file?", Remark: path + " exists"}
	m.Add("choose another name", "", true, func() { s.askWith(typed) })
	m.Add("replace it", "what it holds will be lost", false, func() { s.write(files, path, chosen) })
	dialog.Choose(s.shell, s.behind, m)
	return nil
}

func (s saver) write(files *workspace.Workspace, path string, chosen chart.Format) {
	s.shell.Complete("Saving the "+string(s.kind), func(func(aligner.Progress)) func() bool {
		data, _, err := chart.Render(s.kind, chosen, "", s.study) // with no title, nothing can be left out
		if err == nil {
			err = files.Write(workspace.Target{Path: path}, format.Output{Files: []format.File{{Path: path, Data: data}}})
		}
		return func() bool {
			if err != nil {
				s.shell.Fail(err)
			} else {
				s.shell.Say("Wrote " + path + ".")
			}
			return err == nil
		}
	})
}
