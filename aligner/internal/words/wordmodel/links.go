package wordmodel

import (
	"cmp"
	"slices"

	"beadline/aligner/internal/fastmath"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/scratch"
)

// Link says that a word of a source sentence may translate a word of a target sentence.
type Link struct {
	// Source and Target are the words' places in their sentences.
	Source, Target uint16
	// Forward is t(v|u) / (p(v)·q(v)), and Backward is the same for u.
	Forward, Backward float32
}

// Grid holds the evidence of the words in each pair of sentences that a band reaches.
type Grid struct {
	first  []int32 // the first target sentence of each source sentence's row
	starts []int32 // where each row starts in sums; a row has one more sum than pairs
	// sums are running totals, along each row, of the pairs' evidence above that of chance.
	sums []float32
	// The links of a pair are links[ends[k]:ends[k+1]], k being its place in sums.
	// Only a grid for rich features keeps them.
	links []Link
	ends  []int32
}

// Reset makes room for the pairs of a band.
func (g *Grid) Reset(band lattice.Band) {
	rows := band.End().Source
	g.first, g.starts = slices.Grow(g.first[:0], rows), append(slices.Grow(g.starts[:0], rows+1), 0)
	for i := range rows {
		first, _ := band.Row(i)
		_, last := band.Row(i + 1)
		g.first, g.starts = append(g.first, int32(first)), append(g.starts, g.starts[i]+int32(last-first+1))
	}
	g.sums = slices.Grow(g.sums[:0], int(g.starts[rows]))[:g.starts[rows]]
	g.links, g.ends = g.links[:0], g.ends[:0]
}

// span returns the places in sums of source sentence i against the target sentences from,
// …, to−1, as far as the grid has them.
func (g *Grid) span(i, from, to int) (start, end int) {
	low, high := int(g.starts[i]), int(g.starts[i+1])-1
	shift := low - int(g.first[i])
	return min(max(from+shift, low), high), min(max(to+shift, low), high)
}

// Row is the evidence of one source sentence against the target sentences that a grid has.
type Row struct {
	sums  []float32
	first int
}

// Row returns the row of source sentence i.
func (g *Grid) Row(i int) Row { return Row{g.sums[g.starts[i]:g.starts[i+1]], int(g.first[i])} }

// Before sums the evidence against the target sentences before j.
func (r Row) Before(j int) float32 { return r.sums[min(max(j-r.first, 0), len(r.sums)-1)] }

// Evidence sums the pairs of sentences between two points.
func (g *Grid) Evidence(from, to lattice.Point) float32 { return g.sum(g.sums, from, to) }

func (g *Grid) sum(totals []float32, from, to lattice.Point) (sum float32) {
	for i := from.Source; i < to.Source; i++ {
		start, end := g.span(i, from.Target, to.Target)
		sum += totals[end] - totals[start]
	}
	return sum
}

// Links returns the links between source sentence i and target sentence j.
func (g *Grid) Links(i, j int) []Link {
	start, end := g.span(i, j, j+1)
	return g.links[g.ends[start]:g.ends[end]]
}

// leaveOutRadius is how many sentences on either hand are left out of the counts when a
// sentence is scored. With their counts in, the table would only confirm its own mistakes;
// a wider radius would also forget the words that only this passage has.
const leaveOutRadius = 2

// discount is taken off each count, since the smallest arise by chance. More loses rare words.
const discount = 0.1

// Linker fills grids. It is scratch space for one goroutine.
type Linker struct {
	table *Table
	index *wordIndex
	// What the training pairs around the sentence in hand added to the table.
	nearCount []float32
	nearSeen  [2][]float32
	pairs     [][]Link
	mass      [2][MaxWords]float32
}

// NewLinker returns a linker that reads a table.
func NewLinker(t *Table) *Linker {
	return &Linker{
		table: t, index: newWordIndex(len(t.seen[1])), nearCount: make([]float32, len(t.entries)),
		nearSeen: [2][]float32{make([]float32, len(t.seen[0])), make([]float32, len(t.seen[1]))},
	}
}

// Detail says how much a grid is to hold.
type Detail struct {
	// Weaker links than this are dropped.
	minLink   float32
	keepLinks bool
}

// Coarse is for a search of many pairs of sentences, which has time only for telling links.
func Coarse() Detail { return Detail{minLink: 12} }

// Fine keeps every link that can move a score.
func Fine() Detail { return Detail{minLink: 2, keepLinks: true} }

// Fill works out the rows from, …, to−1. Rows that keep their links must be filled in order.
// Chance is the evidence, for each word, that unrelated sentences have.
func (l *Linker) Fill(g *Grid, texts Texts, from, to int, level Detail, chance float32) {
	l.index.clear()
	indexed := 0
	for i := from; i < to; i++ {
		first, width := int(g.first[i]), int(g.starts[i+1]-g.starts[i])-1
		for indexed = max(indexed, first); indexed < first+width; indexed++ {
			l.index.add(indexed, texts[1][indexed].Words)
		}
		source := &texts[0][i]
		l.linkRow(source, first, width, level.minLink)
		sums := g.sums[g.starts[i]:g.starts[i+1]]
		sums[0] = 0
		for k, links := range l.pairs[:width] {
			n, m := len(source.Words), len(texts[1][first+k].Words)
			sums[k+1] = sums[k] + l.Evidence(links, n, m) - chance*fastmath.Sqrt(float32(n*m))
			if level.keepLinks {
				g.ends, g.links = append(g.ends, int32(len(g.links))), append(scratch.Grow(g.links, len(links)), links...)
			}
		}
		if level.keepLinks {
			g.ends = append(g.ends, int32(len(g.links)))
		}
	}
}

