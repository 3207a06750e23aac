package cli

import (
	"regexp"
	"testing"
)

func putHeadlines(t *testing.T) {
	t.Helper()
	put(t, "news.src", "Library opens new reading room. Readers welcome it\nTyphoon closes airport\nTax rises by 3%\nHospital recruits 200 nurses\n")
	put(t, "news.tgt", "医院招聘200名护士\n足球比赛延期\n台风导致机场关闭\n图书馆开放新阅览室。读者欢迎\n")
}

func putNewsFolders(t *testing.T) {
	t.Helper()
	for path, text := range map[string]string{
		"news/en/1.txt":   "Typhoon closes airport\n\nStrong wind and heavy rain stopped all flights on Monday. Passengers waited in hotels.\n",
		"news/en/2.html":  "<h1>Hospital recruits 200 nurses</h1><p>The city hospital needs more staff for its new building.</p>",
		"news/en/3.txt":   "Tax rises by 3%\n\nThe government announced its budget.\n",
		"news/en/bad.txt": "",
		"news/zh/a.txt":   "医院招聘200名护士\n\n市医院的新大楼需要更多员工。\n",
		"news/zh/b.txt":   "足球比赛延期\n\n两支球队同意下个月再踢。\n",
		"news/zh/c.txt":   "台风导致机场关闭\n\n星期一，强风和大雨使所有航班停飞。乘客在酒店等待。\n",
	} {
		put(t, path, text)
	}
}

func TestMatchPairsLines(t *testing.T) {
	inSampleFolder(t)
	putHeadlines(t)
	got := succeed(t, "match news.src news.tgt", "3 pairs; no partner for 1 source title and 1 target title")
	for _, bead := range []string{`\[0\]:\[3\]`, `\[1\]:\[2\]`, `\[3\]:\[0\]`, `\[2\]:\[\]`, `\[\]:\[1\]`} {
		if !regexp.MustCompile(`(?m)^` + bead + `:[01]\.\d+$`).MatchString(got) {
			t.Errorf("%s with a probability is missing from:\n%s", bead, got)
		}
	}
	wantAll(t, succeed(t, "match news.src news.tgt --method lcs --format tsv"), "Typhoon closes airport\t台风导致机场关闭\n")
	succeed(t, "match news.src news.tgt -o news.tmx")
	wantAll(t, content(t, "news.tmx"), "<seg>医院招聘200名护士</seg>")
}

func TestMatchWritesAListThatIsACorpus(t *testing.T) {
	inSampleFolder(t)
	putNewsFolders(t)
	succeed(t, "match news/en news/zh -o news/pairs.tsv", "left out news/en/bad.txt", "2 pairs")
	if got, want := content(t, "news/pairs.tsv"), "en/1.txt\tzh/c.txt\nen/2.html\tzh/a.txt\n\tzh/b.txt\nen/3.txt\t\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	succeed(t, "align news/pairs.tsv -o aligned --format tsv")
	wantAll(t, content(t, "aligned/1.tsv"), "Typhoon closes airport\t台风导致机场关闭\n")

	wantAll(t, succeed(t, "match news news/zh"), "news/en/1.txt\tnews/zh/c.txt\n")
	expect(t, exitFailure, "match news/en news/zh -o news/zh/a.txt", "is an input")
}

func TestMatchRefusesWhatDoesNotGoTogether(t *testing.T) {
	inSampleFolder(t)
	putHeadlines(t)
	putNewsFolders(t)
	for command, message := range map[string]string{
		"match news.src news.tgt --method crf":      "the methods are evidence",
		"match news.src news.tgt --threshold 80":    "between 0 and 1",
		"match news.src news.tgt --threshold 0":     "above 0",
		"match news.src news.tgt --gold a.gold":     "go with --review",
		"match news.src news.tgt --review -o a.tsv": "name the gold file with --gold",
		"match news.src news/zh":                    "not one of each",
		"match news/en news/en":                     "one for each language",
		"match news/en news/zh --format tmx":        "tsv only",
		"match news/en news/zh --review":            "beadline LIST",
	} {
		expect(t, exitUsage, command, message)
	}
	expect(t, exitFailure, "match news/en absent", "absent: no such file")
	expect(t, exitFailure, "match news.src news.tgt --review", "needs a terminal")
	expect(t, exitFailure, "match bridge.de.txt bridge.fr.txt --method lcs --no-dict", "--dict FILE")
}
