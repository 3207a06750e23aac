package cli

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestTrainReportsAndItsModelIsUsed(t *testing.T) {
	inSampleFolder(t)
	put(t, "demo.gold", sample(t, "demo.gold"))
	put(t, "bridge.gold", sample(t, "bridge.gold"))
	expect(t, exitUsage, "train .", "-o")
	expect(t, exitFailure, "train bridge.gold --src bridge.de.txt --tgt bridge.fr.txt -o mine.json", "more gold")

	table := succeed(t, "train . --folds 2 --fold-models folds -o mine.json", "wrote mine.json")
	beads := strings.Count(sample(t, "demo.gold")+sample(t, "bridge.gold"), "\n")
	total := regexp.MustCompile(`\nall +(\d+) +[01]\.\d{3} +[01]\.\d{3} +[+-]0\.\d{3}`).FindStringSubmatch(table)
	if wantAll(t, table, "F1 before", "demo.gold", "bridge.gold"); total == nil || total[1] != strconv.Itoa(beads) {
		t.Errorf("no total over %d beads:\n%s", beads, table)
	}

	const align = "align demo.zh.txt demo.en.txt"
	if succeed(t, align+" --model mine.json") == succeed(t, align) {
		t.Error("the model changes no probability")
	}
	// The folder of the gold is named as its argument is, here ".".
	if succeed(t, align+" --model folds/demo.json") == succeed(t, align+" --model mine.json") {
		t.Error("the weights fitted without the demo are those fitted with it")
	}
	expect(t, exitUsage, "train . --folds 1 --fold-models folds -o other.json", "--folds")
	expect(t, exitFailure, align+" --model demo.gold", "demo.gold")
	expect(t, exitFailure, align+" --model mine.json -o mine.json", "is an input")
}
