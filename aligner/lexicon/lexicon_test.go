package lexicon_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/lexicon"
)

func show(dictionary *aligner.Dictionary) string {
	var pairs []string
	for _, pair := range dictionary.Pairs {
		shown := pair.Source + "=" + pair.Target
		if pair.Weight != 1 {
			shown += fmt.Sprintf(":%g", pair.Weight)
		}
		pairs = append(pairs, shown)
	}
	return strings.Join(pairs, " | ")
}

type sample struct{ format, content, want string }

func samples() []sample {
	const two = "Haus=maison | Zug=train"
	return []sample{
		{"CC-CEDICT", "# remark\n傘 伞 [san3] /umbrella; parasol (for sun)/CL:把[ba3]/\n", "伞=umbrella | 傘=umbrella | 伞=parasol | 傘=parasol"},
		{"CC-CEDICT", "修 修 [xiu1] /(coll.) to mend sth/classifier for repairs/Taiwan pr. [xiu4]/see also 理[li3]/", "修=mend"},
		{"CC-CEDICT", "甲 甲 [jia3] /old variant of 乙[yi3]/variant of 丙[bing3], third/see you soon/", "甲=third | 甲=see you soon"},
		{"CC-CEDICT", "周 周 [Zhou1] /surname Zhou/Zhou town in Anhui 安徽[An1 hui1], known for tea/", "周=Zhou | 周=Zhou town"},
		{"hunalign", "maison @ Haus\r\ntrain @ Zug\r\n", two},
		{"Champollion", "Haus <> maison\nZug <> train \n", two},
		{"TSV", "\uFEFFHaus\tmaison\n\nZug\ttrain\tnoun\nHaus\tmaison\n", two},
		{"TSV", "My words, draft 2\nGerman\tFrench\nHaus\tmaison\nZug\ttrain\n", two},
		{"TSV", "source\ttarget\tweight\nHaus\tmaison\t0.5\nZug\ttrain\t1\nZug\tgare\t0\n", "Haus=maison:0.5 | Zug=train"},
		{"TSV", "Haus\tmaison; foyer\n\"Zoll\tpouce, douane\n", `Haus=maison | Haus=foyer | "Zoll=pouce, douane`},
		{"CSV", "Haus,maison,20\nZug,train,40\n", "Haus=maison:0.5 | Zug=train"},
		{"CSV", "sep=;\nde;fr;\nHaus;maison;0,25\n;;\nZug;train;50%\n", "Haus=maison:0.25 | Zug=train:0.5"},
		{"CSV", `"Haus", "maison, foyer"` + "\n" + `Zug,"le ""train"""`, `Haus=maison, foyer | Zug=le "train"`},
		{"CSV", ",source,target\n0,Haus,maison\n1,Zug,train\n", two},
		{"CSV", "Gewicht,Wort,mot\n0.5,\"das\nHaus\",maison\n０．２５,Zug,train\n", "das Haus=maison:0.5 | Zug=train:0.25"},
		{"CSV", "Haus,maison", "Haus=maison"},
		{"word list", "Haus maison\nZug  train\n", two},
	}
}

func TestParse(t *testing.T) {
	for _, s := range samples() {
		parsed, err := lexicon.Parse("d", s.content)
		if err != nil {
			t.Errorf("%q: %v", s.content, err)
		} else if got := show(parsed.Dictionary); got != s.want || parsed.Format != s.format || parsed.BadLines != nil {
			t.Errorf("%q:\n got %s %s, bad lines %v\nwant %s %s", s.content, parsed.Format, got, parsed.BadLines, s.format, s.want)
		}
	}
}

func TestBadLinesAreCounted(t *testing.T) {
	parsed, err := lexicon.Parse("d", "a\tb\nlonely\nc\td\ne\tf\t-1\ng\th\t1\n")
	if err != nil || !slices.Equal(parsed.BadLines, []int{2, 4}) {
		t.Errorf("got %v, %v", parsed.BadLines, err)
	}
}

