package ui

import (
	"strings"

	"beadline/session"
	"beadline/ui/internal/theme"
)

// overview is the whole text in one row.
type overview struct {
	// stretches are those of one revision of the review.
	stretches []session.Stretch
	revision  int
}

// draw shows a bar where there is doubt, as high as the
// errors expected there, and a heavy line where all is confirmed.
func (o *overview) draw(t *theme.Theme, review *session.Review, width int) string {
	cursor := review.Cursor()
	if len(o.stretches) != width-1 || o.revision != review.Revision() {
		o.stretches, o.revision = review.Overview(width-1), review.Revision()
	}
	stretches := o.stretches
	here := (2*cursor + 1) * len(stretches) / (2 * review.Len())
	most := 1.0 // so that the bars sink as the last errors go
	for _, stretch := range stretches {
		most = max(most, likelyErrors(stretch.Progress))
	}
	var row strings.Builder
	row.WriteString(" ")
	for k, stretch := range stretches {
		switch {
		case k == here:
			row.WriteString(t.Accent.Render(t.Here))
		case stretch.Flagged > 0 && (k == 0 || stretch.From != stretches[k-1].From):
			row.WriteString(t.Bad.Render(t.Flagged))
		case stretch.Doubtful > 0 && stretch.Unsure == 0:
			row.WriteString(t.Muted.Render(t.Levels[0]))
		case stretch.Doubtful > 0:
			row.WriteString(t.Warn.Render(t.Levels[int(likelyErrors(stretch.Progress)/most*float64(len(t.Levels)-1)+0.25)]))
		case stretch.Confirmed == stretch.Beads:
			row.WriteString(t.Good.Render(t.Full))
		default:
			row.WriteString(t.Rule.Render(t.Dot))
		}
	}
	return row.String()
}

// likelyErrors counts a doubtful bead that has no probability as wrong one time in three.
func likelyErrors(p session.Progress) float64 {
	return p.ExpectedErrors + float64(min(p.Unscored, p.Doubtful))/3
}
