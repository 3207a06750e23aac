package compare

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"beadline/aligner"
)

// Noise is how many sentences with no translation are added to each side, as a share of
// its sentences, from 0 to 1. Singh and Husain (2007, section 7.1) test with 0.10 on both
// sides, and with 0.05 on the source and 0.15 on the target.
type Noise struct {
	Source, Target float64
}

// addTo returns copies of the documents with noise at random places between their beads,
// and in their gold as unpaired sentences.
func (n Noise) addTo(documents []aligner.Gold, seed uint64) ([]aligner.Gold, error) {
	if usable := min(n.Source, n.Target) >= 0 && max(n.Source, n.Target) <= 1; !usable {
		return nil, errors.New("noise must be from 0 to 100% of a text")
	}
	if n == (Noise{}) {
		return documents, nil
	}
	random := rand.New(rand.NewPCG(seed, noiseStream))
	noisy := make([]aligner.Gold, len(documents))
	for at, document := range documents {
		bitext := *document.Bitext
		noisy[at] = aligner.Gold{Name: document.Name, Bitext: &bitext, Beads: slices.Clone(document.Beads)}
		for side, share := range [2]float64{n.Source, n.Target} {
			insert(&noisy[at], sides[side], share, random, donor(documents, at, sides[side], random))
		}
	}
	return noisy, nil
}

// donor returns a supply of sentences for a place in one side of a document. They come from
// the other documents in its language or, if there is none, from far away in the text itself.
func donor(documents []aligner.Gold, at int, side aligner.Side, random *rand.Rand) func(place int) string {
	own := documents[at].Bitext.Side(side)
	var others []*aligner.Text
	for k, document := range documents {
		if text := document.Bitext.Side(side); k != at && text.Language.Base() == own.Language.Base() && len(text.Sentences) > 0 {
			others = append(others, text)
		}
	}
	return func(place int) string {
		if len(others) > 0 {
			sentences := others[random.IntN(len(others))].Sentences
			return sentences[random.IntN(len(sentences))].Text
		}
		size := len(own.Sentences)
		return own.Sentences[(place+size/4+random.IntN(size/2+1))%size].Text
	}
}

// insert adds noise to one side of a document. It replaces the lists that it changes.
func insert(document *aligner.Gold, side aligner.Side, share float64, random *rand.Rand, draw func(place int) string) {
	text := document.Bitext.Side(side)
	size := len(text.Sentences)
	places := placesBetweenBeads(document.Beads, side, size)
	before := make([]int, size+1)
	for range int(math.Round(share * float64(size))) {
		before[places[random.IntN(len(places))]]++
	}

	var sentences []aligner.Sentence
	var added []int
	moved := make([]int, size)
	for place, count := range before {
		for range count {
			added = append(added, len(sentences))
			sentences = append(sentences, aligner.Sentence{Text: draw(place), Paragraph: text.Sentences[max(0, place-1)].Paragraph})
		}
		if place < size {
			moved[place] = len(sentences)
			sentences = append(sentences, text.Sentences[place])
		}
	}
	text.Sentences = sentences

	for at, bead := range document.Beads {
		ids := slices.Clone(bead.Side(side))
		for k, id := range ids {
			ids[k] = moved[id]
		}
		if side == aligner.Source {
			document.Beads[at].Source = ids
		} else {
			document.Beads[at].Target = ids
		}
	}
	document.Beads = append(document.Beads, aligner.Unpaired(side, added)...)
}

// placesBetweenBeads lists the ids, up to size itself, before which a sentence can go
// without cutting a bead in two.
func placesBetweenBeads(beads aligner.Alignment, side aligner.Side, size int) []int {
	opened := make([]int, size+1)
	for _, bead := range beads {
		if ids := bead.Side(side); len(ids) > 0 {
			opened[slices.Min(ids)+1]++
			opened[slices.Max(ids)+1]--
		}
	}
	var places []int
	open := 0
	for place, change := range opened {
		if open += change; open == 0 {
			places = append(places, place)
		}
	}
	return places
}
