package aligner

import (
	"slices"
	"strconv"
)

// Status says how far a bead has been checked.
type Status uint8

// The statuses of a bead.
const (
	Automatic Status = iota
	Confirmed
	Flagged
)

func (s Status) String() string {
	switch s {
	case Confirmed:
		return "confirmed"
	case Flagged:
		return "flagged"
	default:
		return "automatic"
	}
}

// Shape is a bead's type, such as 1:2: how many sentences it has on each side.
type Shape struct {
	Source, Target int
}

func (s Shape) String() string { return strconv.Itoa(s.Source) + ":" + strconv.Itoa(s.Target) }

// Bead is a group of source sentences and the target sentences that translate them.
type Bead struct {
	// Source and Target list sentence ids in ascending order. They may have gaps,
	// and one of them may be empty. Copies of a bead share them, so replace a list
	// rather than change it.
	Source, Target []int
	// Probability is the chance that the bead is right. It has a meaning only if Scored is set.
	Probability float64
	Scored      bool
	Status      Status
	Note        string
	ConfirmedBy string
}

// Side returns the bead's sentence ids on one side.
func (b Bead) Side(side Side) []int {
	if side == Source {
		return b.Source
	}
	return b.Target
}

// Shape returns the bead's type.
func (b Bead) Shape() Shape { return Shape{len(b.Source), len(b.Target)} }

// Paired reports whether the bead has sentences on both sides.
func (b Bead) Paired() bool { return len(b.Source) > 0 && len(b.Target) > 0 }

// Contiguous reports whether neither side of the bead has a gap.
func (b Bead) Contiguous() bool { return gapless(b.Source) && gapless(b.Target) }

func gapless(ids []int) bool { return len(ids) == 0 || ids[len(ids)-1]-ids[0] == len(ids)-1 }

// SameSentences reports whether two beads group the same sentences.
func (b Bead) SameSentences(other Bead) bool {
	return slices.Equal(b.Source, other.Source) && slices.Equal(b.Target, other.Target)
}

// String returns the bead's sentences as a gold file has them: "[0, 1]:[2]".
// Two beads group the same sentences exactly when their strings are equal.
func (b Bead) String() string {
	text := appendIDs(make([]byte, 0, 32), b.Source)
	return string(appendIDs(append(text, ':'), b.Target))
}

func appendIDs(text []byte, ids []int) []byte {
	text = append(text, '[')
	for k, id := range ids {
		if k > 0 {
			text = append(text, ", "...)
		}
		text = strconv.AppendInt(text, int64(id), 10)
	}
	return append(text, ']')
}

// IDs returns the sentence ids from, from+1, …, to−1, or nil if there are none.
func IDs(from, to int) []int {
	if to <= from {
		return nil
	}
	ids := make([]int, to-from)
	for k := range ids {
		ids[k] = from + k
	}
	return ids
}
