package session

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/session/format/text"
	"beadline/session/internal/textdiff"
)

// editedText is one of a review's texts, as it was read and as it now is.
type editedText struct {
	read, current []aligner.Sentence
	// edits are the stretches in which they differ, in order. Between them, they go one to one.
	edits []textdiff.Link
}

// textPatches yields the patches that led to one side's sentences, the latest first.
func (r *Review) textPatches(side aligner.Side) iter.Seq[*textPatch] {
	return func(yield func(*textPatch) bool) {
		for _, s := range slices.Backward(r.done) {
			for _, p := range slices.Backward(s.patches) {
				if p.text != nil && p.text.side == side && !yield(p.text) {
					return
				}
			}
		}
		for k := range slices.Backward(r.carried) {
			if t := &r.carried[k]; t.side == side && !yield(t) {
				return
			}
		}
	}
}

// editedText takes back every edit of a side's sentences, and notes what became of each sentence.
func (r *Review) editedText(side aligner.Side) editedText {
	e := editedText{current: r.Bitext().Side(side).Sentences}
	e.read = e.current
	var became []textdiff.Range
	for t := range r.textPatches(side) {
		if became == nil {
			e.read, became = slices.Clone(e.current), make([]textdiff.Range, len(e.current))
			for id := range became {
				became[id] = textdiff.Range{From: id, To: id + 1}
			}
		}
		end := t.at + len(t.new)
		if t.at < 0 || end > len(e.read) || len(t.new) == 0 || len(t.old) == 0 || !sameWording(e.read[t.at:end], t.new) {
			continue // the file was repaired in an editor
		}
		whole := textdiff.Range{From: became[t.at].From, To: became[end-1].To}
		e.read = slices.Replace(e.read, t.at, end, t.old...)
		became = slices.Replace(became, t.at, end, slices.Repeat([]textdiff.Range{whole}, len(t.old))...)
	}
	for id := 0; id < len(became); {
		edit := textdiff.Link{Old: textdiff.Range{From: id}, New: became[id]}
		for id++; id < len(became) && became[id].From < edit.New.To; id++ {
			edit.New.To = became[id].To
		}
		if edit.Old.To = id; !sameWording(textdiff.Of(e.read, edit.Old), textdiff.Of(e.current, edit.New)) {
			e.edits = append(e.edits, edit)
		}
	}
	return e
}

// now returns what became of some sentences as read, which must not cut through an edit.
func (e editedText) now(read textdiff.Range) textdiff.Range {
	shifted := func(id int) int {
		before, _ := slices.BinarySearchFunc(e.edits, id, func(edit textdiff.Link, id int) int { return edit.Old.From - id })
		if before == 0 {
			return id
		}
		return id + e.edits[before-1].New.To - e.edits[before-1].Old.To
	}
	return textdiff.Range{From: shifted(read.From), To: shifted(read.To)}
}

// mergeOverlapping returns the ranges in order, with those that overlap made one.
func mergeOverlapping(ranges []textdiff.Range) (merged []textdiff.Range) {
	slices.SortFunc(ranges, func(a, b textdiff.Range) int { return a.From - b.From })
	for _, r := range ranges {
		if n := len(merged); n > 0 && r.From < merged[n-1].To {
			merged[n-1].To = max(merged[n-1].To, r.To)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

func wordings(sentences []aligner.Sentence) []string {
	texts := make([]string, len(sentences))
	for id := range sentences {
		texts[id] = sentences[id].Text
	}
	return texts
}

func sameWording(a, b []aligner.Sentence) bool {
	return slices.EqualFunc(a, b, func(x, y aligner.Sentence) bool { return x.Text == y.Text })
}

// mergeWordings is textdiff.Merge for a review, whose sentences have a limit.
func mergeWordings(base, other, preferred []aligner.Sentence) (merged []string, conflict bool) {
	merged, conflict = textdiff.Merge(wordings(base), wordings(other), wordings(preferred))
	if slices.ContainsFunc(merged, func(wording string) bool { return len(wording) > text.MaxSentenceLength }) {
		return wordings(preferred), true
	}
	return merged, conflict
}

// recast returns sentences of new wordings and boundaries. Each takes its paragraph, id and time
// from the sentences that stood in its place.
func recast(sentences []aligner.Sentence, texts []string) []aligner.Sentence {
	if slices.Equal(wordings(sentences), texts) {
		return sentences
	}
	length := func(texts ...string) float64 { return float64(utf8.RuneCountInString(strings.Join(texts, ""))) }
	scale := length(wordings(sentences)...) / length(texts...)
	made := make([]aligner.Sentence, len(texts))
	model, modelEnd, start := -1, 0.0, 0.0
	for k, wording := range texts {
		previous := model
		for model < 0 || model < len(sentences)-1 && modelEnd <= start+min(length(wording), length(sentences[model+1].Text))/2 {
			model++
			modelEnd += length(sentences[model].Text)
		}
		made[k], start = reworded(sentences[model], wording), start+scale*length(wording)
		if model == previous {
			made[k].ImportedID = ""
		}
	}
	shareTime(made, timeOf(sentences))
	return made
}
