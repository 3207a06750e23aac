package typeset

// Widest returns the cells that drawn text takes in the terminal that gives it most. That is
// more than Width only for Disputed text.
func (r Ruler) Widest(drawn string) int {
	width := 0
	for drawn != "" {
		piece, cells := r.firstPiece(drawn)
		if cells > 0 {
			cells = max(cells, r.spreadWidth(piece))
		}
		width, drawn = width+cells, drawn[len(piece):]
	}
	return width
}

// FitWidest is Fit by that measure, so that the text overflows in no terminal.
func (r Ruler) FitWidest(drawn string, width int) string {
	for room := width; room >= 0; {
		cut := r.Truncate(drawn, room)
		excess := r.Widest(cut) - width
		if excess <= 0 {
			return cut + Spaces(-excess)
		}
		room = min(room, r.Width(cut)) - (excess+1)/2
	}
	return Spaces(width)
}
