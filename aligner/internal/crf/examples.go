package crf

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"beadline/aligner"
)

// maxPieces, about 1,300 beads, keeps one long document from outweighing the others.
const maxPieces = 14

// chapterPieces is the size of a document that counts in full.
const chapterPieces = 3

// A document is also studied without its dictionary, and with paragraph breaks if it has
// none, so that the weights serve such texts too. These versions weigh less.
const (
	unaidedWeight     = 0.5
	paragraphedWeight = 0.25
)

// examplesOf returns pieces of a gold document as a model would meet them.
func examplesOf(ctx context.Context, gold aligner.Gold, options aligner.Options) ([]*example, error) {
	d, unaided := newDocument(nil, gold.Bitext, options), aligner.Options{NoBuiltinDictionary: true}
	examples, err := d.examples(ctx, gold.Beads, 1)
	add := func(bitext *aligner.Bitext, weight float64) {
		if err == nil {
			var more []*example
			more, err = newDocument(nil, bitext, unaided).examples(ctx, gold.Beads, weight)
			examples = append(examples, more...)
		}
	}
	if d.lexicon.HasDictionary {
		add(gold.Bitext, unaidedWeight)
	}
	if !d.hasParagraphs {
		add(paragraphed(gold), paragraphedWeight)
	}
	return examples, err
}

// paragraphed returns the texts with breaks before a quarter of the gold beads. As in real
// books, some are on one side only, and a few fall anywhere. The seed is the gold's size.
func paragraphed(gold aligner.Gold) *aligner.Bitext {
	random := rand.New(rand.NewPCG(uint64(len(gold.Beads)), 0))
	carelessness := 0.4 * random.Float64() * random.Float64()
	bitext, breaks := *gold.Bitext, [2]map[int]bool{{}, {}}
	for _, bead := range gold.Beads {
		if bead.Paired() && random.IntN(4) == 0 {
			breaks[0][bead.Source[0]], breaks[1][bead.Target[0]] = random.Float64() > carelessness, random.Float64() > carelessness
		}
	}
	for side := range aligner.Side(2) {
		text, paragraph := bitext.Side(side), 0
		text.Sentences = slices.Clone(text.Sentences)
		for id := range text.Sentences {
			if breaks[side][id] || random.Float64() < carelessness/4 {
				paragraph++
			}
			text.Sentences[id].Paragraph = paragraph
		}
	}
	return &bitext
}

func (d *document) examples(ctx context.Context, gold aligner.Alignment, weight float64) ([]*example, error) {
	path, err := d.explore(ctx, aligner.Options{})
	if err != nil {
		return nil, err
	}
	right := map[beadKey]bool{}
	for _, bead := range d.turn(gold) {
		if right[keyOf(bead)] = true; !bead.Paired() {
			for _, alone := range loneSentences(bead) {
				right[keyOf(alone)] = true
			}
		}
	}
	pieces, r := path.Pieces(), d.borrowRefiner()
	count := min(len(pieces), maxPieces)
	// The beads of one document share its translator's habits, so each tells less the more there are.
	weight *= math.Sqrt(chapterPieces / float64(max(count, chapterPieces)))
	examples := make([]*example, count)
	for k := range examples {
		p := pieces[k*len(pieces)/count]
		s := d.stretchOf(p.Box)
		graph, err := r.prune(ctx, r.tube(s, p.Guide, tubeRadius), pruningSlack)
		if err != nil {
			return nil, err
		}
		r.linkPosteriors.Compute(s.texts, &r.grid, p.Guide)
		e := &example{graph: graph, features: make([]features, len(graph.Edges)), gold: make([]bool, len(graph.Edges)), weight: weight}
		for at, edge := range graph.Edges {
			r.describe(edge, &e.features[at])
			edge.Source, edge.Target = edge.Source+int32(p.Box.From.Source), edge.Target+int32(p.Box.From.Target)
			e.gold[at] = right[keyOfEdge(edge)]
		}
		examples[k] = e
	}
	return examples, nil
}
