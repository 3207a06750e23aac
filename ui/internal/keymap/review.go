package keymap

// The scopes of the bead screen.
const (
	Beads     Scope = "beads"
	Sentences Scope = "sentences"
	Cutting   Scope = "cutting"
	Readings  Scope = "readings"
	Replacing Scope = "replacing"
)

// The actions of the bead screen.
const (
	NextDoubt     Action = "next_doubtful"
	PreviousDoubt Action = "previous_doubtful"
	WorstFirst    Action = "worst_first"
	ScrollDown    Action = "scroll_down"
	ScrollUp      Action = "scroll_up"
	GoTo          Action = "go_to"
	Search        Action = "search"
	NextMatch     Action = "next_match"
	PreviousMatch Action = "previous_match"
	Filter        Action = "filter"

	Confirm       Action = "confirm"
	ConfirmScreen Action = "confirm_screen"
	ConfirmAbove  Action = "confirm_above"
	Unconfirm     Action = "unconfirm"
	Select        Action = "select"
	Flag          Action = "flag"
	Note          Action = "note"

	Merge        Action = "merge"
	MergeUp      Action = "merge_up"
	Split        Action = "split"
	TakeRival    Action = "take_rival"
	Alternatives Action = "alternatives"
	SourceUp     Action = "source_up"
	SourceDown   Action = "source_down"
	TargetUp     Action = "target_up"
	TargetDown   Action = "target_down"
	PullSource   Action = "pull_source"
	PullTarget   Action = "pull_target"
	Unpair       Action = "unpair"
	Undo         Action = "undo"
	Redo         Action = "redo"

	Pick         Action = "pick"
	Link         Action = "link"
	SentenceUp   Action = "sentence_up"
	SentenceDown Action = "sentence_down"
	Edit         Action = "edit"
	Cut          Action = "cut"
	Join         Action = "join"
	Replace      Action = "replace"

	Why                 Action = "why"
	ShowCurve           Action = "curve"
	ShowPath            Action = "path"
	Doubt               Action = "doubt"
	Realign             Action = "realign"
	AutoRealign         Action = "auto_realign"
	Method              Action = "method"
	SecondMethod        Action = "second_method"
	Layout              Action = "layout"
	Rules               Action = "rules"
	NextTranslation     Action = "next_translation"
	PreviousTranslation Action = "previous_translation"
	Info                Action = "info"

	Write  Action = "write"
	Export Action = "export"
	Update Action = "update"
	SaveAs Action = "save_as"
)

