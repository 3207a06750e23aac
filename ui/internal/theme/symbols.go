package theme

// Symbols are the characters that screens are drawn with. Each takes exactly one cell.
type Symbols struct {
	// Horizontal and Vertical are rules; they meet at a Crossing.
	Horizontal, Vertical, Crossing string
	// Cursor is the bar beside the current bead, Range the bar beside a selected one,
	// and Pointer stands before the current sentence or row of a list.
	Cursor, Range, Pointer string
	// Confirmed, Flagged and Doubtful give a bead's state.
	Confirmed, Flagged, Doubtful string
	// Long and Short mark a bead above and below the regression band.
	Long, Short string
	// Moved marks a bead that realignment changed, Crosses one that is out of order,
	// and Differs one on which a second alignment disagrees.
	Moved, Crosses, Differs string
	// Paragraph follows the number of a paragraph's first sentence, and Picked that of a picked one.
	Paragraph, Picked string
	// Note starts a note, Dot separates items on a line, and Times follows a ratio.
	Note, Dot, Times string
	// Unpaired marks a sentence that would lose its translation, and Roughly one that covers more or less.
	Unpaired, Roughly string
	// Above and Below say that there is more to scroll to, or which way a sentence would go.
	Above, Below string
	// Full and Empty make up a progress bar, and Levels a bar chart one row high.
	Full, Empty string
	Levels      [4]string
	// Here is the user's place on such a chart.
	Here string
}

func symbolsFor(ambiguousWide bool) Symbols {
	if ambiguousWide {
		// Box drawing and block elements are themselves of ambiguous width.
		return Symbols{
			Horizontal: "-", Vertical: "|", Crossing: "+",
			Cursor: ">", Range: ":", Pointer: ">",
			Confirmed: "✓", Flagged: "⚑", Doubtful: "?",
			Long: "▴", Short: "▾",
			Moved: "↻", Crosses: "⇅", Differs: "#",
			Paragraph: "⁋", Picked: "*",
			Note: "✎", Dot: "-", Times: "x",
			Unpaired: "x", Roughly: "~",
			Above: "^", Below: "v",
			Full: "=", Empty: "-",
			Levels: [4]string{".", ":", "!", "#"}, Here: "@",
		}
	}
	return Symbols{
		Horizontal: "─", Vertical: "│", Crossing: "┼",
		Cursor: "▌", Range: "┆", Pointer: "▸",
		Confirmed: "✓", Flagged: "⚑", Doubtful: "?",
		Long: "▲", Short: "▼",
		Moved: "↻", Crosses: "⇅", Differs: "≠",
		Paragraph: "¶", Picked: "●",
		Note: "✎", Dot: "·", Times: "×",
		Unpaired: "×", Roughly: "≈",
		Above: "↑", Below: "↓",
		Full: "━", Empty: "─",
		Levels: [4]string{"▁", "▂", "▃", "▄"}, Here: "◆",
	}
}
