package ui

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"beadline/aligner"
	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/typeset"
)

// title names the two texts, with their languages and encodings where there is room.
func (r *reviewScreen) title(width int) (title, detail string) {
	t := r.Theme
	detail = t.Muted.Render(fmt.Sprintf("bead %d of %d", r.review.Cursor()+1, r.review.Len()))
	if !r.list.Ruled {
		// It keeps one width, so that the names do not come and go.
		marks := beadview.Marks(r.Look, r.review.Bead(r.review.Cursor()).Bead, false)
		detail = typeset.Spaces(len("? 1:1  100%")-r.Ruler.Width(marks)) + marks + "  " + detail
	}
	if reminder := r.notices.reminder(); reminder != "" {
		detail = reminder + "  " + detail
	}
	if r.review.SaveError() != nil {
		// The status line says why, but a message or a dialog may be covering that.
		detail = (t.Bad + t.Selected).Render(" NOT SAVED ") + " " + detail
	}
	var short, long []string
	for _, side := range bothSides {
		input, name := r.input(side), ""
		if input.Path != "" && (side == aligner.Source || input != r.input(aligner.Source)) {
			name = t.Strong.Render(typeset.Isolate(typeset.Safe(filepath.Base(input.Path))))
			short = append(short, name)
		}
		facts := strings.TrimSpace(string(r.review.Bitext().Side(side).Language) + " " + input.Encoding)
		if part := strings.TrimSpace(name + " " + t.Muted.Render(typeset.Safe(facts))); part != "" {
			long = append(long, part)
		}
	}
	if title = r.join(long); r.Ruler.Width(title+detail)+3 > width {
		title = r.join(short)
	}
	return title, detail
}

// input returns the file that a side came from, which may be an alignment file that held both.
func (r *reviewScreen) input(side aligner.Side) session.Input {
	for _, role := range [...]session.Role{[2]session.Role{session.SourceText, session.TargetText}[side], session.AlignmentFile} {
		for _, input := range r.review.Setup().Inputs {
			if input.Role == role {
				return input
			}
		}
	}
	return session.Input{}
}

// status is the line of progress, unless something more pressing takes it.
func (r *reviewScreen) status(width int) string {
	t := r.Theme
	if err := r.review.SaveError(); err != nil {
		remedy := r.key(keymap.SaveAs) + " saves elsewhere"
		if r.review.RescuePath() != "" {
			remedy = "rescue copy kept; " + remedy
		}
		return r.Ruler.Spread(t.Bad.Render(t.Strong.Render("NOT SAVED: ")+typeset.Safe(err.Error())), t.Bad.Render(remedy), width)
	}
	if r.tasks.running != nil {
		return r.tasks.view()
	}
	modes, line := r.modes(), ""
	for _, brevity := range [...]int{0, 1, 2} {
		if line = r.join(r.counts(brevity)); r.Ruler.Width(line+modes)+2 <= width {
			break
		}
	}
	return r.Ruler.Spread(line, modes, width)
}

// counts returns the items of the status line. The greater the brevity, the fewer have their words.
func (r *reviewScreen) counts(brevity int) []string {
	t, p, unsure := r.Theme, r.review.Progress(), r.review.Count(session.Unsure)
	items := []string{t.Good.Render(t.Confirmed) + fmt.Sprintf(" %d of %d confirmed", p.Confirmed, p.Beads)}
	if brevity > 1 {
		items[0] = t.Good.Render(t.Confirmed) + " " + beadview.Percent(float64(p.Confirmed)/float64(p.Beads))
	}
	if p.Unconfirmed() > 0 {
		items = append(items, t.Warn.Render(t.Doubtful)+fmt.Sprintf(" %d unsure", unsure))
	}
	if odd := p.Doubtful - unsure; odd > 0 && brevity == 0 {
		items = append(items, t.Muted.Render(t.Long+t.Short)+" "+count(odd, "odd length"))
	} else if odd > 0 {
		items = append(items, t.Muted.Render(t.Long+t.Short)+fmt.Sprintf(" %d", odd))
	}
	if changed := r.review.Count(session.Changed); changed > 0 {
		items = append(items, t.Warn.Render(fmt.Sprintf("%d changed", changed)))
	}
	if p.Flagged > 0 {
		items = append(items, t.Bad.Render(t.Flagged)+fmt.Sprintf(" %d", p.Flagged))
	}
	if r.review.SecondOpinion() != "" {
		items = append(items, t.Changed.Render(t.Differs)+fmt.Sprintf(" %d", r.review.Count(session.Disputed)))
	}
	if left := errorsLeft(p); left != "" {
		items = append(items, left)
	}
	return items
}

// errorsLeft estimates the wrong beads that remain, if nearly all have a probability.
func errorsLeft(p session.Progress) string {
	switch {
	case p.Unconfirmed() == 0 || p.Unscored*10 > p.Unconfirmed():
		return ""
	case p.ExpectedErrors < 0.75:
		return "under 1 error left"
	}
	return "about " + count(int(math.Round(p.ExpectedErrors)), "error") + " left"
}

// modes names the settings that differ from the usual.
func (r *reviewScreen) modes() string {
	var modes []string
	add := func(on bool, name string) {
		if on {
			modes = append(modes, r.Theme.Accent.Render(name))
		}
	}
	if r.translations.several() {
		add(true, r.translations.mode())
	}
	add(r.review.ReadOnly(), "read-only")
	add(r.review.Unlocked(), "no lock")
	if r.list.Selecting() {
		add(true, fmt.Sprintf("%d selected", len(r.list.Selected())))
	}
	add(r.review.Advisor() == nil && r.learner.cancel != nil, "learning…")
	add(r.navigator.worstFirst, "worst first")
	add(r.list.Filter != session.All, "only "+r.list.Filter.String())
	add(!r.review.Mending(), "no realigning")
	return r.join(modes)
}
