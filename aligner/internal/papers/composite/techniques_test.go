package composite

import (
	"fmt"
	"math"
	"testing"
	"testing/fstest"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/words/wordnet"
	"beadline/aligner/internal/words/wordpair"
)

// compiled takes the dictionary as headword, translation, headword, translation.
func compiled(source, target aligner.Text, entries ...string) *corpora {
	bitext, dictionary := &aligner.Bitext{Source: source, Target: target}, &aligner.Dictionary{}
	for k := 0; k < len(entries); k += 2 {
		dictionary.Pairs = append(dictionary.Pairs, aligner.WordPair{Source: entries[k], Target: entries[k+1], Weight: 1})
	}
	return compile(bitext, wordpair.Build(bitext, aligner.Options{NoBuiltinDictionary: target.Language != "zh", Dictionaries: []*aligner.Dictionary{dictionary}}), nil)
}

func pair(source, target int) lattice.Step {
	return lattice.Step{From: lattice.Point{Source: source, Target: target}, To: lattice.Point{Source: source + 1, Target: target + 1}}
}

func beadsOf(steps []lattice.Step) string { return fmt.Sprint((*lattice.Pins)(nil).Beads(steps)) }

// The three cases of section 6.1: what seven lengths make of the ninth sentence, 0 being nothing.
func TestVote(t *testing.T) {
	for _, c := range []struct {
		choices [7]int
		want    string
	}{
		{[7]int{10, 10, 10, 11, 11, 11, 11}, "[[9]:[11]]"},
		{[7]int{11, 10, 10, 10, 11, 11, 0}, "[[9]:[11]]"},
		{[7]int{10, 11, 11, 11, 10, 10, 0}, "[[9]:[10]]"},
		{[7]int{10}, "[]"},
	} {
		alignments := make([][]lattice.Step, len(c.choices))
		for k, target := range c.choices {
			if target > 0 {
				alignments[k] = []lattice.Step{pair(9, target)}
			}
		}
		if got := beadsOf(vote(alignments)); got != c.want {
			t.Errorf("choices %v: got %s, want %s", c.choices, got, c.want)
		}
	}
}

// Section 6.2: where two techniques conflict, the earlier is taken.
func TestMerge(t *testing.T) {
	got := beadsOf(merge([]lattice.Step{pair(9, 10)}, []lattice.Step{pair(9, 11), pair(8, 10), pair(7, 7)}))
	if got != "[[7]:[7] [9]:[10]]" {
		t.Errorf("got %s", got)
	}
}

// Section 6.2: the ninth sentence is sought between the second entries before and after it.
func TestWindow(t *testing.T) {
	entries := [][2]int{{4, 5}, {6, 7}, {8, 9}, {10, 12}, {11, 14}, {12, 15}}
	for sl, want := range map[int][2]int{9: {7, 15}, 0: {0, 8}, 13: {14, 20}} {
		if first, end := window(entries, sl, [2]int{18, 20}); [2]int{first, end} != want {
			t.Errorf("sentence %d: the window is %d up to %d, want %v", sl, first, end, want)
		}
	}
	if first, end := window(nil, 500, [2]int{1001, 2001}); first != 980 || end != 1020 {
		t.Errorf("with no entries the window is %d up to %d", first, end)
	}
}

func TestSignatures(t *testing.T) {
	english, french := aligntest.Text("en", "a dog"), aligntest.Text("fr", "un chien")
	const plain, substituted = 'a' + ' ' + 'd' + 'o' + 'g', 'a' + ' ' + 'c' + 'h' + 'i' + 'e' + 'n'
	if got := compiled(english, french).measure(aligner.Source)[0]; got != (measures{Words: 2, Characters: 4, Signature: plain}) {
		t.Errorf("without a dictionary: %v", got)
	}
	c := compiled(english, french, "dog", "chien")
	if source, target := c.measure(aligner.Source)[0], c.measure(aligner.Target)[0]; source.Signature != substituted || target.Signature != signature("un chien") {
		t.Errorf("with substitution: %v and %v", source, target)
	}
}

func TestWeightedLength(t *testing.T) {
	all := []measures{{Words: 2, Characters: 30, Signature: 100}, {Words: 4, Characters: 10, Signature: 400}}
	// Equation 1 gives 0.25 + 0.25 + 0.0625 and 0.5 + 1/12 + 0.25, which are then scaled to sum to 6 words.
	first, second := 0.5625, 0.75+1.0/12
	if got := weighted(all, measures{Words: 0.5, Characters: 0.25, Signature: 0.25}); !floats.EqualApprox(got, []float64{6 * first / (first + second), 6 * second / (first + second)}, 1e-9) {
		t.Errorf("got %v", got)
	}
	if got := weighted(all, measures{Words: 1}); !floats.EqualApprox(got, []float64{2, 4}, 1e-9) {
		t.Errorf("words alone give %v, want Moore's word counts", got)
	}
}

