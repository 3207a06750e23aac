package session

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"beadline/aligner"
)

// lengthAdvisor is a small advisor whose answers can be worked out by hand: a bead is likely
// if both its sides have the same number of bytes.
type lengthAdvisor struct{}

var advisorShapes = []aligner.Shape{{Source: 1, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 1}, {Source: 1}, {Target: 1}}

type point [2]int

// grid is the beads that may be used around some pins, in order of their starting points.
type grid struct {
	edges []gridEdge
	end   point
}

type gridEdge struct {
	from, to point
	bead     aligner.Bead
	weight   float64
}

func newGrid(excerpt *aligner.Bitext, pinned aligner.Alignment) grid {
	sources, targets := excerpt.Size()
	g := grid{end: point{sources, targets}}
	for i := range sources + 1 {
		for j := range targets + 1 {
			offer := func(shape aligner.Shape, weigh func(aligner.Bead) float64) {
				to := point{i + shape.Source, j + shape.Target}
				if to[0] <= sources && to[1] <= targets {
					bead := aligner.Bead{Source: aligner.IDs(i, to[0]), Target: aligner.IDs(j, to[1])}
					if weight := weigh(bead); weight > 0 {
						g.edges = append(g.edges, gridEdge{point{i, j}, to, bead, weight})
					}
				}
			}
			for _, pin := range pinned {
				if (len(pin.Source) == 0 || pin.Source[0] == i) && (len(pin.Target) == 0 || pin.Target[0] == j) {
					offer(pin.Shape(), func(aligner.Bead) float64 { return 1 })
				}
			}
			for _, shape := range advisorShapes {
				offer(shape, func(bead aligner.Bead) float64 {
					if slices.ContainsFunc(pinned, func(pin aligner.Bead) bool { return overlap(pin, bead) }) {
						return 0
					}
					return lengthWeight(excerpt, bead)
				})
			}
		}
	}
	return g
}

func lengthWeight(excerpt *aligner.Bitext, bead aligner.Bead) float64 {
	if !bead.Paired() {
		return 0.001
	}
	difference := 0
	for side, sign := range [2]int{1, -1} {
		for _, id := range bead.Side(aligner.Side(side)) {
			difference += sign * len(excerpt.Side(aligner.Side(side)).Sentences[id].Text)
		}
	}
	return math.Exp(-min(30, math.Abs(float64(difference))/2)) / math.Pow(4, float64(len(bead.Source)+len(bead.Target)-2))
}

func (g grid) best() aligner.Alignment {
	score, via := map[point]float64{{}: 1}, map[point]gridEdge{}
	for _, e := range g.edges {
		if s := score[e.from] * e.weight; s > score[e.to] {
			score[e.to], via[e.to] = s, e
		}
	}
	var beads aligner.Alignment
	for at := g.end; at != (point{}); at = via[at].from {
		beads = append(beads, via[at].bead)
	}
	slices.Reverse(beads)
	return beads
}

func (g grid) posteriors() map[string]float64 {
	forward, backward := map[point]float64{{}: 1}, map[point]float64{g.end: 1}
	for _, e := range g.edges {
		forward[e.to] += forward[e.from] * e.weight
	}
	posteriors := map[string]float64{}
	for _, e := range slices.Backward(g.edges) {
		backward[e.from] += backward[e.to] * e.weight
		posteriors[e.bead.String()] += forward[e.from] * e.weight * backward[e.to] / forward[g.end]
	}
	return posteriors
}

func (lengthAdvisor) Realign(excerpt *aligner.Bitext, pinned aligner.Alignment) aligner.Alignment {
	g := newGrid(excerpt, pinned)
	beads, posteriors := g.best(), g.posteriors()
	for k := range beads {
		beads[k].Probability, beads[k].Scored = posteriors[beads[k].String()], true
	}
	return beads
}

func (lengthAdvisor) Score(excerpt *aligner.Bitext, pinned, beads aligner.Alignment) []float64 {
	posteriors, scores := newGrid(excerpt, pinned).posteriors(), make([]float64, len(beads))
	for k, bead := range beads {
		scores[k] = posteriors[bead.String()]
	}
	return scores
}

func (lengthAdvisor) Alternatives(excerpt *aligner.Bitext, pinned aligner.Alignment, spot aligner.Bead, limit int) []aligner.Reading {
	g := newGrid(excerpt, pinned)
	posteriors := g.posteriors()
	edges := slices.DeleteFunc(g.edges, func(e gridEdge) bool { return !holds(e.bead, lead(spot)) || posteriors[e.bead.String()] < 1e-9 })
	slices.SortStableFunc(edges, func(a, b gridEdge) int { return cmp.Compare(posteriors[b.bead.String()], posteriors[a.bead.String()]) })
	var readings []aligner.Reading
	for _, e := range edges[:min(limit, len(edges))] {
		beads := newGrid(excerpt, append(slices.Clone(pinned), e.bead)).best()
		readings = append(readings, aligner.Reading{Beads: beads, Probability: posteriors[e.bead.String()]})
	}
	return readings
}

