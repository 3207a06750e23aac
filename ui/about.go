package ui

import (
	"cmp"
	"fmt"
	"strings"

	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/typeset"
)

// about is the page of facts: notices, files, encodings, languages and the method.
func (r *reviewScreen) about(width int) []string {
	const labelWidth = 16
	var rows []string
	section := func(title string) { rows = append(rows, "", " "+r.Theme.Strong.Render(title)) }
	fact := func(label, text string) {
		for _, line := range r.Ruler.Wrap(text, width-labelWidth-2) {
			rows, label = append(rows, " "+r.Theme.Muted.Render(r.Ruler.Fit(typeset.Safe(label), labelWidth))+" "+line), ""
		}
	}
	if err := r.review.SaveError(); err != nil {
		section("Not saved")
		fact("cause", err.Error())
		fact("rescue copy", cmp.Or(shortPath(r.review.RescuePath()), "none"))
	}
	if len(r.notices.all) > 0 {
		section("Notices")
		for _, notice := range r.notices.all {
			for _, line := range r.Ruler.Wrap(notice, width-1) {
				rows = append(rows, " "+r.Theme.Warn.Render(line))
			}
		}
	}

	setup := r.review.Setup()
	section("Texts")
	for _, side := range bothSides {
		text := r.review.Bitext().Side(side)
		fact(side.String(), count(len(text.Sentences), "sentence")+", language "+cmp.Or(string(text.Language), "unknown"))
	}
	section("Files")
	for _, input := range setup.Inputs {
		fact(string(input.Role), strings.TrimSuffix(shortPath(input.Path)+", "+input.Encoding, ", "))
	}
	fact("review", cmp.Or(shortPath(r.review.Path()), "none: it ends when you quit, unless you save it with "+r.key(keymap.SaveAs)))
	fact("gold", r.files.goldPath())

	section("Method")
	fact("name", setup.Method.Name())
	for _, parameter := range setup.Method.Parameters {
		fact(parameter.Name, parameter.Value)
	}
	band := r.review.Band()
	fact("band", fmt.Sprintf("CV %.2f %s, r %.3f, fitted on %s", band.CV, band.Measure, band.R, count(band.Pairs, "bead")))
	unlikely := "under " + beadview.Percent(r.review.Doubt().Threshold)
	fact("doubtful", map[session.Sign]string{
		session.EitherSign: unlikely + ", or outside the band", session.BandSign: "outside the band", session.ProbabilitySign: unlikely,
	}[r.review.Doubt().Sign])
	return rows
}
