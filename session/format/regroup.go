package format

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"beadline/aligner"
)

// regroupByNamedTexts turns a document of running text into one about the sentences of the
// texts that the user named, if there are any.
func (in *input) regroupByNamedTexts() error {
	files, err := in.loadNamedTexts()
	if files == nil {
		return err
	}
	for _, by := range []counting{bySentence, bySplitting} {
		bitext := &aligner.Bitext{Source: files[0].numbered(by).text, Target: files[1].numbered(by).text}
		if err = in.regroup(bitext); err == nil {
			return nil
		}
	}
	return in.errorf("it does not fit %s and %s: %w", files[0].path, files[1].path, err)
}

// shareSentences renumbers a document of running text to the sentences of the other one.
func shareSentences(a, b *Document, names [2]string) error {
	if a.grouped && b.grouped {
		if finer, ok := cutAtBoth(a.Bitext, b.Bitext); ok && a.regroup(finer) == nil {
			return b.regroup(finer)
		}
	}
	var err error
	for at, pair := range [2][2]*Document{{a, b}, {b, a}} {
		if pair[0].grouped {
			if err = pair[0].regroup(pair[1].Bitext); err == nil {
				return nil
			}
			err = fmt.Errorf("in %s, %w of %s", names[at], err, names[1-at])
		}
	}
	return err
}

// regroup makes the beads refer to the sentences of another bitext. It changes nothing if it fails.
func (d *Document) regroup(bitext *aligner.Bitext) error {
	beads := slices.Clone(d.Beads)
	for _, side := range bothSides {
		if err := d.regroupSide(side, bitext.Side(side), beads); err != nil {
			return err
		}
	}
	d.Bitext, d.grouped = bitext, false
	d.Beads = slices.DeleteFunc(beads, func(bead aligner.Bead) bool { return bead.Shape() == aligner.Shape{} })
	return nil
}

// regroupSide makes one side of a copy of the beads refer to the sentences of another text.
func (d *Document) regroupSide(side aligner.Side, t *aligner.Text, beads aligner.Alignment) error {
	finder := newSentenceFinder(t)
	for at, bead := range d.Beads {
		running := d.Bitext.Side(side).Join(bead.Side(side))
		ids, ok := finder.find(squeeze(running))
		if !ok {
			return fmt.Errorf("the %s text of bead %d, %s, is not made of whole sentences", side, at+1, excerpt(running))
		}
		setSide(&beads[at], side, ids)
	}
	return nil
}

func setSide(bead *aligner.Bead, side aligner.Side, ids []int) {
	if side == aligner.Source {
		bead.Source = ids
	} else {
		bead.Target = ids
	}
}

// sentenceFinder spells stretches of running text with the sentences of a text, each used once.
// Where it has a choice it takes the sentence nearest to the last one, so that beads may
// cross or be missing and a repeated sentence is still found in its place.
type sentenceFinder struct {
	sentences []string
	used      []bool
	// ids lists the sentences that have each text, and lengths the texts' sizes, ascending.
	ids     map[string][]int
	lengths []int
	next    int
	// tries bounds the backtracking for one stretch.
	tries int
}

func newSentenceFinder(t *aligner.Text) *sentenceFinder {
	f := &sentenceFinder{used: make([]bool, len(t.Sentences)), ids: map[string][]int{}}
	lengths := map[int]bool{}
	for id, sentence := range t.Sentences {
		squeezed := squeeze(sentence.Text)
		f.sentences = append(f.sentences, squeezed)
		if squeezed != "" {
			f.ids[squeezed], lengths[len(squeezed)] = append(f.ids[squeezed], id), true
		}
	}
	f.lengths = slices.Sorted(maps.Keys(lengths))
	return f
}

func (f *sentenceFinder) find(running string) ([]int, bool) {
	f.tries = 100
	ids, ok := f.spell(running, f.next)
	if len(ids) > 0 {
		f.next = ids[0] + 1 // spell lists them last first
	}
	slices.Sort(ids)
	return ids, ok
}

func (f *sentenceFinder) spell(rest string, next int) (ids []int, ok bool) {
	if rest == "" {
		return nil, true
	}
	try := func(id int) bool {
		f.used[id] = true
		if ids, ok = f.spell(rest[len(f.sentences[id]):], id+1); ok {
			ids = append(ids, id)
		} else {
			f.used[id] = false
			f.tries--
		}
		return ok
	}
	if next < len(f.sentences) && !f.used[next] && f.sentences[next] != "" && strings.HasPrefix(rest, f.sentences[next]) && try(next) {
		return ids, true
	}
	if f.tries <= 0 {
		return nil, false
	}
	for _, id := range f.candidates(rest, next) {
		if id != next && f.tries > 0 && try(id) {
			return ids, true
		}
	}
	return nil, false
}

// candidates returns the unused sentences that rest may start with, the nearest to next first.
func (f *sentenceFinder) candidates(rest string, next int) []int {
	const reach = 8 // how many copies of a repeated sentence are looked at, each way
	var found []int
	for _, length := range f.lengths {
		if length > len(rest) {
			break
		}
		copies := f.ids[rest[:length]]
		at, _ := slices.BinarySearch(copies, next)
		for _, id := range copies[max(0, at-reach):min(len(copies), at+reach)] {
			if !f.used[id] {
				found = append(found, id)
			}
		}
	}
	// A step back costs more than a step on: omissions are commoner than crossings.
	distance := func(id int) int { return max(id-next, 2*(next-id)) }
	slices.SortStableFunc(found, func(x, y int) int { return distance(x) - distance(y) })
	return found
}

// cutAtBoth returns the texts of two documents, if they are the same but for white space,
// cut wherever a sentence ends in either.
func cutAtBoth(a, b *aligner.Bitext) (*aligner.Bitext, bool) {
	source, sameSource := cutTextAtBoth(&a.Source, &b.Source)
	target, sameTarget := cutTextAtBoth(&a.Target, &b.Target)
	return &aligner.Bitext{Source: source, Target: target}, sameSource && sameTarget
}

func cutTextAtBoth(a, b *aligner.Text) (finer aligner.Text, ok bool) {
	finer.Language = a.Language
	others, other := b.Sentences, "" // other is what is left of b's current sentence, squeezed
	advance := func() {
		for other == "" && len(others) > 0 {
			other, others = squeeze(others[0].Text), others[1:]
		}
	}
	for _, sentence := range a.Sentences {
		for rest, squeezed := sentence.Text, squeeze(sentence.Text); squeezed != ""; {
			advance()
			size := min(len(squeezed), len(other))
			if size == 0 || squeezed[:size] != other[:size] {
				return finer, false
			}
			end := unsqueezedLength(rest, size)
			finer.Sentences = append(finer.Sentences, aligner.Sentence{Text: strings.TrimSpace(rest[:end]), Paragraph: sentence.Paragraph})
			rest, squeezed, other = rest[end:], squeezed[size:], other[size:]
		}
	}
	advance()
	return finer, other == ""
}

// unsqueezedLength returns how many bytes of a clean text give size bytes when squeezed.
func unsqueezedLength(s string, size int) int {
	for at, r := range s {
		if size <= 0 {
			return at
		}
		if !isSqueezedOut(r) {
			size -= len(string(r))
		}
	}
	return len(s)
}
