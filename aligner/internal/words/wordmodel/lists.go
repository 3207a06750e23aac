package wordmodel

import (
	"context"

	"beadline/aligner"
)

// listBoldness divides nullWeight for lists. A title has few words and no neighbours to
// lean on, so it needs the fainter pairs that would only mislead in running text.
const listBoldness = 25

// listSteps is the number of steps of EM. More change the table but not the pairs.
const listSteps = 2

// LearnFromList is Learn for the pairs found in two lists of titles.
func (t *Table) LearnFromList(ctx context.Context, pairs aligner.Alignment) (*Table, error) {
	learned := newTable(t.lexicon)
	learned.setTraining(pairs)
	err := learned.proposePairs(ctx, t)
	learned.rateWords()
	for _, worths := range learned.linkWorth {
		for word := range worths {
			worths[word] *= listBoldness
		}
	}
	for round := 0; round < listSteps && err == nil; round++ {
		err = learned.reestimate(ctx)
	}
	learned.rateWords()
	return learned, err
}

// Translation is a target word that may translate the word at a place in a source sentence.
type Translation struct {
	At     int
	Target int32
	// Forward is t(v|u), and Backward is t(u|v).
	Forward, Backward float32
}

// A common word has hundreds of faint translations, which would take most of the time. One is
// kept if it has this probability, or makes the source word so many times likelier.
const minTranslation, minBackward = 0.003, 15

// Translations appends those of a sentence's words, wherever in the target text they are.
// As in a grid, what the sentence and its neighbours taught is left out.
func (l *Linker) Translations(found []Translation, source *Sentence) []Translation {
	t, near := l.table, l.leaveOut(source.Place)
	for at, u := range source.Words {
		share := 1 / (t.seen[0][u] - l.nearSeen[0][u] + priorStrength)
		for k, e := range t.row(u) {
			count := max(e.count-l.nearCount[int(t.rows[u])+k]-discount, 0)
			forward := (count + e.forward) * share
			backward := (count + e.backward) / (t.seen[1][e.target] - l.nearSeen[1][e.target] + priorStrength)
			if forward >= minTranslation || backward*t.linkWorth[0][u] >= minBackward {
				found = append(found, Translation{at, e.target, forward, backward})
			}
		}
	}
	l.restore(near)
	return found
}
