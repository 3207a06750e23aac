package keymap

import "slices"

// The actions that many scopes share.
const (
	Down     Action = "down"
	Up       Action = "up"
	Left     Action = "left"
	Right    Action = "right"
	PageDown Action = "page_down"
	PageUp   Action = "page_up"
	First    Action = "first"
	Last     Action = "last"
	Accept   Action = "accept"
	Switch   Action = "switch"
	Back     Action = "back"
	Help     Action = "help"
	Quit     Action = "quit"
)

// Moves reports whether an action does nothing but move the cursor.
func (a Action) Moves() bool {
	return slices.Contains([]Action{Down, Up, PageDown, PageUp, First, Last, NextDoubt, PreviousDoubt}, a)
}

// Seeks reports whether an action asks for a line of text, only to go to the place that it names.
func (a Action) Seeks() bool { return a == Search || a == GoTo }

// The scopes of dialogs.
const (
	Menu    Scope = "menu"
	Reading Scope = "reading"
	Typing  Scope = "typing"
)

// The actions of a line being typed. They are apart from Accept and Back, whose keys may be letters.
const (
	Submit Action = "submit"
	Cancel Action = "cancel"
	Option Action = "option"
	Regexp Action = "regexp"
)

func dialogGroups() []Group {
	return []Group{
		{Menu, "Menus", []Binding{
			bind(Down, "j down tab", "next item", "choose"),
			bind(Up, "k up shift+tab", "previous item", "choose"),
			bind(Accept, "enter", "take the item; its digit takes it at once", "take"),
			bind(Back, "esc q", "close the menu", "cancel"),
		}},
		{Typing, "Typing", []Binding{
			bind(Submit, "enter", "take what was typed", "done"),
			bind(Option, "tab", "search: which side; export: which beads; splitting a sentence: next punctuation", ""),
			bind(Regexp, "ctrl+r", "search: text or regular expression", ""),
			bind(Cancel, "esc", "change nothing", "cancel"),
		}},
		{Reading, "Help and other pages", []Binding{
			bind(Down, "j down", "scroll down", "scroll"),
			bind(Up, "k up", "scroll up", "scroll"),
			bind(PageDown, "space pgdown", "next page", "next page"),
			bind(PageUp, "pgup", "previous page", ""),
			bind(Back, "esc q ? enter", "close the page", "close"),
		}},
	}
}
