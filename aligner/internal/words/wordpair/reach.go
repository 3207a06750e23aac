package wordpair

import "beadline/aligner/internal/words/token"

// reach is how far the search for pairs goes. A short text needs every guess. A long one
// teaches its own words, so there a weak or rare pair costs time in each step and changes no bead.
type reach struct {
	// Rarer types are not looked up by concept.
	minCount int32
	// So many forms of a type are looked up. Further ones seldom find an entry that these missed.
	forms uint8
	// Weaker matches, senses and pairs are dropped.
	minWeight float32
	// Runs of syllables are tried as names.
	runs bool
}

// longText, in tokens, is a short novel.
const longText = 50_000

func (l *Lexicon) reachOf(corpus *token.Corpus) reach {
	if len(corpus.Tokens) > longText && !l.forLists {
		return reach{minCount: 2, forms: 1, minWeight: 0.15}
	}
	return reach{minCount: 1, forms: 2, minWeight: 0.025, runs: true}
}
