package crf

import (
	"context"
	"math"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/parallel"
	"beadline/aligner/internal/words/wordmodel"
)

const (
	// The model looks tubeRadius sentences to either hand of the coarse path, and up to
	// weakRadius more as the strength of the words falls from firmStrength to nothing. In too
	// narrow a tube the probabilities would leave out the paths that lengths alone cannot rule out.
	tubeRadius   = 1
	weakRadius   = 6
	firmStrength = 0.7
	// The tube is narrower along beads whose lengths deviate by less than this. A higher limit
	// saves time, and hides the rivals of more beads.
	plainDeviation = 5
	// widening is the margin that is added where the path leans on the tube's wall.
	widening = 5
	maxTries = 2
	// It sees the beads on paths whose coarse score is within pruningSlack of the best. With less,
	// right beads are lost; more only costs time. Without words the two scores differ less.
	pruningSlack = 11
	weakSlack    = 9
	// A pass that only finds beads to learn from can do with less.
	learningSlack = 9
	// The coarse score sees little of what marks an omission, so one is given this benefit of the doubt.
	pruningRelief = 1.5
)

// weakness goes from 0, where the words are firm evidence, to 1, where they are none. A long
// text learns enough words if it is a translation at all, and a wide tube would take too long.
func (p *profile) weakness() float64 {
	if p.long() {
		return 0
	}
	return float64(min(max(1-p.strength/firmStrength, 0), 1))
}

func (p *profile) long() bool { return p.sentences[0]+p.sentences[1] > longText }

func (p *profile) radius() int { return tubeRadius + int(weakRadius*p.weakness()) }

func (p *profile) slack() float64 { return pruningSlack + (weakSlack-pruningSlack)*p.weakness() }

// refiner scores a narrow tube with the rich features. It is scratch space for one goroutine.
type refiner struct {
	linker *wordmodel.Linker
	pruner lattice.Pruner
	grid   wordmodel.Grid
	// band is what has been linked. It holds the tube about the guide.
	band, tube lattice.Band
	guide      []lattice.Point
	describer
}

// borrowRefiner returns a refiner for the present table, with old buffers if there are any.
func (d *document) borrowRefiner() *refiner {
	r := d.idle.take()
	if r.table != d.table {
		r.linker, r.table, r.describer.grid = wordmodel.NewLinker(d.table), d.table, &r.grid
	}
	return r
}

// refinerPool keeps the refiners that are not in use.
type refinerPool struct {
	lock     sync.Mutex
	refiners []*refiner
}

func (s *refinerPool) take() *refiner {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.refiners) == 0 {
		return &refiner{}
	}
	r := s.refiners[len(s.refiners)-1]
	s.refiners = s.refiners[:len(s.refiners)-1]
	return r
}

func (s *refinerPool) put(r *refiner) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.refiners = append(s.refiners, r)
}

// link finds the links between the words of the sentences that a band reaches.
func (r *refiner) link(s *stretch, band lattice.Band) {
	r.stretch, r.band = s, band
	r.grid.Reset(s.pins.Confine(band))
	r.linker.Fill(&r.grid, s.texts, 0, len(s.sides[0]), wordmodel.Fine(), s.chance)
}

// linkTube links the sentences near a guide. If a wider band is given, it links that too;
// the beads of the tube still get the scores that they would have without it.
func (r *refiner) linkTube(s *stretch, guide []lattice.Point, wider ...lattice.Box) {
	r.guide, r.tube = guide, s.tubeAbout(guide)
	r.link(s, r.tube.Union(wider))
	if s.untranslated = s.findUntranslated(&r.grid, guide); len(s.untranslated) > 0 {
		boxes := make([]lattice.Box, len(s.untranslated))
		for k, box := range s.untranslated {
			boxes[k] = box.Grown(tubeRadius)
		}
		r.tube = r.tube.Union(boxes)
		r.link(s, r.tube.Union(wider))
	}
}

