// Package lineids takes numbers that merely count a text's lines out of an aligner's sight.
// Equal numbers would be taken for translations, and would hold the path to the diagonal.
// Verse and clause numbers that both sides share are real evidence, and stay.
package lineids

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/token"
)

// Sides says which texts start their lines with ids.
type Sides [2]bool

const (
	// Fewer numbers than this, or on a smaller share of the sentences, are a list in the text.
	// The share is low since a numbered line may have been split into several sentences.
	minLabels, minLabelled = 5, 0.3
	// minCounting allows for a few lines that were added or deleted after numbering.
	minCounting = 0.9
	// maxSkip is how many blank lines, which some tools count, may part two paragraphs.
	maxSkip = 3
)

// Find tells ids from numbers that mean something.
func Find(bitext *aligner.Bitext) Sides {
	source, target := numberingOf(&bitext.Source), numberingOf(&bitext.Target)
	if len(source.labels) > 0 && len(target.labels) > 0 && shared(source, target) {
		return Sides{}
	}
	return Sides{source.counts, target.counts}
}

// Note tells the user what was done.
func (s Sides) Note() string {
	where := "both texts"
	if !s[aligner.Source] {
		where = "the target"
	} else if !s[aligner.Target] {
		where = "the source"
	}
	return "the numbers that start the lines of " + where + " only count them, so they were taken as ids, not as words"
}

// Strip returns the texts without their ids. The sentences keep their places.
func (s Sides) Strip(bitext *aligner.Bitext) *aligner.Bitext {
	stripped := *bitext
	for side := range aligner.Side(2) {
		if text := stripped.Side(side); s[side] {
			text.Sentences = slices.Clone(text.Sentences)
			for id := range text.Sentences {
				sentence := &text.Sentences[id]
				sentence.Text = sentence.Text[parse(sentence.Text).size:]
			}
		}
	}
	return &stripped
}

// label is what starts a line: 12, 12., [12], s12 or 3:12.
type label struct {
	// prefix is all before the last number.
	prefix string
	number int
	// size is its length in bytes with the space after it, or 0 if there is no label.
	size int
}

func parse(text string) (l label) {
	const maxSize, maxLetters = 24, 4
	// A label ends at a space, or with a mark after which no space is usual.
	head := text[:min(len(text), maxSize)]
	if !strings.ContainsFunc(head, unicode.IsDigit) {
		return label{}
	}
	end := strings.IndexFunc(head, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("|]、．）】", r) })
	if end >= 0 {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	} else if end = len(text); end > maxSize {
		return label{}
	}
	word := strings.TrimRight(strings.TrimSpace(text[:end]), ".:|)]>、．：）】")
	l.prefix = strings.TrimRightFunc(word, unicode.IsDigit)
	if l.prefix == word || utf8.RuneCountInString(strings.Map(lettersOnly, l.prefix)) > maxLetters {
		return label{}
	}
	number, err := strconv.Atoi(token.Tokenizer{}.Key(word[len(l.prefix):], token.Number))
	if err != nil {
		return label{}
	}
	l.number, l.size = number, len(text)-len(strings.TrimLeftFunc(text[end:], unicode.IsSpace))
	return l
}

func lettersOnly(r rune) rune {
	if unicode.IsLetter(r) {
		return r
	}
	return -1
}

// numbering is the labels of a text, if it has enough of them.
type numbering struct {
	labels []label
	// lengths holds the characters from each label to the next.
	lengths []float64
	// counts is set if the labels go up by one step or start again, and plain if they do
	// nothing but go up by one step, on every sentence.
	counts, plain bool
}

