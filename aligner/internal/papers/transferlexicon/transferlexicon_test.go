package transferlexicon

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordpair"
)

// The parameters of Tables 5.2 and 5.3.
func caterpillar() *model {
	m := &model{Proposed, proportion{0.65, 0.87}, proportion{3.45, 6.09}, -0.02, 0.06, -0.72, 0.21, [5][5]float64{}}
	return withPriors(m, 0.1, 0.25, 93.58, 2.31, 3.4)
}

func sinorama() *model {
	m := &model{Proposed, proportion{0.59, 1.79}, proportion{2.76, 7.80}, -0.46, 0.25, -0.60, 0.02, [5][5]float64{}}
	return withPriors(m, 0.28, 0, 65.54, 1.69, 24.86)
}

func withPriors(m *model, percentages ...float64) *model {
	for k, shape := range [][2]int{{1, 0}, {0, 1}, {1, 1}, {1, 2}, {2, 1}} {
		m.logPriors[shape[0]][shape[1]] = math.Log(percentages[k] / 100)
	}
	return m
}

func TestScoreIsEquation26(t *testing.T) {
	p := passage{aligner.Shape{Source: 2, Target: 1}, lengths{100, 70}, lengths{20, 50}, 2, 1, 10}
	for _, m := range []*model{caterpillar(), sinorama()} {
		dc := (70 - m.characters.ratio*100) / math.Sqrt(100*m.characters.variance)
		dw := (50 - m.words.ratio*20) / math.Sqrt(20*m.words.variance)
		f1, _ := distmv.NewNormal([]float64{0, 0}, mat.NewSymDense(2, []float64{1, m.r, m.r, 1}), nil)
		f2 := distuv.Normal{Mu: m.mu, Sigma: math.Sqrt(m.sigma2)}
		// The mean of a log density is minus its entropy.
		prior, lexicons := m.logPriors[2][1], f2.LogProb((1.0-9)/10)+f2.Entropy()
		both, cognates := f1.LogProb([]float64{dc, dw})+f1.Entropy(), distuv.Poisson{Lambda: m.lambda}.LogProb(2)
		// The rows of Table 4.1.
		for features, want := range map[Features]float64{
			Baseline:      prior + both + cognates,
			CTL:           prior + lexicons,
			CTL | CL:      prior + lexicons + distuv.UnitNormal.LogProb(dc) + distuv.UnitNormal.Entropy(),
			CTL | CL | WL: prior + lexicons + both,
			Proposed:      prior + lexicons + both + cognates,
		} {
			if m.features = features; math.Abs(m.score(p)-want) > 1e-9 {
				t.Errorf("%s: got %v, want %v", features, m.score(p), want)
			}
		}
	}
}

func TestEstimateRecoversTable53(t *testing.T) {
	want, random := sinorama(), rand.New(rand.NewPCG(1, 1))
	var passages []passage
	for k := range 20000 {
		dc := random.NormFloat64()
		dw := want.r*dc + math.Sqrt(1-want.r*want.r)*random.NormFloat64()
		draw := func(p proportion, english, delta float64) lengths {
			return lengths{english, p.ratio*english + delta*math.Sqrt(english*p.variance)}
		}
		words := float64(10 + random.IntN(30))
		passages = append(passages, passage{
			shape:      aligner.Shape{Source: 1 + k%4/3, Target: 1},
			characters: draw(want.characters, 5*words, dc), words: draw(want.words, words, dw),
			strayCognates: int(distuv.Poisson{Lambda: want.lambda, Src: random}.Rand()),
			matched:       int(500 * (1 + want.mu + math.Sqrt(want.sigma2)*random.NormFloat64())), total: 1000,
		})
	}
	got := estimate(Proposed, passages, passages[0])
	values := func(m *model) []float64 {
		return []float64{m.characters.ratio, m.characters.variance, m.words.ratio, m.words.variance, m.r, m.lambda, m.mu, m.sigma2, m.logPriors[2][1]}
	}
	for k, value := range values(got) {
		if math.Abs(value/values(want)[k]-1) > 0.05 {
			t.Fatalf("got %.3f, want %.3f", values(got), values(want))
		}
	}
}

func textsOf(bitext *aligner.Bitext, options aligner.Options) *texts {
	return newTexts(bitext, wordpair.Build(bitext, options), options)
}

