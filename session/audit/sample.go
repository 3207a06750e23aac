package audit

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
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
	// Position is the bead's place in its document, from 0, and Bead the bead as it is there.
	Position int
	Bead     aligner.Bead
	// Excerpt has the sentences of the bead and of a few around it. They are Beads, of which it is Beads[At].
	Excerpt *aligner.Bitext
	Beads   aligner.Alignment
	At      int

	identity identity
	ticket   uint64
}

// Text returns one side of the bead as running text.
func (i Item) Text(side aligner.Side) string {
	return i.Excerpt.Side(side).Join(i.Beads[i.At].Side(side))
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
	for at, id := range identities(document, bitext, beads) {
		if j := a.judgements[id]; j != nil {
			j.present = true
		}
		if ticket := id.ticket(a.plan.Seed); len(a.sample) < a.plan.Size || ticket < a.sample[a.plan.Size-1].ticket {
			a.sample = append(a.sample, Item{Document: document, Position: at, Bead: beads[at], identity: id, ticket: ticket})
		}
	}
	slices.SortStableFunc(a.sample, func(x, y Item) int { return cmp.Compare(x.ticket, y.ticket) })
	a.sample = slices.Delete(a.sample, min(len(a.sample), a.plan.Size), len(a.sample))
	for k := range a.sample {
		if a.sample[k].Excerpt == nil {
			a.sample[k].copyExcerpt(bitext, beads)
		}
	}
}

// copyExcerpt lets the rest of the document go, so that a corpus of any size can be sampled.
func (i *Item) copyExcerpt(bitext *aligner.Bitext, beads aligner.Alignment) {
	from := max(i.Position-contextBeads, 0)
	i.At, i.Beads = i.Position-from, make(aligner.Alignment, min(i.Position+contextBeads+1, len(beads))-from)
	i.Excerpt = &aligner.Bitext{}
	for _, side := range [...]aligner.Side{aligner.Source, aligner.Target} {
		var ids []int
		for _, bead := range beads[from : from+len(i.Beads)] {
			ids = append(ids, bead.Side(side)...)
		}
		slices.Sort(ids)
		ids = slices.Compact(ids)
		text := i.Excerpt.Side(side)
		text.Language = bitext.Side(side).Language
		for _, id := range ids {
			sentence := bitext.Side(side).Sentences[id]
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: strings.Clone(sentence.Text), Paragraph: sentence.Paragraph, Heading: sentence.Heading})
		}
		for k := range i.Beads {
			renumbered := slices.Clone(beads[from+k].Side(side))
			for n, id := range renumbered {
				renumbered[n], _ = slices.BinarySearch(ids, id)
			}
			if side == aligner.Source {
				i.Beads[k].Source = renumbered
			} else {
				i.Beads[k].Target = renumbered
			}
		}
	}
}
