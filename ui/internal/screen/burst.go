package screen

import (
	"slices"
	"strings"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"beadline/ui/internal/keymap"
)

// The Windows console, and terminals without bracketed paste, deliver a paste as plain keys.
// Only their pace tells them from typing, so a key that could be text waits for a pause.
const (
	// keyPause is under a frame, and under the interval of the fastest key repeat. A longer
	// one would catch slower pastes, and be felt.
	keyPause = 4 * time.Millisecond
	// consolePause outlasts the 16 ms for which Bubble Tea sleeps between looks at the console.
	// It also follows two different keys that came at once, which are seldom the last.
	consolePause = 20 * time.Millisecond
	// pastePause ends what already looks like a paste, which a network may deliver in pieces.
	pastePause = 80 * time.Millisecond
	// typedAhead is the most changes of key that a stalled connection is taken to have run
	// together. More would let longer words through as commands.
	typedAhead = 4
)

// burst is the keys that have come since the last pause.
type burst struct {
	keys []tea.KeyMsg
	// serial tells the latest wait for a pause from those that a key cut short.
	serial int
}

// paused says that no key has come since the burst had this serial.
type paused int

// route gives a message to the shell, but holds back keys until it is known whether they were typed.
func (p *program) route(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		keys := p.keyboard.separate(msg)
		switch {
		case len(keys) == 0:
		case character(msg) == 0, len(keys) == 1 && len(p.burst.keys) == 0 && p.steps(keys[0]):
			p.release()
			p.press(keys[0])
		default:
			p.burst.keys = append(p.burst.keys, keys...)
			p.burst.serial++
			serial := paused(p.burst.serial)
			return tea.Tick(p.pause(), func(time.Time) tea.Msg { return serial })
		}
	case paused:
		if int(msg) == p.burst.serial {
			p.release()
		}
	case tea.MouseMsg:
		p.release()
		p.point(msg)
	default:
		_, command := p.Shell.Update(msg)
		return command
	}
	return p.flush()
}

// steps reports whether a key only goes up or down by one, which need not wait.
func (p *program) steps(key tea.KeyMsg) bool {
	action, _ := p.action(key)
	return action == keymap.Down || action == keymap.Up
}

func (p *program) pause() time.Duration {
	const long = 64 // keys, which spares a long paste being read again for each
	switch keys := p.burst.keys; {
	case len(keys) > long || readsAsText(textOf(keys)) && (!p.writing() || len(keys) > typedAhead):
		return pastePause
	case p.keyboard.console, !p.writing() && len(slices.Compact([]rune(textOf(keys)))) > 1:
		return consolePause
	}
	return keyPause
}

// release presses the keys of the burst, one by one or as a paste.
func (p *program) release() {
	keys := p.burst.keys
	p.burst.keys = nil
	if len(keys) > 1 && !p.writing() {
		if action, _ := p.action(keys[0]); action.Seeks() {
			p.press(keys[0])
			keys = keys[1:]
		}
	}
	if p.pasted(keys) {
		keys = []tea.KeyMsg{{Type: tea.KeyRunes, Runes: []rune(textOf(keys)), Paste: true}}
	}
	for _, key := range keys {
		p.press(key)
	}
}

func (p *program) pasted(keys []tea.KeyMsg) bool {
	text := textOf(keys)
	if p.writing() {
		// Characters are safe either way. A tab or a line break among them would end the typing.
		return strings.Trim(text, "\t\r\n") != "" && strings.ContainsAny(strings.TrimSuffix(text, "\r"), "\t\r\n")
	}
	return readsAsText(text) && slices.ContainsFunc(keys, func(key tea.KeyMsg) bool {
		action, _ := p.action(key)
		return !action.Moves()
	})
}

// writing reports whether the top screen takes text.
func (s *Shell) writing() bool {
	if screen, ok := s.Top().(CaretOnly); ok && screen.CaretOnly() {
		return false
	}
	return s.Top() != nil && s.Top().Scope() == keymap.Typing
}

// readsAsText reports whether characters that came at once are too many or too like a word to
// be commands. A held key counts once, and u, which undoes, does not count as a vowel.
func readsAsText(text string) bool {
	changes := slices.Compact([]rune(text))
	foreign := func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) }
	return len(changes) > typedAhead ||
		len(changes) > 2 && strings.ContainsAny(text, "aeio") ||
		len(changes) > 1 && slices.ContainsFunc(changes, foreign)
}

func textOf(keys []tea.KeyMsg) string {
	text := make([]rune, len(keys))
	for k, key := range keys {
		text[k] = character(key)
	}
	return string(text)
}

// character returns the first character of a key that text can hold, and 0 for any other key.
func character(key tea.KeyMsg) rune {
	switch {
	case key.Paste:
	case key.Type == tea.KeyRunes && len(key.Runes) > 0:
		return key.Runes[0]
	case key.Type == tea.KeySpace:
		return ' '
	case key.Type == tea.KeyEnter, key.Type == tea.KeyCtrlJ, key.Type == tea.KeyTab:
		return rune(key.Type)
	}
	return 0
}