func (lengthAdvisor) Explain(_ *aligner.Bitext, bead aligner.Bead) aligner.Explanation {
	return aligner.Explanation{Links: []aligner.WordLink{{
		Source: aligner.Span{Sentence: bead.Source[0], End: 1}, Target: aligner.Span{Sentence: last(bead.Target), End: 1}, Strength: 1,
	}}}
}

func (lengthAdvisor) WordPairs() []aligner.WordPair {
	return []aligner.WordPair{{Source: "a", Target: "b", Weight: 1}}
}

// ofLengths makes a bitext whose sentences have the given numbers of bytes.
func ofLengths(source, target []int) *aligner.Bitext {
	bitext := &aligner.Bitext{Source: aligner.Text{Language: "de"}, Target: aligner.Text{Language: "en"}}
	for side, lengths := range [2][]int{source, target} {
		text := bitext.Side(aligner.Side(side))
		for id, length := range lengths {
			words := ("st"[side:side+1] + strconv.Itoa(id) + strings.Repeat(" wo", length))[:length-1]
			text.Sentences = append(text.Sentences, aligner.Sentence{Text: words + ".", Paragraph: id / 4})
		}
	}
	return bitext
}

// parseBeads reads beads written as "0:0 1,2:1 :2".
func parseBeads(text string) aligner.Alignment {
	var entries []entry
	for bead := range strings.FieldsSeq(text) {
		if _, err := appendBead(&entries, bead); err != nil {
			panic(err)
		}
	}
	return beadsOf(entries)
}

func show(beads aligner.Alignment) string {
	var parts []string
	for _, bead := range beads {
		parts = append(parts, strings.NewReplacer("[", "", "]", "", " ", "").Replace(bead.String()))
	}
	return strings.Join(parts, " ")
}

// setupOf gives the beads sentences that all have one length.
func setupOf(beads string) Setup {
	alignment := parseBeads(beads)
	var lengths [2][]int
	for _, bead := range alignment {
		for _, side := range bothSides {
			lengths[side] = append(lengths[side], slices.Repeat([]int{20}, len(bead.Side(side)))...)
		}
	}
	return Setup{Bitext: ofLengths(lengths[0], lengths[1]), Beads: alignment}
}

// diagonal pairs n sentences of seeded lengths one to one.
func diagonal(n int) Setup {
	random := rand.New(rand.NewPCG(1, 2))
	var lengths [2][]int
	var beads aligner.Alignment
	for id := range n {
		length := 12 + random.IntN(80)
		lengths[0], lengths[1] = append(lengths[0], length), append(lengths[1], length+random.IntN(7))
		beads = append(beads, aligner.Bead{Source: []int{id}, Target: []int{id}})
	}
	return Setup{Bitext: ofLengths(lengths[0], lengths[1]), Beads: beads}
}

// must returns a value that a test has no reason to doubt.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func advised(r *Review) *Review {
	r.TakeAdvice(must(r.Snapshot().Consult(context.Background(), lengthAdvisor{})))
	return r
}

func wantBeads(t *testing.T, r *Review, want string) {
	t.Helper()
	if got := show(r.Alignment()); got != want {
		t.Fatalf("the beads are %q, want %q", got, want)
	}
}

// onDisk creates a review in a folder of its own.
func onDisk(t testing.TB, setup Setup) (*Review, string) {
	path := filepath.Join(t.TempDir(), "book.beadline")
	r := must(Create(path, setup))
	check(t, r.SaveError())
	t.Cleanup(func() { crash(r) })
	return r, path
}

func reopen(t testing.TB, path string) *Review {
	t.Helper()
	r, err := Open(path)
	check(t, err)
	t.Cleanup(func() { crash(r) })
	return r
}

// crash lets go of the file as a killed process would, without tidying it.
func crash(r *Review) {
	_, _ = r.store.close(), r.rescue.close()
	r.store, r.rescue = store{readOnly: true}, store{}
}

// ownFolders gives a test a home, a temporary and a working folder, for its rescue copies.
func ownFolders(t *testing.T) (home, temporary, working string) {
	home, temporary, working = t.TempDir(), t.TempDir(), t.TempDir()
	for name, folder := range map[string]string{"HOME": home, "USERPROFILE": home, "TMPDIR": temporary, "TMP": temporary} {
		t.Setenv(name, folder)
	}
	t.Chdir(working)
	return home, temporary, working
}

func contents(path string) string { return string(must(os.ReadFile(path))) }

func put(t testing.TB, path, data string) {
	t.Helper()
	check(t, os.WriteFile(path, []byte(data), 0o666))
}

func listing(folder string) string {
	var names []string
	for _, file := range must(os.ReadDir(folder)) {
		names = append(names, file.Name())
	}
	return strings.Join(names, " ")
}

// state is all of a review that undo restores.
type state struct {
	Bitext aligner.Bitext
	Beads  []Bead
	Method Method
}

func stateOf(r *Review) state {
	s := state{Bitext: *r.Bitext(), Method: r.Setup().Method}
	for at := range r.Len() {
		s.Beads = append(s.Beads, r.Bead(at))
	}
	return s
}
