package crf

import (
	"context"
	"slices"
	"sync"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordmodel"
)

// advisor implements aligner.Advisor with a document that has finished learning.
type advisor struct {
	*document
	// texts are the sentences as they were then, since the caller may edit its own.
	texts    [2][]string
	warnings []string
	places   func() [2]map[string]int32
}

func newAdvisor(d *document, bitext *aligner.Bitext, warnings []string) *advisor {
	a := &advisor{document: d, warnings: warnings}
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

// Warnings repeats those of the result, for a caller that has kept only the advisor.
func (a *advisor) Warnings() []string { return slices.Clone(a.warnings) }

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
		sentences[id].Place, sentences[id].Words = int32(origin), a.wordsIn(side, s.Text)
	}
	return sentences
}

func (a *advisor) wordsIn(side aligner.Side, text string) []int32 {
	corpus := a.lexicon.Side(side)
	keys := corpus.Keys(text)
	words := make([]int32, min(len(keys), wordmodel.MaxWords))
	for k := range words {
		var known bool
		if words[k], known = corpus.Find(keys[k]); !known {
			words[k] = int32(len(corpus.Types))
		}
	}
	return words
}

// scoredExcerpt is an excerpt with its likely beads scored.
type scoredExcerpt struct {
	*stretch
	graph      *lattice.Graph
	posteriors []float64
}

// breadth is how much further from the likeliest path than Align the scoring of an excerpt looks.
type breadth struct {
	radius int
	slack  float64
}

var (
	// An edit waits for its answer, which needs only the likely beads.
	narrow = breadth{2, 1}
	// Someone who asks for alternatives has already turned those down.
	wide = breadth{3, 9}
)

// traceExcerpt finds an excerpt's coarse path. An advisor's work is too brief to need cancelling, so it cannot fail.
func (a *advisor) traceExcerpt(excerpt *aligner.Bitext, pinned aligner.Alignment) (*stretch, []lattice.Point) {
	excerpt = a.turnBitext(excerpt)
	end := lattice.Point{Source: len(excerpt.Source.Sentences), Target: len(excerpt.Target.Sentences)}
	s := newStretch(&a.profile, a.read(aligner.Source, &excerpt.Source), a.read(aligner.Target, &excerpt.Target), lattice.NewPins(end, a.turn(pinned)))
	steps, _ := a.trace(context.Background(), s, lattice.Widest(end))
	return s, lattice.PathOf(steps).Points()
}

func (a *advisor) score(r *refiner, excerpt *aligner.Bitext, pinned aligner.Alignment, look breadth) scoredExcerpt {
	s, guide := a.traceExcerpt(excerpt, pinned)
	var wider []lattice.Box
	for _, point := range guide {
		wider = append(wider, lattice.Box{From: point, To: point}.Grown(s.radius()+look.radius))
	}
	r.linkTube(s, guide, wider...)
	graph, _ := r.prune(context.Background(), s.slack()+look.slack, pruningRelief)
	r.rescore(a.model, graph)
	return scoredExcerpt{s, graph, graph.Posteriors()}
}

func (a *advisor) beadsOf(s scoredExcerpt, path lattice.Path) aligner.Alignment {
	return a.turn(s.pins.Beads(path)).Ordered()
}

func (a *advisor) Realign(excerpt *aligner.Bitext, pinned aligner.Alignment) aligner.Alignment {
	r := a.borrowRefiner()
	defer a.idle.put(r)
	s := a.score(r, excerpt, pinned, narrow)
	return a.beadsOf(s, s.graph.Decode(s.posteriors))
}

func (a *advisor) Score(excerpt *aligner.Bitext, pinned, beads aligner.Alignment) []float64 {
	r := a.borrowRefiner()
	defer a.idle.put(r)
	s := a.score(r, excerpt, pinned, narrow)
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
