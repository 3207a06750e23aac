package wordmatch

import (
	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/token"
)

// Count is the words of two passages, and how many pairs they form with no word used twice.
type Count struct {
	Pairs, Source, Target int
}

// Dice returns 2·pairs / words, which is 1 where every word has a partner.
func (c Count) Dice() float64 {
	if c.Pairs == 0 {
		return 0
	}
	return 2 * float64(c.Pairs) / float64(c.Source+c.Target)
}

// Counter counts the word pairs of beads. It remembers the links of the last few source
// sentences, so a search that goes row by row finds those of each sentence pair once.
// It is for one goroutine.
type Counter struct {
	words          *Words
	source, target bags
	rows           [rememberedRows]row
	used           []link
}

const rememberedRows = 4 // the most source sentences in a bead

// bags holds the Bag of each sentence, one after another.
type bags struct {
	tallies []Tally
	starts  []int
	// before[id] is the number of words in the sentences before id.
	before []int
	// taken is how much of each tally the count in hand has used.
	taken []int32
}

// link ties a source tally to a target tally.
type link struct {
	source, target int32
}

// row is what is known of one source sentence.
type row struct {
	sentence int
	// wanted lists, for each target type, the sentence's tallies that it translates.
	wanted [][]int32
	links  []link
	// cells says, for each target sentence, where its links are. It is valid if it has the row's epoch.
	cells []cell
	epoch int32
}

type cell struct {
	epoch, from, to int32
}

// NewCounter returns a counter for the words as they are now.
func (w *Words) NewCounter() *Counter {
	c := &Counter{words: w, source: bagsOf(w.Source), target: bagsOf(w.Target)}
	for k := range c.rows {
		c.rows[k] = row{sentence: -1, wanted: make([][]int32, len(w.Target.Types)), cells: make([]cell, w.Target.Sentences())}
	}
	return c
}

func bagsOf(corpus *token.Corpus) bags {
	b := bags{starts: []int{0}, before: []int{0}}
	for id := range corpus.Sentences() {
		words := b.before[id]
		for _, tally := range Bag(corpus, corpus.Sentence(id)) {
			b.tallies = append(b.tallies, tally)
			words += int(tally.Count)
		}
		b.starts, b.before = append(b.starts, len(b.tallies)), append(b.before, words)
	}
	b.taken = make([]int32, len(b.tallies))
	return b
}

// Of counts one source sentence against one target sentence.
func (c *Counter) Of(source, target int) Count {
	return c.Between(lattice.Point{Source: source, Target: target}, lattice.Point{Source: source + 1, Target: target + 1})
}

// Between counts the sentences between two points. Each word takes the first free partner.
func (c *Counter) Between(from, to lattice.Point) Count {
	pairs := 0
	for source := from.Source; source < to.Source; source++ {
		r := c.row(source)
		for target := from.Target; target < to.Target; target++ {
			pairs += c.take(c.links(r, target))
		}
	}
	c.release()
	return c.countOf(from, aligner.Shape{Source: to.Source - from.Source, Target: to.Target - from.Target}, pairs)
}

func (b *bags) free(tally int32) int32 { return b.tallies[tally].Count - b.taken[tally] }

func (c *Counter) row(sentence int) *row {
	r := &c.rows[sentence%rememberedRows]
	if r.sentence == sentence {
		return r
	}
	if r.sentence >= 0 {
		c.eachPartner(r.sentence, func(_, partner int32) { r.wanted[partner] = r.wanted[partner][:0] })
	}
	c.eachPartner(sentence, func(tally, partner int32) { r.wanted[partner] = append(r.wanted[partner], tally) })
	r.sentence, r.links = sentence, r.links[:0]
	r.epoch++
	return r
}

func (c *Counter) eachPartner(sentence int, visit func(tally, partner int32)) {
	for tally := c.source.starts[sentence]; tally < c.source.starts[sentence+1]; tally++ {
		for _, partner := range c.words.partners[c.source.tallies[tally].Type] {
			visit(int32(tally), partner)
		}
	}
}

func (c *Counter) links(r *row, target int) []link {
	known := &r.cells[target]
	if known.epoch != r.epoch {
		from := len(r.links)
		for tally := c.target.starts[target]; tally < c.target.starts[target+1]; tally++ {
			for _, source := range r.wanted[c.target.tallies[tally].Type] {
				r.links = append(r.links, link{source, int32(tally)})
			}
		}
		*known = cell{r.epoch, int32(from), int32(len(r.links))}
	}
	return r.links[known.from:known.to]
}
