package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/session/format"
)

// annotator is a simulated one, who knows the gold and never errs.
type annotator struct {
	*Review
	gold aligner.Alignment
	next func(*Review) (int, bool)
	// visits counts the beads looked at, of the start that there were; links counts the corrections.
	start, visits, links int
}

func newAnnotator(setup Setup, goldPath string, next func(*Review) (int, bool)) *annotator {
	sources, targets := setup.Bitext.Size()
	gold, _, err := format.Complete(must(format.Read(goldPath, format.ReadOptions{})).Beads, sources, targets)
	return &annotator{Review: must(New(setup)), gold: must(gold, err), next: next, start: len(setup.Beads)}
}

func inReading(r *Review) (int, bool) { return r.Next(-1, Unconfirmed) }

// visit settles the sentences of the next bead: it links those gold beads that have any of
// them and are missing, and confirms them all. It looks at no other bead.
func (a *annotator) visit() bool {
	if a.WantsAdvice() {
		a.TakeAdvice(must(a.Snapshot().Learn(context.Background())))
	}
	at, ok := a.next(a.Review)
	if !ok {
		return false
	}
	a.visits++
	visited := a.Bead(at).Bead
	for _, right := range a.gold {
		if !overlap(right, visited) {
			continue
		}
		if _, ok := a.find(right); !ok {
			must(a.Link(right.Source, right.Target))
			a.links++
		}
		at, _ := a.find(right)
		must(a.Confirm(at))
	}
	return true
}

// effortPoint is the pooled state of all documents once a share of each one's beads has been visited.
type effortPoint struct {
	f1, expectedErrors float64
	errors, links      int
}

// effortCurve has a point for each whole percentage from 0 to last.
func effortCurve(annotators []*annotator, last int) []effortPoint {
	curve := make([]effortPoint, last+1)
	for percent := range curve {
		var exact eval.Counts
		point := &curve[percent]
		for _, a := range annotators {
			for 100*(a.visits+1) <= percent*a.start && a.visit() {
				continue
			}
			beads := a.Alignment()
			exact = exact.Plus(eval.Score(a.gold, beads).Exact)
			point.errors += len(beads) - len(a.positions(a.gold))
			point.expectedErrors += a.Progress().ExpectedErrors
			point.links += a.links
		}
		point.f1 = exact.F1()
	}
	return curve
}

func reaches(curve []effortPoint, f1 float64) int {
	return slices.IndexFunc(curve, func(p effortPoint) bool { return p.f1 >= f1 })
}

func TestWorstFirstSavesEffort(t *testing.T) {
	var annotators []*annotator
	for _, gold := range sharedGolds(t, "literary-zh-en") {
		annotators = append(annotators, newAnnotator(alignedSetup(gold, aligner.Options{}), gold, (*Review).Worst))
	}
	if curve := effortCurve(annotators, 20); curve[20].f1 < 0.98 || curve[20].f1 <= curve[0].f1 {
		t.Errorf("visiting 20%% of the beads took F1 from %.3f to %.3f, want 0.98", curve[0].f1, curve[20].f1)
	}
}

// BenchmarkEffort prints the tables of docs/effort.md.
func BenchmarkEffort(b *testing.B) {
	golds := sharedGolds(b, "literary-zh-en")
	for _, c := range []struct {
		name    string
		options aligner.Options
	}{{"default", aligner.Options{}}, {"no-dict", aligner.Options{NoBuiltinDictionary: true}}} {
		b.Run(c.name, func(b *testing.B) {
			var worst, ordered, unmended []effortPoint
			for b.Loop() {
				var annotators [3][]*annotator
				for _, gold := range golds {
					setup := alignedSetup(gold, c.options)
					for k, next := range [3]func(*Review) (int, bool){(*Review).Worst, inReading, (*Review).Worst} {
						a := newAnnotator(setup, gold, next)
						a.SetMending(k < 2)
						annotators[k] = append(annotators[k], a)
					}
				}
				worst, ordered, unmended = effortCurve(annotators[0], 100), effortCurve(annotators[1], 100), effortCurve(annotators[2], 100)
			}
			var table strings.Builder
			table.WriteString("\n| Beads visited | F1, worst first | F1, in order | F1, worst first, no mending | Wrong beads left | Estimated |\n|---|---|---|---|---|---|\n")
			for _, percent := range []int{0, 2, 5, 10, 15, 20, 30, 50, 75, 100} {
				p := worst[percent]
				fmt.Fprintf(&table, "| %d%% | %.3f | %.3f | %.3f | %d | %.0f |\n", percent, p.f1, ordered[percent].f1, unmended[percent].f1, p.errors, p.expectedErrors)
			}
			table.WriteString("\n| To reach F1 | Worst first | In order | Worst first, no mending |\n|---|---|---|---|\n")
			for _, f1 := range []float64{0.98, 0.99} {
				fmt.Fprintf(&table, "| %.2f | %d%% | %d%% | %d%% |\n", f1, reaches(worst, f1), reaches(ordered, f1), reaches(unmended, f1))
			}
			fmt.Printf("%s\nCorrections in all: %d with mending, %d without.\n\n", &table, worst[100].links, unmended[100].links)
			b.ReportMetric(worst[20].f1, "F1-at-20%")
		})
	}
}
