package cli

import (
	"encoding/csv"
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"beadline/aligner/methods"
)

func TestCompareAgreesWithEval(t *testing.T) {
	inSampleFolder(t)
	put(t, "demo.gold", sample(t, "demo.gold"))
	var compared struct {
		Methods []struct {
			Method   string
			Exact    measureReport
			Interval []float64 `json:"f1_interval"`
		}
	}
	must(t, json.Unmarshal([]byte(succeed(t, "compare demo.zh.txt demo.en.txt --gold demo.gold --format json")), &compared))
	if len(compared.Methods) != len(methods.All()) {
		t.Fatalf("got %d rows, want one for each method", len(compared.Methods))
	}
	for _, row := range compared.Methods {
		put(t, "test.beads", succeed(t, "align demo.zh.txt demo.en.txt --method "+row.Method))
		var alone scoreReport
		must(t, json.Unmarshal([]byte(succeed(t, "eval demo.gold test.beads --json")), &alone))
		if row.Exact != alone.Exact || row.Interval[0] > row.Exact.F1 || row.Interval[1] < row.Exact.F1 {
			t.Errorf("compare gives %+v, and eval %+v", row, alone.Exact)
		}
	}
}

func TestCompareSaysWhyAMethodDidNotRunInEachFormat(t *testing.T) {
	inSampleFolder(t)
	put(t, "bridge.gold", sample(t, "bridge.gold"))
	const command = "compare bridge.de.txt bridge.fr.txt --gold bridge.gold -m gale-church,sun --no-dict "
	for flags, patterns := range map[string][]string{
		"":                  {`(?m)^gale-church +(\d\.\d{3} +){3}\d\.\d{3}-\d\.\d{3} +\d+\.\d\d$`, `(?m)^sun +not run: .*--dict FILE$`, `(?m)^method +1:1 `},
		"--format markdown": {`(?m)^\|---\|(---:\|){5}$`, `(?m)^\| sun \| not run: .*--dict FILE( \| ){4} \|$`},
		"--format json":     {`"error": "sun needs a dictionary`},
	} {
		got := succeed(t, command+flags)
		for _, pattern := range patterns {
			if !regexp.MustCompile(pattern).MatchString(got) {
				t.Errorf("%s is missing from:\n%s", pattern, got)
			}
		}
	}
	succeed(t, command+"-o scores.csv")
	records, err := csv.NewReader(strings.NewReader(content(t, "scores.csv"))).ReadAll()
	must(t, err)
	wantAll(t, strings.Join(records[0], ","), "method,precision,recall,f1,f1_low,f1_high,seconds,error,accuracy_1:1")
	wantAll(t, records[2][7], "not run: sun needs a dictionary")
	expect(t, exitFailure, "compare bridge.de.txt bridge.fr.txt --gold bridge.gold -m sun --no-dict", "none of the methods could run")
}

func TestCompareTakesAFolderOfTitlesAndNoise(t *testing.T) {
	t.Chdir(t.TempDir())
	putHeadlines(t)
	put(t, "news.gold", "[0]:[3]\n[1]:[2]\n[3]:[0]\n")
	got := succeed(t, "compare . --titles")
	if wantAll(t, got, "Exact pairs in 1 document.", "\nlcs "); !regexp.MustCompile(`evidence +1.000 +1.000 +1.000`).MatchString(got) {
		t.Errorf("the default is not perfect:\n%s", got)
	}
	wantAll(t, succeed(t, "compare . -m gale-church --noise 25,50% --seed 3"), "25% noise in the source and 50% in the target (seed 3)", "0:1", "1:0")
}

func TestCompareRefusesWrongUsage(t *testing.T) {
	inSampleFolder(t)
	for command, message := range map[string]string{
		"compare demo.zh.txt demo.en.txt": "--gold FILE",
		"compare . --gold a.gold":         "without it",
		"compare . --method lcs":          `no method "lcs"`,
		"compare . --titles -m bivariate": "for titles",
		"compare . --noise 5,10,15":       "percentage",
		"compare . --noise NaN":           "percentage",
		"compare . --format tmx":          "table, markdown, csv or json",
	} {
		expect(t, exitUsage, command, message)
	}
}
