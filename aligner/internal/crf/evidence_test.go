package crf

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
	"beadline/aligner/eval"
	"beadline/aligner/internal/aligntest"
)

// Each text here can be aligned by one kind of evidence alone, so its test fails without that.

// evenText has beads of sentences that are all as long as each other, and every seventh has
// lost a side. Lengths cannot tell which.
func evenText(languages [2]aligner.Language, beads int, words func(bead int) []aligner.WordPair) [][2][]aligner.Sentence {
	padding := " " + strings.Repeat("~", 40)
	groups := make([][2][]aligner.Sentence, beads)
	for k := range groups {
		var texts [2][]string
		for _, pair := range words(k) {
			texts[0], texts[1] = append(texts[0], pair.Source), append(texts[1], pair.Target)
		}
		for side, text := range texts {
			if k%7 != 3 || k/7%2 == side {
				groups[k][side] = []aligner.Sentence{{Text: strings.Join(text, languages[side].Separator()) + padding + "."}}
			}
		}
	}
	return groups
}

func goldOf(languages [2]aligner.Language, groups [][2][]aligner.Sentence) aligner.Gold {
	return rewritten(aligner.Gold{Bitext: &aligner.Bitext{Source: aligner.Text{Language: languages[0]}, Target: aligner.Text{Language: languages[1]}}}, groups)
}

// drawn gives each bead so many different words.
func drawn(pairs []aligner.WordPair, count int) func(int) []aligner.WordPair {
	random := rand.New(rand.NewPCG(1, 2))
	return func(int) (words []aligner.WordPair) {
		for _, k := range random.Perm(len(pairs))[:count] {
			words = append(words, pairs[k])
		}
		return words
	}
}

func TestWordsLearnedInOnePartAlignAnother(t *testing.T) {
	words := aligntest.Invented()
	teaching := groupsOf(words.Write(1, 300))
	gold := goldOf([2]aligner.Language{}, append(teaching, evenText([2]aligner.Language{}, 70, drawn(words.Pairs[:60], 9))...))
	found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{}).Beads
	if got := eval.Score(gold.Beads[len(teaching):], found).Exact.Recall(); got < 0.95 {
		t.Errorf("%.2f of the even part's beads are found", got)
	}
}

func TestEachDictionaryAlignsWhatLengthsCannot(t *testing.T) {
	var french []aligner.WordPair
	for pair := range strings.FieldsSeq(`dog=chien horse=cheval bread=pain water=eau house=maison window=fenêtre tree=arbre
		book=livre milk=lait moon=lune sun=soleil king=roi cheese=fromage bird=oiseau fish=poisson snow=neige rain=pluie
		apple=pomme cow=vache knife=couteau door=porte bridge=pont winter=hiver summer=été sheep=mouton egg=œuf wolf=loup
		brother=frère sister=sœur church=église shirt=chemise honey=miel wood=bois cloud=nuage beach=plage key=clé
		roof=toit smoke=fumée butterfly=papillon rabbit=lapin`) {
		source, target, _ := strings.Cut(pair, "=")
		french = append(french, aligner.WordPair{Source: source, Target: target})
	}
	invented := aligntest.Invented()
	for name, c := range map[string]struct {
		languages [2]aligner.Language
		pairs     []aligner.WordPair
		options   aligner.Options
	}{
		"built in, Chinese": {languages: [2]aligner.Language{"en", "zh"}, pairs: aligntest.EnglishChinese().Pairs},
		"built in, French":  {languages: [2]aligner.Language{"en", "fr"}, pairs: french},
		"the user's":        {pairs: invented.Pairs[100:400], options: aligner.Options{Dictionaries: []*aligner.Dictionary{&invented.Dictionary}}},
	} {
		gold := goldOf(c.languages, evenText(c.languages, 13, func(bead int) []aligner.WordPair { return c.pairs[3*bead:][:3] }))
		with, without := f1(t, c.options, gold), f1(t, aligner.Options{NoBuiltinDictionary: true}, gold)
		if with < 0.95 || without > 0.8 {
			t.Errorf("%s: F1 %.2f with the dictionary, %.2f without", name, with, without)
		}
	}
}

// The two source sentences of each spot have the same words, and the target translates one.
func TestThePlacesOfWordsTellTwoSentencesApart(t *testing.T) {
	words := aligntest.Invented()
	draw := drawn(words.Pairs[100:], 14)
	groups := evenText([2]aligner.Language{}, 140, draw)
	var spots []int
	for k := 3; k < len(groups); k += 14 {
		twin := k + 1 - 2*(k/14%2)
		source := strings.Fields(groups[twin][0][0].Text)
		groups[k][0][0].Text = strings.Join(slices.Concat(source[7:14], source[:7], source[14:]), " ")
		spots = append(spots, twin)
	}
	gold := goldOf([2]aligner.Language{}, groups)
	found := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}).Beads
	for _, k := range spots {
		if !slices.ContainsFunc(found, gold.Beads[k].SameSentences) {
			t.Errorf("%s is missed: %v", gold.Beads[k], eval.Differences(gold.Beads, found))
		}
	}
}

// timed shows each bead for two seconds. The target's clock runs at another frame rate,
// starts a minute late, and has a break in the middle that the source lacks.
func timed(groups [][2][]aligner.Sentence) [][2][]aligner.Sentence {
	for k, group := range groups {
		for side, sentences := range group {
			for id := range sentences {
				at := func(part int) time.Duration {
					seconds := 3*float64(k) + 2*float64(part)/float64(len(sentences))
					if side == 1 {
						seconds = 60 + seconds*25/23.976 + 90*float64(2*k/len(groups))
					}
					return time.Duration(seconds * float64(time.Second))
				}
				sentences[id].Time = aligner.Interval{Start: at(id), End: at(id + 1)}
			}
		}
	}
	return groups
}

func TestTimesAlignSubtitlesInSpiteOfOffsetDriftAndACut(t *testing.T) {
	words := aligntest.Invented()
	// Two beads in three share no word and have even lengths.
	groups := evenText([2]aligner.Language{}, 210, func(bead int) []aligner.WordPair {
		pairs := slices.Clone(words.Pairs[100+6*bead:][:6])
		if bead%3 == 0 {
			pairs[0].Source, pairs[0].Target = strconv.Itoa(1000+bead), strconv.Itoa(1000+bead)
		}
		return pairs
	})
	without := f1(t, aligner.Options{}, goldOf([2]aligner.Language{}, groups))
	if with := f1(t, aligner.Options{}, goldOf([2]aligner.Language{}, timed(groups))); with < 0.98 || without > 0.93 {
		t.Errorf("F1 %.3f with times, %.3f without", with, without)
	}
}

func TestTheTimesOfAnotherFilmAreIgnored(t *testing.T) {
	plain := aligntest.Invented().Write(1, 200)
	random, groups := rand.New(rand.NewPCG(3, 4)), timed(groupsOf(plain))
	at := time.Duration(0)
	for _, group := range groups {
		for id := range group[1] {
			at += time.Duration(1+random.IntN(3)*random.IntN(9)) * time.Second
			group[1][id].Time = aligner.Interval{Start: at, End: at + time.Second}
		}
	}
	if got, want := f1(t, aligner.Options{}, rewritten(plain, groups)), f1(t, aligner.Options{}, plain); got != want {
		t.Errorf("F1 %.3f with the times, %.3f without", got, want)
	}
}
