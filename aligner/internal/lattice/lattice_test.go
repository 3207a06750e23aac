package lattice

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"beadline/aligner"
)

var testShapes = []aligner.Shape{{Source: 1, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 1}, {Source: 2, Target: 2}}

// randomProblem gives each bead a fixed score drawn from the seed.
func randomProblem(seed uint64, end Point) Problem {
	draw := func(parts ...int) float64 {
		var key uint64
		for _, part := range parts {
			key = key*1009 + uint64(part)
		}
		return rand.New(rand.NewPCG(seed, key)).NormFloat64()
	}
	return Problem{
		Band:     Full(end),
		Shapes:   testShapes,
		Paired:   EachBead(testShapes, func(from, to Point) float64 { return 2 * draw(from.Source, from.Target, to.Source, to.Target) }),
		Unpaired: func(side aligner.Side, id int) float64 { return draw(int(side), id) - 2 },
		RunBonus: 0.7,
	}
}

// enumerate calls visit with every path and its score: the plain reference for the searches.
func enumerate(p Problem, path Path, score float64, visit func(Path, float64)) {
	var at Point
	last := Paired
	if len(path) > 0 {
		at, last = path[len(path)-1].To, path[len(path)-1].Kind
	}
	if at == p.Band.End() {
		visit(path, score)
		return
	}
	rules := newTransitions(p.RunBonus)
	try := func(shape aligner.Shape, kind Kind, gain func() float64) {
		if to := at.after(shape); p.Band.Contains(to) {
			enumerate(p, append(path, Step{From: at, To: to, Kind: kind}), score+gain()+rules[last][kind], visit)
		}
	}
	for k, shape := range p.Shapes {
		try(shape, Paired, func() float64 {
			scores := make([]float64, len(p.Shapes))
			p.Paired(at, []int{k}, scores)
			return scores[k]
		})
	}
	try(aligner.Shape{Source: 1}, SourceOnly, func() float64 { return p.Unpaired(aligner.Source, at.Source) })
	try(aligner.Shape{Target: 1}, TargetOnly, func() float64 { return p.Unpaired(aligner.Target, at.Target) })
}

func TestSearchesAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(30) {
		problem := randomProblem(seed, Point{int(seed % 5), int(seed / 5)})
		var best Path
		top, total := impossible, 0.0
		weights := map[string]float64{}
		enumerate(problem, nil, 0, func(path Path, score float64) {
			if score > top {
				best, top = slices.Clone(path), score
			}
			total += math.Exp(score)
			for _, step := range path {
				weights[step.Bead().String()] += math.Exp(score)
			}
		})
		if path, _ := Best(t.Context(), problem); !slices.Equal(path, best) {
			t.Errorf("seed %d: Best = %v, want %v", seed, path, best)
		}
		if got := problem.Score(best); math.Abs(got-top) > 1e-9 {
			t.Errorf("seed %d: Score = %g, want %g", seed, got, top)
		}
		graph, _ := Prune(t.Context(), problem, math.Inf(1))
		for k, got := range graph.Posteriors() {
			bead := graph.Edges[k].Step().Bead().String()
			if want := weights[bead] / total; math.Abs(got-want) > 1e-6 {
				t.Errorf("seed %d: posterior of %s = %g, want %g", seed, bead, got, want)
			}
		}
		if tight, _ := Prune(t.Context(), problem, 0); len(tight.Edges) != len(best) {
			t.Errorf("seed %d: no slack keeps %d edges, want the best path's %d", seed, len(tight.Edges), len(best))
		}
	}
}

func TestRunsIsTheSlopeOfTheLogTotal(t *testing.T) {
	graph, _ := Prune(t.Context(), randomProblem(1, Point{6, 9}), math.Inf(1))
	before := graph.Marginals()
	const nudge = 1e-3
	graph.RunBonus += nudge
	if slope := (graph.Marginals().LogTotal - before.LogTotal) / nudge; math.Abs(slope-before.Runs) > 1e-2 {
		t.Errorf("Runs = %g, but the slope is %g", before.Runs, slope)
	}
}

func TestPinsAreKeptAndBoundTheirNeighbours(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		end := Point{4 + random.IntN(30), 4 + random.IntN(30)}
		sources, targets := random.Perm(end.Source), random.Perm(end.Target)
		pinned := aligner.Alignment{
			{Source: sources[:1], Target: targets[:1]},
			{Source: sources[1:2], Target: slices.Sorted(slices.Values(targets[1:3]))},
			{Source: sources[2:3], Target: targets[3:4]},
			{Source: sources[3:4]},
		}
		problem := randomProblem(seed, end)
		problem.Band, problem.Pins = Around(end, nil, 1), NewPins(end, pinned)
		path, _ := Best(t.Context(), problem)
		graph, _ := Prune(t.Context(), problem, 5)
		for _, path := range []Path{path, graph.Decode(graph.Posteriors())} {
			beads := problem.Pins.Beads(path)
			if err := beads.Validate(end.Source, end.Target); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			for _, pin := range pinned {
				if !slices.ContainsFunc(beads, pin.SameSentences) {
					t.Fatalf("seed %d: lost pin %s", seed, pin)
				}
			}
			for _, gate := range problem.Pins.Gates() {
				for _, step := range path {
					if step.Kind == Paired && (step.From.Source < gate.From.Source) != (step.From.Target < gate.From.Target) {
						t.Fatalf("seed %d: %s crosses the pin at %v", seed, step.Bead(), gate)
					}
				}
			}
		}
	}
}

func TestSearchLeavesANarrowBand(t *testing.T) {
	const shift = 40
	end := Point{200, 200}
	problem := Problem{
		Band: Around(end, nil, 3), Shapes: testShapes[:1],
		Paired: EachBead(testShapes[:1], func(from, _ Point) float64 {
			return -math.Abs(float64(from.Target - from.Source - shift))
		}),
		Unpaired: func(aligner.Side, int) float64 { return -30 },
	}
	path, _, _ := Search(t.Context(), problem, 1<<20)
	problem.Band = Full(end)
	if want, _ := Best(t.Context(), problem); !slices.Equal(path, want) {
		t.Error("the widened search missed the best path")
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	problem := randomProblem(0, Point{3, 3})
	if _, err := Best(ctx, problem); !errors.Is(err, context.Canceled) {
		t.Errorf("Best: %v", err)
	}
	if _, err := Prune(ctx, problem, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("Prune: %v", err)
	}
}
