// Package gsa is Melamed's geometric sentence alignment, which Yang and Li (2004) describe
// in section 3.2.
//
// Two texts span a rectangle, the bitext space, and each pair of matching tokens is a point
// in it. SIMR keeps the points that form chains roughly parallel to the main diagonal.
// Sentence boundaries cut the space into a grid, and the beads are the blocks of cells that
// hold those points. Where there are no points, length decides.
package gsa

import (
	"context"
	"slices"
	"strconv"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
	"beadline/aligner/internal/words/wordmatch"
)

// Method aligns sentences.
type Method struct{}

// pointScore is what a point inside a bead is worth, on the length model's log scale. It is
// finite so that length can overrule a stray point, which would otherwise weld beads together.
const pointScore = 3.0

// unpairedScore stands in for the length term of a sentence that is alone. A gap in the map
// is how an omission shows, so a long sentence pays no more than a short one.
const unpairedScore = -2.0

const (
	// The search starts this many sentences around the bitext map, and widens up to budget points.
	radius = 8
	budget = 8 << 20
	// largestBlock is the most sentences in a bead.
	largestBlock = 5
)

// Align implements aligner.Method.
func (Method) Align(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (aligner.Result, error) {
	words, err := wordmatch.Find(ctx, bitext, options)
	if err != nil {
		return aligner.Result{}, err
	}
	options.Report("tracing the bitext map", 0.2)
	space := newSpace(bitext, words)
	points, err := space.bitextMap(ctx)
	if err != nil {
		return aligner.Result{}, err
	}

	options.Report("fitting beads to the map", 0.5)
	problem := space.gridOf(points).problem(bitext, options.Pinned)
	path, _, err := lattice.Search(ctx, problem, budget)
	if err != nil {
		return aligner.Result{}, err
	}
	result := words.Result(problem.Pins.Beads(path), aligner.Parameter{Name: "chains", Value: strconv.Itoa(len(points) / chainSize)})
	if len(points) == 0 {
		result.Warnings = append(result.Warnings, "gsa found no chain of matching words and went by length alone; give a dictionary with --dict FILE")
	}
	return result, nil
}

// grid lists, for each source sentence, the target sentence of each of its points.
type grid [][]int

func (s *space) gridOf(points []point) grid {
	cells := make(grid, len(s.x.start)-1)
	for _, p := range points {
		source := s.x.sentenceOf(p.source)
		cells[source] = append(cells[source], s.y.sentenceOf(p.target))
	}
	return cells
}

// within counts the points in a block of cells.
func (g grid) within(from, to lattice.Point) int {
	count := 0
	for _, targets := range g[from.Source:to.Source] {
		for _, target := range targets {
			if target >= from.Target && target < to.Target {
				count++
			}
		}
	}
	return count
}

// trace returns a rising line through the cells that hold points.
func (g grid) trace() []lattice.Point {
	var line []lattice.Point
	highest := 0
	for source, targets := range g {
		if len(targets) > 0 {
			highest = max(highest, slices.Min(targets))
			line = append(line, lattice.Point{Source: source, Target: highest})
		}
	}
	return line
}

func (g grid) problem(bitext *aligner.Bitext, pinned aligner.Alignment) lattice.Problem {
	var shapes []aligner.Shape
	for size := 2; size <= largestBlock; size++ {
		for sources := 1; sources < size; sources++ {
			shapes = append(shapes, aligner.Shape{Source: sources, Target: size - sources})
		}
	}
	sources, targets := bitext.Size()
	end, lengths := lattice.Point{Source: sources, Target: targets}, galechurch.Measure(bitext)
	model := galechurch.Model{Ratio: lengths.Ratio(), Variance: galechurch.Variance}
	return lattice.Problem{
		Band:   lattice.Around(end, g.trace(), radius),
		Pins:   lattice.NewPins(end, pinned),
		Shapes: shapes,
		Paired: lattice.EachBead(shapes, func(from, to lattice.Point) float64 {
			prior := galechurch.LogPrior(lattice.Step{From: from, To: to}.Shape())
			return prior + model.Score(lengths.Between(from, to)) + pointScore*float64(g.within(from, to))
		}),
		Unpaired: func(aligner.Side, int) float64 { return galechurch.LogPrior(aligner.Shape{}) + unpairedScore },
	}
}
