package keymap

// The scopes of the screens that study a corpus.
const (
	Concordance Scope = "concordance"
	Audit       Scope = "audit"
)

// The actions of those screens.
const (
	Sort            Action = "sort"
	NextWording     Action = "next_wording"
	PreviousWording Action = "previous_wording"
	JudgeRight      Action = "judge_right"
	JudgeWrong      Action = "judge_wrong"
)

func studyGroups() []Group {
	return []Group{
		{Concordance, "The concordance", []Binding{
			bind(Down, "j down", "next hit", "move"),
			bind(Up, "k up", "previous hit", "move"),
			bind(PageDown, "space pgdown", "next page", ""),
			bind(PageUp, "b pgup", "previous page", ""),
			bind(First, "g home", "first hit", ""),
			bind(Last, "G end", "last hit", ""),
			bind(Accept, "enter", "open the bead to correct it; quitting it comes back here", "correct"),
			bind(Sort, "s", "sort by the right context, the left, the translation or the text", "sort"),
			bind(NextWording, "tab l right", "only the hits with the next translation", "translations"),
			bind(PreviousWording, "shift+tab h left", "only the hits with the previous translation", ""),
			bind(Search, "/", "search for something else", "search"),
			bind(Info, "i", "what could not be read, and other notices", ""),
			bind(Back, "esc", "show every hit again", ""),
			bind(Quit, "q", "quit", "quit"),
			bind(Help, "?", "help", "help"),
		}},
		{Audit, "An audit", []Binding{
			bind(JudgeRight, "y enter", "the bead is right", "right"),
			bind(JudgeWrong, "n x", "the bead is wrong", "wrong"),
			bind(Undo, "u", "take back the judgement of this bead, or else of the one before", "undo"),
			bind(Up, "k up", "previous bead of the sample", "move"),
			bind(Down, "j down", "next bead, as far as the first that is not judged", "move"),
			bind(PageDown, "space pgdown", "scroll the text down", ""),
			bind(PageUp, "b pgup", "scroll it up", ""),
			bind(Info, "i", "the figure so far, and notices", "figure"),
			bind(Quit, "q", "quit; every judgement is already saved", "quit"),
			bind(Help, "?", "help", "help"),
		}},
	}
}
