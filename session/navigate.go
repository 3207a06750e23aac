package session

import "math"

// Filter picks out a kind of bead.
type Filter uint8

// The filters.
const (
	All Filter = iota
	Doubtful
	Unconfirmed
	Confirmed
	Flagged
	NotOneToOne
	Disputed
	Edited
	Noted
	// Unsure is the doubtful beads but for those that are likely and merely outside the band.
	Unsure
	// Changed is the beads whose text has changed since the user last vouched for them.
	Changed

	paired
	unscored
	filterCount
)

func (f Filter) String() string {
	names := [...]string{"all", "doubtful", "unconfirmed", "confirmed", "flagged", "not 1:1", "disputed", "edited", "with a note", "unsure", "text changed"}
	if int(f) >= len(names) {
		return "unknown"
	}
	return names[f]
}

// Passes reports whether the bead at a position is of a kind.
func (r *Review) Passes(at int, filter Filter) bool { return r.beads.at(at).passes(filter) }

// Count returns the number of beads of a kind.
func (r *Review) Count(filter Filter) int { return r.beads.total.counts[filter] }

// CountBefore returns the number of beads of a kind above a position.
func (r *Review) CountBefore(at int, filter Filter) int {
	return r.beads.tallyBetween(0, at).counts[filter]
}

// Next returns the first bead of a kind below a position, which may be −1. It does not wrap round.
func (r *Review) Next(at int, filter Filter) (int, bool) {
	l := &r.beads
	for c := l.chunkOf(at + 1); c < len(l.chunks); c++ {
		chunk := l.chunks[c]
		if chunk.tally.counts[filter] == 0 {
			continue
		}
		for k := max(0, at+1-l.starts[c]); k < len(chunk.entries); k++ {
			if chunk.entries[k].passes(filter) {
				return l.starts[c] + k, true
			}
		}
	}
	return 0, false
}

// Previous returns the last bead of a kind above a position, which may be Len(). It does not wrap round.
func (r *Review) Previous(at int, filter Filter) (int, bool) {
	l := &r.beads
	for c := l.chunkOf(at - 1); c >= 0; c-- {
		chunk := l.chunks[c]
		if chunk.tally.counts[filter] == 0 {
			continue
		}
		for k := min(len(chunk.entries), at-l.starts[c]) - 1; k >= 0; k-- {
			if chunk.entries[k].passes(filter) {
				return l.starts[c] + k, true
			}
		}
	}
	return 0, false
}

// Nearest is Next or Previous, by the direction.
func (r *Review) Nearest(at int, direction Direction, filter Filter) (int, bool) {
	if direction == Up {
		return r.Previous(at, filter)
	}
	return r.Next(at, filter)
}

// Worst returns the head of the worst-first queue: the least confident bead that is neither
// confirmed nor flagged.
func (r *Review) Worst() (int, bool) { return r.queuedAfter(math.MaxInt32, 0) }

// NextWorst returns the bead that follows one in the worst-first queue, so that a bead can
// be passed over. If that bead is not in the queue, it returns Worst.
func (r *Review) NextWorst(at int) (int, bool) {
	if urgency := r.beads.at(at).urgency; urgency > 0 {
		return r.queuedAfter(urgency, at)
	}
	return r.Worst()
}

func (r *Review) queuedAfter(urgency int32, at int) (int, bool) {
	best, found := int32(0), 0
	for c, chunk := range r.beads.chunks {
		if chunk.urgency <= best {
			continue
		}
		for k := range chunk.entries {
			u, position := chunk.entries[k].urgency, r.beads.starts[c]+k
			if u > best && (u < urgency || u == urgency && position > at) {
				best, found = u, position
			}
		}
	}
	return found, best > 0
}

// PreviousWorst returns the bead that comes before one in the worst-first queue.
func (r *Review) PreviousWorst(at int) (int, bool) {
	urgency := r.beads.at(at).urgency
	best, found := int32(math.MaxInt32), -1
	for c, chunk := range r.beads.chunks {
		if urgency == 0 || chunk.urgency < urgency {
			continue
		}
		for k := range chunk.entries {
			u, position := chunk.entries[k].urgency, r.beads.starts[c]+k
			if u <= best && (u > urgency || u == urgency && position < at) {
				best, found = u, position
			}
		}
	}
	return max(0, found), found >= 0
}

// Progress counts the beads of a review, or of a stretch of it.
type Progress struct {
	Beads     int `json:"beads"`
	Confirmed int `json:"confirmed"`
	Flagged   int `json:"flagged"`
	Doubtful  int `json:"doubtful"`
	// ExpectedErrors is the sum of 1 − probability over the beads that are neither confirmed nor edited.
	ExpectedErrors float64 `json:"expectedErrors"`
	// Unscored counts the unconfirmed beads that have no probability, and so add nothing to it.
	Unscored int `json:"unscored"`
}

// Unconfirmed returns the number of beads that are still to be confirmed, flagged ones included.
func (p Progress) Unconfirmed() int { return p.Beads - p.Confirmed }

func (t *tally) progress() Progress {
	return Progress{
		Beads:          t.counts[All],
		Confirmed:      t.counts[Confirmed],
		Flagged:        t.counts[Flagged],
		Doubtful:       t.counts[Doubtful],
		ExpectedErrors: float64(t.errors) / certain,
		Unscored:       t.counts[unscored],
	}
}

// Progress counts all the beads.
func (r *Review) Progress() Progress { return r.beads.total.progress() }

// Stretch is the beads from From up to To.
type Stretch struct {
	From, To int
	Progress
	// Unsure counts those of the doubtful beads that pass that filter.
	Unsure int
}

// Overview cuts the review into a number of equal stretches. Where there are fewer beads
// than that, a bead fills several stretches, so that none is empty.
func (r *Review) Overview(stretches int) []Stretch {
	overview := make([]Stretch, max(0, stretches))
	for k := range overview {
		from := k * r.Len() / stretches
		to := max(from+1, (k+1)*r.Len()/stretches)
		sum := r.beads.tallyBetween(from, to)
		overview[k] = Stretch{From: from, To: to, Progress: sum.progress(), Unsure: sum.counts[Unsure]}
	}
	return overview
}
