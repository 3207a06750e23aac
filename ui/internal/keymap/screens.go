package keymap

// The scopes of the screens that stand beside the bead screen.
const (
	Curve   Scope = "curve"
	Scatter Scope = "scatter"
	Path    Scope = "path"
	Corpus  Scope = "corpus"
	Diff    Scope = "diff"
)

// The actions of those screens.
const (
	FarLeft  Action = "far_left"
	FarRight Action = "far_right"
	Plateau  Action = "plateau"
	TakeA    Action = "take_a"
	TakeB    Action = "take_b"
	Keep     Action = "keep"
)

func screenGroups() []Group {
	return []Group{
		{Corpus, "A corpus", []Binding{
			bind(Down, "j down", "next pair", "move"),
			bind(Up, "k up", "previous pair", "move"),
			bind(PageDown, "space pgdown", "next page", ""),
			bind(PageUp, "b pgup", "previous page", ""),
			bind(First, "g home", "first pair", ""),
			bind(Last, "G end", "last pair", ""),
			bind(Accept, "enter", "open the pair; quitting it comes back here", "open"),
			bind(NextDoubt, "n", "next unfinished pair", "next unfinished"),
			bind(PreviousDoubt, "N", "previous unfinished pair", ""),
			bind(Info, "i", "the files that are in no pair", ""),
			bind(Back, "esc", "stop opening a pair", ""),
			bind(Help, "?", "help", "help"),
			bind(Quit, "q", "quit", "quit"),
		}},
		{Diff, "Settling differences", []Binding{
			bind(TakeA, "a", "take A and move on", "take A"),
			bind(TakeB, "b", "take B and move on", "take B"),
			bind(Edit, "e", "edit the stretch; quitting the edit comes back here", "edit"),
			bind(Keep, "enter", "take the edited stretch and move on", ""),
			bind(Note, "t", "note why this reading was chosen", "note"),
			bind(Down, "j down", "next difference", "move"),
			bind(Up, "k up", "previous difference", "move"),
			bind(NextDoubt, "n", "next unsettled difference", ""),
			bind(PreviousDoubt, "N", "previous unsettled difference", ""),
			bind(First, "g home", "first difference", ""),
			bind(Last, "G end", "last difference", ""),
			bind(PageDown, "space pgdown", "scroll a long difference down", ""),
			bind(PageUp, "pgup", "scroll it up", ""),
			bind(Undo, "u", "undo", ""),
			bind(Redo, "ctrl+r", "redo", ""),
			bind(Write, "w", "write the settled gold file", "write gold"),
			bind(Quit, "q", "quit; every choice is already saved", "quit"),
			bind(Help, "?", "help", "help"),
		}},
	}
}
