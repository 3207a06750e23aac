package concordance

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"beadline/aligner"
)

// documentOf makes a document of beads written as "source = target". A bar parts sentences.
func documentOf(source, target aligner.Language, beads ...string) *Document {
	d := &Document{Bitext: &aligner.Bitext{Source: aligner.Text{Language: source}, Target: aligner.Text{Language: target}}}
	for _, bead := range beads {
		var ids [2][]int
		for side, half := range strings.Split(bead, " = ") {
			text := d.Bitext.Side(aligner.Side(side))
			for sentence := range strings.FieldsFuncSeq(half, func(r rune) bool { return r == '|' }) {
				ids[side], text.Sentences = append(ids[side], len(text.Sentences)), append(text.Sentences, aligner.Sentence{Text: sentence})
			}
		}
		d.Beads = append(d.Beads, aligner.Bead{Source: ids[0], Target: ids[1]})
	}
	return d
}

func search(t *testing.T, query Query, document *Document) []Hit {
	t.Helper()
	pattern, err := query.Compile()
	if err != nil {
		t.Fatal(err)
	}
	hits, err := pattern.Search(t.Context(), document)
	if err != nil {
		t.Fatal(err)
	}
	return hits
}

// wantMarked searches a sentence, which is given with « and » around each match.
func wantMarked(t *testing.T, query Query, want string) {
	t.Helper()
	got := strings.NewReplacer("«", "", "»", "").Replace(want)
	for _, hit := range slices.Backward(search(t, query, documentOf("", "", got+" = "))) {
		got = got[:hit.Match.Start] + "«" + got[hit.Match.Start:hit.Match.End] + "»" + got[hit.Match.End:]
	}
	if got != want {
		t.Errorf("%q finds %s, want %s", query.Text, got, want)
	}
}

func TestWords(t *testing.T) {
	for query, want := range map[string]string{
		"cat":        "«Cat», «cat»'s, cats, bobcat, «CAT»-like",
		"cat*":       "«cat» «cats» bobcat «catégorie».",
		"*cat":       "«cat» cats «bobcat»",
		"in * house": "«in the house», in a big house, «in  my\u00a0house»",
		"don't":      "«don’t» «Don't»",
		"été":        "«Été» répété «été»",
		"e\u0301te":  "«éte» été",
		"οδος":       "«ΟΔΟΣ» «οδος»",
		"眼睛":         "他的«眼睛»和«眼睛»里",
		"一*就":        "他«一看就»走，一，就",
		"*睛":         "他的眼«睛»里",
		"眼*":         "他的«眼»睛里",
		"go":         "用«Go»写«ｇｏ»和Google",
		"กิน":        "เขา«กิน»ข้าว",
		"ก":          "กิน«ก»บ",
		"학교":         "«학교»에 간다",
		"كتب":        "«كَتَبَ» الولد مكتب",
		"कम":         "«कम» कमी",
		"?":          "What«?» 什么«？»",
		"a.b":        "«a.b» axb",
	} {
		wantMarked(t, Query{Text: query}, want)
	}
	wantMarked(t, Query{Text: "Lord", MatchCase: true}, "LORD «Lord» lord")
}

func TestRegularExpressionsKnowEveryScript(t *testing.T) {
	for query, want := range map[string]string{
		`\bété\b`:     "«été» répété «Été» étés",
		`\b(a|an)\b`:  "«an» ant «a»",
		`\bп\w+`:      "«привет» опять",
		`[\w-]+ung\b`: "«Über-prüfung» Prüfungen",
		`\Bing\b`:     "sing«ing» ing",
		`\d+`:         "«١٢» «12»",
		`a\Wb`:        "aéb «a b»",
		`\\w`:         `«\w» w`,
		`\Q\b\E`:      `«\b»`,
		`[]\w]x`:      "«]x» «éx»",
		`^he\b.*?\.`:  "«He ran.» He sat.",
		`x*`:          "a«xx»b",
	} {
		wantMarked(t, Query{Text: query, Regexp: true}, want)
	}
}

