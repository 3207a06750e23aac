package crf

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// advisor implements aligner.Advisor with a document that has finished learning.
type advisor struct {
	*document
	// texts are the sentences as they were then, since the caller may edit its own.
	texts  [2][]string
	places func() [2]map[string]int32
}

func newAdvisor(d *document, bitext *aligner.Bitext) *advisor {
	a := &advisor{document: d}
	for side := range aligner.Side(2) {
		sentences := d.turnBitext(bitext).Side(side).Sentences
		a.texts[side] = make([]string, len(sentences))
		for id := range sentences {
			a.texts[side][id] = sentences[id].Text
		}
	}
	a.places = sync.OnceValue(a.indexTexts)
	return a
}

const ambiguous = -1

func (a *advisor) indexTexts() (places [2]map[string]int32) {
	for side, texts := range a.texts {
		places[side] = make(map[string]int32, len(texts))
		for id, text := range texts {
			if _, repeated := places[side][text]; repeated {
				id = ambiguous
			}
			places[side][text] = int32(id)
		}
	}
	return places
}

// read describes an excerpt's sentences. One that the document has keeps its description
// from there, and an edited one stands where its neighbours do.
func (a *advisor) read(side aligner.Side, text *aligner.Text) []sentence {
	sentences, places := describe(text), a.places()[side]
	placeOf := func(s aligner.Sentence) (int, bool) {
		place, ok := places[s.Text]
		return int(place), ok && place != ambiguous
	}
	shift, found := 0, false
	for id, s := range slices.Backward(text.Sentences) {
		if place, ok := placeOf(s); ok {
			shift, found = place-id, true
		}
	}
	for id, s := range text.Sentences {
		if place, ok := placeOf(s); ok {
			shift = place - id
		}
		origin := min(max(id+shift, 0), len(a.texts[side])-1)
		if !found {
			origin = ambiguous
		} else if a.texts[side][origin] == s.Text {
			sentences[id] = a.sides[side][origin]
			continue
		}
		sentences[id].origin, sentences[id].words = int32(origin), a.wordsIn(side, s.Text)
	}
	return sentences
}

func (a *advisor) wordsIn(side aligner.Side, text string) []int32 {
	corpus := a.lexicon.Side(side)
	keys := corpus.Keys(text)
	words := make([]int32, min(len(keys), mostWords))
	for k := range words {
		var known bool
		if words[k], known = corpus.Find(keys[k]); !known {
			words[k] = int32(len(corpus.Types))
		}
	}
	return words
}

// study is an excerpt with its likely beads scored.
type study struct {
	*stretch
	graph      *lattice.Graph
	posteriors []float64
}

// The reviewer's questions are about unlikely beads too, so it looks wider than a first run.
const (
	adviceRadius = 4
	adviceSlack  = 22
)

// study scores an excerpt. Its work is too brief to need cancelling, so it cannot fail.
func (a *advisor) study(excerpt *aligner.Bitext, pinned aligner.Alignment) study {
	excerpt, ctx := a.turnBitext(excerpt), context.Background()
	end := lattice.Point{Source: len(excerpt.Source.Sentences), Target: len(excerpt.Target.Sentences)}
	s := newStretch(&a.profile, a.read(aligner.Source, &excerpt.Source), a.read(aligner.Target, &excerpt.Target), lattice.NewPins(end, a.turn(pinned)))
	steps, _ := a.trace(ctx, s, widestBand(end))
	guide := pathOf(steps).Points()
	r := a.borrowRefiner()
	defer a.idle.put(r)
	graph, _ := r.sift(ctx, s, lattice.Around(end, guide, adviceRadius), adviceSlack)
	r.rescore(a.model, graph, guide)
	return study{s, graph, graph.Posteriors()}
}

func (a *advisor) beadsOf(s study, path lattice.Path) aligner.Alignment {
	return a.turn(s.pins.Beads(path)).Ordered()
}

func (a *advisor) Realign(excerpt *aligner.Bitext, pinned aligner.Alignment) aligner.Alignment {
	s := a.study(excerpt, pinned)
	return a.beadsOf(s, s.graph.Decode(s.posteriors, toll))
}

