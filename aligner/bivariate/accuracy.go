package bivariate

import (
	"context"
	"slices"

	"beadline/aligner"
	"beadline/aligner/eval"
)

// Gold is beads that are known to be right.
type Gold struct {
	Beads aligner.Alignment
	// Partial is set if they are only some of the text's, such as those confirmed so far. A bead
	// that shares no sentence with them then counts as neither right nor wrong.
	Partial bool
}

// Accuracy is F1 against gold along a Curve. It tests the paper's claim that the highest r marks
// the best alignment.
type Accuracy struct {
	// F1 is the exact F1 of eval.Scores at each of the curve's points.
	F1 []float64
	// Best is the index of the highest. Of several it is the nearest to the chosen point.
	Best int
}

// Accuracy scores each point of the whole text's curve. It leaves pinned beads out, as r does.
func (f *Found) Accuracy(ctx context.Context, gold Gold) (Accuracy, error) {
	return f.accuracy(ctx, f.Curve, f.Divisions, gold)
}

// DivisionAccuracy scores each point of a division's curve, against the gold that starts in it.
func (f *Found) DivisionAccuracy(ctx context.Context, division int, gold Gold) (Accuracy, error) {
	return f.accuracy(ctx, f.Divisions[division].Curve, f.Divisions[division:division+1], gold)
}

func (f *Found) accuracy(ctx context.Context, curve Curve, divisions []Division, gold Gold) (Accuracy, error) {
	index := newGoldIndex(gold.Beads, divisions)
	a := Accuracy{F1: make([]float64, len(curve.Points)), Best: curve.Plateau.Middle()}
	for k, point := range curve.Points {
		if err := ctx.Err(); err != nil {
			return Accuracy{}, err
		}
		counts := eval.Counts{Gold: index.size}
		for at := range divisions {
			f.walk(&divisions[at], point.CV, func(b *measured, from, to take) {
				bead := f.beadOf(b, from, to)
				if index.has(bead) {
					counts.Right, counts.Found = counts.Right+1, counts.Found+1
				}
				if !gold.Partial || index.touches(bead) {
					counts.Test++
				}
			})
		}
		a.F1[k] = counts.F1()
	}
	distance := func(k int) int { return max(k-curve.Plateau.Middle(), curve.Plateau.Middle()-k) }
	for k, f1 := range a.F1 {
		if f1 > a.F1[a.Best] || f1 == a.F1[a.Best] && distance(k) < distance(a.Best) {
			a.Best = k
		}
	}
	return a, nil
}

// goldIndex answers without allocating, since a book's curve asks about ten million beads.
type goldIndex struct {
	// holders has the gold beads of each sentence of the divisions, by side and id.
	holders [2][]aligner.Alignment
	// size counts the distinct beads that start in the divisions.
	size int
}

func newGoldIndex(gold aligner.Alignment, divisions []Division) *goldIndex {
	g := &goldIndex{}
	var inside [2][]bool
	for _, division := range divisions {
		for _, b := range division.blocks {
			for side, ids := range b.block {
				for _, id := range ids {
					inside[side] = append(inside[side], make([]bool, max(0, id+1-len(inside[side])))...)
					inside[side][id] = true
				}
			}
		}
	}
	for side := range inside {
		g.holders[side] = make([]aligner.Alignment, len(inside[side]))
	}
	for _, bead := range gold {
		if bead.Shape() == (aligner.Shape{}) || g.has(bead) {
			continue
		}
		for side, ids := range [2][]int{bead.Source, bead.Target} {
			for _, id := range ids {
				if id >= 0 && id < len(inside[side]) {
					g.holders[side][id] = append(g.holders[side][id], bead)
				}
			}
		}
		if side, id := firstSentence(bead); id >= 0 && id < len(inside[side]) && inside[side][id] {
			g.size++
		}
	}
	return g
}

func firstSentence(bead aligner.Bead) (aligner.Side, int) {
	if len(bead.Source) > 0 {
		return aligner.Source, bead.Source[0]
	}
	return aligner.Target, bead.Target[0]
}

func (g *goldIndex) has(bead aligner.Bead) bool {
	side, id := firstSentence(bead)
	return id >= 0 && id < len(g.holders[side]) && slices.ContainsFunc(g.holders[side][id], bead.SameSentences)
}

func (g *goldIndex) touches(bead aligner.Bead) bool {
	for side, ids := range [2][]int{bead.Source, bead.Target} {
		if slices.ContainsFunc(ids, func(id int) bool { return len(g.holders[side][id]) > 0 }) {
			return true
		}
	}
	return false
}