func TestBadQueriesAreRefused(t *testing.T) {
	for _, query := range []Query{
		{}, {Text: " "}, {Text: "* **"}, {Text: "a*b*c*d*e*"}, {Text: "(", Regexp: true},
		{Text: `[\W]`, Regexp: true}, {Text: "a", With: "*"}, {Text: "a", Without: "[", Regexp: true},
	} {
		if _, err := query.Compile(); err == nil {
			t.Errorf("%+v was taken", query)
		}
	}
}

func TestWordsAreFoundAsThePlainExpressionFindsThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		query := rapid.StringMatching(`[ab]{1,2}\*?( [ab]{1,2}\*?)?`).Draw(t, "query")
		sentence := rapid.StringMatching(`[abAB ,]{0,20}`).Draw(t, "sentence")
		find, _ := compilePhrase(query, false)
		var want []Span
		plain := regexp.MustCompile(`(?i)\b` + strings.NewReplacer("*", `\w*`, " ", " +").Replace(query) + `\b`)
		for _, match := range plain.FindAllStringIndex(sentence, -1) {
			want = append(want, Span{match[0], match[1]})
		}
		if got := find(sentence); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func FuzzQuery(f *testing.F) {
	f.Add(`\b[\w]+\b`, "été 一看就走", true)
	f.Add("一*就 a*", "他一看就 ab", false)
	f.Fuzz(func(t *testing.T, text, sentence string, isExpression bool) {
		pattern, err := Query{Text: text, Regexp: isExpression}.Compile()
		if err != nil {
			return
		}
		end := 0
		for _, span := range pattern.find(sentence) {
			if span.Start < end || span.End <= span.Start || span.End > len(sentence) {
				t.Fatalf("%v after %d", span, end)
			}
			end = span.End
		}
	})
}

func marked(hits []Hit) string {
	var lines []string
	for _, hit := range hits {
		left, match, right := hit.Context()
		lines = append(lines, left+"«"+match+"»"+right)
	}
	return strings.Join(lines, " / ")
}

