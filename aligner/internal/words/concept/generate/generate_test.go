package main

import (
	"maps"
	"slices"
	"testing"

	"beadline/aligner"
	"beadline/aligner/internal/words/concept"
)

const sampleLocale = `<ldml><localeDisplayNames><territory type="DE">Tüskland</territory></localeDisplayNames>
<monthWidth type="narrow"><month type="1">J</month></monthWidth><pattern>d.M.y</pattern>
<ruleset type="spellout-cardinal-neuter"><rbnfrule value="100">←← hunnert[ →→];</rbnfrule></ruleset></ldml>`

func TestOnlyWordsAreTakenFromALocale(t *testing.T) {
	texts := map[string]string{}
	if err := parseLocale([]byte(sampleLocale), texts); err != nil {
		t.Fatal(err)
	}
	var words []string
	for _, text := range texts {
		words = append(words, wordsOf("nds", text)...)
	}
	if slices.Sort(words); !slices.Equal(words, []string{"hunnert", "tuskland"}) {
		t.Errorf("got %q", words)
	}
}

func TestListsJoinByConcept(t *testing.T) {
	entries := slices.Concat(
		parseList(listOf("eng"), "# a header\n1-n\teng:lemma\tdogs\n2-n\teng:lemma\tguard dog\n3-n\teng:lemma\tonly here\n"),
		parseList(listOf("nno"), "1-n\tnno:lemma\tHund, bikkje\n"),
		parseList(listOf("hbs"), "1-n\thbs:lemma\tпас\n2-n\thbs:lemma\tpas\n"),
	)
	contents, err := derive(entries, map[aligner.Language][]translation{"am": slices.Repeat([]translation{{"ውሻ", "dog"}}, minTranslations)})
	if err != nil {
		t.Fatal(err)
	}
	if got := slices.Sorted(maps.Keys(contents.Lists["en"])); !slices.Equal(got, []string{"dog", "guard"}) {
		t.Errorf("the English words are %q", got)
	}
	table := concept.Open(string(contents.Encode()))
	for language, word := range map[aligner.Language]string{"nb": "bikkje", "sr": "pas", "am": "ውሻ"} {
		if senses := maps.Collect(table.List(language).Concepts(word).All); senses[0] < 0.9 {
			t.Errorf("%s %s has the concepts %v", language, word, senses)
		}
	}
	if related := maps.Collect(table.Related(0).All); len(related) != 1 || related[1] == 0 {
		t.Errorf("one word has both concepts, but the first is related to %v", related)
	}
}

func FuzzSources(f *testing.F) {
	f.Add(sampleLocale)
	f.Add("1-n\tjpn:lemma\t取り消す、犬\n")
	f.Fuzz(func(_ *testing.T, text string) {
		_ = parseLocale([]byte(text), map[string]string{})
		for _, e := range parseList("ja", text) {
			wordsOf(e.list, e.text)
		}
	})
}