func numberingOf(text *aligner.Text) (n numbering) {
	var ids []int
	for id, sentence := range text.Sentences {
		if l := parse(sentence.Text); l.size > 0 {
			n.labels, ids = append(n.labels, l), append(ids, id)
		}
	}
	if len(ids) < minLabels || float64(len(ids)) < minLabelled*float64(len(text.Sentences)) {
		return numbering{}
	}
	steps := make([]int, len(ids)-1)
	n.lengths = make([]float64, len(ids))
	for k, first := range ids {
		next := len(text.Sentences)
		if k < len(steps) {
			next, steps[k] = ids[k+1], n.labels[k+1].number-n.labels[k].number
		}
		for _, sentence := range text.Sentences[first:next] {
			n.lengths[k] += float64(utf8.RuneCountInString(sentence.Text))
		}
	}
	usual := max(slices.Sorted(slices.Values(steps))[len(steps)/2], 1)
	var regular, restarts int
	for k, step := range steps {
		switch {
		case step == usual, step > 0 && step <= usual+maxSkip && (step == 1 || text.StartsParagraph(ids[k+1])):
			regular++
		case n.labels[k+1].number <= 1 && (step < 0 || n.labels[k+1].prefix != n.labels[k].prefix):
			restarts++
		}
	}
	n.counts = float64(regular+restarts) >= minCounting*float64(len(steps))
	n.plain = regular == len(steps) && len(ids) == len(text.Sentences)
	return n
}

const (
	// Two lines misfit if the log of their ratio of lengths is further than this from the
	// texts'. About 3% of translations do, and 40% of unrelated lines.
	maxLogRatio = 0.55
	// A window of so many lines with so many misfits is out of step.
	window, maxMisfits = 12, 4
	// Shared numbers are in step in all but this share of the windows.
	maxOutOfStep = 0.02
)

// shared reports whether the lines with equal labels have the lengths of translations.
// Numbers that count each side's own lines drift apart at the first bead that is not 1:1.
func shared(source, target numbering) bool {
	pairs := equalLabels(source.labels, target.labels)
	if 2*len(pairs) < min(len(source.labels), len(target.labels)) {
		return false
	}
	var totals [2]float64
	for _, pair := range pairs {
		totals[0], totals[1] = totals[0]+source.lengths[pair.Source], totals[1]+target.lengths[pair.Target]
	}
	// A fifth of a usual line is added to each, since short ones vary most.
	slack := totals[1] / float64(len(pairs)) / 5
	misfits := make([]int, len(pairs)+1) // running totals
	for k, pair := range pairs {
		ratio := (source.lengths[pair.Source]*totals[1]/totals[0] + slack) / (target.lengths[pair.Target] + slack)
		if misfits[k+1] = misfits[k]; math.Abs(math.Log(ratio)) > maxLogRatio {
			misfits[k+1]++
		}
	}
	if source.plain && target.plain { // nothing but a perfect fit tells these from counts
		return len(source.labels) == len(target.labels) && len(pairs) == len(source.labels) && misfits[len(pairs)] == 0
	}
	size, outOfStep := min(window, len(pairs)), 0
	for k := size; k <= len(pairs); k++ {
		if (misfits[k]-misfits[k-size])*window > maxMisfits*size {
			outOfStep++
		}
	}
	return float64(outOfStep) <= maxOutOfStep*float64(len(pairs)-size+1)
}

// equalLabels pairs the lines that have the same label after the same number of restarts.
func equalLabels(source, target []label) (pairs []lattice.Point) {
	type key struct{ restarts, number int }
	keysOf := func(labels []label) []key {
		keys := make([]key, len(labels))
		for k, l := range labels {
			if keys[k].number = l.number; k > 0 {
				if keys[k].restarts = keys[k-1].restarts; l.number < labels[k-1].number {
					keys[k].restarts++
				}
			}
		}
		return keys
	}
	places := map[key]int{}
	for j, k := range keysOf(target) {
		places[k] = j
	}
	for i, k := range keysOf(source) {
		if j, ok := places[k]; ok {
			pairs = append(pairs, lattice.Point{Source: i, Target: j})
		}
	}
	return pairs
}
