package audit

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"slices"
	"strings"

	"beadline/aligner"
)

// contextBeads is how many beads are kept on each side of a sampled one, to be shown with it.
const contextBeads = 4

// Plan says which sample to draw.
type Plan struct {
	Size int
	Seed uint64
}

// Item is a bead of the sample.
type Item struct {
	Document string
	// Position is the bead's place in its document, from 0.
	Position int
	Bead     aligner.Bead
	// Before and After are a few beads on each side of it.
	Before, After aligner.Alignment

	// texts has only the sentences of those beads, and ids the number of each.
	texts    [2]aligner.Text
	ids      [2][]int
	identity identity
	ticket   uint64
}

// Text returns one side of the bead as running text.
func (i Item) Text(side aligner.Side) string {
	places := make([]int, len(i.Bead.Side(side)))
	for k, id := range i.Bead.Side(side) {
		places[k] = slices.Index(i.ids[side], id)
	}
	return i.texts[side].Join(places)
}

// Bitext returns the document's texts, in which only the sentences near the bead have their words.
func (i Item) Bitext() *aligner.Bitext {
	bitext := &aligner.Bitext{}
	for side, ids := range i.ids {
		text := bitext.Side(aligner.Side(side))
		if text.Language = i.texts[side].Language; len(ids) > 0 {
			text.Sentences = make([]aligner.Sentence, slices.Max(ids)+1)
		}
		for k, id := range ids {
			text.Sentences[id] = i.texts[side].Sentences[k]
		}
	}
	return bitext
}

// identity is a hash of a bead's document and sentences. It changes when they do, and only
// then: not when sentences elsewhere are renumbered.
type identity [16]byte

func (id identity) String() string { return hex.EncodeToString(id[:]) }

// ticket is the bead's random number under a seed. The sample is the beads with the lowest. So
// it is a simple random sample, a larger one contains it, and an edit elsewhere hardly changes it.
func (id identity) ticket(seed uint64) uint64 {
	sum := sha256.Sum256(binary.BigEndian.AppendUint64(id[:], seed))
	return binary.BigEndian.Uint64(sum[:])
}

func identities(document string, bitext *aligner.Bitext, beads aligner.Alignment) []identity {
	// repeats counts the earlier sentences with the same wording, which tells one "Yes." from another.
	var repeats [2][]int
	for side := range repeats {
		seen := map[string]int{}
		for _, sentence := range bitext.Side(aligner.Side(side)).Sentences {
			repeats[side] = append(repeats[side], seen[sentence.Text])
			seen[sentence.Text]++
		}
	}
	var data []byte
	put := func(text string, number int) {
		data = append(binary.AppendUvarint(binary.AppendUvarint(data, uint64(number)), uint64(len(text))), text...)
	}
	all, seen := make([]identity, len(beads)), make(map[identity]bool, len(beads))
	for at, bead := range beads {
		data = data[:0]
		put(document, len(bead.Source))
		for side := range repeats {
			for _, id := range bead.Side(aligner.Side(side)) {
				put(bitext.Side(aligner.Side(side)).Sentences[id].Text, repeats[side][id])
			}
		}
		// A file may list a bead twice.
		for first := true; first || seen[all[at]]; first = false {
			sum := sha256.Sum256(data)
			all[at], data = identity(sum[:]), append(data[:0], sum[:]...)
		}
		seen[all[at]] = true
	}
	return all
}

// Add draws from one more document of the corpus. Each must have a name of its own.
func (a *Audit) Add(document string, bitext *aligner.Bitext, beads aligner.Alignment) {
	a.documents, a.beads = a.documents+1, a.beads+len(beads)
	highest := uint64(math.MaxUint64)
	if len(a.sample) == a.plan.Size {
		highest = a.sample[len(a.sample)-1].ticket
	}
	for at, id := range identities(document, bitext, beads) {
		if j := a.judgements[id]; j != nil {
			j.present = true
		}
		if ticket := id.ticket(a.plan.Seed); ticket <= highest {
			a.sample = append(a.sample, Item{Document: document, Position: at, Bead: beads[at], identity: id, ticket: ticket})
		}
	}
	slices.SortFunc(a.sample, func(x, y Item) int { return cmp.Compare(x.ticket, y.ticket) })
	a.sample = slices.Delete(a.sample, min(len(a.sample), a.plan.Size), len(a.sample))
	for k := range a.sample {
		if a.sample[k].ids[aligner.Source] == nil {
			a.sample[k].copyExcerpt(bitext, beads)
		}
	}
}

// copyExcerpt lets the rest of the document go, so that a corpus of any size can be sampled.
func (i *Item) copyExcerpt(bitext *aligner.Bitext, beads aligner.Alignment) {
	from, to := max(i.Position-contextBeads, 0), min(i.Position+contextBeads+1, len(beads))
	i.Before, i.After = slices.Clone(beads[from:i.Position]), slices.Clone(beads[i.Position+1:to])
	for side := range i.ids {
		ids, text := make([]int, 0, 2*(to-from)), bitext.Side(aligner.Side(side))
		// The bead before them all tells whether the first starts a paragraph.
		for _, bead := range beads[max(from-1, 0):to] {
			ids = append(ids, bead.Side(aligner.Side(side))...)
		}
		i.ids[side], i.texts[side] = ids, aligner.Text{Language: text.Language, Sentences: make([]aligner.Sentence, len(ids))}
		for k, id := range ids {
			sentence := text.Sentences[id]
			i.texts[side].Sentences[k] = aligner.Sentence{Text: strings.Clone(sentence.Text), Paragraph: sentence.Paragraph, Heading: sentence.Heading}
		}
	}
}
