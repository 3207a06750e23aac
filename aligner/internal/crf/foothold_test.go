package crf

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

// wordless gives every word of a text a new spelling, so that only its length is left.
func wordless(gold aligner.Gold) aligner.Gold {
	random, groups := rand.New(rand.NewPCG(5, 6)), groupsOf(gold)
	for _, group := range groups {
		for side, letters := range [2]string{"bdgkpt", "lmnrvz"} {
			for id := range group[side] {
				// Each word may also lose or gain letters, or the lengths would agree too well.
				words := strings.Fields(group[side][id].Text)
				for k := range words {
					word := make([]byte, 5+random.IntN(7))
					for at := range word {
						word[at] = letters[random.IntN(len(letters))]
					}
					words[k] = string(word)
				}
				group[side][id].Text = strings.Join(words, " ") + "."
			}
		}
	}
	return rewritten(gold, groups)
}

func TestWithoutWordsLengthsAlignAndTheResultSaysSo(t *testing.T) {
	var scores []eval.Scores
	for seed := range uint64(4) {
		gold := wordless(runTogether(aligntest.Invented().Write(seed, 160), aligner.Source))
		result := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{})
		if len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "evidence is weak") || !strings.Contains(result.Warnings[0], "--dict") {
			t.Errorf("seed %d: warnings %q", seed, result.Warnings)
		}
		scores = append(scores, eval.Score(gold.Beads, result.Beads))
	}
	pooled := eval.Pool(scores...)
	if confidence, _ := pooled.Confidence(); pooled.Exact.F1() < 0.8 || confidence.ECE > 0.15 {
		t.Errorf("F1 %.3f, calibration error %.3f", pooled.Exact.F1(), confidence.ECE)
	}
}

func TestABeadMayHaveMoreThanSevenSentences(t *testing.T) {
	words := aligntest.Invented()
	for _, size := range []int{9, 14} {
		plain := words.Write(7, 60)
		groups := groupsOf(plain)
		for len(groups[30][1]) < size {
			for _, sentence := range groups[31][0] {
				groups[30][0][0].Text = strings.TrimSuffix(groups[30][0][0].Text, ".") + ", " + sentence.Text
			}
			groups[30][1] = append(groups[30][1], groups[31][1]...)
			groups = slices.Delete(groups, 31, 32)
		}
		gold := rewritten(plain, groups)
		found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}).Beads
		if !slices.ContainsFunc(found, gold.Beads[30].SameSentences) {
			t.Errorf("the %s bead is missed: %v", gold.Beads[30].Shape(), eval.Differences(gold.Beads, found))
		}
	}
}

func TestTheWarningNamesTheRemedy(t *testing.T) {
	gold := wordless(aligntest.Invented().Write(1, 40))
	for _, c := range []struct {
		source, target aligner.Language
		options        aligner.Options
		want           string
	}{
		{"", "fr", aligner.Options{}, "--src-lang"},
		{"en", "fr", aligner.Options{NoBuiltinDictionary: true}, "Leave out --no-dict"},
		{"en", "fr", aligner.Options{}, "Give a dictionary with --dict"},
	} {
		gold.Bitext.Source.Language, gold.Bitext.Target.Language = c.source, c.target
		if warnings := aligntest.Align(t, Method{}, gold.Bitext, c.options).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], c.want) {
			t.Errorf("got %q, want %q", warnings, c.want)
		}
	}
}
