package format

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"beadline/aligner"
	"beadline/session/format/text"
)

// CheckSameSplit returns nil if the sentence ids of two documents mean the same, so that their
// beads can be compared, and otherwise an error with the reason and the place. White space
// and corrected words may differ.
//
// A table or a translation memory does not say where the sentences inside a bead end. Such
// a document is first renumbered, in place, to the sentences of the other.
func CheckSameSplit(a, b *Document) error {
	names := [2]string{a.name("the first alignment"), b.name("the second alignment")}
	var err error
	switch {
	case a.Bitext != nil && b.Bitext != nil:
		if err = reconcile(a, b, names); err != nil {
			err = reconcileSwapped(a, b, names, err)
		}
	case a.Bitext != nil:
		err = checkFit(b.Beads, a.Bitext, names[1], names[0])
	case b.Bitext != nil:
		err = checkFit(a.Beads, b.Bitext, names[0], names[1])
	}
	if err != nil {
		return fmt.Errorf("%s and %s do not split their texts alike, so their beads cannot be compared: %w", names[0], names[1], err)
	}
	return nil
}

func reconcile(a, b *Document, names [2]string) error {
	if !a.grouped && !b.grouped {
		return compareTexts(a.Bitext, b.Bitext, names)
	}
	err := shareSentences(a, b, names)
	if err != nil && compareTexts(a.Bitext, b.Bitext, names) == nil {
		return nil
	}
	return err
}

// reconcileSwapped tries the sides the other way round. Line pairs have no direction of their
// own, so they are turned; for any other format, the swap is the better reason to give.
func reconcileSwapped(a, b *Document, names [2]string, reason error) error {
	if a.Format == Moses {
		a, b = b, a
	}
	first, turned := *a, *b
	turned.Bitext, turned.Beads = &aligner.Bitext{Source: b.Bitext.Target, Target: b.Bitext.Source}, slices.Clone(b.Beads)
	for at, bead := range b.Beads {
		turned.Beads[at].Source, turned.Beads[at].Target = bead.Target, bead.Source
	}
	switch {
	case reconcile(&first, &turned, names) != nil:
		return reason
	case b.Format != Moses:
		return errors.New("the source of one is the target of the other")
	}
	*a, *b = first, turned
	return nil
}

func (d *Document) name(otherwise string) string {
	if len(d.Inputs) > 0 {
		return d.Inputs[0]
	}
	return otherwise
}

func checkFit(beads aligner.Alignment, bitext *aligner.Bitext, name, textName string) error {
	for side, size := range extent(beads) {
		if has := len(bitext.Side(aligner.Side(side)).Sentences); size > has {
			return fmt.Errorf("%s needs %s, but %s has %d", name, count(size, aligner.Side(side).String()+" sentence"), textName, has)
		}
	}
	return nil
}

func compareTexts(a, b *aligner.Bitext, names [2]string) error {
	for _, side := range bothSides {
		first, second := a.Side(side).Sentences, b.Side(side).Sentences
		size := min(len(first), len(second))
		differs := func(id int) bool {
			return id >= 0 && id < size && first[id].Text != second[id].Text && squeeze(first[id].Text) != squeeze(second[id].Text)
		}
		// A corrected word leaves the split as it was. A moved boundary changes two sentences in a row.
		corrected := func(id int) bool {
			x, y := squeeze(first[id].Text), squeeze(second[id].Text)
			if size > 1 && len(first) == len(second) && !differs(id-1) && !differs(id+1) {
				return true
			}
			return similar(x, y) && !strings.HasPrefix(x, y) && !strings.HasPrefix(y, x)
		}
		for id := range size {
			if x, y := first[id].Text, second[id].Text; differs(id) && !corrected(id) {
				return fmt.Errorf("%s sentence %d is %s in %s, but %s in %s", side, id, excerpt(x), names[0], excerpt(y), names[1])
			}
		}
		if len(first) != len(second) {
			return fmt.Errorf("%s has %s, but %s has %d", names[0], count(len(first), side.String()+" sentence"), names[1], len(second))
		}
	}
	return nil
}

// similar reports whether two texts share most of their pairs of adjacent characters:
// Dice's coefficient, 2·shared / (pairs of x + pairs of y), is at least 0.7.
func similar(x, y string) bool {
	unmatched := map[[2]rune]int{}
	total, shared := 0, 0
	for second, s := range [2]string{x, y} {
		var pair [2]rune
		for _, r := range s {
			pair, total = [2]rune{pair[1], r}, total+1
			if second == 0 {
				unmatched[pair]++
			} else if unmatched[pair] > 0 {
				unmatched[pair]--
				shared++
			}
		}
	}
	return 20*shared >= 7*total
}

// squeeze keeps what every format keeps of a text: no white space and no control characters.
func squeeze(s string) string {
	return strings.Map(func(r rune) rune {
		if isSqueezedOut(r) {
			return -1
		}
		return r
	}, text.Clean(s))
}

func isSqueezedOut(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
