//go:build unix

package cli

import (
	"os/exec"
	"syscall"
	"testing"
	"time"
)

func TestABeadFoundInGoldIsCorrectedInItsNewReview(t *testing.T) {
	inStudyFolder(t)
	gold := content(t, "c/one.gold")
	term := inTerminal(t, "find nobody c")
	term.await(`one, bead 3`)
	term.press("\r", `back to the hits`)
	term.press("k", `bead 2 of 3`)
	term.press("m", `bead 2 of 2`)
	term.press("q", `one, bead 2`)
	term.end("q", exitSuccess)
	wantAll(t, succeed(t, "find nobody c -f tsv", "1 from reviews"), "He watched. It was a boat. Nobody answered.")
	if content(t, "c/one.gold") != gold {
		t.Error("the gold file was changed")
	}
}

func TestAnAuditResumesAfterItsProcessIsKilled(t *testing.T) {
	inStudyFolder(t)
	term := inTerminal(t, "audit c --sample 3 --seed 5")
	term.await(`0 of 3 judged`)
	term.press("y", `1 of 3 judged`)
	term.press("n", `2 of 3 judged`)
	wantAll(t, succeed(t, "audit c", "2 of 3 beads judged"), "50.0%")
	must(t, term.process.Process.Signal(syscall.SIGKILL))
	term.end("", -1)

	term = inTerminal(t, "audit c")
	term.await(`2 of 3 judged`)
	term.press("y", `Accuracy 66.7%`)
	wantAll(t, term.end("q", exitSuccess), "wrong: ", "3 of the 5 beads in 2 documents", "(seed 5)")
}

// BenchmarkFirstHits runs find on the Bible's review in a pty, until the hits are drawn.
func BenchmarkFirstHits(b *testing.B) {
	source, target := sharedTexts(b, "bible-en-zh/006")
	review := programOn(b, source, target)()
	timeToScreen(b, review, " confirmed")
	for name, query := range map[string][]string{
		"word": {"wisdom"}, "commonest-word": {"the"}, "chinese": {"智慧"}, "expression": {"--regexp", `\bwis\w+`},
	} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			var processor time.Duration
			for b.Loop() {
				process := exec.CommandContext(b.Context(), review.Path, append(append([]string{"find"}, query...), "a.beadline")...)
				process.Dir, process.Env = review.Dir, review.Env
				times = append(times, timeToScreen(b, process, "hit 1 of"))
				processor += process.ProcessState.UserTime() + process.ProcessState.SystemTime()
			}
			reportMedian(b, times)
			b.ReportMetric(processor.Seconds()/float64(len(times)), "cpu-seconds")
		})
	}
}
