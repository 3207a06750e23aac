package lattice

import (
	"context"
	"slices"
)

// Edge is a step that a Graph holds.
type Edge struct {
	Source, Target int32 // where it starts
	Sources        uint8 // how many sentences it takes
	Targets        uint8
	Kind           Kind
	from, to       int32
}

// Step returns the edge as a step.
func (e Edge) Step() Step {
	from := Point{int(e.Source), int(e.Target)}
	return Step{From: from, To: Point{from.Source + int(e.Sources), from.Target + int(e.Targets)}, Kind: e.Kind}
}

// Graph is the steps that are worth a closer look, ordered by where they start.
// A caller may give them new scores.
type Graph struct {
	Edges    []Edge
	Scores   []float64
	RunBonus float64
	end      Point
	nodes    int
}

// End returns the last point of every path.
func (g *Graph) End() Point { return g.end }

// Prune returns the steps that lie on some path within slack of the best score.
// With an infinite slack it keeps every step. It holds the whole band's scores while it works,
// so give it a narrow band, such as a few sentences Around the result of Best.
func Prune(ctx context.Context, problem Problem, slack float64) (*Graph, error) {
	return new(Pruner).Prune(ctx, problem, slack)
}

// Pruner is Prune with buffers that are kept from call to call.
type Pruner struct {
	ahead, behind []cell
	all           []candidate
}

type candidate struct {
	Edge
	score float64
}

// Prune is the function of the same name.
func (p *Pruner) Prune(ctx context.Context, problem Problem, slack float64) (*Graph, error) {
	e := newExpander(problem)
	rules := newTransitions(problem.RunBonus)
	if err := p.forward(ctx, e, &rules); err != nil {
		return nil, err
	}
	size := e.Band.Size()
	// The tolerance keeps the best path whole in spite of rounding.
	floor := p.ahead[size-1][Paired] - slack - 1e-6
	p.behind = filled(p.behind, size)
	p.behind[size-1] = cell{}
	kept := len(p.all)
	for k := len(p.all) - 1; k >= 0; k-- {
		c := p.all[k]
		state := c.Kind.state()
		rest := c.score + p.behind[c.to][state]
		for last := range states {
			if score := rest + rules[last][state]; score > p.behind[c.from][last] {
				p.behind[c.from][last] = score
			}
		}
		if rest > impossible && p.ahead[c.from][state]+rest >= floor {
			kept--
			p.all[kept] = c
		}
	}
	return newGraph(p.all[kept:], e), nil
}

// forward lists every move, and leaves in ahead the best score with which each kind of
// step can leave each point.
func (p *Pruner) forward(ctx context.Context, e *expander, rules *transitions) error {
	p.ahead, p.all = filled(p.ahead, e.Band.Size()), p.all[:0]
	p.ahead[0][Paired] = 0
	for i := 0; i <= e.end.Source; i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		first, last := e.Band.Row(i)
		floor := impossible
		if e.Beam > 0 {
			for index := e.Band.offset[i]; index < e.Band.offset[i+1]; index++ {
				floor = max(floor, p.ahead[index].best()-e.Beam)
			}
		}
		for j := first; j <= last; j++ {
			index := e.Band.offset[i] + j - first
			scores, _ := rules.enter(&p.ahead[index])
			if p.ahead[index] = scores; scores[Paired] == impossible {
				continue
			}
			for _, m := range e.from(Point{i, j}, scores[Paired] >= floor) {
				state := m.kind.state()
				if score := scores[state] + m.score; score > p.ahead[m.index][state] {
					p.ahead[m.index][state] = score
				}
				edge := Edge{int32(i), int32(j), uint8(m.to.Source - i), uint8(m.to.Target - j), m.kind, int32(index), int32(m.index)}
				p.all = append(p.all, candidate{edge, m.score})
			}
		}
	}
	return nil
}

func filled(cells []cell, size int) []cell {
	cells = slices.Grow(cells[:0], size)[:size]
	for k := range cells {
		cells[k] = unreached
	}
	return cells
}

// newGraph numbers the points that the kept steps use, in the band's order.
func newGraph(kept []candidate, e *expander) *Graph {
	node := make([]int32, e.Band.Size())
	node[0], node[len(node)-1] = 1, 1
	for _, c := range kept {
		node[c.from], node[c.to] = 1, 1
	}
	var count int32
	for index, used := range node {
		node[index] = count
		count += used
	}
	g := &Graph{make([]Edge, len(kept)), make([]float64, len(kept)), e.RunBonus, e.end, int(count)}
	for k, c := range kept {
		c.from, c.to = node[c.from], node[c.to]
		g.Edges[k], g.Scores[k] = c.Edge, c.score
	}
	return g
}

// Best returns the indices of the edges on the path of the highest score, or nil if every
// path has been forbidden.
func (g *Graph) Best() []int { return g.best(g.Scores, newTransitions(g.RunBonus)) }

func (g *Graph) best(scores []float64, rules transitions) []int {
	type origin struct {
		edge  int32
		state uint8
	}
	arrived := filled(nil, g.nodes)
	arrived[0][Paired] = 0
	origins := make([][states]origin, g.nodes)
	var leaving cell
	var from [states]uint8
	for k, edge := range g.Edges {
		if k == 0 || edge.from != g.Edges[k-1].from {
			leaving, from = rules.enter(&arrived[edge.from])
		}
		state := edge.Kind.state()
		if score := leaving[state] + scores[k]; score > arrived[edge.to][state] {
			arrived[edge.to][state], origins[edge.to][state] = score, origin{int32(k), from[state]}
		}
	}
	if leaving, from = rules.enter(&arrived[g.nodes-1]); leaving[Paired] == impossible {
		return nil
	}
	var path []int
	for node, state := int32(g.nodes-1), from[Paired]; node != 0; {
		o := origins[node][state]
		path = append(path, int(o.edge))
		node, state = g.Edges[o.edge].from, o.state
	}
	slices.Reverse(path)
	return path
}