// tubeAbout returns the band in which the right path is sought. Where firm words have led the
// guide through a run of 1:1 beads whose lengths fit, it has room for only one sentence astray.
func (s *stretch) tubeAbout(guide []lattice.Point) lattice.Band {
	plain, radius := make([]bool, len(guide)), s.radius()
	from := lattice.Point{}
	for k, to := range guide {
		plain[k] = s.weakness() == 0 && to.Minus(from) == lattice.Point{Source: 1, Target: 1} &&
			s.deviation(s.sides[0][from.Source].length, s.sides[1][from.Target].length) < plainDeviation
		from = to
	}
	return lattice.Tube(s.end(), guide, func(k int) int {
		if slices.Contains(plain[max(k-1, 0):min(k+2, len(plain))], false) {
			return radius
		}
		return 0
	})
}

// prune returns the beads of the band last linked that the coarse score cannot rule out.
func (r *refiner) prune(ctx context.Context, slack, relief float64) (*lattice.Graph, error) {
	problem := r.problem(r.band, &r.grid, r.fineShapes)
	usual := problem.Unpaired
	problem.Unpaired = func(side aligner.Side, id int) float64 { return usual(side, id) + relief }
	problem.RunBonus -= relief
	graph, err := r.pruner.Prune(ctx, problem, slack)
	if err == nil && !math.IsInf(slack, 1) {
		graph = graph.Likeliest(r.maxEdges())
	}
	return graph, err
}

// maxEdges bounds the work where the coarse score rules out little, as in unrelated texts.
// A translation seldom reaches it. A long text has firm words or none, and gets less.
func (s *stretch) maxEdges() int {
	const basic, perSentence, perSentenceIfLong = 1500, 30, 10
	end := s.end()
	if s.long() {
		return basic + perSentenceIfLong*min(end.Source, end.Target)
	}
	return basic + perSentence*(end.Source+end.Target)
}

func (r *refiner) shareWords() { r.linkPosteriors.Compute(r.texts, &r.grid, r.guide, r.tube) }

// rescore gives the graph that prune last returned its final scores.
func (r *refiner) rescore(model *Model, graph *lattice.Graph) {
	r.shareWords()
	var f features
	w := model.weightsFor(r.traits())
	for k, edge := range graph.Edges {
		if step := edge.Step(); step.Kind != lattice.Passed {
			r.describe(step, &f)
			graph.Scores[k] = w.score(&f) + r.untranslatedBonus(step) + r.timeScore(step)
		}
	}
	graph.RunBonus = float64(w.runBonus)
}

// evidence is the score that rescore gives a step, by kind.
func (r *refiner) evidence(w *weights, step lattice.Step) aligner.Evidence {
	if step.Kind == lattice.Passed {
		return aligner.Evidence{}
	}
	var f features
	r.describe(step, &f)
	return w.evidence(&f).Plus(aligner.Evidence{Words: r.untranslatedBonus(step), Time: r.timeScore(step)})
}

// refine returns the best path near a guide, by the coarse
// score alone if the model is nil. The tube follows a path that leans on its wall.
func (r *refiner) refine(ctx context.Context, model *Model, s *stretch, guide []lattice.Point) (lattice.Path, error) {
	slack, relief := s.slack(), float64(pruningRelief)
	if model == nil {
		slack, relief = learningSlack, 0
	}
	r.linkTube(s, guide)
	for try := 1; ; try++ {
		graph, err := r.prune(ctx, slack, relief)
		if err != nil {
			return nil, err
		}
		if model != nil {
			r.rescore(model, graph)
		}
		path := graph.Decode(graph.Posteriors())
		wider, grew := lattice.Widen(r.tube, path.Astray(r.guide), widening)
		if !grew || try == maxTries {
			return path, nil
		}
		r.guide, r.tube = path.Points(), wider
		r.link(s, wider)
	}
}

// fine refines a path piece by piece, with the coarse score alone if the model is nil.
func (d *document) fine(ctx context.Context, model *Model, path lattice.Path, report func(done float64)) (lattice.Path, error) {
	pieces := path.Pieces()
	refined, progress := make([]lattice.Path, len(pieces)), newTally(len(pieces), report)
	err := parallel.Each(ctx, len(pieces), func() func(int) {
		return func(k int) {
			r := d.borrowRefiner()
			defer d.idle.put(r)
			// The one possible error is the context's, which Each returns.
			refined[k], _ = r.refine(ctx, model, d.stretchOf(pieces[k].Box), pieces[k].Guide)
			progress.add()
		}
	})
	return lattice.Join(pieces, refined), err
}
