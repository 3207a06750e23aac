package screen

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
)

// keyboard turns what Bubble Tea reports into the keys that the user meant.
type keyboard struct {
	// console is set for the Windows console, which reports Alt as such, and AltGr as Alt.
	// Other terminals send Alt as an Escape before the key.
	console bool
	// surrogate is the first half of a character that the console sends in two.
	surrogate rune
}

// separate undoes the terminal's joining of keys that were typed quickly. It drops the NUL
// that the console sends for a dead key, and for AltGr or Ctrl by itself.
func (k *keyboard) separate(msg tea.KeyMsg) []tea.KeyMsg {
	if msg.Type != tea.KeyRunes || msg.Paste {
		return []tea.KeyMsg{msg}
	}
	var keys []tea.KeyMsg
	for at, r := range msg.Runes {
		if utf16.IsSurrogate(r) {
			whole := utf16.DecodeRune(k.surrogate, r)
			if whole == unicode.ReplacementChar {
				k.surrogate = r
				continue
			}
			r, k.surrogate = whole, 0
		}
		if r != 0 {
			keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: msg.Alt && at == 0})
		}
	}
	return keys
}

func (s *Shell) press(key tea.KeyMsg) {
	top := s.Top()
	if top == nil {
		return
	}
	if s.message = ""; s.errand != nil {
		s.errand.quit = nil // The user has gone on working, unless this key quits too.
	}
	if key.Type == tea.KeyCtrlC {
		s.interrupt()
		return
	}
	if typist, ok := top.(Typist); ok && typist.Type(key) {
		return
	}
	action, ok := s.action(key)
	switch {
	case key.Paste:
		s.Warn("Pasted text was ignored: nothing is being typed here.")
	case action == keymap.Help:
		s.Open(newHelp(s, top.Scope()))
	case action == keymap.Quit:
		s.leave()
	case ok:
		top.Do(action)
	case key.Alt:
		key.Alt = false
		s.pressWithAlt(key)
	case key.Type == tea.KeyCtrlZ:
		s.pending = append(s.pending, tea.Suspend)
	case key.Type == tea.KeyCtrlL:
		s.pending = append(s.pending, tea.ClearScreen)
	}
}

// pressWithAlt deals with a key that came with Alt, and has no action so.
func (s *Shell) pressWithAlt(key tea.KeyMsg) {
	switch {
	case key.Type == tea.KeyEsc:
		s.press(key)
	case s.Top().Scope() == keymap.Typing:
		// Taken as Escape, it would close the line, and the rest of the typing would be commands.
	case s.keyboard.console:
		// Many layouts need AltGr for [ ] { }.
		if key.Type == tea.KeyRunes && (unicode.IsPunct(key.Runes[0]) || unicode.IsSymbol(key.Runes[0])) {
			s.press(key)
		}
	default:
		// Escape and a key that follows it closely look just like Alt, so the key may change nothing.
		s.press(tea.KeyMsg{Type: tea.KeyEsc})
		if action, _ := s.action(key); action.Moves() || action.Seeks() || action == keymap.Help || action == keymap.Quit {
			s.press(key)
		}
	}
}

// action returns what a key does on the top screen.
func (s *Shell) action(key tea.KeyMsg) (keymap.Action, bool) {
	if s.Top() == nil || key.Paste {
		return "", false
	}
	return s.Keys.Action(s.Top().Scope(), keyName(key))
}

// Bound reports whether a key has an action in the scope of the top screen.
func (s *Shell) Bound(key tea.KeyMsg) bool {
	_, bound := s.action(key)
	return bound
}

// keyName names a key as the key map does. What a Chinese input method makes of a
// punctuation key counts as that key.
func keyName(key tea.KeyMsg) string {
	if key.Type == tea.KeyCtrlJ && !key.Alt {
		return "enter"
	}
	name := strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' {
			return r - '！' + '!'
		}
		if at := slices.Index([]rune("。、【】「」　"), r); at >= 0 {
			return rune("./[]{} "[at])
		}
		return r
	}, key.String())
	return strings.Replace(name, " ", "space", 1)
}