func (a *advisor) Score(excerpt *aligner.Bitext, pinned, beads aligner.Alignment) []float64 {
	s := a.study(excerpt, pinned)
	chances := make(map[beadKey]float64, len(s.posteriors))
	for k, edge := range s.graph.Edges {
		chances[keyOfEdge(edge)] = s.posteriors[k]
	}
	for _, pin := range a.turn(pinned) {
		chances[keyOf(pin)] = 1
	}
	scores := make([]float64, len(beads))
	for k, bead := range a.turn(beads) {
		if scores[k] = chances[keyOf(bead)]; bead.Paired() {
			continue
		}
		// Other tools make one bead of a run of unpaired sentences.
		scores[k] = 1
		for _, alone := range loneSentences(bead) {
			scores[k] = min(scores[k], chances[keyOf(alone)])
		}
	}
	return scores
}

func loneSentences(bead aligner.Bead) aligner.Alignment {
	return append(aligner.Unpaired(aligner.Source, bead.Source), aligner.Unpaired(aligner.Target, bead.Target)...)
}

// beadKey holds the first and the last id, and the count, of each side of a bead.
type beadKey [2][3]int

func keyOf(bead aligner.Bead) (key beadKey) {
	for side := range key {
		if ids := bead.Side(aligner.Side(side)); len(ids) > 0 {
			key[side] = [3]int{ids[0], ids[len(ids)-1], len(ids)}
		}
	}
	return key
}

func keyOfEdge(edge lattice.Edge) (key beadKey) {
	if edge.Sources > 0 {
		key[0] = [3]int{int(edge.Source), int(edge.Source) + int(edge.Sources) - 1, int(edge.Sources)}
	}
	if edge.Targets > 0 {
		key[1] = [3]int{int(edge.Target), int(edge.Target) + int(edge.Targets) - 1, int(edge.Targets)}
	}
	return key
}

// Alternatives tries each likely bead that holds one of the spot's sentences, and takes the
// best path through it.
func (a *advisor) Alternatives(excerpt *aligner.Bitext, pinned aligner.Alignment, spot aligner.Bead, limit int) []aligner.Reading {
	s := a.study(excerpt, pinned)
	spot = a.turn(aligner.Alignment{spot})[0]
	var seeds []int
	for k, edge := range s.graph.Edges {
		if edge.Kind != lattice.Passed && overlaps(edge, spot) {
			seeds = append(seeds, k)
		}
	}
	marginals := s.graph.Marginals()
	slices.SortStableFunc(seeds, func(x, y int) int { return cmp.Compare(marginals.Edges[y], marginals.Edges[x]) })
	var readings []aligner.Reading
	var seen [][]beadKey
	const seedsPerReading = 5
	for _, seed := range seeds[:min(len(seeds), seedsPerReading*max(limit, 0))] {
		path := s.keeping(s.graph.Edges[seed : seed+1]).Best()
		var holders []lattice.Edge
		var keys []beadKey
		for _, k := range path {
			if edge := s.graph.Edges[k]; edge.Kind != lattice.Passed && overlaps(edge, spot) {
				holders, keys = append(holders, edge), append(keys, keyOfEdge(edge))
			}
		}
		slices.SortFunc(keys, func(x, y beadKey) int {
			return cmp.Or(slices.Compare(x[0][:], y[0][:]), slices.Compare(x[1][:], y[1][:]))
		})
		if path == nil || slices.ContainsFunc(seen, func(other []beadKey) bool { return slices.Equal(keys, other) }) {
			continue
		}
		seen = append(seen, keys)
		readings = append(readings, aligner.Reading{
			Beads:       a.beadsOf(s, s.graph.Path(path, s.posteriors)),
			Probability: min(math.Exp(s.keeping(holders).Marginals().LogTotal-marginals.LogTotal), 1),
		})
	}
	slices.SortStableFunc(readings, func(x, y aligner.Reading) int { return cmp.Compare(y.Probability, x.Probability) })
	return readings[:min(len(readings), max(limit, 0))]
}

func overlaps(edge lattice.Edge, bead aligner.Bead) bool {
	within := func(first int32, count uint8) func(int) bool {
		return func(id int) bool { return id >= int(first) && id < int(first)+int(count) }
	}
	return slices.ContainsFunc(bead.Source, within(edge.Source, edge.Sources)) ||
		slices.ContainsFunc(bead.Target, within(edge.Target, edge.Targets))
}

// keeping returns the graph in which every path has the beads of the given edges.
func (s study) keeping(edges []lattice.Edge) *lattice.Graph {
	graph := *s.graph
	graph.Scores = slices.Clone(graph.Scores)
	for _, kept := range edges {
		bead, key := kept.Step().Bead(), keyOfEdge(kept)
		for k, edge := range graph.Edges {
			if overlaps(edge, bead) && keyOfEdge(edge) != key {
				graph.Scores[k] = math.Inf(-1)
			}
		}
	}
	return &graph
}
