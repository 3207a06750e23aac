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

func (s *search) askReplace() {
	if !s.editable() {
		return
	}
	text := ""
	if s.pattern != nil {
		text = s.query.Text
	}
	s.askQuery("Replace", text, func() {
		p := &dialog.Prompt{Title: "Replace " + typeset.Safe(s.query.Text) + " with", Remark: "a preview follows"}
		if s.query.Regexp {
			p.Remark = "$1 is the first group; " + p.Remark
		}
		p.Submit = func(with string) error {
			s.previewReplace(s.pattern, with)
			return nil
		}
		s.ask(p, "")
	})
}

func (s *search) previewReplace(pattern *session.Pattern, with string) {
	s.scan(func(ctx context.Context, snapshot *session.Snapshot) (func(), error) {
		replacements, err := snapshot.PreviewReplace(ctx, pattern, with)
		return func() {
			if len(replacements) == 0 {
				s.Warn("That would change no sentence.")
				return
			}
			s.Open(&replaceScreen{editor: s.editor, done: func() { s.pattern = nil }, replacements: replacements, skipped: map[int]bool{}})
		}, err
	})
}

// replaceScreen lists each sentence that a replacement would change, before and after.
type replaceScreen struct {
	editor *editor
	// done is called once the text is replaced.
	done         func()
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
		s.editor.Close()
	}
}

func (s *replaceScreen) replace() {
	e := s.editor
	var kept []session.Replacement
	for k, replacement := range s.replacements {
		if !s.skipped[k] {
			kept = append(kept, replacement)
		}
	}
	e.Close()
	if change, err := e.review.Replace(kept); e.marked(change, err) {
		s.done()
		e.announce(change, fmt.Sprintf("Replaced in %s. %s takes it all back.", count(len(kept), "sentence"), e.key(keymap.Undo)))
	}
}

func (s *replaceScreen) View(width, height int) screen.Frame {
	const itemRows = 3
	t := s.editor.Theme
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
	return s.editor.Ruler.Truncate(lead+typeset.Isolate(drawn), width)
}
