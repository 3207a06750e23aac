package session

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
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
	pieces := []aligner.Sentence{first, second}
	shareTime(pieces, whole.Time)
	t := r.begin("split sentence", at)
	t.retext(side, id, 1, pieces...)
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
		t.merge([]int{min(at, next), max(at, next)}, entry{edited: true})
	}
	halves := r.bitext.Side(side).Sentences[id : id+2]
	whole := reworded(halves[0], strings.TrimSpace(joined))
	whole.Time = timeOf(halves)
	t.retext(side, id, 2, whole)
	t.rescore(t.made)
	return t.commit(sentenceRef{side, id}), nil
}

// merge makes one bead, with the given marks, of those at some sorted positions.
func (t *transaction) merge(positions []int, marks entry) {
	merged := []entry{marks}
	for _, at := range positions {
		e := t.beads.at(at)
		merged[0].Source, merged[0].Target = union(merged[0].Source, e.Source), union(merged[0].Target, e.Target)
	}
	t.inherit(positions, merged)
	t.regroup(positions, merged)
}

// timeOf returns the interval that covers those of some sentences.
func timeOf(sentences []aligner.Sentence) (all aligner.Interval) {
	for _, sentence := range sentences {
		if all.IsZero() {
			all = sentence.Time
		} else if !sentence.Time.IsZero() {
			all = aligner.Interval{Start: min(all.Start, sentence.Time.Start), End: max(all.End, sentence.Time.End)}
		}
	}
	return all
}

// shareTime divides an interval among sentences by their lengths, as if spoken at an even pace.
func shareTime(sentences []aligner.Sentence, whole aligner.Interval) {
	total, spoken, start := 0, 0, whole.Start
	for _, sentence := range sentences {
		total += utf8.RuneCountInString(sentence.Text)
	}
	for k := range sentences {
		end := whole.End
		if spoken += utf8.RuneCountInString(sentences[k].Text); spoken < total {
			elapsed := float64(whole.End-whole.Start) * float64(spoken) / float64(total)
			end = whole.Start + time.Duration(elapsed).Truncate(time.Millisecond)
		}
		sentences[k].Time, start = aligner.Interval{Start: start, End: end}, end
	}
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

// textEdited reports whether the sentences differ from the texts as they were last read.
func (r *Review) textEdited() bool {
	return len(r.carried) > 0 || slices.ContainsFunc(r.done, func(s step) bool {
		return slices.ContainsFunc(s.patches, func(p patch) bool { return p.text != nil })
	})
}