func reviewGroups() []Group {
	return []Group{
		{Beads, "The essentials", []Binding{
			bind(Down, "j down", "next bead", ""),
			bind(Up, "k up", "previous bead", ""),
			bind(NextDoubt, "n", "next doubtful bead", "next doubtful"),
			bind(PreviousDoubt, "N", "previous doubtful bead", ""),
			bind(Confirm, "enter", "confirm and move on", "confirm"),
			bind(TakeRival, "tab", "take the rival reading", ""),
			bind(Merge, "m", "merge with the next bead", "merge"),
			bind(Split, "s", "split, at the likeliest cut first", "split"),
			bind(Undo, "u", "undo", ""),
			bind(Redo, "ctrl+r", "redo", ""),
			bind(Write, "w", "write the gold file", "write gold"),
			bind(Help, "?", "help", "help"),
			bind(Quit, "q", "quit; every edit is already saved", ""),
		}},
		{Beads, "Correcting", []Binding{
			bind(Alternatives, "a", "other readings of this spot", ""),
			bind(MergeUp, "M", "merge with the previous bead", ""),
			bind(SourceUp, "[", "first source sentence to the bead above", ""),
			bind(SourceDown, "]", "last source sentence to the bead below", ""),
			bind(TargetUp, "{", "first target sentence to the bead above", ""),
			bind(TargetDown, "}", "last target sentence to the bead below", ""),
			bind(PullSource, ",", "take the next source sentence", ""),
			bind(PullTarget, ".", "take the next target sentence", ""),
			bind(Unpair, "x", "leave the bead's sentences unpaired", ""),
			bind(Left, "h left", "work on single source sentences", ""),
			bind(Right, "l right", "work on single target sentences", ""),
			bind(Edit, "e", "choose a sentence to edit, split or join", ""),
			bind(Replace, "R", "replace text, with a preview", ""),
		}},
		{Beads, "Confirming and marking", []Binding{
			bind(Select, "v", "select a range to confirm or merge", ""),
			bind(ConfirmScreen, "C", "confirm the beads on the screen", ""),
			bind(ConfirmAbove, "A", "confirm everything up to here", ""),
			bind(Unconfirm, "U", "take a confirmation back", ""),
			bind(Flag, "f", "flag, or take the flag off", ""),
			bind(Note, "t", "write a note", ""),
		}},
		{Beads, "Getting around", []Binding{
			bind(WorstFirst, "o", "order: worst first, or as in the text", ""),
			bind(Search, "/", "search", ""),
			bind(NextMatch, "ctrl+n ;", "next match", ""),
			bind(PreviousMatch, "ctrl+p", "previous match", ""),
			bind(GoTo, ":", "go to a bead or sentence number", ""),
			bind(Filter, "F", "show only some beads", ""),
			bind(PageDown, "space pgdown", "next page", ""),
			bind(PageUp, "b pgup", "previous page", ""),
			bind(ScrollDown, "ctrl+e", "scroll a line down", ""),
			bind(ScrollUp, "ctrl+y", "scroll a line up", ""),
			bind(First, "g home", "first bead", ""),
			bind(Last, "G end", "last bead", ""),
			bind(Back, "esc", "end a task, selection, search or filter", ""),
		}},
		{Beads, "Evidence and methods", []Binding{
			bind(Why, "y", "why: what speaks for the bead and for its rival", ""),
			bind(ShowCurve, "c", "critical-value curve and scatter", ""),
			bind(ShowPath, "p", "plot of the alignment path", ""),
			bind(Doubt, "d", "choose what counts as doubtful", ""),
			bind(Realign, "r", "realign between two confirmed beads", ""),
			bind(AutoRealign, "z", "realign after each fix: on or off", ""),
			bind(Method, "T", "switch method, keeping confirmed beads", ""),
			bind(SecondMethod, "D", "mark where a second method disagrees", ""),
		}},
		{Beads, "Files and display", []Binding{
			bind(Export, "E", "export in another format", ""),
			bind(SaveAs, "S", "save the review elsewhere", ""),
			bind(Update, "ctrl+u", "carry the review over to texts that have changed", ""),
			bind(Info, "i", "files, encodings, languages and notices", ""),
			bind(Layout, "L", "side by side, or stacked", ""),
			bind(Rules, "V", "compact, or with every rule and sentence number", ""),
			bind(NextTranslation, ">", "of several translations, edit the next", ""),
			bind(PreviousTranslation, "<", "edit the previous translation", ""),
		}},
		{Sentences, "Single sentences", []Binding{
			bind(Down, "j down", "next sentence", ""),
			bind(Up, "k up", "previous sentence", ""),
			bind(Left, "h left", "source side", ""),
			bind(Right, "l right", "target side", ""),
			bind(Pick, "space", "pick the sentence, or put it back", "pick"),
			bind(Select, "v", "pick all the sentences of the bead", ""),
			bind(Link, "enter", "link the picked sentences as one bead", "link"),
			bind(SentenceUp, "K", "move the sentence to the bead above", "move"),
			bind(SentenceDown, "J", "move the sentence to the bead below", "move"),
			bind(Unpair, "x", "leave the sentence unpaired", "unpair"),
			bind(Edit, "e", "correct the sentence's text", "edit"),
			bind(Cut, "s", "split the sentence at a character", ""),
			bind(Join, "m", "join the sentence with the next", ""),
			bind(Undo, "u", "undo", ""),
			bind(Redo, "ctrl+r", "redo", ""),
			bind(Back, "esc q", "back to whole beads", "back"),
			bind(Help, "?", "help", "help"),
		}},
		{Cutting, "Splitting a bead", []Binding{
			bind(Accept, "enter", "split here", "split here"),
			bind(Left, "left h", "move the cut up on the source side", "source cut"),
			bind(Right, "right l", "move the cut down on the source side", "source cut"),
			bind(Up, "up k", "move the cut up on the target side", "target cut"),
			bind(Down, "down j", "move the cut down on the target side", "target cut"),
			bind(Split, "s tab", "the next likeliest cut", "next"),
			bind(Unpair, "x", "split, and keep a one-sided part unpaired rather than offer it to a neighbour", ""),
			bind(Back, "esc q", "leave the bead whole", "cancel"),
		}},
		{Readings, "Other readings", []Binding{
			bind(Accept, "enter", "take the reading shown; its digit takes any", "take this one"),
			bind(Down, "j down a tab", "show the next reading", "show another"),
			bind(Up, "k up", "show the previous reading", "show another"),
			bind(Back, "esc q", "keep the beads as they are", "cancel"),
		}},
		{Replacing, "The preview of a replacement", []Binding{
			bind(Accept, "enter", "replace in all the ticked sentences", "replace"),
			bind(Down, "j down", "next sentence", "move"),
			bind(Up, "k up", "previous sentence", "move"),
			bind(Pick, "space", "leave the sentence out, or put it back", "leave out"),
			bind(Back, "esc q", "replace nothing", "cancel"),
		}},
	}
}
