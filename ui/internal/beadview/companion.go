package beadview

import (
	"beadline/aligner"
	"beadline/ui/internal/typeset"
)

// Companion is what another translation has for the source sentences of a bead.
type Companion struct {
	// Name and Text are raw. Text is empty if that translation leaves the sentences out.
	Name, Text string
	// Exact is set if it translates just those sentences, and no neighbours with them.
	Exact bool
}

// longestName keeps a translation that is named by its file from crowding out its text.
const longestName = 10

func (l Layout) companionName(c Companion) string {
	return l.look.Ruler.Truncate(typeset.Isolate(typeset.Safe(c.Name)), longestName)
}

// companionWidth is the room for a companion's text, after its name and sign.
func (l Layout) companionWidth(c Companion) int {
	width := l.text[aligner.Target]
	if l.companion > 0 {
		width = l.companion - 3
	}
	return max(width-l.look.Ruler.Width(l.companionName(c))-2, 2)
}

func (l Layout) companionLines(c Companion) []typeset.Line {
	return l.wrap(c.Text, l.companionWidth(c))
}

// companionRow draws one line of a companion, which has its name and sign before the first.
func (l Layout) companionRow(c Companion, at int) string {
	t, lines, name := l.look.Theme, l.companionLines(c), l.companionName(c)
	if at >= len(lines) {
		return ""
	}
	head, text := typeset.Spaces(l.look.Ruler.Width(name)+1), typeset.Isolate(Paint(c.Text, lines[at], nil))
	if at == 0 {
		if head = t.Accent.Render(name) + " "; !c.Exact {
			head = t.Accent.Render(name) + t.Changed.Render(t.Roughly)
		}
		if c.Text == "" {
			text = "(not translated)"
		}
	}
	if typeset.RunsLeftward(c.Text) {
		text = typeset.Spaces(l.companionWidth(c)-lines[at].Width) + text
	}
	if l.companion == 0 { // Under the target, it must not be taken for more of that.
		text = t.Muted.Render(text)
	}
	return head + " " + text
}
