package ui

import (
	"context"
	"fmt"
	"strings"

	"beadline/session"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/dialog"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

func (r *reviewScreen) askReplace() {
	if !r.editable() {
		return
	}
	text := ""
	if r.pattern != nil {
		text = r.query.Text
	}
	r.askQuery("Replace", text, func() {
		p := &dialog.Prompt{Title: "Replace " + typeset.Safe(r.query.Text) + " with", Remark: "a preview follows"}
		if r.query.Regexp {
			p.Remark = "$1 is the first group; " + p.Remark
		}
		p.Submit = func(with string) error {
			r.previewReplace(r.pattern, with)
			return nil
		}
		r.ask(p, "")
	})
}

func (r *reviewScreen) previewReplace(pattern *session.Pattern, with string) {
	r.scan(func(ctx context.Context, snapshot *session.Snapshot) (func(), error) {
		replacements, err := snapshot.PreviewReplace(ctx, pattern, with)
		return func() {
			if len(replacements) == 0 {
				r.Warn("That would change no sentence.")
				return
			}
			r.Open(&replaceScreen{beads: r, replacements: replacements, skipped: map[int]bool{}})
		}, err
	})
}

// replaceScreen lists each sentence that a replacement would change, before and after.
type replaceScreen struct {
	beads        *reviewScreen
	replacements []session.Replacement
	skipped      map[int]bool
	at, top      int
}

func (s *replaceScreen) Scope() keymap.Scope { return keymap.Replacing }

func (s *replaceScreen) Do(action keymap.Action) {
	switch action {
	case keymap.Down:
		s.at = min(s.at+1, len(s.replacements)-1)
	case keymap.Up:
		s.at = max(s.at-1, 0)
	case keymap.Pick:
		if s.skipped[s.at] {
			delete(s.skipped, s.at)
		} else {
			s.skipped[s.at] = true
		}
		s.Do(keymap.Down)
	case keymap.Accept:
		s.replace()
	case keymap.Back:
		s.beads.Close()
	}
}

func (s *replaceScreen) replace() {
	r := s.beads
	var kept []session.Replacement
	for k, replacement := range s.replacements {
		if !s.skipped[k] {
			kept = append(kept, replacement)
		}
	}
	r.Close()
	if r.marked(r.review.Replace(kept)) {
		r.pattern = nil
		r.tell(fmt.Sprintf("Replaced in %s. %s takes it all back.", count(len(kept), "sentence"), r.key(keymap.Undo)))
	}
}

func (s *replaceScreen) View(width, height int) screen.Frame {
	const itemRows = 3
	t := s.beads.Theme
	shown := max(height/itemRows, 1)
	s.top = max(min(s.top, s.at), s.at-shown+1)
	var body []string
	for k := s.top; k < min(s.top+shown, len(s.replacements)); k++ {
		each := s.replacements[k]
		bar, tick, style := " ", t.Good.Render("["+t.Confirmed+"]"), t.Good
		if k == s.at {
			bar = t.Accent.Render(t.Cursor)
		}
		if s.skipped[k] {
			tick, style = "[ ]", t.Muted
		}
		body = append(body,
			bar+tick+t.Muted.Render(fmt.Sprintf(" %s sentence %d", each.Side, each.Sentence)),
			bar+"  - "+s.excerpt(each.Before, each.After, t.Bad+t.Strong, width-5),
			bar+"  + "+s.excerpt(each.After, each.Before, style+t.Strong, width-5))
	}
	return screen.Frame{
		Title:  t.Strong.Render("Replace: preview"),
		Detail: t.Muted.Render(fmt.Sprintf("%d of %d", s.at+1, len(s.replacements))),
		Body:   body,
		Status: count(len(s.replacements)-len(s.skipped), "sentence") + " will change",
	}
}

// excerpt draws a sentence from shortly before where it departs from another, with that part styled.
func (s *replaceScreen) excerpt(text, other string, style theme.Style, width int) string {
	var shared []int // the offsets of the clusters that both start with
	start := 0
	for at, cluster := range typeset.Clusters(text) {
		if !strings.HasPrefix(other[at:], cluster) {
			break
		}
		shared, start = append(shared, at), at+len(cluster)
	}
	end := len(text)
	for rest := len(other); end > start && rest > start && text[end-1] == other[rest-1]; rest-- {
		end--
	}
	line, lead := typeset.Line{End: len(text)}, ""
	if context := max(width/5, 1); len(shared) > context {
		line.Start, lead = shared[len(shared)-context], "…"
	}
	drawn := beadview.Paint(text, line, []beadview.Span{{Start: start, End: end, Style: style}})
	return s.beads.Ruler.Truncate(lead+typeset.Isolate(drawn), width)
}
