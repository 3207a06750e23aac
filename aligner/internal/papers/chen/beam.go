package chen

import (
	"slices"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// prefix is the best alignment found of the sentences before a point.
type prefix struct {
	at       lattice.Point
	score    float64
	previous *prefix
	kind     lattice.Kind
	// peak is this prefix or the earlier one on its way at which a large deletion would best begin.
	peak *prefix
}

// lead returns how far the sentences between two prefixes score above par.
func (m *model) lead(later, earlier *prefix) float64 {
	return later.score - earlier.score - m.par()*float64(length(later.at)-length(earlier.at))
}

func length(p lattice.Point) int { return p.Source + p.Target }

// since returns the steps from an earlier prefix to this one.
func (p *prefix) since(start *prefix) lattice.Path {
	var path lattice.Path
	for ; p != start; p = p.previous {
		path = append(path, lattice.Step{From: p.previous.at, To: p.at, Kind: p.kind})
	}
	slices.Reverse(path)
	return path
}

// beam is dynamic programming with thresholding (section 3.4). It extends the prefixes in
// order of length, which is the number of sentences of both texts that they hold.
type beam struct {
	*scorer
	pins      *lattice.Pins
	threshold float64
	end       lattice.Point
	// length is that of the prefixes to be extended next. A bead holds up to three
	// sentences, so four lengths are open at a time.
	length int
	open   [4][]*prefix
}

// start empties the beam and returns its first prefix.
func (b *beam) start(from, to lattice.Point) *prefix {
	origin := &prefix{at: from}
	origin.peak = origin
	b.end, b.length, b.open = to, length(from), [4][]*prefix{}
	b.open[b.length%len(b.open)] = []*prefix{origin}
	return origin
}

// advance extends the prefixes of the next length that are within the threshold. It
// returns the best of them and their number, which is the beam's width.
func (b *beam) advance() (best *prefix, width int) {
	slot := &b.open[b.length%len(b.open)]
	for _, p := range *slot {
		if best == nil || p.score > best.score {
			best = p
		}
	}
	for _, p := range *slot {
		if p.score >= best.score-b.threshold {
			b.extend(p)
			width++
		}
	}
	*slot = (*slot)[:0]
	b.length++
	return best, width
}

func (b *beam) extend(p *prefix) {
	room := [2]int{b.room(aligner.Source, p.at.Source, b.end.Source), b.room(aligner.Target, p.at.Target, b.end.Target)}
	for _, shape := range pairedShapes {
		if shape.Source <= room[aligner.Source] && shape.Target <= room[aligner.Target] {
			to := lattice.Point{Source: p.at.Source + shape.Source, Target: p.at.Target + shape.Target}
			b.offer(p, to, lattice.Paired, b.paired(p.at, to))
		}
	}
	for side, to := range [2]lattice.Point{{Source: p.at.Source + 1, Target: p.at.Target}, {Source: p.at.Source, Target: p.at.Target + 1}} {
		switch {
		case to.Source > b.end.Source || to.Target > b.end.Target:
		case room[side] == 0:
			b.offer(p, to, lattice.Passed, 0)
		default:
			b.offer(p, to, lattice.SourceOnly+lattice.Kind(side), b.unpaired(aligner.Side(side)))
		}
	}
}

// room returns how many sentences from id on a bead may take.
func (b *beam) room(side aligner.Side, id, end int) int {
	room := 0
	for room < 2 && id+room < end && !b.pins.Holds(side, id+room) {
		room++
	}
	return room
}

func (b *beam) offer(from *prefix, to lattice.Point, kind lattice.Kind, score float64) {
	slot := &b.open[length(to)%len(b.open)]
	at := slices.IndexFunc(*slot, func(p *prefix) bool { return p.at == to })
	if score += from.score; at < 0 {
		at, *slot = len(*slot), append(*slot, new(prefix))
	} else if score <= (*slot)[at].score {
		return
	}
	p := (*slot)[at]
	if *p = (prefix{to, score, from, kind, from.peak}); b.lead(p, p.peak) > 0 {
		p.peak = p
	}
}

// common returns the longest prefix that all open ones share. There must be an open one.
func (b *beam) common() *prefix {
	var shared *prefix
	for _, slot := range b.open {
		for _, p := range slot {
			if shared == nil {
				shared = p
			}
			for p != shared {
				if length(p.at) < length(shared.at) {
					p, shared = shared, p
				}
				p = p.previous
			}
		}
	}
	return shared
}
