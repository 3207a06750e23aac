package cedict

import (
	"math"
	"slices"
	"testing"
)

func weightsOf(t *Table, row Row) Weights {
	weights := Weights{}
	for stem, weight := range row.All {
		weights[t.Spelling(stem)] = math.Round(100*float64(weight)) / 100
	}
	return weights
}

func TestEncodedContentsReadBack(t *testing.T) {
	data, err := Contents{
		Simplified:   map[rune]rune{'學': '学'},
		Translations: map[string]Weights{"学": {"learn": 1}, "大学生": {"student": 0.5, "univers": 0.25}},
		Meanings:     map[rune]Weights{'学': {"school": 0.1}},
		Readings:     map[rune][]string{'大': {"da", "dai"}},
	}.Encode()
	if err != nil {
		t.Fatal(err)
	}
	table := open(string(data))
	if got := weightsOf(table, table.Translations("大學生")); len(got) != 2 || got["student"] != 0.5 || got["univers"] != 0.25 {
		t.Errorf("translations: %v", got)
	}
	if got := weightsOf(table, table.Meanings('學')); len(got) != 1 || got["school"] != 0.1 {
		t.Errorf("meanings: %v", got)
	}
	if got := weightsOf(table, table.Translations("大学")); len(got) != 0 {
		t.Errorf("the start of a headword has translations: %v", got)
	}
	for text, want := range map[string]int{"大学生们": 9, "大学": 0, "學校": 3, "𠀀": 0, "": 0} {
		if got := table.Longest(text); got != want {
			t.Errorf("Longest(%q) = %d, want %d", text, got, want)
		}
	}
	if got := table.Readings('大'); !slices.Equal(got, []string{"da", "dai"}) {
		t.Errorf("readings: %v", got)
	}
	if got := slices.Collect(table.Headwords()); !slices.Equal(got, []string{"大学生", "学"}) {
		t.Errorf("headwords: %v", got)
	}
}

func TestBuiltinKnowsBothScriptsAndStaysSmall(t *testing.T) {
	table := Builtin()
	for _, word := range []string{"图书馆", "圖書館"} {
		if weightsOf(table, table.Translations(word))["librari"] < 0.5 {
			t.Errorf("%s is not a library", word)
		}
	}
	if len(embedded) > 4_000_000 {
		t.Errorf("the table has %d bytes", len(embedded))
	}
}

func BenchmarkOpen(b *testing.B) {
	for b.Loop() {
		open(embedded)
	}
}
