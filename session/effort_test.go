package session

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/methods"
	"beadline/session/format"
)

// annotator is a simulated one, who knows the gold and never errs.
type annotator struct {
	*Review
	gold aligner.Alignment
	next func(*Review) (int, bool)
	// visits counts the beads looked at, of the start that there were; links counts the corrections.
	start, visits, links int
	// keys counts what a user would press for all that.
	keys int
	// byHand is set for one who takes no reading that is offered.
	byHand bool
}

func newAnnotator(setup Setup, goldPath string, next func(*Review) (int, bool)) *annotator {
	sources, targets := setup.Bitext.Size()
	gold, _, err := format.Complete(must(format.Read(goldPath, format.ReadOptions{})).Beads, sources, targets)
	return &annotator{Review: must(New(setup)), gold: must(gold, err), next: next, start: len(setup.Beads)}
}

func inReading(r *Review) (int, bool) { return r.Next(-1, Unconfirmed) }

// visit settles the sentences of the next bead. It takes a right reading if one is offered,
// links those gold beads that have any of the sentences and are still missing, and confirms
// them all. It looks at no other bead.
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
	if !a.byHand && !isRight(a.gold, visited) {
		a.takeReading(at)
	}
	a.keys-- // The first bead is under the cursor.
	for _, right := range a.gold {
		if !overlap(right, visited) {
			continue
		}
		if _, ok := a.find(right); !ok {
			must(a.Link(right.Source, right.Target))
			a.links++
			a.keys += 2*(len(right.Source)+len(right.Target)) + 1 // to reach and pick each sentence, and to link
		}
		at, _ := a.find(right)
		must(a.Confirm(at))
		a.keys += 2 // to reach the bead, and to confirm it
	}
	return true
}

// takeReading takes the rival, with one key, or one of the menu's five readings, with two.
func (a *annotator) takeReading(at int) {
	readings := slices.DeleteFunc(a.Alternatives(at, 6), func(reading Alternative) bool { return reading.Current })
	keys := 2
	if rival, ok := a.AskRival(at)(); ok && a.Passes(at, Doubtful) && isRight(a.gold, rival.Beads...) {
		readings, keys = []Alternative{rival.Alternative}, 1
	}
	for _, reading := range readings[:min(len(readings), 5)] {
		if isRight(a.gold, reading.Beads...) {
			must(a.Take(reading))
			a.links, a.keys = a.links+1, a.keys+keys
			return
		}
	}
}

func isRight(gold aligner.Alignment, beads ...aligner.Bead) bool {
	return !slices.ContainsFunc(beads, func(bead aligner.Bead) bool { return !slices.ContainsFunc(gold, bead.SameSentences) })
}

// rivalCount counts the wrong spots, and those where the rival is the whole of the gold reading:
// at the least likely bead, which worst first comes to first, and at any of the beads.
type rivalCount struct{ spots, atWorst, atAny int }

func countRivals(annotators []*annotator) (count rivalCount) {
	for _, a := range annotators {
		for _, spot := range eval.Differences(a.Alignment(), a.gold) {
			right := func(at int) bool {
				rival, ok := a.AskRival(at)()
				return ok && len(rival.Beads) == len(spot.B) && isRight(spot.B, rival.Beads...)
			}
			count.spots++
			if right(slices.MinFunc(spot.InA, func(x, y int) int { return cmp.Compare(a.Bead(x).Probability, a.Bead(y).Probability) })) {
				count.atWorst++
			}
			if slices.ContainsFunc(spot.InA, right) {
				count.atAny++
			}
		}
	}
	return count
}