func TestWhatIsNoDictionaryIsRefused(t *testing.T) {
	for _, content := range []string{
		"", "# only a remark\n", "one\ntwo\nthree\n", "It was a dark night.\nThe rain fell on the town.\n", "caf\xe9\tcoffee\n",
		"The ferry left at dawn, as it had on every working day for forty years.\nA boy sold tea from a tin kettle, and he counted his coins again and again.\n",
	} {
		if dictionary, err := lexicon.Read("d.txt", strings.NewReader(content)); err == nil || !strings.Contains(err.Error(), "d.txt") {
			t.Errorf("%q: got %v, %v", content, dictionary, err)
		}
	}
}

// dictd builds a database from headwords and their entries.
func dictd(headwordsAndEntries ...string) (index, entries string) {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	numeral := func(n int) string { return string([]byte{digits[n/64], digits[n%64]}) }
	for pair := range slices.Chunk(headwordsAndEntries, 2) {
		index += pair[0] + "\t" + numeral(len(entries)) + "\t" + numeral(len(pair[1])) + "\n"
		entries += pair[1]
	}
	return index, entries
}

func sampleDictd() (index, entries string) {
	return dictd(
		"00databaseinfo", "About\nthis dictionary\n",
		"bank", "Bank /baŋk/ <n, fem>\n1. banc, banquette 2.\nein Sitz\n 3.\neine Schicht\n2. banque\nein Geldhaus\n",
		"ich", "ich /ɪç/\nje\n1. Person Singular\n",
		"farbe", "colour /kʌlə/, color /kʌlər/\n(noun)\n\n   Note: common\nFarbe <fem> [art]\n  \"a colour\" - eine Farbe\n see: {hue}\n",
		"cafe", "caf\xe9\n   coffee\n",
	)
}

func TestParseDictdTakesOnlyTranslations(t *testing.T) {
	index, entries := sampleDictd()
	parsed, err := lexicon.ParseDictd("d", index, entries)
	if err != nil {
		t.Fatal(err)
	}
	const want = "Bank=banc | Bank=banquette | Bank=banque | ich=je | colour=Farbe | color=Farbe | café=coffee"
	if got := show(parsed.Dictionary); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if _, err := lexicon.ParseDictd("d", index, entries[:40]); err == nil {
		t.Error("entries that are cut short were accepted")
	}
}

func sampleOutline() (index, entries string) {
	return dictd(
		"nail", "nail /neɪl/\nI.  <N> 1.  [u palca]  paznokieć\n 2.  a. gwóźdź, ćwiek\n b.\n      \"a rusty nail\"  - zardzewiały gwóźdź\n"+
			" 3.  on the nail (:on :the :nail)\n - od ręki\nII.  <V>  przybijać (sth to sth - coś do czegoś)\n"+
			"III.  <N Comp>nail file /ˈneɪlfaɪl/  [kosm]   pilnik\nIV.  <V Phras>nail down  1.  ustalać\n 2.  zabijać\nV.\n   See also: {tack}\n  pinezka\n",
		"mild", "mild /maɪld/ <Adj>\n 1.  łagodny\n 2. milds  lekkie\n",
	)
}

func TestParseDictdReadsSensesUnderRomanNumerals(t *testing.T) {
	index, entries := sampleOutline()
	parsed, err := lexicon.ParseDictd("d", index, entries)
	if err != nil {
		t.Fatal(err)
	}
	const want = "nail=paznokieć | nail=gwóźdź | nail=ćwiek | on the nail=od ręki | nail=przybijać | nail file=pilnik | " +
		"nail down=ustalać | nail down=zabijać | nail=pinezka | mild=łagodny | milds=lekkie"
	if got := show(parsed.Dictionary); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func checkPairs(t *testing.T, parsed lexicon.Parsed, err error) {
	if err != nil {
		return
	}
	for _, pair := range parsed.Dictionary.Pairs {
		if pair.Source == "" || pair.Target == "" || !(0 < pair.Weight && pair.Weight <= 1) {
			t.Fatalf("got the pair %+v", pair)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, s := range samples() {
		f.Add(s.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		parsed, err := lexicon.Parse("d", content)
		checkPairs(t, parsed, err)
	})
}

func FuzzParseDictd(f *testing.F) {
	index, entries := sampleDictd()
	f.Add(index, entries)
	index, entries = sampleOutline()
	f.Add(index, entries)
	f.Fuzz(func(t *testing.T, index, entries string) {
		parsed, err := lexicon.ParseDictd("d", index, entries)
		checkPairs(t, parsed, err)
	})
}
