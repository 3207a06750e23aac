package crf

import (
	"context"
	"math"

	"beadline/aligner"
	"beadline/aligner/internal/words/wordmodel"
)

// chapterPieces is the size of a document that counts in full.
const chapterPieces = 3

// examplesOf returns pieces of a gold document and of its variants, as a model would meet them.
// The words and the profile are learned with the coarse score alone. A model that had seen the
// gold would make them look more trustworthy than they are on new text.
func examplesOf(ctx context.Context, gold aligner.Gold, options aligner.Options) ([]*example, error) {
	const maxPieces = 12 // about 1,100 beads
	d := newDocument(nil, gold.Bitext, options)
	examples, err := d.examples(ctx, variant{gold: gold, weight: 1, maxPieces: maxPieces})
	if err != nil {
		return nil, err
	}
	for _, v := range variantsOf(gold, d) {
		own := options
		if v.noDictionary || v.noPairs {
			own = aligner.Options{NoBuiltinDictionary: true}
		}
		d := newDocument(nil, v.gold.Bitext, own)
		if v.noPairs {
			d.prior = wordmodel.Blank(d.lexicon)
			d.table = d.prior
		}
		more, err := d.examples(ctx, v)
		if err != nil {
			return nil, err
		}
		examples = append(examples, more...)
	}
	return examples, nil
}

func (d *document) examples(ctx context.Context, v variant) ([]*example, error) {
	path, err := d.explore(ctx, aligner.Options{})
	if err != nil {
		return nil, err
	}
	right := map[beadKey]bool{}
	for _, bead := range d.turn(v.gold.Beads) {
		if right[keyOf(bead)] = true; !bead.Paired() {
			for _, alone := range loneSentences(bead) {
				right[keyOf(alone)] = true
			}
		}
	}
	pieces, r := path.Pieces(), d.borrowRefiner()
	count := min(len(pieces), v.maxPieces)
	// The beads of one document share its translator's habits, so each tells less the more there are.
	weight := v.weight * math.Sqrt(chapterPieces/float64(max(count, chapterPieces)))
	examples := make([]*example, count)
	for k := range examples {
		p := pieces[k*len(pieces)/count]
		s := d.stretchOf(p.Box)
		r.linkTube(s, p.Guide)
		graph, err := r.prune(ctx, s.slack(), pruningRelief)
		if err != nil {
			return nil, err
		}
		r.shareWords()
		e := &example{graph: graph, features: make([]features, len(graph.Edges)), gold: make([]bool, len(graph.Edges)), traits: d.traits(), weight: weight}
		for at, edge := range graph.Edges {
			r.describe(edge.Step(), &e.features[at])
			edge.Source, edge.Target = edge.Source+int32(p.Box.From.Source), edge.Target+int32(p.Box.From.Target)
			e.gold[at] = right[keyOfEdge(edge)]
		}
		examples[k] = e
	}
	return examples, nil
}