// Pair returns the links between two sentences, in a slice that the next call reuses.
func (l *Linker) Pair(source, target *Sentence, level Detail) []Link {
	l.index.clear()
	l.index.add(0, target.Words)
	l.linkRow(source, 0, 1, level.minLink)
	return l.pairs[0]
}

// linkRow leaves in pairs the links from a sentence to width indexed sentences from first on.
func (l *Linker) linkRow(source *Sentence, first, width int, minLink float32) {
	for len(l.pairs) < width {
		l.pairs = append(l.pairs, nil)
	}
	for k := range width {
		l.pairs[k] = l.pairs[k][:0]
	}
	t, places, heads := l.table, l.index.places, l.index.first
	near := l.leaveOut(source.Place)
	for at, u := range source.Words {
		share, linkWorth := 1/(t.seen[0][u]-l.nearSeen[0][u]+priorStrength), t.linkWorth[0][u]
		row := t.row(u)
		nearCounts := l.nearCount[t.rows[u]:][:len(row)]
		for _, k := range l.index.present(row, first) {
			e := &row[k]
			count := max(e.count-nearCounts[k]-discount, 0)
			forward := (count + e.forward) * share * t.linkWorth[1][e.target]
			backward := (count + e.backward) * linkWorth / (t.seen[1][e.target] - l.nearSeen[1][e.target] + priorStrength)
			if forward+backward < minLink {
				continue
			}
			for o := heads[e.target]; o != 0 && int(places[o].sentence) >= first; o = places[o].next {
				pair := &l.pairs[int(places[o].sentence)-first]
				*pair = append(*pair, Link{uint16(at), places[o].word, forward, backward})
			}
		}
	}
	l.restore(near)
}

func (l *Linker) leaveOut(place int32) []trainingPair {
	t := l.table
	if place < 0 || len(t.training) == 0 {
		return nil
	}
	near := t.training[t.firstPair[max(place-leaveOutRadius, 0)]:]
	for k := range near {
		pair := &near[k]
		if pair.first > place+leaveOutRadius {
			return near[:k]
		}
		if pair.sure && (place < pair.first || place > pair.last) {
			continue
		}
		for _, c := range pair.counts {
			l.nearCount[c.entry] += c.count
		}
		for side, words := range pair.words {
			for _, word := range words {
				l.nearSeen[side][word] += pair.weight
			}
		}
	}
	return near
}

func (l *Linker) restore(near []trainingPair) {
	for k := range near {
		for _, c := range near[k].counts {
			l.nearCount[c.entry] = 0
		}
		for side, words := range near[k].words {
			for _, word := range words {
				l.nearSeen[side][word] = 0
			}
		}
	}
}

// LinkWeight is the weight of a word's links against its chance of coming from nowhere.
// A higher one trusts a lone link more, true or not.
const LinkWeight = 0.4

// Evidence is Σ log(1 + λ·Σᵤ link(u, v) / (n + 2)) over the words v of each of two
// sentences, u running over the n words of the other.
func (l *Linker) Evidence(links []Link, n, m int) float32 {
	for _, k := range links {
		l.mass[0][k.Source] += k.Backward
		l.mass[1][k.Target] += k.Forward
	}
	sourceScale, targetScale := LinkWeight/float32(m+2), LinkWeight/float32(n+2)
	sum := fastmath.NewLogProduct()
	for _, k := range links {
		sum.Times((1 + sourceScale*l.mass[0][k.Source]) * (1 + targetScale*l.mass[1][k.Target]))
		l.mass[0][k.Source], l.mass[1][k.Target] = 0, 0
	}
	return sum.Log()
}

// minStrongLink is the least posterior of a link that is worth a reader's eye.
const minStrongLink = 0.25

// StrongLinks returns the likely links, the likeliest first, with their posterior as Forward.
func StrongLinks(links []Link, n, m int) []Link {
	links = slices.Clone(links)
	// A word's chance of coming from nowhere is set high, so that only clear links are shown.
	totals := [2][]float32{slices.Repeat([]float32{float32(m + 2)}, n), slices.Repeat([]float32{float32(n + 2)}, m)}
	for at := range links {
		k := &links[at]
		near := fastmath.Decay(2 * fastmath.Abs((float32(k.Source)+0.5)/float32(n)-(float32(k.Target)+0.5)/float32(m)))
		k.Forward, k.Backward = k.Forward*near, k.Backward*near
		totals[0][k.Source] += k.Backward
		totals[1][k.Target] += k.Forward
	}
	for at, k := range links {
		links[at].Forward = fastmath.Sqrt(k.Forward / totals[1][k.Target] * k.Backward / totals[0][k.Source])
	}
	links = slices.DeleteFunc(links, func(k Link) bool { return k.Forward < minStrongLink })
	slices.SortStableFunc(links, func(x, y Link) int { return cmp.Compare(y.Forward, x.Forward) })
	return links
}

// Displacement returns the number of clear links between two sentences of n and m words, and
// the sum of the distances between their words' relative places.
func (l *Linker) Displacement(links []Link, n, m int) (sum, count float32) {
	// A clear link is so many times likelier than chance in both directions, and has no rival.
	const clearLink, unrivalled = 20, 0.8
	for _, k := range links {
		l.mass[0][k.Source] += k.Backward
		l.mass[1][k.Target] += k.Forward
	}
	for _, k := range links {
		if k.Forward > max(clearLink, unrivalled*l.mass[1][k.Target]) && k.Backward > max(clearLink, unrivalled*l.mass[0][k.Source]) {
			sum, count = sum+fastmath.Abs((float32(k.Source)+0.5)/float32(n)-(float32(k.Target)+0.5)/float32(m)), count+1
		}
	}
	clear(l.mass[0][:n])
	clear(l.mass[1][:m])
	return sum, count
}
