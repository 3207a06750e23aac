package crf

import (
	"context"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
)

// mostPieces, about 1,300 beads, keeps one long document from outweighing the others.
const mostPieces = 14

// unaidedWeight is the weight of a document aligned without its dictionary. Fitting on
// both versions gives weights that serve pairs with no dictionary too.
var unaidedWeight = float64(0.5)

// examplesOf returns pieces of a gold document as a model would meet them.
func examplesOf(ctx context.Context, gold aligner.Gold, options aligner.Options) ([]*example, error) {
	d := newDocument(nil, gold.Bitext, options)
	examples, err := d.examples(ctx, gold.Beads, 1)
	if err != nil || !d.lexicon.HasDictionary {
		return examples, err
	}
	unaided, err := newDocument(nil, gold.Bitext, aligner.Options{NoBuiltinDictionary: true}).examples(ctx, gold.Beads, unaidedWeight)
	return append(examples, unaided...), err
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
	pieces, r := cut(path), d.borrowRefiner()
	count := min(len(pieces), mostPieces)
	examples := make([]*example, count)
	for k := range examples {
		p := pieces[k*len(pieces)/count]
		s := d.stretchOf(p.box)
		graph, err := r.sift(ctx, s, lattice.Around(s.end(), p.guide, tubeRadius), sieveSlack)
		if err != nil {
			return nil, err
		}
		r.claims.settle(s, &r.grid, p.guide)
		e := &example{graph: graph, features: make([]features, len(graph.Edges)), gold: make([]bool, len(graph.Edges)), weight: weight}
		for at, edge := range graph.Edges {
			r.describe(edge, &e.features[at])
			edge.Source, edge.Target = edge.Source+int32(p.box.From.Source), edge.Target+int32(p.box.From.Target)
			e.gold[at] = right[keyOfEdge(edge)]
		}
		examples[k] = e
	}
	return examples, nil
}
