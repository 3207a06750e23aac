package session

import (
	"fmt"
	"testing"

	"beadline/aligner"
	"beadline/session/format"
)

// catch counts the beads that a sign of doubt marks, and the wrong ones among them.
type catch struct{ marked, wrong int }

// catches aligns a shared set by the default method. It returns the count of all its beads, and of those that each sign marks.
func catches(t testing.TB, set string) (all catch, bySign map[Sign]catch) {
	bySign = map[Sign]catch{}
	for _, gold := range sharedGolds(t, set) {
		r := must(New(alignedSetup(gold, aligner.Options{})))
		right := map[int]bool{}
		for _, at := range r.positions(must(format.Read(gold, format.ReadOptions{})).Beads) {
			right[at] = true
		}
		count := func(c catch, filter Filter) catch {
			for at, ok := r.Next(-1, filter); ok; at, ok = r.Next(at, filter) {
				if c.marked++; !right[at] {
					c.wrong++
				}
			}
			return c
		}
		all = count(all, All)
		for _, sign := range []Sign{BandSign, ProbabilitySign, EitherSign} {
			check(t, r.SetDoubt(Doubt{Sign: sign, Threshold: DefaultDoubt().Threshold}))
			bySign[sign] = count(bySign[sign], Doubtful)
		}
	}
	return all, bySign
}

func TestAFewMarksHoldMostOfTheWrongBeads(t *testing.T) {
	all, bySign := catches(t, "literary-zh-en")
	if either := bySign[EitherSign]; 4*either.marked > all.marked || 4*either.wrong < 3*all.wrong {
		t.Errorf("the marks are on %+v of %+v, want three quarters of the wrong beads in a quarter of all", either, all)
	}
}

type waryAdvisor struct{ lengthAdvisor }

func (waryAdvisor) Warnings() []string { return []string{"The evidence is weak."} }

func TestTheFirstAdviceCarriesTheAdvisorsWarnings(t *testing.T) {
	r := must(New(diagonal(5)))
	advice := must(r.Snapshot().Consult(t.Context(), waryAdvisor{}))
	r.TakeAdvice(advice)
	if again := must(r.Snapshot().Learn(t.Context())); len(advice.Warnings) != 1 || len(again.Warnings) != 0 {
		t.Errorf("the warnings are %q, and then %q", advice.Warnings, again.Warnings)
	}
}

// BenchmarkDoubt prints the table of the signs of doubt in docs/accuracy.md.
func BenchmarkDoubt(b *testing.B) {
	for b.Loop() {
		fmt.Println("| Set | Wrong beads | The band finds | The probability finds | Either finds |\n|---|---:|---:|---:|---:|")
		for _, set := range []string{"literary-zh-en", "noisy-en-zh", "yearbook-de-fr", "magazine-hu-en", "novel-ro-en"} {
			all, bySign := catches(b, set)
			fmt.Printf("| %s | %d of %d |", set, all.wrong, all.marked)
			for _, sign := range []Sign{BandSign, ProbabilitySign, EitherSign} {
				fmt.Printf(" %d in %d |", bySign[sign].wrong, bySign[sign].marked)
			}
			fmt.Println()
		}
	}
}
