package lineids_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lineids"
	"beadline/aligner/methods"
)

// byBead numbers the first sentence of each bead, as verses or clauses are.
func byBead(gold aligner.Gold, label func(bead int) string) aligner.Gold {
	labels := [2]map[int]string{{}, {}}
	for k, bead := range gold.Beads {
		for side := range aligner.Side(2) {
			if ids := bead.Side(side); len(ids) > 0 {
				labels[side][ids[0]] = label(k)
			}
		}
	}
	return aligntest.Labelled(gold, func(side aligner.Side, id int) string { return labels[side][id] })
}

func TestIDsAreToldFromSharedNumbers(t *testing.T) {
	gold := aligntest.Invented().Write(1, 120)
	counted := func(format string, number func(side aligner.Side, id int) int) aligner.Gold {
		return aligntest.Labelled(gold, func(side aligner.Side, id int) string { return fmt.Sprintf(format, number(side, id)) })
	}
	line := func(_ aligner.Side, id int) int { return id + 1 }
	both := lineids.Sides{true, true}
	for name, c := range map[string]struct {
		gold aligner.Gold
		want lineids.Sides
	}{
		"a tab":      {counted("%d\t", line), both},
		"a stop":     {counted("%d. ", line), both},
		"brackets":   {counted("[%04d] ", line), both},
		"letters":    {counted("s%d ", line), both},
		"no space":   {counted("%d|", line), both},
		"from 0":     {counted("%d ", func(_ aligner.Side, id int) int { return id }), both},
		"in tens":    {counted("%d ", func(_ aligner.Side, id int) int { return 10 * id }), both},
		"by chapter": {counted("%d ", func(_ aligner.Side, id int) int { return id%40 + 1 }), both},
		"blank lines counted": {counted("%d ", func(side aligner.Side, id int) int {
			return id + 1 + gold.Bitext.Side(side).Sentences[id].Paragraph
		}), both},
		"one side": {aligntest.Labelled(gold, func(side aligner.Side, id int) string {
			return [2]string{"", fmt.Sprint(id, " ")}[side]
		}), lineids.Sides{false, true}},
		"none":    {gold: gold},
		"years":   {gold: counted("%d ", func(_ aligner.Side, id int) int { return 1900 + id*37%100 })},
		"clauses": {gold: byBead(gold, func(k int) string { return fmt.Sprintf("%d. ", k+1) })},
		"verses, some left out": {gold: aligntest.Cut(
			byBead(gold, func(k int) string { return fmt.Sprintf("%d:%d ", k/25+1, k%25+1) }), aligner.Target, 40, 5)},
	} {
		got := lineids.Find(c.gold.Bitext)
		if got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
		if got != (lineids.Sides{}) && !reflect.DeepEqual(got.Strip(c.gold.Bitext), gold.Bitext) {
			t.Errorf("%s: stripping does not give the texts back", name)
		}
	}
}

func TestEveryMethodIgnoresIDsAndSaysSo(t *testing.T) {
	gold := aligntest.EnglishChinese().Write(1, 60)
	for _, info := range methods.All() {
		method, _ := methods.New(methods.Config{Name: info.Name})
		plain := aligntest.Align(t, method, gold.Bitext, aligner.Options{})
		numbered := aligntest.Align(t, method, aligntest.Numbered(gold).Bitext, aligner.Options{})
		if !reflect.DeepEqual(numbered.Beads, plain.Beads) || len(numbered.Notes) != len(plain.Notes)+1 || !strings.Contains(numbered.Notes[0], "ids") {
			t.Errorf("%s: the beads differ at %v, with the notes %q", info.Name, eval.Differences(plain.Beads, numbered.Beads), numbered.Notes)
		}
	}
}

func TestTheAdvisorPointsAtWordsBehindTheIDs(t *testing.T) {
	gold := aligntest.Numbered(aligntest.EnglishChinese().Write(1, 12))
	advisor, err := methods.Advise(t.Context(), gold.Bitext, nil, methods.Config{}, aligner.Options{})
	if err != nil {
		t.Fatal(err)
	}
	links := advisor.Explain(gold.Bitext, gold.Beads[10]).Links
	for _, link := range links {
		word := gold.Bitext.Source.Sentences[link.Source.Sentence].Text[link.Source.Start:link.Source.End]
		if !slices.ContainsFunc(aligntest.EnglishChinese().Pairs, func(p aligner.WordPair) bool { return p.Source == word }) {
			t.Errorf("a link points at %q", word)
		}
	}
	if len(links) == 0 {
		t.Error("there are no links")
	}
}

func TestTheLinesOfEveryGoldSetAreFoundToBeCountedOnlyWhenTheyAre(t *testing.T) {
	for _, set := range strings.Fields("literary-zh-en literary-ar-en noisy-en-zh legal-ar-en mixed-en-is news-xx-yy novel-en-fr subtitles-en-de medical-zh-en essay-pl-en") {
		for _, gold := range aligntest.Shared(t, set) {
			if got := lineids.Find(gold.Bitext); got != (lineids.Sides{}) {
				t.Errorf("%s/%s has ids: %v", set, gold.Name, got)
			}
			// Where every bead is 1:1, counts are as good as shared numbers.
			uneven := slices.ContainsFunc(gold.Beads, func(b aligner.Bead) bool { return b.Shape() != aligner.Shape{Source: 1, Target: 1} })
			if got := lineids.Find(aligntest.Numbered(gold).Bitext); uneven && got != (lineids.Sides{true, true}) {
				t.Errorf("%s/%s, numbered: %v", set, gold.Name, got)
			}
		}
	}
}

func FuzzStrip(f *testing.F) {
	f.Add("1\ta\n2. b\n[3] c\n٤ d\ns5\n99999999999999999999 e")
	f.Fuzz(func(t *testing.T, lines string) {
		text := aligntest.Text("", strings.Split(lines, "\n")...)
		bitext := &aligner.Bitext{Source: text, Target: text}
		lineids.Find(bitext)
		for id, sentence := range (lineids.Sides{true}).Strip(bitext).Source.Sentences {
			if !strings.HasSuffix(text.Sentences[id].Text, sentence.Text) {
				t.Errorf("%q became %q", text.Sentences[id].Text, sentence.Text)
			}
		}
	})
}
