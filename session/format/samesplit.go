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
// beads can be compared, and otherwise an error with the reason and the place.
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
	err := compareTexts(a.Bitext, b.Bitext, names)
	if err != nil && (a.grouped || b.grouped) {
		return shareSentences(a, b, names)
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
		for id := range min(len(first), len(second)) {
			if x, y := first[id].Text, second[id].Text; x != y && squeeze(x) != squeeze(y) {
				return fmt.Errorf("%s sentence %d is %s in %s, but %s in %s", side, id, excerpt(x), names[0], excerpt(y), names[1])
			}
		}
		if len(first) != len(second) {
			return fmt.Errorf("%s has %s, but %s has %d", names[0], count(len(first), side.String()+" sentence"), names[1], len(second))
		}
	}
	return nil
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
