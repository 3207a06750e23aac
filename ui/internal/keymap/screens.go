package keymap

// The scopes of the screens that stand beside the bead screen.
const (
	Curve  Scope = "curve"
	Path   Scope = "path"
	Corpus Scope = "corpus"
	Diff   Scope = "diff"
)

// The actions of the diff screen.
const (
	TakeA Action = "take_a"
	TakeB Action = "take_b"
)

func screenGroups() []Group {
	return []Group{
		{Curve, "The curve screen", []Binding{
			bind(Left, "h left", "lower critical value, or previous point", "move"),
			bind(Right, "l right", "higher critical value, or next point", "move"),
			bind(Switch, "tab", "go between the curve and the scatter", "curve/scatter"),
			bind(Accept, "enter", "apply the critical value, or go to the point's bead", "apply"),
			bind(Back, "esc q c", "back to the beads", "back"),
			bind(Help, "?", "help", "help"),
		}},
		{Path, "The path screen", []Binding{
			bind(Left, "h left", "back along the path", "move"),
			bind(Right, "l right", "on along the path", "move"),
			bind(Accept, "enter", "go to this bead", "go there"),
			bind(Back, "esc q p", "back to the beads", "back"),
			bind(Help, "?", "help", "help"),
		}},
		{Corpus, "The corpus screen", []Binding{
			bind(Down, "j down", "next pair", "move"),
			bind(Up, "k up", "previous pair", "move"),
			bind(PageDown, "pgdown space", "next page", ""),
			bind(PageUp, "pgup", "previous page", ""),
			bind(First, "g home", "first pair", ""),
			bind(Last, "G end", "last pair", ""),
			bind(Accept, "enter", "open the pair", "open"),
			bind(Help, "?", "help", "help"),
			bind(Quit, "q", "quit", "quit"),
		}},
		{Diff, "The diff screen", []Binding{
			bind(Down, "j down", "next difference", "move"),
			bind(Up, "k up", "previous difference", "move"),
			bind(TakeA, "a", "take A", "take A"),
			bind(TakeB, "b", "take B", "take B"),
			bind(Edit, "e", "edit the stretch", "edit"),
			bind(Undo, "u", "undo", ""),
			bind(Write, "w", "write the settled gold file", "write"),
			bind(Help, "?", "help", "help"),
			bind(Quit, "q", "quit", "quit"),
		}},
	}
}
