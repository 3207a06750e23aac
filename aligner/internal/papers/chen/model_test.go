package chen

import (
	"cmp"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"beadline/aligner"
	"beadline/aligner/internal/aligntest"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/firstpass"
	"beadline/aligner/internal/words/token"
)

func modelOf(source, target aligner.Text) *model {
	return newModel(token.Index(&source, nil), token.Index(&target, nil))
}

// trained returns a model that has seen all the beads of a text.
func trained(gold aligner.Gold) *model {
	m := modelOf(gold.Bitext.Source, gold.Bitext.Target)
	m.bootstrap(firstpass.Sample{Given: gold.Beads})
	return m
}

func point(source, target int) lattice.Point { return lattice.Point{Source: source, Target: target} }

// logProbability is the formula of section 2.3, term by term, for a bead's best beading.
func logProbability(m *model, bead aligner.Bead) float64 {
	logFactorial := func(n int) float64 { value, _ := math.Lgamma(float64(n + 1)); return value }
	b, shape := m.bestBeading(bead), bead.Shape()
	l := len(b.pairs) + len(b.lone[0]) + len(b.lone[1])
	nu := 1.0
	if shape.Source == 2 {
		nu = 2 - m.share(aligner.Target)
	} else if shape.Target == 2 {
		nu = 2 - m.share(aligner.Source)
	}
	sum := m.logPrior(shape) + distuv.Poisson{Lambda: float64(shape.Source+shape.Target) * m.lambda}.LogProb(float64(l))
	sum -= float64(l)*math.Log(nu) - logFactorial(l)
	for side, words := range b.lone {
		total := m.total()
		if !bead.Paired() {
			total = m.loneTotal[side] // pₑ and p_f of section 3.1
		}
		for _, word := range words {
			sum += math.Log(m.lone[side][word] / total)
		}
		for _, id := range bead.Side(aligner.Side(side)) {
			sum -= logFactorial(len(m.sentence(aligner.Side(side), id)))
		}
	}
	for _, pair := range b.pairs {
		sum += math.Log(float64(maps.Collect(m.pairs[pair.source].all())[pair.target]) / m.total())
	}
	return sum
}

func TestScoreIsThePapersFormula(t *testing.T) {
	m := trained(aligntest.Invented().Write(1, 200))
	s := m.newScorer(m.work)
	for _, shape := range pairedShapes {
		for _, from := range []lattice.Point{point(0, 0), point(1, 1), point(5, 90)} {
			step := lattice.Step{From: from, To: point(from.Source+shape.Source, from.Target+shape.Target)}
			bead := step.Bead()
			want := logProbability(m, bead)
			for _, side := range []aligner.Side{aligner.Source, aligner.Target} {
				for _, alone := range aligner.Unpaired(side, bead.Side(side)) {
					want -= logProbability(m, alone) - m.unpaired(side)
				}
			}
			if got := s.paired(step.From, step.To); math.Abs(got-want) > 1e-6 {
				t.Errorf("bead %s scores %v, want %v", bead, got, want)
			}
		}
	}
}

func TestBeadingIsGreedy(t *testing.T) {
	m := modelOf(aligntest.Text("", "a b c c"), aligntest.Text("", "x y z"))
	const a, b, c, x, y, z = 0, 1, 2, 0, 1, 2
	// a-y with b-x would gain more in all, but a-x gains most at the first step. b-y would lose.
	for pair, count := range map[[2]int32]float64{{a, x}: 10, {a, y}: 9, {b, x}: 9, {b, y}: 0.001, {c, z}: 5} {
		m.countPair(pair[0], pair[1], count)
	}
	got := m.bestBeading(aligner.Bead{Source: []int{0}, Target: []int{0}})
	var pairs [][2]int32
	for _, pair := range got.pairs {
		pairs = append(pairs, [2]int32{pair.source, pair.target})
	}
	if !slices.Equal(pairs, [][2]int32{{a, x}, {c, z}}) || !slices.Equal(got.lone[0], []int32{b, c}) || !slices.Equal(got.lone[1], []int32{y}) {
		t.Errorf("got pairs %v and lone words %v", pairs, got.lone)
	}
}

