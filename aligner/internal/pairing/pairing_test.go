package pairing

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func tableOf(gains [][]float64) Table {
	return Table{len(gains), len(gains[0]), func(source int, row []float64) { copy(row, gains[source]) }}
}

// bestSum tries every one-to-one choice.
func bestSum(gains [][]float64, taken uint, ordered bool) float64 {
	if len(gains) == 0 {
		return 0
	}
	best := bestSum(gains[1:], taken, ordered)
	for target, gain := range gains[0] {
		if bit := uint(1) << target; taken&bit == 0 && (!ordered || bit > taken) {
			best = max(best, gain+bestSum(gains[1:], taken|bit, ordered))
		}
	}
	return best
}

func TestChoosersMatchExhaustiveSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 1000 {
		gains, targets := make([][]float64, 1+random.IntN(6)), 1+random.IntN(6)
		for source := range gains {
			for range targets {
				gain := random.Float64()*4 - 1
				if trial%2 == 0 {
					gain = math.Round(gain) / 10 // ties, in numbers that do not add exactly
				}
				gains[source] = append(gains[source], gain)
			}
		}
		for ordered, choose := range map[bool]Chooser{false: AnyOrder, true: SameOrder} {
			pairs, err := choose(t.Context(), tableOf(gains))
			if err != nil {
				t.Fatal(err)
			}
			sum, taken := 0.0, map[int]bool{}
			for _, pair := range pairs {
				sum += pair.Gain
				taken[pair.Target] = true
			}
			if want := bestSum(gains, 0, ordered); math.Abs(sum-want) > 1e-9 || len(taken) != len(pairs) {
				t.Fatalf("ordered %t, gains %v: chose %v, worth %g; the best is %g", ordered, gains, pairs, sum, want)
			}
		}
	}
}

func TestEqualItemsAllFindPartnersBeyondTheShortlist(t *testing.T) {
	const size = 10 * shortlist
	pairs, err := AnyOrder(t.Context(), Table{size, size, func(_ int, gains []float64) {
		for target := range gains {
			gains[target] = 1
		}
	}})
	if err != nil || len(pairs) != size {
		t.Errorf("got %d pairs and error %v, want %d pairs", len(pairs), err, size)
	}
}

func TestFavouritesLeavesTheWeakerClaimAlone(t *testing.T) {
	pairs, err := Favourites(t.Context(), tableOf([][]float64{{2, 1}, {3, 0}, {0, -1}}))
	if want := []Pair{{1, 0, 3}}; err != nil || !slices.Equal(pairs, want) {
		t.Errorf("got %v, %v, want %v", pairs, err, want)
	}
}

func TestMarginalsAreExactWithoutCycles(t *testing.T) {
	// The choices weigh 1 (none), 2, 3, 4 (one pair) and 2·4 (the two that fit together): 18 in all.
	candidates := [][]Pair{{{0, 0, math.Log(2)}, {0, 1, math.Log(3)}}, {{1, 1, math.Log(4)}}}
	got := slices.Concat(Marginals(candidates, 2, 0)...)
	for k, want := range []float64{10. / 18, 3. / 18, 12. / 18} {
		if math.Abs(got[k]-want) > 1e-6 {
			t.Errorf("candidate %d has probability %g, want %g", k, got[k], want)
		}
	}
}

func TestMarginalsShareATargetBetweenTwins(t *testing.T) {
	got := Marginals([][]Pair{{{0, 0, 5000}}, {{1, 0, 5000}}}, 1, 0)
	if math.Abs(got[0][0]-0.5) > 1e-9 || math.Abs(got[1][0]-0.5) > 1e-9 {
		t.Errorf("got %v, want a half each", got)
	}
}

func TestChoosersStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, choose := range []Chooser{AnyOrder, SameOrder, Favourites} {
		if _, err := choose(ctx, tableOf([][]float64{{1}})); !errors.Is(err, context.Canceled) {
			t.Errorf("got error %v", err)
		}
	}
}