func TestLengthIsPoisson(t *testing.T) {
	// r is 1. Each target length has a fifth of a count in two sentences.
	m := newLengthModel([]float64{10, 30}, []float64{12, 28}, 1)
	want := math.Log(0.94) + distuv.Poisson{Lambda: 10}.LogProb(12) - math.Log(0.1)
	if step := pair(0, 0); math.Abs(m.score(step.From, step.To)-want) > 1e-5 {
		t.Errorf("got %v, want %v", m.score(step.From, step.To), want)
	}
}

func TestModel1LearnsTranslations(t *testing.T) {
	words := aligntest.Invented()
	gold := words.Write(1, 200)
	c := compiled(gold.Bitext.Source, gold.Bitext.Target)
	m, err := c.trainModel1(t.Context(), gold.Beads)
	if err != nil {
		t.Fatal(err)
	}
	for _, listed := range words.Pairs[:20] {
		s, _ := c.words.Source.Find(listed.Source)
		target, _ := c.words.Target.Find(listed.Target)
		if p := m.probability(s, target); p < 0.5 {
			t.Errorf("t(%s|%s) is %.2f", listed.Target, listed.Source, p)
		}
	}
}

func TestNPC(t *testing.T) {
	for _, c := range []struct {
		english, other string
		language       aligner.Language
		want           float64
	}{
		{"It cost 1,250 in 1989.", "1989年花了1250。", "zh", 2},
		{"She met Zhang at IBM.", "她在IBM见了张。", "zh", 2},
		{"Kalidasa lived long ago.", "कालिदास बहुत पहले थे।", "hi", 1},
		{"The professor left London.", "Профессор покинул Лондон.", "ru", 2},
		{"The parliament is modern.", "Il parlamento è moderno.", "it", 2},
		{"They die in a war, all 7.", "Die Frau war in Bonn, um 8?", "de", 0},
	} {
		if got := compiled(aligntest.Text("en", c.english), aligntest.Text(c.language, c.other)).npc()(0, 0); got != c.want {
			t.Errorf("%q and %q share %v words, want %v", c.english, c.other, got, c.want)
		}
	}
}

func TestWarpingDistance(t *testing.T) {
	for words, want := range map[[2]string]int{{"lndn", "lndn"}: 0, {"lndn", "lnnddn"}: 0, {"prlmnt", "prlmn"}: 1, {"bcd", "xyz"}: 3} {
		if got := warpingDistance(words[0], words[1]); got != want {
			t.Errorf("%q: got %d, want %d", words, got, want)
		}
	}
}

func tinyWordNet() fstest.MapFS {
	return fstest.MapFS{
		"index.noun": {Data: []byte("boat n 1 0 1 0 1\nferry n 1 0 1 0 2\nship n 1 0 1 0 1\nyacht n 1 0 1 0 3\n")},
		"data.noun": {Data: []byte(`1 06 n 02 boat 0 ship 0 001 @ 4 n 0000
2 06 n 01 ferry 0 001 @ 1 n 0000
3 06 n 01 yacht 0 001 @ 1 n 0000
4 06 n 01 vehicle 0 001 @ 5 n 0000
5 06 n 01 thing 0 000
`)},
	}
}

func TestSemanticScores(t *testing.T) {
	c := compiled(aligntest.Text("en", "the ship", "one old grey ferry", "boat boat yacht"), aligntest.Text("de", "das Boot", "die Jacht"),
		"boat", "Boot", "yacht", "Jacht")
	db, err := wordnet.Open(tinyWordNet())
	if err != nil {
		t.Fatal(err)
	}
	synonyms, hypernyms, err := c.relatives(db)
	if err != nil {
		t.Fatal(err)
	}
	for _, check := range []struct {
		name      string
		got, want float64
	}{
		{"one Boot serves one boat of three words", c.commonWords()(2, 0), 1.0 / 3},
		{"ship is no substitute for Boot", c.commonWords()(0, 0), 0},
		{"ship and Boot share boat and ship, in two words", synonyms(0, 0), 1},
		{"ferry and Jacht share no synonym", synonyms(1, 1), 0},
		{"they share boat, ship and vehicle but not thing, in four words", hypernyms(1, 1), 0.75},
	} {
		if check.got != check.want {
			t.Errorf("%s: got %v, want %v", check.name, check.got, check.want)
		}
	}
}
