package lattice

import (
	"math"
	"slices"

	"beadline/aligner"
)

// Problem is what a search needs to know.
type Problem struct {
	Band Band
	Pins *Pins
	// Shapes are the types of paired bead, at most 60. Unpaired sentences are always allowed.
	Shapes []aligner.Shape
	// Paired scores the beads that start at a point. The search calls it row by row, from one goroutine.
	Paired Scorer
	// Unpaired scores a sentence that stands alone. It must be finite.
	Unpaired func(side aligner.Side, id int) float64
	// RunBonus is added for an unpaired sentence that follows one on the same side,
	// which makes one long omission cheaper than many short ones.
	RunBonus float64
}

// Score returns the score of a path that a search of the problem found.
func (p Problem) Score(path Path) (total float64) {
	rules, last, scores := newTransitions(p.RunBonus), Paired, make([]float64, len(p.Shapes))
	for _, step := range path {
		switch step.Kind {
		case Paired:
			k := slices.Index(p.Shapes, step.Shape())
			p.Paired(step.From, []int{k}, scores)
			total += scores[k]
		case SourceOnly:
			total += p.Unpaired(aligner.Source, step.From.Source)
		case TargetOnly:
			total += p.Unpaired(aligner.Target, step.From.Target)
		}
		total, last = total+rules[last.state()][step.Kind.state()], step.Kind
	}
	return total
}

// Scorer sets scores[k] to the score of the bead of Shapes[k] that starts at from, for each
// k in wanted. Wanted beads lie within the texts and the band. −Inf forbids a bead.
type Scorer func(from Point, wanted []int, scores []float64)

// EachBead makes a Scorer of a function that scores the bead between two points.
func EachBead(shapes []aligner.Shape, score func(from, to Point) float64) Scorer {
	return func(from Point, wanted []int, scores []float64) {
		for _, k := range wanted {
			scores[k] = score(from, from.after(shapes[k]))
		}
	}
}

func (p Point) after(shape aligner.Shape) Point {
	return Point{p.Source + shape.Source, p.Target + shape.Target}
}

// Kind says what a step does.
type Kind uint8

// The kinds of step.
const (
	Paired Kind = iota
	SourceOnly
	TargetOnly
	// Passed goes over one pinned sentence.
	Passed
)

// states is how many kinds of last step a search tells apart; Passed counts as Paired.
const states = 3

func (k Kind) state() int {
	if k >= states {
		return int(Paired)
	}
	return int(k)
}

// disorder is the score for an unpaired source sentence straight after an unpaired target
// one. The other order gives the same beads, and counting both would inflate their posterior.
const disorder = -15

var impossible = math.Inf(-1)

// Step is one move along a path.
type Step struct {
	From, To Point
	Kind     Kind
	// Probability is the posterior of the step's bead, if Scored is set.
	Probability float64
	Scored      bool
}

// Alone returns the step of an unpaired sentence, at the start of the other side.
func Alone(side aligner.Side, id int) Step {
	if side == aligner.Source {
		return Step{From: Point{Source: id}, To: Point{Source: id + 1}, Kind: SourceOnly}
	}
	return Step{From: Point{Target: id}, To: Point{Target: id + 1}, Kind: TargetOnly}
}

// Shape returns the type of the step's bead.
func (s Step) Shape() aligner.Shape {
	return aligner.Shape{Source: s.To.Source - s.From.Source, Target: s.To.Target - s.From.Target}
}

// Shifted moves a step that was found in a rectangle to where that rectangle starts.
func (s Step) Shifted(corner Point) Step {
	s.From, s.To = s.From.after(aligner.Shape(corner)), s.To.after(aligner.Shape(corner))
	return s
}

// Bead returns the step's bead.
func (s Step) Bead() aligner.Bead {
	return aligner.Bead{
		Source:      aligner.IDs(s.From.Source, s.To.Source),
		Target:      aligner.IDs(s.From.Target, s.To.Target),
		Probability: s.Probability,
		Scored:      s.Scored,
	}
}

// Path is the steps from (0, 0) to the end.
type Path []Step

// Points returns where each step ends, as a guide for Around.
func (p Path) Points() []Point {
	points := make([]Point, len(p))
	for k, step := range p {
		points[k] = step.To
	}
	return points
}

// Astray returns the steps that do not end at a point of another path.
func (p Path) Astray(points []Point) (astray Path) {
	for _, step := range p {
		for len(points) > 1 && points[0].Source+points[0].Target < step.To.Source+step.To.Target {
			points = points[1:]
		}
		if len(points) == 0 || points[0] != step.To {
			astray = append(astray, step)
		}
	}
	return astray
}

