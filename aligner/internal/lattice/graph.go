package lattice

import (
	"context"
	"slices"

	"beadline/aligner/internal/scratch"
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

// Likeliest returns the graph with only its best path and about so many of its likeliest edges.
func (g *Graph) Likeliest(count int) *Graph {
	if len(g.Edges) <= count {
		return g
	}
	chances := g.Marginals().Edges
	floor := slices.Sorted(slices.Values(chances))[len(chances)-count]
	for _, k := range g.Best() {
		chances[k] = 2
	}
	return g.Where(func(edge int) bool { return chances[edge] > floor })
}

// Where returns the graph with only some of its edges, in the same order.
func (g *Graph) Where(keep func(edge int) bool) *Graph {
	part := &Graph{RunBonus: g.RunBonus, end: g.end, nodes: g.nodes}
	for k, edge := range g.Edges {
		if keep(k) {
			part.Edges, part.Scores = append(part.Edges, edge), append(part.Scores, g.Scores[k])
		}
	}
	return part
}

// Prune returns the steps that lie on some path within slack of the best score.
// With an infinite slack it keeps every step. It holds the whole band's scores while it works,
// so give it a narrow band, such as a few sentences Around the result of Best.
func Prune(ctx context.Context, problem Problem, slack float64) (*Graph, error) {
	return new(Pruner).Prune(ctx, problem, slack)
}

// Pruner is Prune with buffers that are kept from call to call.
type Pruner struct {
	ahead, behind []cell
	// The moves from the point with index k are moves[ends[k]:ends[k+1]].
	moves  []move
	ends   []int32
	edges  []Edge
	scores []float64
}

// Prune is the function of the same name.
func (p *Pruner) Prune(ctx context.Context, problem Problem, slack float64) (*Graph, error) {
	e := newExpander(problem)
	rules := newTransitions(problem.RunBonus)
	if err := p.forward(ctx, e, &rules); err != nil {
		return nil, err
	}
	p.backward(e, &rules, slack)
	g := &Graph{Edges: slices.Clone(p.edges), Scores: slices.Clone(p.scores), RunBonus: e.RunBonus, end: e.end}
	slices.Reverse(g.Edges)
	slices.Reverse(g.Scores)
	g.renumber(e.Band.Size())
	return g, nil
}

// forward lists every move, and leaves in ahead the best score with which each kind of
// step can leave each point.
func (p *Pruner) forward(ctx context.Context, e *expander, rules *transitions) error {
	size := e.Band.Size()
	p.ahead, p.ends = filled(p.ahead, size), append(slices.Grow(p.ends[:0], size+1), 0)
	// Few of many shapes fit a narrow band.
	const usualMoves = 8
	p.moves = scratch.Grow(p.moves[:0], size*min(len(e.Shapes)+2, usualMoves))
	p.ahead[0][Paired] = 0
	for i := 0; i <= e.end.Source; i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		e.startRow(i)
		first, last := e.Band.Row(i)
		for j := first; j <= last; j++ {
			index := e.Band.offset[i] + j - first
			scores, _ := rules.enter(&p.ahead[index])
			if p.ahead[index] = scores; scores[Paired] > impossible {
				p.moves = e.appendMoves(p.moves, j)
			}
			for _, m := range p.moves[p.ends[index]:] {
				state := m.kind.state()
				if score := scores[state] + m.score; score > p.ahead[m.to][state] {
					p.ahead[m.to][state] = score
				}
			}
			p.ends = append(p.ends, int32(len(p.moves)))
		}
	}
	return nil
}

// backward lists, last first, the moves on a path within slack of the best.
func (p *Pruner) backward(e *expander, rules *transitions, slack float64) {
	last := e.Band.Size() - 1
	// The tolerance keeps the best path whole in spite of rounding.
	floor := p.ahead[last][Paired] - slack - 1e-6
	p.behind, p.edges, p.scores = filled(p.behind, last+1), p.edges[:0], p.scores[:0]
	p.behind[last] = cell{}
	for index, i := last-1, e.end.Source; index >= 0; index-- {
		if index < e.Band.offset[i] {
			i--
		}
		ahead, leaving := &p.ahead[index], unreached
		for k := p.ends[index+1] - 1; k >= p.ends[index]; k-- {
			m := &p.moves[k]
			state := m.kind.state()
			rest := m.score + p.behind[m.to][state]
			if ahead[state]+rest < floor || rest == impossible {
				continue
			}
			leaving[state] = max(leaving[state], rest)
			shape, j := e.shapeOf(m.code), e.Band.first[i]+int32(index-e.Band.offset[i])
			p.edges = append(p.edges, Edge{int32(i), j, uint8(shape.Source), uint8(shape.Target), m.kind, int32(index), m.to})
			p.scores = append(p.scores, m.score)
		}
		if leaving != unreached {
			for before, rule := range rules {
				p.behind[index][before] = max(leaving[0], leaving[1]+rule[1], leaving[2]+rule[2])
			}
		}
	}
}

func filled(cells []cell, size int) []cell {
	cells = slices.Grow(cells[:0], size)[:size]
	for k := range cells {
		cells[k] = unreached
	}
	return cells
}

// renumber counts only the points that the edges use, in the band's order.
func (g *Graph) renumber(points int) {
	node := make([]int32, points)
	node[0], node[points-1] = 1, 1
	for _, edge := range g.Edges {
		node[edge.from], node[edge.to] = 1, 1
	}
	for index, used := range node {
		node[index] = int32(g.nodes)
		g.nodes += int(used)
	}
	for k := range g.Edges {
		edge := &g.Edges[k]
		edge.from, edge.to = node[edge.from], node[edge.to]
	}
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