// Section 2.2: the model cannot tell who ate whom.
func TestWordOrderIsUniform(t *testing.T) {
	m := modelOf(aligntest.Text("en", "John ate Fido"), aligntest.Text("fr", "Jean a mangé Fido", "Fido a mangé Jean"))
	m.countPair(0, 0, 20)
	m.countPair(2, 3, 20)
	s := m.newScorer(m.work)
	right, reversed := s.paired(point(0, 0), point(1, 1)), s.paired(point(0, 1), point(1, 2))
	if right != reversed || len(s.made) != 2 {
		t.Errorf("the two orders score %v and %v, with %d pairs", right, reversed, len(s.made))
	}
}

// Section 3.3: λ is the word beads of the training data over its sentences.
func TestLambda(t *testing.T) {
	m := modelOf(aligntest.Text("", "a b c", "d e"), aligntest.Text("", "v w x y", "z", "u"))
	m.bootstrap(firstpass.Sample{Given: aligner.Alignment{{Source: []int{0}, Target: []int{0}}, {Source: []int{1}, Target: []int{1, 2}}}})
	if m.lambda != 11.0/5 {
		t.Errorf("λ is %v, want 11 word beads in 5 sentences", m.lambda)
	}
}

func TestForgettingUndoesLearning(t *testing.T) {
	gold := aligntest.Invented().Write(2, 50)
	m, want := trained(gold), trained(gold)
	m.forget(m.learn(aligner.Bead{Source: []int{3}, Target: []int{20, 21}}))
	for e := range m.pairs {
		if !maps.EqualFunc(maps.Collect(m.pairs[e].all()), maps.Collect(want.pairs[e].all()), func(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-4 }) {
			t.Fatalf("the pairs of word %d are %v, want %v", e, m.pairs[e], want.pairs[e])
		}
	}
	if math.Abs(m.total()-want.total()) > 1e-6 || m.beads != want.beads {
		t.Errorf("the counts sum to %v, want %v", m.total(), want.total())
	}
}

func TestThresholdKeepsTheBestPath(t *testing.T) {
	gold := aligntest.Cut(aligntest.Invented().Write(3, 80), aligner.Target, 30, 4)
	m := trained(gold)
	s := m.newScorer(m.work)
	end := point(gold.Bitext.Size())
	full, err := lattice.Best(t.Context(), lattice.Problem{
		Band: lattice.Full(end), Shapes: pairedShapes, Paired: lattice.EachBead(pairedShapes, s.paired),
		Unpaired: func(side aligner.Side, _ int) float64 { return s.unpaired(side) },
	})
	if err != nil {
		t.Fatal(err)
	}
	b := &beam{scorer: s, threshold: Settings{}.WithDefaults().Threshold}
	origin := b.start(lattice.Point{}, end)
	best, widest := origin, 0
	for width := 0; best.at != end; widest = max(widest, width) {
		best, width = b.advance()
	}
	if got := best.since(origin); !slices.Equal(got, full) || widest > widestBeam/2 {
		t.Errorf("a beam up to %d wide found\n%v, want\n%v", widest, got, full)
	}
}

func TestLinksComeStrongestFirstAndTiesKeepTheirOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// A narrow spread crowds one bucket, and a wide one overflows the last.
	for _, spread := range []float64{0.01, 5, 40} {
		found := make([]link, 500)
		for k := range found {
			found[k] = link{source: int32(k), ratio: float32(lowestRate * math.Exp(spread*float64(random.IntN(200))/200))}
		}
		got := strongestFirst(found)
		slices.SortStableFunc(found, func(a, b link) int { return cmp.Compare(b.ratio, a.ratio) })
		if !slices.Equal(got, found) {
			t.Errorf("with spread %g, the order differs from a stable sort's", spread)
		}
	}
}