// Footnote 4: the dictionary has two translations of "number", and translators use others
// that share a character with them.
func TestAugmentedLexicons(t *testing.T) {
	options := aligner.Options{NoBuiltinDictionary: true, Dictionaries: []*aligner.Dictionary{{Pairs: []aligner.WordPair{
		{Source: "number", Target: "號碼", Weight: 1}, {Source: "編號", Target: "number", Weight: 1},
	}}}}
	english, chinese := aligntest.Text("en", "Numbers"), aligntest.Text("zh", "代碼", "編碼", "序號", "零件")
	forward, backward := textsOf(&aligner.Bitext{Source: english, Target: chinese}, options), textsOf(&aligner.Bitext{Source: chinese, Target: english}, options)
	for j, want := range []float64{0, 1, 1, -1} {
		p := forward.measure(lattice.Point{Target: j}, lattice.Point{Source: 1, Target: j + 1})
		if p.total != 2 || p.lexiconDelta() != want {
			t.Errorf("%s matches %d of %d sets, want a measure of %v", chinese.Sentences[j].Text, p.matched, p.total, want)
		}
		if turned := backward.measure(lattice.Point{Source: j}, lattice.Point{Source: j + 1, Target: 1}); turned != p {
			t.Errorf("with Chinese as the source: got %+v, want %+v", turned, p)
		}
	}
}

// Footnote 1: cognates are the English names and terms that stand in the Chinese text.
func TestCognates(t *testing.T) {
	texts := textsOf(&aligner.Bitext{
		Source: aligntest.Text("en", "IBM makes an IEEE-1394 card.", "So does HP."),
		Target: aligntest.Text("zh", "IBM和HP這兩家公司都在生產IEEE-1394接口卡，有二十種。"),
	}, aligner.Options{})
	for english, want := range map[span]int{{0, 2}: 0, {0, 1}: 1, {1, 2}: 3} {
		if got := texts.measure(lattice.Point{Source: english.from}, lattice.Point{Source: english.to, Target: 1}).strayCognates; got != want {
			t.Errorf("English sentences %v lack %d cognates, want %d", english, got, want)
		}
	}
}

// The two hard cases of Figure 1, in other words: a short sentence between two long ones
// belongs with the second, and two sentences that overlap in meaning are translated as one.
func TestFigure1(t *testing.T) {
	english := aligntest.Text("en",
		"The farmer took the morning train to the city and sold milk and bread at the market by the bridge.",
		"Doctors disagree.",
		"A lawyer at the hospital told the newspaper that the government has no money for science this winter.",
		"The island and the village both have a museum.",
		"The museum of the island shows its history, its music and its language to students each summer.")
	chinese := aligntest.Text("zh",
		"农民早晨坐火车到城市，在桥边的市场卖了牛奶和面包。",
		"医生不同意，医院的律师告诉报纸，政府今年冬天没有钱给科学。",
		"岛和村庄都有博物馆，每年夏天向学生展示岛的历史、音乐和语言。")
	beads := aligntest.Align(t, Method{}, &aligner.Bitext{Source: english, Target: chinese}, aligner.Options{}).Beads
	if got, want := fmt.Sprint(beads), "[[0]:[0] [1, 2]:[1] [3, 4]:[2]]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLargeTypes(t *testing.T) {
	words := aligntest.Invented()
	gold := words.Write(2, 60)
	source, at := &gold.Bitext.Source, gold.Beads[30].Source[0]
	joined := aligner.Sentence{Text: source.Join(aligner.IDs(at, at+4))}
	source.Sentences = append(append(source.Sentences[:at:at], joined), source.Sentences[at+4:]...)
	beads := aligntest.Align(t, Method{}, gold.Bitext, aligner.Options{Dictionaries: []*aligner.Dictionary{&words.Dictionary}}).Beads
	if got := beads[30].Shape(); got != (aligner.Shape{Source: 1, Target: 4}) {
		t.Errorf("four joined sentences are in the bead %s", beads[30])
	}
}

func TestFeatures(t *testing.T) {
	for text, want := range map[string]Features{"baseline": Baseline, "CTL+CL": CTL | CL, "ec, wl": WL | EC, Features(0).String(): Proposed} {
		var got, again Features
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want || again.UnmarshalText([]byte(got.String())) != nil || again != want {
			t.Errorf("%q: got %s (%v) and then %s, want %s", text, got, err, again, want)
		}
	}
	if err := new(Features).UnmarshalText([]byte("ctl+")); err == nil {
		t.Error("an empty feature was taken")
	}
}

func TestAbsentDictionaryIsNamed(t *testing.T) {
	bitext := aligntest.Invented().Write(3, 20).Bitext
	if warnings := aligntest.Align(t, Method{}, bitext, aligner.Options{}).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], "--dict FILE") {
		t.Errorf("the warnings are %q", warnings)
	}
	if _, err := (Method{Settings{Features: CTL}}).Align(t.Context(), bitext, aligner.Options{}); err == nil || !strings.Contains(err.Error(), "--dict FILE") {
		t.Errorf("with no other feature: got error %v", err)
	}
}

func TestBeatsGaleChurchOnNoisyText(t *testing.T) {
	documents := aligntest.Shared(t, "noisy-en-zh")
	got, baseline := aligntest.Score(t, Method{}, aligner.Options{}, documents...), aligntest.Score(t, galechurch.Method{}, aligner.Options{}, documents...)
	if f1 := got.Exact.F1(); f1 <= baseline.Exact.F1() || f1 < 0.87 {
		t.Errorf("F1 is %.3f, and that of gale-church %.3f", f1, baseline.Exact.F1())
	}
}
