package crf

import (
	"slices"

	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/scratch"
)

// link says that a word of a source sentence may translate a word of a target sentence.
type link struct {
	source, target uint16
	// forward is t(v|u) times v's surprise, and backward is the same for u.
	forward, backward float32
}

// grid holds the evidence of the words in each pair of sentences that a band reaches.
type grid struct {
	first  []int32 // the first target sentence of each source sentence's row
	starts []int32 // where each row starts in sums; a row has one more sum than pairs
	// sums are running totals, along each row, of the pairs' evidence above that of chance.
	sums []float32
	// The links of a pair are links[ends[k]:ends[k+1]], k being its place in sums.
	// Only a grid for rich features keeps them.
	links []link
	ends  []int32
}

func (g *grid) reset(band lattice.Band) {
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
func (g *grid) span(i, from, to int) (start, end int) {
	low, high := int(g.starts[i]), int(g.starts[i+1])-1
	shift := low - int(g.first[i])
	return min(max(from+shift, low), high), min(max(to+shift, low), high)
}

// evidence sums the pairs of sentences between two points.
func (g *grid) evidence(from, to lattice.Point) (sum float32) {
	for i := from.Source; i < to.Source; i++ {
		start, end := g.span(i, from.Target, to.Target)
		sum += g.sums[end] - g.sums[start]
	}
	return sum
}

func (g *grid) linksOf(i, j int) []link {
	start, end := g.span(i, j, j+1)
	return g.links[g.ends[start]:g.ends[end]]
}

// leaveOutRadius is how many sentences on either hand are left out of the counts when a
// sentence is scored. With their counts in, the table would only confirm its own mistakes.
const leaveOutRadius = 2

// discount is taken off each count, since the smallest are chance meetings.
const discount = 0.1

// linker fills grids. It is scratch space for one goroutine.
type linker struct {
	table *wordTable
	index *wordIndex
	// What the lessons around the sentence in hand added to the table.
	nearCount []float32
	nearSeen  [2][]float32
	pairs     [][]link
	mass      [2][mostWords]float32
}

func newLinker(t *wordTable) *linker {
	return &linker{
		table: t, index: newWordIndex(len(t.seen[1])), nearCount: make([]float32, len(t.entries)),
		nearSeen: [2][]float32{make([]float32, len(t.seen[0])), make([]float32, len(t.seen[1]))},
	}
}

// detail says how much a grid is to hold.
type detail struct {
	// Weaker links than this are dropped.
	leastLink float32
	keepLinks bool
}

var (
	// The coarse search visits many pairs of sentences, so it reads only telling links.
	coarseDetail = detail{leastLink: 12}
	fineDetail   = detail{leastLink: 2, keepLinks: true}
)

// fill works out the rows from, …, to−1. Rows that keep their links must be filled in order.
func (l *linker) fill(g *grid, s *stretch, from, to int, level detail) {
	l.index.clear()
	indexed, chance := 0, s.coarseChance
	if level.keepLinks {
		chance = s.chance
	}
	for i := from; i < to; i++ {
		first, width := int(g.first[i]), int(g.starts[i+1]-g.starts[i])-1
		for indexed = max(indexed, first); indexed < first+width; indexed++ {
			l.index.add(indexed, s.sides[1][indexed].words)
		}
		source := &s.sides[0][i]
		l.linkRow(source, first, width, level.leastLink)
		sums := g.sums[g.starts[i]:g.starts[i+1]]
		sums[0] = 0
		for k, links := range l.pairs[:width] {
			n, m := len(source.words), len(s.sides[1][first+k].words)
			sums[k+1] = sums[k] + l.evidence(links, n, m) - chance*sqrt(float32(n*m))
			if level.keepLinks {
				g.ends, g.links = append(g.ends, int32(len(g.links))), append(scratch.Grow(g.links, len(links)), links...)
			}
		}
		if level.keepLinks {
			g.ends = append(g.ends, int32(len(g.links)))
		}
	}
}

// linkPair returns the links between two sentences, in a slice that the next call reuses.
func (l *linker) linkPair(source, target *sentence, level detail) []link {
	l.index.clear()
	l.index.add(0, target.words)
	l.linkRow(source, 0, 1, level.leastLink)
	return l.pairs[0]
}

// linkRow leaves in pairs the links from a sentence to width indexed sentences from first on.
func (l *linker) linkRow(source *sentence, first, width int, leastLink float32) {
	for len(l.pairs) < width {
		l.pairs = append(l.pairs, nil)
	}
	for k := range width {
		l.pairs[k] = l.pairs[k][:0]
	}
	t, places, heads := l.table, l.index.places, l.index.first
	near := l.leaveOut(source.origin)
	for at, u := range source.words {
		share, surprise := 1/(t.seen[0][u]-l.nearSeen[0][u]+priorStrength), t.surprise[0][u]
		row := t.row(u)
		nearCounts := l.nearCount[t.rows[u]:][:len(row)]
		for k := range row {
			e := &row[k]
			o := heads[e.target]
			if o == 0 || int(places[o].sentence) < first {
				continue
			}
			count := max(e.count-nearCounts[k]-discount, 0)
			forward := (count + e.forward) * share * t.surprise[1][e.target]
			backward := (count + e.backward) * surprise / (t.seen[1][e.target] - l.nearSeen[1][e.target] + priorStrength)
			if forward+backward < leastLink {
				continue
			}
			for ; o != 0 && int(places[o].sentence) >= first; o = places[o].next {
				pair := &l.pairs[int(places[o].sentence)-first]
				*pair = append(*pair, link{uint16(at), places[o].word, forward, backward})
			}
		}
	}
	l.restore(near)
}

func (l *linker) leaveOut(origin int32) []lesson {
	t := l.table
	if origin < 0 || len(t.lessons) == 0 {
		return nil
	}
	near := t.lessons[t.firstLesson[max(origin-leaveOutRadius, 0)]:]
	for k := range near {
		lesson := &near[k]
		if lesson.first > origin+leaveOutRadius {
			return near[:k]
		}
		if lesson.sure && (origin < lesson.first || origin > lesson.last) {
			continue
		}
		for _, c := range lesson.credits {
			l.nearCount[c.entry] += c.count
		}
		for side, words := range lesson.words {
			for _, word := range words {
				l.nearSeen[side][word] += lesson.weight
			}
		}
	}
	return near
}

func (l *linker) restore(near []lesson) {
	for k := range near {
		for _, c := range near[k].credits {
			l.nearCount[c.entry] = 0
		}
		for side, words := range near[k].words {
			for _, word := range words {
				l.nearSeen[side][word] = 0
			}
		}
	}
}

// linkShare is the weight of a word's links against its chance of coming from nowhere.
const linkShare = 0.4

// evidence is Σ log(1 + λ·Σᵤ link(u, v) / (n + 2)) over the words v of each of two
// sentences, u running over the n words of the other.
func (l *linker) evidence(links []link, n, m int) float32 {
	for _, k := range links {
		l.mass[0][k.source] += k.backward
		l.mass[1][k.target] += k.forward
	}
	sourceScale, targetScale := linkShare/float32(m+2), linkShare/float32(n+2)
	sum := logProduct{product: 1}
	for _, k := range links {
		sum.times((1 + sourceScale*l.mass[0][k.source]) * (1 + targetScale*l.mass[1][k.target]))
		l.mass[0][k.source], l.mass[1][k.target] = 0, 0
	}
	return sum.log()
}
