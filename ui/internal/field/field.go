// Package field is a line of text being typed. Its caret moves by grapheme clusters and
// is placed by cells, so it is right in any script.
package field

import (
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/screen"
	"beadline/ui/internal/typeset"
)

// Field is raw text and a caret.
type Field struct {
	Text string
	// Caret is a byte offset at the edge of a cluster.
	Caret int

	ruler typeset.Ruler
	width int
}

// New returns a field with the caret after the text.
func New(ruler typeset.Ruler, text string) *Field {
	return &Field{Text: text, Caret: len(text), ruler: ruler, width: 80}
}

// Move carries out a key that moves the caret, and reports whether it was one.
func (f *Field) Move(key tea.KeyMsg) bool {
	if key.Type == tea.KeyRunes && !key.Alt {
		return false
	}
	switch key.String() {
	case "left", "ctrl+b":
		f.Caret = f.previous(f.Caret)
	case "right", "ctrl+f":
		f.Caret = f.next(f.Caret)
	case "ctrl+left", "alt+left", "alt+b":
		f.Caret = f.wordStart()
	case "ctrl+right", "alt+right", "alt+f":
		f.Caret = f.wordEnd()
	case "home", "ctrl+a":
		f.Caret = 0
	case "end", "ctrl+e":
		f.Caret = len(f.Text)
	case "up":
		f.moveRows(-1)
	case "down":
		f.moveRows(1)
	default:
		return false
	}
	return true
}

// Type carries out a key that moves the caret, deletes or inserts, and reports whether it was one.
func (f *Field) Type(key tea.KeyMsg) bool {
	switch {
	case f.Move(key):
	case key.Type == tea.KeySpace:
		f.replace(f.Caret, f.Caret, " ")
	case key.Type == tea.KeyRunes: // with Alt too, which is how Windows reports AltGr
		f.replace(f.Caret, f.Caret, oneLine(string(key.Runes)))
	case key.Type == tea.KeyCtrlW, key.Type == tea.KeyBackspace && key.Alt:
		f.replace(f.wordStart(), f.Caret, "")
	case key.Type == tea.KeyBackspace, key.Type == tea.KeyCtrlH:
		f.replace(f.previous(f.Caret), f.Caret, "")
	case key.Type == tea.KeyDelete, key.Type == tea.KeyCtrlD:
		f.replace(f.Caret, f.next(f.Caret), "")
	case key.Type == tea.KeyCtrlU:
		f.replace(0, f.Caret, "")
	case key.Type == tea.KeyCtrlK:
		f.replace(f.Caret, len(f.Text), "")
	default:
		return false
	}
	return true
}

// oneLine turns the line breaks and tabs of pasted text into spaces, and drops other controls.
func oneLine(pasted string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r', r == '\t':
			return ' '
		case unicode.IsControl(r):
			return -1
		}
		return r
	}, strings.ReplaceAll(strings.Trim(pasted, "\r\n"), "\r\n", "\n"))
}

func (f *Field) replace(start, end int, text string) {
	f.Text, f.Caret = f.Text[:start]+text+f.Text[end:], start+len(text)
}

func (f *Field) previous(at int) int {
	last := 0
	for start := range typeset.Clusters(f.Text[:at]) {
		last = start
	}
	return last
}

func (f *Field) next(at int) int {
	for _, cluster := range typeset.Clusters(f.Text[at:]) {
		return at + len(cluster)
	}
	return at
}

// inWord is true of Han characters too, so in Chinese a word is a clause.
func inWord(r rune) bool { return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) }

func betweenWords(r rune) bool { return !inWord(r) }

func (f *Field) wordStart() int {
	return len(strings.TrimRightFunc(strings.TrimRightFunc(f.Text[:f.Caret], betweenWords), inWord))
}

func (f *Field) wordEnd() int {
	return len(f.Text) - len(strings.TrimLeftFunc(strings.TrimLeftFunc(f.Text[f.Caret:], inWord), betweenWords))
}

// NextClause moves the caret past the next punctuation, where a missed sentence boundary
// is likeliest, going round at the end.
func (f *Field) NextClause() {
	for _, from := range [...]int{f.Caret, 0} {
		found := strings.IndexFunc(f.Text[from:], func(r rune) bool { return unicode.Is(unicode.Terminal_Punctuation, r) })
		if found < 0 {
			continue
		}
		rest := strings.TrimLeftFunc(f.Text[from+found:], func(r rune) bool {
			return r == '"' || r == '\'' || unicode.In(r, unicode.Terminal_Punctuation, unicode.Pe, unicode.Pf)
		})
		if rest = strings.TrimLeft(rest, " "); rest != "" {
			f.Caret = len(f.Text) - len(rest)
			return
		}
	}
}

// layout breaks the text one cell short of the width, so that the caret has a cell to
// stand in after a full line.
func (f *Field) layout() ([]typeset.Line, screen.Point) {
	lines := f.ruler.Break(f.Text, max(f.width-1, 1))
	row := len(lines) - 1
	for lines[row].Start > f.Caret {
		row--
	}
	column := f.ruler.Width(typeset.Safe(f.Text[lines[row].Start:f.Caret]))
	return lines, screen.Point{X: min(column, f.width-1), Y: row}
}

func (f *Field) moveRows(rows int) {
	lines, caret := f.layout()
	if row := caret.Y + rows; row >= 0 && row < len(lines) {
		f.Caret = lines[row].Start
		for column := 0; column < caret.X && f.Caret < lines[row].End; {
			next := f.next(f.Caret)
			if row+1 < len(lines) && next == lines[row+1].Start {
				return
			}
			column += f.ruler.Width(typeset.Safe(f.Text[f.Caret:next]))
			f.Caret = next
		}
	}
}

// View returns at most height rows, among them the caret's, and the caret's cell.
func (f *Field) View(width, height int) ([]string, screen.Point) {
	f.width = max(width, 1)
	lines, caret := f.layout()
	first := max(caret.Y-max(height, 1)+1, 0)
	var rows []string
	for _, line := range lines[first:min(len(lines), first+max(height, 1))] {
		rows = append(rows, typeset.Isolate(typeset.Safe(f.Text[line.Start:line.End])))
	}
	return rows, screen.Point{X: caret.X, Y: caret.Y - first}
}
