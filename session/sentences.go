package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/session/format/text"
)

// SplitSentence cuts a sentence in two before a byte offset. Both halves stay in its bead,
// which keeps its status, and later sentences are renumbered.
func (r *Review) SplitSentence(side aligner.Side, id, offset int) (Change, error) {
	if r.keepsSentences {
		return Change{}, errKeptSentences
	}
	at, err := r.locate(side, id)
	if err != nil {
		return Change{}, err
	}
	whole := r.bitext.Side(side).Sentences[id]
	if offset < 0 || offset > len(whole.Text) || offset < len(whole.Text) && !utf8.RuneStart(whole.Text[offset]) {
		return Change{}, errors.New("a sentence can be cut only between two characters")
	}
	first := reworded(whole, strings.TrimSpace(whole.Text[:offset]))
	second := reworded(whole, strings.TrimSpace(whole.Text[offset:]))
	if first.Text == "" || second.Text == "" {
		return Change{}, errors.New("there must be text on both sides of the cut")
	}
	second.ImportedID = ""
	t := r.begin("split sentence", at)
	t.retext(side, id, 1, first, second)
	t.rescore(t.made)
	return t.commit(sentenceRef{side, id}), nil
}

// JoinSentences joins a sentence with the next one of its text. If that is in another bead,
// the two beads are merged.
func (r *Review) JoinSentences(side aligner.Side, id int) (Change, error) {
	if r.keepsSentences {
		return Change{}, errKeptSentences
	}
	at, err := r.locate(side, id)
	if err != nil {
		return Change{}, err
	}
	next, ok := r.beads.holder(side, id+1)
	if !ok {
		return Change{}, fmt.Errorf("this is the last %s sentence: there is none to join it with", side)
	}
	joined := r.bitext.Side(side).Join([]int{id, id + 1})
	if len(joined) > text.MaxSentenceLength {
		return Change{}, errTooLong
	}
	t := r.begin("join sentences", at)
	if next != at {
		a, b := r.beads.at(at), r.beads.at(next)
		merged := []entry{{Bead: aligner.Bead{Source: union(a.Source, b.Source), Target: union(a.Target, b.Target)}, edited: true}}
		positions := []int{min(at, next), max(at, next)}
		t.inherit(positions, merged)
		t.regroup(positions, merged)
	}
	t.retext(side, id, 2, reworded(r.bitext.Side(side).Sentences[id], strings.TrimSpace(joined)))
	t.rescore(t.made)
	return t.commit(sentenceRef{side, id}), nil
}

// SetText corrects the wording of a sentence. Its bead keeps its status.
func (r *Review) SetText(side aligner.Side, id int, wording string) (Change, error) {
	at, err := r.locate(side, id)
	if err != nil {
		return Change{}, err
	}
	sentence := r.bitext.Side(side).Sentences[id]
	t := r.begin("correct text", at)
	if wording != sentence.Text {
		wording = oneLine(wording)
		if err := checkWording(wording); err != nil {
			return Change{}, err
		}
		t.retext(side, id, 1, reworded(sentence, wording))
		t.rescore(t.made)
	}
	return t.commit(sentenceRef{side, id}), nil
}

var errTooLong = fmt.Errorf("a sentence may have at most %d KB", text.MaxSentenceLength>>10)

func checkWording(wording string) error {
	switch {
	case wording == "":
		// A blank line in a sentence file is a paragraph break, so every later index would be off by one.
		return errors.New("a sentence cannot be empty; join it with its neighbour or leave it unpaired")
	case len(wording) > text.MaxSentenceLength:
		return errTooLong
	}
	return nil
}

// retext replaces some sentences of one bead.
func (t *transaction) retext(side aligner.Side, id, count int, sentences ...aligner.Sentence) {
	all := t.bitext.Side(side).Sentences
	change := &textPatch{side: side, at: id, old: slices.Clone(all[id : id+count]), new: sentences}
	at, _ := t.beads.holder(side, id)
	old := *t.beads.at(at)
	ids, _ := change.renumber(old.Side(side), all)
	renumbered := old
	renumbered.Bead = withSide(old.Bead, side, ids)
	t.add(patch{at: at, old: []entry{old}, new: []entry{renumbered}, text: change})
	t.made = append(t.made, renumbered.Bead)
}

func reworded(sentence aligner.Sentence, wording string) aligner.Sentence {
	sentence.Text, sentence.Markup = wording, ""
	return sentence
}

// oneLine makes typed or pasted text like text that was read from a file.
func oneLine(typed string) string {
	lines := strings.FieldsFunc(strings.ToValidUTF8(typed, "\uFFFD"), func(c rune) bool {
		return unicode.IsControl(c) || c == '\u2028' || c == '\u2029'
	})
	return strings.TrimSpace(text.Clean(strings.Join(lines, " ")))
}

// textEdited reports whether the sentences differ from those that the review began with.
func (r *Review) textEdited() bool {
	return slices.ContainsFunc(r.done, func(s step) bool {
		return slices.ContainsFunc(s.patches, func(p patch) bool { return p.text != nil })
	})
}
