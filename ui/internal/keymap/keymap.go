// Package keymap is the one table of keys. A key becomes a named action before anything
// changes, and the footer, the help screen and the manual are all made from the same table.
package keymap

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// Action names what a key does. Its value is its name in the config file.
type Action string

// Scope names the keys of one screen or mode.
type Scope string

// Binding ties keys to an action within a scope.
type Binding struct {
	Action Action
	// Keys are named as Bubble Tea names them, but for "space".
	Keys []string
	Help string
	// Hint is the word in the footer. Most bindings have none, and are found under help.
	Hint string
}

// Group is the bindings under one heading of the help.
type Group struct {
	Scope    Scope
	Title    string
	Bindings []Binding
}

// Map is every binding of every scope.
type Map struct {
	groups []Group
}

// Default returns the keys as shipped.
func Default() *Map {
	return &Map{groups: slices.Concat(reviewGroups(), plotGroups(), screenGroups(), studyGroups(), dialogGroups())}
}

// bind makes a binding from keys that are separated by spaces.
func bind(action Action, keys, help, hint string) Binding {
	return Binding{Action: action, Keys: strings.Fields(keys), Help: help, Hint: hint}
}

// New returns the default keys with the user's in their place. An action gets its new keys
// in every scope that has it, and any other action of that scope gives them up.
func New(custom map[string][]string) (*Map, error) {
	m := Default()
	for _, name := range slices.Sorted(maps.Keys(custom)) {
		if bad := slices.IndexFunc(custom[name], func(key string) bool { return !isKey(key) }); bad >= 0 {
			return nil, fmt.Errorf("%s: %q is not a key; write one character, or a name such as enter, space, pgdown, ctrl+r or alt+x", name, custom[name][bad])
		}
		if slices.Contains(custom[name], "ctrl+c") {
			return nil, fmt.Errorf("%s: ctrl+c always quits; choose another key", name)
		}
		if err := m.rebind(Action(name), custom); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (m *Map) rebind(action Action, custom map[string][]string) error {
	keys, known := custom[string(action)], false
	for _, group := range m.groups {
		if !slices.ContainsFunc(group.Bindings, func(b Binding) bool { return b.Action == action }) {
			continue
		}
		known = true
		for _, other := range m.bindings(group.Scope) {
			if other.Action == action {
				other.Keys = slices.Clone(keys)
				continue
			}
			for _, key := range keys {
				if slices.Contains(custom[string(other.Action)], key) {
					return fmt.Errorf("%q is given to both %s and %s; keep it for one of them", key, action, other.Action)
				}
			}
			other.Keys = slices.DeleteFunc(other.Keys, func(key string) bool { return slices.Contains(keys, key) })
		}
	}
	if !known {
		return fmt.Errorf("there is no action named %q; the names are in docs/keys.md", action)
	}
	return nil
}

func isKey(key string) bool {
	key = strings.TrimPrefix(key, "alt+")
	if utf8.RuneCountInString(key) == 1 {
		return key != " "
	}
	key = strings.TrimPrefix(strings.TrimPrefix(key, "ctrl+"), "shift+")
	const names = "enter esc tab space backspace delete insert up down left right home end pgup pgdown " +
		"f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12"
	return len(key) == 1 || slices.Contains(strings.Fields(names), key)
}

// Groups returns the groups of one scope, in the order of the help.
func (m *Map) Groups(scope Scope) []Group {
	return slices.DeleteFunc(slices.Clone(m.groups), func(g Group) bool { return g.Scope != scope })
}

func (m *Map) bindings(scope Scope) []*Binding {
	var all []*Binding
	for _, group := range m.groups {
		if group.Scope == scope {
			for k := range group.Bindings {
				all = append(all, &group.Bindings[k])
			}
		}
	}
	return all
}

// Action returns what a key does in a scope.
func (m *Map) Action(scope Scope, key string) (Action, bool) {
	for _, binding := range m.bindings(scope) {
		if slices.Contains(binding.Keys, key) {
			return binding.Action, true
		}
	}
	return "", false
}

// Key returns the first key of an action, for use in a message.
func (m *Map) Key(scope Scope, action Action) string {
	for _, binding := range m.bindings(scope) {
		if binding.Action == action && len(binding.Keys) > 0 {
			return label(binding.Keys[0])
		}
	}
	return "(no key)"
}

// label writes an arrow key as its arrow.
func label(key string) string {
	if at := slices.Index([]string{"left", "right", "up", "down"}, key); at >= 0 {
		return string([]rune("←→↑↓")[at])
	}
	return key
}

// Hint is one item of a footer.
type Hint struct {
	Keys, Word string
}

// Hints returns the footer of a scope. Neighbours with the same word share one item.
func (m *Map) Hints(scope Scope) []Hint {
	var hints []Hint
	for _, binding := range m.bindings(scope) {
		switch last := len(hints) - 1; {
		case binding.Hint == "" || len(binding.Keys) == 0:
		case last >= 0 && hints[last].Word == binding.Hint:
			hints[last].Keys += "/" + label(binding.Keys[0])
		default:
			hints = append(hints, Hint{Keys: label(binding.Keys[0]), Word: binding.Hint})
		}
	}
	return hints
}

// Markdown returns the key tables of the manual.
func (m *Map) Markdown() string {
	var page strings.Builder
	for _, group := range m.groups {
		fmt.Fprintf(&page, "### %s\n\n| Keys | Action | Name in the config file |\n|---|---|---|\n", group.Title)
		for _, binding := range group.Bindings {
			keys := strings.ReplaceAll(strings.Join(binding.Keys, "` `"), "|", `\|`)
			fmt.Fprintf(&page, "| `%s` | %s | `%s` |\n", keys, binding.Help, binding.Action)
		}
		page.WriteString("\n")
	}
	return page.String()
}
