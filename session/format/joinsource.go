package format

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
)

// shareSource returns the source of some alignments, cut wherever any of them cuts it, and each
// alignment made complete and renumbered to those sentences.
func shareSource(translations []Translation) (source *aligner.Text, alignments []aligner.Alignment, notices []string, err error) {
	// A table or a translation memory may lack sentences, or have them in another order.
	base := slices.MaxFunc(translations, func(x, y Translation) int {
		if x.grouped && y.grouped {
			return squeezedLength(&x.Bitext.Source) - squeezedLength(&y.Bitext.Source)
		}
		return boolToInt(y.grouped) - boolToInt(x.grouped)
	})
	source = &base.Bitext.Source
	sameText := make([]bool, len(translations))
	for at, t := range translations {
		if sameText[at] = sameSentences(source, &t.Bitext.Source); sameText[at] {
			continue
		}
		if finer, ok := cutTextAtBoth(source, &t.Bitext.Source); ok {
			source, sameText[at] = &finer, true
		}
	}
	for at, t := range translations {
		beads, sources := slices.Clone(t.Beads), len(t.Bitext.Source.Sentences)
		if !sameText[at] {
			if sources = len(source.Sentences); !t.grouped || t.regroupSide(aligner.Source, source, beads) != nil {
				return nil, nil, nil, otherSource(base, t)
			}
		}
		whole, mended, err := Complete(beads, sources, len(t.Bitext.Target.Sentences))
		if err != nil {
			return nil, nil, nil, fmt.Errorf("%s: %w", t.name(t.Name), err)
		}
		if sameText[at] {
			whole = renumberSource(whole, &t.Bitext.Source, source)
		}
		for _, notice := range mended {
			notices = append(notices, t.name(t.Name)+": "+notice)
		}
		alignments = append(alignments, whole)
	}
	return source, alignments, notices, nil
}

func boolToInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

func squeezedLength(t *aligner.Text) (length int) {
	for _, sentence := range t.Sentences {
		length += len(squeeze(sentence.Text))
	}
	return length
}

// renumberSource makes beads refer to a finer cut of the same text.
func renumberSource(beads aligner.Alignment, own, finer *aligner.Text) aligner.Alignment {
	if sameSentences(own, finer) {
		return beads
	}
	starts := make([]int, len(own.Sentences)+1)
	for id, sentence := range own.Sentences {
		next := starts[id]
		for left := len(squeeze(sentence.Text)); left > 0 && next < len(finer.Sentences); next++ {
			left -= len(squeeze(finer.Sentences[next].Text))
		}
		starts[id+1] = next
	}
	for at, bead := range beads {
		beads[at].Source = nil
		for _, id := range bead.Source {
			beads[at].Source = append(beads[at].Source, aligner.IDs(starts[id], starts[id+1])...)
		}
	}
	// An empty sentence has no part in the finer cut.
	return slices.DeleteFunc(beads, func(bead aligner.Bead) bool { return bead.Shape() == aligner.Shape{} })
}

// otherSource is the error for two alignments whose sources differ. It quotes both from where they part.
func otherSource(a, b Translation) error {
	names := [2]string{a.name(a.Name), b.name(b.Name)}
	for _, pair := range [][2]*aligner.Text{{&a.Bitext.Source, &b.Bitext.Target}, {&a.Bitext.Target, &b.Bitext.Source}, {&a.Bitext.Target, &b.Bitext.Target}} {
		if _, same := cutTextAtBoth(pair[0], pair[1]); same {
			return fmt.Errorf("%s and %s have different sources: the text that they share is a target; align again with that text first", names[0], names[1])
		}
	}
	texts := [2]*aligner.Text{&a.Bitext.Source, &b.Bitext.Source}
	var squeezed [2]string
	for k, t := range texts {
		squeezed[k] = squeeze(t.Join(aligner.IDs(0, len(t.Sentences))))
	}
	shared := 0
	for shared < min(len(squeezed[0]), len(squeezed[1])) && squeezed[0][shared] == squeezed[1][shared] {
		shared++
	}
	return fmt.Errorf("%s and %s have different sources, so they cannot be joined: %s, but %s; align each translation with the same text, or make the same correction in both",
		names[0], names[1], quoteAt(texts[0], shared, names[0]), quoteAt(texts[1], shared, names[1]))
}

// quoteAt describes a text from just before a byte of its squeezed form.
func quoteAt(t *aligner.Text, offset int, name string) string {
	const context = 12 // bytes, so that the quotation has the word that differs
	for id, sentence := range t.Sentences {
		if size := len(squeeze(sentence.Text)); offset >= size {
			offset -= size
			continue
		}
		quoted := sentence.Text
		if offset > 2*context {
			quoted = "…" + strings.TrimSpace(quoted[unsqueezedLength(quoted, offset-context):])
		}
		return fmt.Sprintf("source sentence %d of %s has %s", id, name, excerpt(quoted))
	}
	return fmt.Sprintf("the source of %s ends after %s", name, count(len(t.Sentences), "sentence"))
}