// unseenSetup aligns the texts beside a gold file with weights that were fitted without them,
// if BEADLINE_MODELS names a folder of such, and else with the built-in ones.
func unseenSetup(gold string, options aligner.Options) Setup {
	setup, folder := alignedSetup(gold, options), os.Getenv("BEADLINE_MODELS")
	if folder == "" {
		return setup
	}
	name := strings.TrimSuffix(filepath.Base(gold), ".gold") + ".json"
	weights := must(os.ReadFile(filepath.Join(folder, filepath.Base(filepath.Dir(gold)), name)))
	setup.Method.Config.Model = must(methods.ReadModel(bytes.NewReader(weights)))
	result := must(must(methods.New(setup.Method.Config)).Align(context.Background(), setup.Bitext, options))
	setup.Beads, setup.Advisor = result.Beads, result.Advisor
	return setup
}

// effortPoint is the pooled state of all documents once a share of each one's beads has been visited.
type effortPoint struct {
	f1, expectedErrors  float64
	errors, links, keys int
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
			point.keys += a.keys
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
	if rivals := countRivals(annotators); 2*rivals.atAny < rivals.spots {
		t.Errorf("the rival is right at %d of %d wrong spots, want most", rivals.atAny, rivals.spots)
	}
	if curve := effortCurve(annotators, 20); curve[20].f1 < 0.98 || curve[20].f1 <= curve[0].f1 {
		t.Errorf("visiting 20%% of the beads took F1 from %.3f to %.3f, want 0.98", curve[0].f1, curve[20].f1)
	}
}

// BenchmarkEffort prints the figures of docs/effort.md.
func BenchmarkEffort(b *testing.B) {
	golds := sharedGolds(b, "literary-zh-en")
	if os.Getenv("BEADLINE_MODELS") == "" {
		fmt.Println("BEADLINE_MODELS is not set, so these figures are for weights that have seen the chapters.")
	}
	for _, c := range []struct {
		name    string
		options aligner.Options
	}{{"default", aligner.Options{}}, {"no-dict", aligner.Options{NoBuiltinDictionary: true}}} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				var worst, ordered, byHand, unaided []*annotator
				for _, gold := range golds {
					setup := unseenSetup(gold, c.options)
					worst, ordered = append(worst, newAnnotator(setup, gold, (*Review).Worst)), append(ordered, newAnnotator(setup, gold, inReading))
					byHand, unaided = append(byHand, newAnnotator(setup, gold, (*Review).Worst)), append(unaided, newAnnotator(setup, gold, (*Review).Worst))
					byHand[len(byHand)-1].byHand = true
					unaided[len(unaided)-1].SetMending(false)
				}
				rivals := countRivals(worst)
				fmt.Printf("\nOf %d wrong spots, the rival is right at the least likely bead of %d, and at some bead of %d.\n", rivals.spots, rivals.atWorst, rivals.atAny)
				printEffort(effortCurve(worst, 100), effortCurve(ordered, 100), effortCurve(byHand, 100), effortCurve(unaided, 100))
			}
		})
	}
}

func printEffort(worst, ordered, byHand, unaided []effortPoint) {
	fmt.Println("\n| Beads visited | F1, worst first | F1, in order | Wrong beads left | Estimated | Keys | Keys, linking by hand |\n|---|---|---|---|---|---|---|")
	for _, percent := range []int{0, 2, 5, 10, 15, 20, 30, 50, 75, 100} {
		p := worst[percent]
		fmt.Printf("| %d%% | %.3f | %.3f | %d | %.0f | %d | %d |\n", percent, p.f1, ordered[percent].f1, p.errors, p.expectedErrors, p.keys, byHand[percent].keys)
	}
	fmt.Println("\n| To reach F1 | Worst first | In order |\n|---|---|---|")
	for _, f1 := range []float64{0.98, 0.99} {
		fmt.Printf("| %.2f | %d%% | %d%% |\n", f1, reaches(worst, f1), reaches(ordered, f1))
	}
	fmt.Printf("\nCorrections in all: %d, and %d if a fix does not realign its neighbours. F1 after a tenth: %.4f, and %.4f linking by hand.\n\n",
		worst[100].links, unaided[100].links, worst[10].f1, byHand[10].f1)
}
