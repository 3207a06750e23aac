package batch

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/session/corpus"
	"beadline/session/workspace"
)

// putCoined writes documents in two made-up languages that share nothing but word order. Each
// lacks one target sentence, which only words can place, since all sentences are of one length.
func putCoined(t *testing.T, folder string, documents int) (pairs []corpus.Pair, omitted []int) {
	const sentences, words, vocabulary = 12, 7, 150
	random := rand.New(rand.NewPCG(1, 1))
	for number := range documents {
		var texts [2]strings.Builder
		omitted = append(omitted, 2+random.IntN(sentences-4))
		for id := range sentences {
			var source, target []string
			for range words {
				word := random.IntN(vocabulary)
				source = append(source, fmt.Sprintf("%c%cmo", 'a'+word%13, 'a'+word/13))
				target = append(target, fmt.Sprintf("%c%cri", 'n'+word/13, 'n'+word%13))
			}
			fmt.Fprintln(&texts[0], strings.Join(source, " ")+".")
			if id != omitted[number] {
				fmt.Fprintln(&texts[1], strings.Join(target, " ")+".")
			}
		}
		name := fmt.Sprintf("%s/%03d", folder, number)
		pairs = append(pairs, corpus.Pair{Name: name, Source: name + ".src", Target: name + ".tgt"})
		put(t, name+".src", texts[0].String())
		put(t, name+".tgt", texts[1].String())
	}
	return pairs, omitted
}

func TestShortDocumentsShareTheirWords(t *testing.T) {
	t.Chdir(t.TempDir())
	pairs, omitted := putCoined(t, "news", 30)
	others, _ := putCoined(t, "law", 3)
	var reading workspace.Reading
	for side, language := range []aligner.Language{"xx", "yy"} {
		reading.Texts[side].Presplit, reading.Texts[side].Language = true, language
	}
	run := func(method workspace.Aligner, known []corpus.Pair) (results []aligner.Alignment, placed int) {
		files := workspace.New(nil, nil)
		s := newSharing(files, reading)
		s.add(".", known...)
		for k, pair := range pairs[:10] {
			texts, err := files.ReadTexts(t.Context(), reading, pair.Source, pair.Target)
			must(t, err)
			result, err := s.align(t.Context(), &method, ".", pair, texts.Bitext())
			must(t, err)
			results = append(results, result.Beads)
			if slices.ContainsFunc(result.Beads, func(b aligner.Bead) bool { return !b.Paired() && slices.Equal(b.Source, omitted[k:k+1]) }) {
				placed++
			}
		}
		return results, placed
	}
	apart, alone := run(workspace.Aligner{}, nil)
	if separate, _ := run(workspace.Aligner{Separately: true}, pairs); fmt.Sprint(separate) != fmt.Sprint(apart) {
		t.Error("aligned separately, the pairs do not come out as each does alone")
	}
	results, together := run(workspace.Aligner{}, pairs)
	if alone > 5 || together < 9 {
		t.Errorf("of 10 omissions, %d are placed by each document alone and %d by the folder", alone, together)
	}
	// Neither the order of the pairs nor another subfolder may matter, or a corpus could not be shared out among machines.
	reordered := slices.Concat(pairs, others)
	slices.Reverse(reordered)
	if again, _ := run(workspace.Aligner{}, reordered); fmt.Sprint(again) != fmt.Sprint(results) {
		t.Error("the results depend on the order of the pairs, or on another subfolder")
	}
}

func TestASampleIsSpreadOut(t *testing.T) {
	if got, want := spreadOut(6, 100), []int{0, 4, 2, 1, 3, 5}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := spreadOut(10_000, 400); len(got) != 400 || slices.Max(got[:20]) < 9000 {
		t.Errorf("the sample has %d documents, and starts with %v", len(got), got[:20])
	}
}
