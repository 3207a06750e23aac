// Package bits is Ma and Liberman's Bilingual Internet Text Search, as Yang and Li (2004)
// give it in section 3.3. By equation 13,
//
//	sim(A, B) = translation token pairs / tokens in A
//
// and each source text A takes the most similar B, if sim(A, B) is above a threshold t.
package bits

import (
	"cmp"
	"context"

	"beadline/aligner"
	"beadline/aligner/internal/pairing"
	"beadline/aligner/internal/words/wordmatch"
)

// defaultThreshold is t, which the paper does not give.
const defaultThreshold = 0.3

func similarity(count wordmatch.Count) float64 {
	return float64(count.Pairs) / float64(max(1, count.Source))
}

// Titles is a pairing.Method.
func Titles(ctx context.Context, lists *aligner.Bitext, options aligner.Options, settings pairing.Settings) (aligner.Result, error) {
	words, err := wordmatch.Require(ctx, "bits", lists, options)
	if err != nil {
		return aligner.Result{}, err
	}
	counter, threshold := words.NewCounter(), cmp.Or(settings.Threshold, defaultThreshold)
	pairs, err := settings.Choose(ctx, pairing.TableOf(lists, func(a, b int) float64 {
		return similarity(counter.Of(a, b)) - threshold
	}), pairing.Favourites)
	return words.Result(pairing.Beads(lists, pairs)), err
}