func TestSidesAndTheOppositeSide(t *testing.T) {
	d := documentOf("de", "en", "Ja.|Die Hand. = The hand.", "Zur Hand. = Nearby.", "Eine Hand. = ")
	for want, query := range map[string]Query{
		"Ja. Die «Hand». / The «hand». / Zur «Hand». / Eine «Hand».": {},
		"The «hand».":                {Sides: []aligner.Side{aligner.Target}},
		"Zur «Hand».":                {With: "near*"},
		"Zur «Hand». / Eine «Hand».": {Without: "hand"},
	} {
		query.Text = "hand"
		if got := marked(search(t, query, d)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	hit := search(t, Query{Text: "hand"}, d)[0]
	if first, second := hit.InSentence(aligner.Source, 0), hit.InSentence(aligner.Source, 1); first.Start != first.End || second != (Span{4, 8}) {
		t.Errorf("the match is at %v and %v", first, second)
	}
}

func TestSortingGoesByTheNearestWordInTheLanguagesOwnOrder(t *testing.T) {
	german := search(t, Query{Text: "x"}, documentOf("de", "", "a Zoo x Bär = ", "z Äpfel x, bald = ", "b Äpfel x ba z = "))
	chinese := search(t, Query{Text: "的"}, documentOf("zh-Hans", "", "的中 = ", "的人 = ", "的爱 = "))
	for want, got := range map[string][]Hit{
		"b Äpfel «x» ba z / z Äpfel «x», bald / a Zoo «x» Bär": Sorted(german, Left),
		"a Zoo «x» Bär / z Äpfel «x», bald / b Äpfel «x» ba z": Sorted(german, InText),
		"«的»爱 / «的»人 / «的»中":                                   Sorted(chinese, Right),
	} {
		if marked(got) != want {
			t.Errorf("got %s, want %s", marked(got), want)
		}
	}
	if got := marked(Sorted(german, Right)); !strings.HasPrefix(got, "b Äpfel «x» ba z / z") {
		t.Errorf("got %s", got)
	}
}

// translationsOf searches some beads among a hundred others, which have the commonest words too.
func translationsOf(t *testing.T, query string, source, target aligner.Language, filler string, beads ...string) (string, []Hit) {
	t.Helper()
	for k := range 100 {
		beads = append(beads, strings.ReplaceAll(filler, "#", fmt.Sprint(k)))
	}
	d := documentOf(source, target, beads...)
	hits := search(t, Query{Text: query}, d)
	translations, err := Translate(t.Context(), []*Document{d}, hits)
	if err != nil {
		t.Fatal(err)
	}
	var parts []string
	for _, each := range translations {
		parts = append(parts, fmt.Sprint(each.Text, " ", each.Hits))
	}
	return strings.Join(parts, ", "), hits
}

func TestTranslationsAreCountedAndCompanionsAreNot(t *testing.T) {
	got, hits := translationsOf(t, "Bank", "de", "en", "Der Mann sieht # = The man sees the #",
		"Die Bank im Park = The bench in the park", "Eine Bank im Park = A park bench", "Bank an Bank = Bench upon bench", "Jede Bank = All benches",
		"Die Bank zahlt = The lender pays", "Meine Bank = My lender", "Keine Bank = No lender", "Auf die lange Bank = Put off", "Bank = ")
	if got != "bench 5, lender 3" {
		t.Errorf("got %s", got)
	}
	if hits[2].Translated != (Span{0, 5}) || hits[3].Translated != (Span{11, 16}) || hits[8].Translation != nil {
		t.Errorf("the translations are at %v, %v and %v", hits[2].Translated, hits[3].Translated, hits[8].Translated)
	}
	if sorted := Sorted(hits, ByTranslation); sorted[4].Translation.Text != "bench" || sorted[5].Translation.Text != "lender" || sorted[8].Translation != nil {
		t.Errorf("sorted: %s", marked(sorted))
	}
}

func TestEachLanguageHasItsOwnTranslations(t *testing.T) {
	var documents []*Document
	var hits []Hit
	for _, language := range []aligner.Language{"de", "fr"} {
		documents = append(documents, documentOf("en", language, "In Paris = Paris", "No = N"))
		hits = append(hits, search(t, Query{Text: "paris", Sides: []aligner.Side{aligner.Source}}, documents[len(documents)-1])...)
	}
	got, err := Translate(t.Context(), documents, hits)
	if err != nil || len(got) != 2 || got[1].Language != "fr" || got[1].Hits != 1 || hits[1].Translation != got[1] {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestTranslationsInUnspacedScriptsAreWholeWords(t *testing.T) {
	for want, got := range map[string][]string{
		"コーヒー 3":   {"ja", "The # is here = それは#です", "coffee is hot = コーヒーは熱い", "my coffee = 私のコーヒーです", "no coffee = もうコーヒーがない"},
		"กาแฟ 3":   {"th", "The # is here = มันอยู่ที่นี่ #", "coffee is hot = กาแฟร้อน", "my coffee = ฉันมีกาแฟ", "no coffee = หมดกาแฟแล้ว"},
		"咖啡 1":     {"zh", "The # is here = 它在这里#", "He drank coffee slowly = 他慢慢地喝咖啡"},
		"Coffee 1": {"de", "The # is here = Die # ist hier", "coffee to go = Ein Coffee zum Mitnehmen"},
		"":         {"de", "The # is here = Die # ist hier", "coffee to go = Ein Kaffee zum Mitnehmen"},
	} {
		if found, _ := translationsOf(t, "coffee", "en", aligner.Language(got[0]), got[1], got[2:]...); !strings.HasPrefix(found, want) || want == "" && found != "" {
			t.Errorf("got %q, want %q", found, want)
		}
	}
}
