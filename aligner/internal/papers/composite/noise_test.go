package composite_test

import (
	"testing"

	"beadline/aligner"
	"beadline/aligner/compare"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/papers/composite"
	"beadline/aligner/internal/papers/galechurch"
)

// The experiment of section 7, on invented text. As in Table 3, each stage finds at least as
// many pairs as the one before, and under noise each is ahead of Gale and Church.
func TestNoiseExperiment(t *testing.T) {
	words := aligntest.Invented()
	entrants := []compare.Entrant{{Name: "gale-church", Method: galechurch.Method{}}}
	for _, stage := range []composite.Stage{composite.WSL, composite.NPC, composite.CWC} {
		entrants = append(entrants, compare.Entrant{Name: string(stage), Method: composite.Method{Settings: composite.Settings{Stage: stage}}})
	}
	settings := compare.Settings{Options: aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}, Seed: 1, PairsOnly: true}
	for _, settings.Noise = range []compare.Noise{{}, {Source: 0.1, Target: 0.1}, {Source: 0.05, Target: 0.15}} {
		rows, err := compare.Run(t.Context(), []aligner.Gold{words.Write(1, 500)}, entrants, settings)
		if err != nil {
			t.Fatal(err)
		}
		for k, row := range rows[1:] {
			got, before := row.Scores.Exact, rows[k].Scores.Exact
			if got.Precision() < 0.9 || k > 0 && got.Found < before.Found {
				t.Errorf("noise %v: %s has %+v (%v), and %s %+v", settings.Noise, row.Method, got, row.Err, rows[k].Method, before)
			}
			if baseline := rows[0].Scores.Exact; settings.Noise.Target > 0 && got.F1() <= baseline.F1() {
				t.Errorf("noise %v: %s has F1 %.3f, and gale-church %.3f", settings.Noise, row.Method, got.F1(), baseline.F1())
			}
		}
	}
}