// move is a step that may start at the point in hand.
type move struct {
	score float64
	to    int32 // the index in the band of the point that it reaches
	kind  Kind
	// code is the index in Shapes, or one of the two codes below.
	code uint8
}

const (
	codeSource = 62
	codeTarget = 63
)

// reach says, for one row and one type of bead, from which target positions the bead ends
// in the band, and what to add to such a position for the index of its end.
type reach struct {
	first, last, shift int32
	// shape is the index in Shapes.
	shape int32
}

// expander lists the moves from each point of a problem.
type expander struct {
	Problem
	end   Point
	alone [2][]float64
	row   int
	// reaches has the types that fit in the band anywhere in the row.
	reaches []reach
	// down and across are the reaches of an unpaired source and target sentence.
	down, across reach
	shifts       []int32
	wanted       []int
	scores       []float64
}

func newExpander(problem Problem) *expander {
	problem.Band = problem.Pins.Confine(problem.Band)
	types := len(problem.Shapes)
	e := &expander{Problem: problem, end: problem.Band.End(), reaches: make([]reach, types), shifts: make([]int32, types), wanted: make([]int, types), scores: make([]float64, types)}
	for side, size := range [2]int{e.end.Source, e.end.Target} {
		e.alone[side] = make([]float64, size)
		for id := range size {
			if !e.Pins.Holds(aligner.Side(side), id) {
				e.alone[side][id] = e.Unpaired(aligner.Side(side), id)
			}
		}
	}
	return e
}

func (e *expander) startRow(i int) {
	room := e.Pins.room(Point{Source: i}, e.end).Source
	reachOf := func(shape aligner.Shape, room int) reach {
		if shape.Source > room {
			return reach{first: 1}
		}
		row, targets := i+shape.Source, int32(shape.Target)
		first := e.Band.first[row] - targets
		return reach{first: first, last: e.Band.last[row] - targets, shift: int32(e.Band.offset[row]) - first}
	}
	e.reaches = e.reaches[:0]
	for k, shape := range e.Shapes {
		if r := reachOf(shape, room); max(r.first, e.Band.first[i]) <= min(r.last, e.Band.last[i]) {
			r.shape, e.shifts[k] = int32(k), r.shift
			e.reaches = append(e.reaches, r)
		}
	}
	e.row, e.down, e.across = i, reachOf(aligner.Shape{Source: 1}, e.end.Source-i), reachOf(aligner.Shape{Target: 1}, 0)
}

// appendMoves adds the moves from a point of the row in hand.
func (e *expander) appendMoves(moves []move, target int) []move {
	at, j := Point{e.row, target}, int32(target)
	room := e.Pins.room(at, e.end)
	count := 0
	for _, r := range e.reaches {
		if j >= r.first && j <= r.last && e.Shapes[r.shape].Target <= room.Target {
			e.wanted[count] = int(r.shape)
			count++
		}
	}
	if count > 0 {
		e.Paired(at, e.wanted[:count], e.scores)
	}
	for _, k := range e.wanted[:count] {
		if score := e.scores[k]; score > impossible {
			moves = append(moves, move{score, j + e.shifts[k], Paired, uint8(k)})
		}
	}
	if j >= e.down.first && j <= e.down.last {
		moves = append(moves, move{e.alone[0][e.row], j + e.down.shift, lone(SourceOnly, room.Source), codeSource})
	}
	if j <= e.across.last {
		moves = append(moves, move{e.alone[1][j], j + e.across.shift, lone(TargetOnly, room.Target), codeTarget})
	}
	return moves
}

func (e *expander) shapeOf(code uint8) aligner.Shape {
	switch code {
	case codeSource:
		return aligner.Shape{Source: 1}
	case codeTarget:
		return aligner.Shape{Target: 1}
	}
	return e.Shapes[code]
}

func lone(kind Kind, room int) Kind {
	if room == 0 {
		return Passed
	}
	return kind
}

// transitions[last][next] is the score for one kind of step after another.
type transitions [states][states]float64

func newTransitions(runBonus float64) transitions {
	var t transitions
	t[SourceOnly][SourceOnly], t[TargetOnly][TargetOnly] = runBonus, runBonus
	t[TargetOnly][SourceOnly] = disorder
	return t
}

// cell holds a score for each state at one point.
type cell [states]float64

var unreached = cell{impossible, impossible, impossible}

// enter returns, for each kind of next step, the best score so far and the state that gives it.
func (t *transitions) enter(arrived *cell) (scores cell, from [states]uint8) {
	for next := range states {
		best, state := arrived[0], uint8(0)
		if score := arrived[1] + t[1][next]; score > best {
			best, state = score, 1
		}
		if score := arrived[2] + t[2][next]; score > best {
			best, state = score, 2
		}
		scores[next], from[next] = best, state
	}
	return scores, from
}
