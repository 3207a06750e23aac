package pairing

import (
	"container/heap"
	"context"
	"math"
)

// Assign returns the one-to-one choice of candidates with the largest sum of gains, by
// ascending source. candidates[s] lists the pairs open to source s.
//
// It is the Hungarian method on a sparse graph: sources join one at a time, each along the
// cheapest path of displacements, which Dijkstra's search finds on costs made non-negative
// by the targets' prices.
func Assign(ctx context.Context, candidates [][]Pair, targets int) ([]Pair, error) {
	a := assignment{
		candidates: candidates,
		held:       make([]Pair, len(candidates)),
		owner:      make([]int, targets),
		price:      make([]float64, targets),
		loss:       make([]float64, targets),
		via:        make([]Pair, targets),
	}
	for target := range targets {
		a.owner[target], a.loss[target] = nobody, math.Inf(1)
	}
	for source := range candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a.held[source].Target = nobody
		a.add(source)
	}
	var pairs []Pair
	for _, pair := range a.held {
		if pair.Target != nobody {
			pairs = append(pairs, pair)
		}
	}
	return pairs, nil
}

const nobody = -1

type assignment struct {
	candidates [][]Pair
	held       []Pair    // by source
	owner      []int     // by target
	price      []float64 // by target; a source always holds the pair with its best gain less price

	// The state of one search, by target: the least loss at which it can change hands, and to whom.
	loss    []float64
	via     []Pair
	reached []int
	queue   offers
}

// add finds the cheapest chain of displacements that starts with the source, and ends at a
// free target or with a source that goes without.
func (a *assignment) add(source int) {
	dropped, least := source, 0.0
	a.offer(source, 0, math.Inf(-1), least)
	free := nobody
	for len(a.queue) > 0 && a.queue[0].loss < least {
		next := heap.Pop(&a.queue).(offer)
		if next.loss > a.loss[next.target] {
			continue
		}
		owner := a.owner[next.target]
		if owner == nobody {
			free, least = next.target, next.loss
			break
		}
		without := next.loss + a.held[owner].Gain - a.price[next.target]
		if without < least {
			dropped, least = owner, without
		}
		a.offer(owner, without, next.loss, least)
	}

	if free == nobody {
		free, a.held[dropped].Target = a.held[dropped].Target, nobody
	}
	for free != nobody {
		pair := a.via[free]
		a.owner[free] = pair.Source
		free, a.held[pair.Source] = a.held[pair.Source].Target, pair
	}
	for _, target := range a.reached {
		a.price[target] += max(0, least-a.loss[target])
		a.loss[target] = math.Inf(1)
	}
	a.reached, a.queue = a.reached[:0], a.queue[:0]
}

// offer lets a source bid for its candidates. The chain so far costs without if the source
// gets none. No bid falls below floor, which rounding could otherwise turn into a cycle.
func (a *assignment) offer(source int, without, floor, ceiling float64) {
	for _, pair := range a.candidates[source] {
		loss := max(floor, without-pair.Gain+a.price[pair.Target])
		if loss >= min(ceiling, a.loss[pair.Target]) {
			continue
		}
		if math.IsInf(a.loss[pair.Target], 1) {
			a.reached = append(a.reached, pair.Target)
		}
		a.loss[pair.Target], a.via[pair.Target] = loss, pair
		heap.Push(&a.queue, offer{loss, pair.Target, a.owner[pair.Target] == nobody})
	}
}

type offer struct {
	loss   float64
	target int
	free   bool
}

// offers is a heap. Among equal losses a free target comes first, since it ends the search.
type offers []offer

func (o offers) Len() int      { return len(o) }
func (o offers) Swap(i, j int) { o[i], o[j] = o[j], o[i] }
func (o *offers) Push(x any)   { *o = append(*o, x.(offer)) }

func (o offers) Less(i, j int) bool {
	return o[i].loss < o[j].loss || o[i].loss == o[j].loss && o[i].free && !o[j].free
}

func (o *offers) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}
