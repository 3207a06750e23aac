package session

import (
	"slices"
	"testing"

	"beadline/aligner"
)

func TestAForecastTellsHarmFromRepair(t *testing.T) {
	setup := diagonal(60)
	right := setup.Beads
	// Twenty targets slip by one.
	slipped := slices.Concat(right[:20], aligner.Unpaired(aligner.Target, []int{20}))
	for id := 20; id < 40; id++ {
		slipped = append(slipped, aligner.Bead{Source: []int{id}, Target: []int{id + 1}})
	}
	slipped = slices.Concat(slipped, aligner.Unpaired(aligner.Source, []int{40}), right[41:])

	snapshot := advised(must(New(setup))).Snapshot()
	harm := must(snapshot.Forecast(t.Context(), slipped))
	if harm.Changed != 21 || harm.ErrorsBefore > 3 || harm.ErrorsAfter < 20 || !harm.Sweeping() {
		t.Errorf("22 wrong beads in place of 21 right ones: %+v", harm)
	}
	if same := must(snapshot.Forecast(t.Context(), right)); same.Sweeping() || same.ErrorsAfter != same.ErrorsBefore {
		t.Errorf("no change: %+v", same)
	}
	if unadvised := must(must(New(setup)).Snapshot().Forecast(t.Context(), slipped)); unadvised.Scored || !unadvised.Sweeping() {
		t.Errorf("with no advisor: %+v", unadvised)
	}
	setup.Beads = slipped
	if repair := must(advised(must(New(setup))).Snapshot().Forecast(t.Context(), right)); repair.ErrorsAfter > repair.ErrorsBefore-15 {
		t.Errorf("the slip made good: %+v", repair)
	}
}
