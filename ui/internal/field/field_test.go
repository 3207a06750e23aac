package field

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/screen"
	"beadline/ui/internal/screen/screentest"
	"beadline/ui/internal/typeset"
)

func TestKeys(t *testing.T) {
	for _, test := range []struct{ text, keys, want string }{
		{"中文", "left 好 ", "中好|文"},
		{"cafe\u0301", "backspace", "caf|"},
		{"a👨‍👩‍👧b", "left left delete", "a|b"},
		{"one two", "ctrl+w", "one |"},
		{"你好，世界", "ctrl+left ctrl+k", "你好，|"},
		{"one two", "home ctrl+right ctrl+u", "|two"},
		{"", "backspace delete left right up down", "|"},
		{"一二三四五六七八九十甲乙", "up", "一二三|四五六七八九十甲乙"},
		{"一二三四五六七八九十甲乙", "home right down", "一二三四五六七八九十|甲乙"},
	} {
		f := New(typeset.Ruler{}, test.text)
		f.View(20, 5)
		for key := range strings.FieldsSeq(test.keys) {
			f.Type(screentest.Key(key))
		}
		if got := f.Text[:f.Caret] + "|" + f.Text[f.Caret:]; got != test.want {
			t.Errorf("%q after %s = %q, want %q", test.text, test.keys, got, test.want)
		}
	}
}

func TestLettersThatSpellAKeyAreText(t *testing.T) {
	f := New(typeset.Ruler{}, "")
	f.Type(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("up")})
	f.Type(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("a\r\nb\x1b\tc\n"), Paste: true})
	if want := "upa b c"; f.Text != want {
		t.Errorf("text = %q, want %q", f.Text, want)
	}
}

func TestCaretIsPlacedByCells(t *testing.T) {
	if _, caret := New(typeset.Ruler{}, "中文ab").View(20, 5); caret != (screen.Point{X: 6}) {
		t.Errorf("caret = %v, want cell 6", caret)
	}
}

func TestAFullLineStaysEditable(t *testing.T) {
	f := New(typeset.Ruler{}, "一二三四五六七八九十")
	if rows, caret := f.View(20, 5); len(rows) != 2 || caret != (screen.Point{X: 2, Y: 1}) {
		t.Errorf("rows = %q, caret = %v", rows, caret)
	}
	f.Type(screentest.Key("甲"))
	if rows, caret := f.View(20, 1); rows[0] != "十甲" || caret != (screen.Point{X: 4}) {
		t.Errorf("in one row: rows = %q, caret = %v", rows, caret)
	}
}

func TestNextClauseGoesRound(t *testing.T) {
	f := New(typeset.Ruler{}, "他说：“走吧。”她没动。")
	for _, want := range []string{"“走吧。”她没动。", "她没动。", "“走吧。”她没动。"} {
		if f.NextClause(); f.Text[f.Caret:] != want {
			t.Fatalf("after the caret: %q, want %q", f.Text[f.Caret:], want)
		}
	}
}
