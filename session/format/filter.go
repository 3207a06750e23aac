package format

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner"
)

// Unwanted is a kind of bead that a Filter can drop, as --drop spells it.
type Unwanted string

// The kinds of unwanted bead.
const (
	// Unpaired has sentences on one side only.
	Unpaired Unwanted = "unpaired"
	// Untranslated has the same words on both sides, whatever their case and punctuation.
	Untranslated Unwanted = "untranslated"
	Flagged      Unwanted = "flagged"
	// Doubtful is unconfirmed, and has a probability below 0.9.
	Doubtful Unwanted = "doubtful"
	// Duplicate has the text of a bead that was kept earlier, but for white space.
	Duplicate Unwanted = "duplicate"
)

// AllUnwanted returns the kinds. A bead of several is counted under the first.
func AllUnwanted() []Unwanted {
	return []Unwanted{Unpaired, Untranslated, Flagged, Doubtful, Duplicate}
}

// ParseUnwanted reads kinds between commas.
func ParseUnwanted(list string) ([]Unwanted, error) {
	var kinds []Unwanted
	for name := range strings.SplitSeq(list, ",") {
		kind := Unwanted(strings.TrimSuffix(strings.ToLower(strings.TrimSpace(name)), "s"))
		if !slices.Contains(AllUnwanted(), kind) {
			return nil, fmt.Errorf("%q is no kind of bead; the kinds are %s", name, listOf(AllUnwanted()))
		}
		kinds = append(kinds, kind)
	}
	return kinds, nil
}

// Filter drops unwanted beads from one export or from several in turn, and counts them.
// A nil one drops nothing.
type Filter struct {
	dropped map[Unwanted]int
	// kept has a hash of each kept bead's text: 128 bits, so that none is dropped by chance.
	kept map[[16]byte]struct{}
	// unscored counts the kept beads whose doubt is unknown.
	unscored int
}

// NewFilter returns a filter that drops the given kinds, or nil for none.
func NewFilter(kinds ...Unwanted) *Filter {
	if len(kinds) == 0 {
		return nil
	}
	f := &Filter{dropped: map[Unwanted]int{}, kept: map[[16]byte]struct{}{}}
	for _, kind := range kinds {
		f.dropped[kind] = 0
	}
	return f
}

// Drops reports whether the filter was asked to drop a kind.
func (f *Filter) Drops(kind Unwanted) bool {
	if f == nil {
		return false
	}
	_, asked := f.dropped[kind]
	return asked
}

// Summary says how many beads of each kind were dropped so far, even if none.
func (f *Filter) Summary() string {
	if f == nil {
		return ""
	}
	var counts []string
	total := 0
	for _, kind := range AllUnwanted() {
		if f.Drops(kind) {
			counts, total = append(counts, fmt.Sprint(f.dropped[kind], " ", kind)), total+f.dropped[kind]
		}
	}
	summary := "dropped " + count(total, "bead") + ": " + strings.Join(counts, ", ")
	if f.unscored > 0 {
		summary += "; kept " + count(f.unscored, "unconfirmed bead") + " with no probability to doubt"
	}
	return summary
}

func (f *Filter) needsTexts() bool { return f.Drops(Untranslated) || f.Drops(Duplicate) }

// rejects counts a bead that it drops, and remembers one that it keeps.
func (f *Filter) rejects(bitext *aligner.Bitext, bead aligner.Bead) bool {
	if f == nil {
		return false
	}
	var source, target string
	if f.needsTexts() {
		source, target = bitext.Source.Join(bead.Source), bitext.Target.Join(bead.Target)
	}
	var kind Unwanted
	switch unconfirmed := bead.Status != aligner.Confirmed; {
	case f.Drops(Unpaired) && !bead.Paired():
		kind = Unpaired
	case f.Drops(Untranslated) && bead.Paired() && wordsOf(source) == wordsOf(target):
		kind = Untranslated
	case f.Drops(Flagged) && bead.Status == aligner.Flagged:
		kind = Flagged
	case f.Drops(Doubtful) && unconfirmed && bead.Scored && bead.Probability < defaultThreshold:
		kind = Doubtful
	case f.Drops(Duplicate) && f.hasKept(source, target):
		kind = Duplicate
	default:
		if f.Drops(Doubtful) && unconfirmed && !bead.Scored {
			f.unscored++
		}
		return false
	}
	f.dropped[kind]++
	return true
}

// hasKept reports whether a pair was kept before, and notes that it now is.
func (f *Filter) hasKept(source, target string) bool {
	sum := sha256.Sum256([]byte(squeeze(source) + "\t" + squeeze(target)))
	_, before := f.kept[[16]byte(sum[:])]
	f.kept[[16]byte(sum[:])] = struct{}{}
	return before
}

func wordsOf(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Mark, unicode.Number) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}
