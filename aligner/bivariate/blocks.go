package bivariate

import (
	"context"

	"beadline/aligner"
	"beadline/aligner/internal/lattice"
	"beadline/aligner/internal/papers/galechurch"
)

// Blocking says where the blocks came from. The core algorithm works on one at a time.
type Blocking uint8

const (
	// Paragraphs means that the blocks are paired paragraphs, as in the paper.
	Paragraphs Blocking = iota
	// PartlyCut means that some paragraphs were too long, or had no partner, and were cut.
	PartlyCut
	// Cut means that the texts have no paragraphs to pair, so all blocks were cut at
	// confident points of a first alignment.
	Cut
)

// Note returns a sentence for the user about blocks that are not the paper's, or "".
func (b Blocking) Note() string {
	switch b {
	case Cut:
		return "No paragraphs to pair: blocks were cut at confident points of a first alignment."
	case PartlyCut:
		return "Long paragraphs were cut into blocks at confident points of a first alignment."
	default:
		return ""
	}
}

// block is a pair of paragraphs, or what stands for one: the sentence ids of each side.
type block [2][]int

func (b block) inGroupI() bool { return len(b[0]) == len(b[1]) }

const (
	// longestParagraph is the most sentences on a side that are left as one block.
	// The core algorithm never looks back, so one slip spoils the rest of its block.
	longestParagraph = 20
	// A longer stretch is cut into blocks of about this many beads.
	fewestBeads, mostBeads = 2, 6
)

// outline is what a first alignment by length tells of a bitext.
type outline struct {
	blocks   []block
	blocking Blocking
	// first holds the paired beads of that alignment, for a text whose Group I is too small.
	first aligner.Alignment
}

// findBlocks pairs the paragraphs. Pinned sentences are in no block, and no block spans a
// pinned bead that is in order with the others.
func findBlocks(ctx context.Context, bitext *aligner.Bitext, options aligner.Options) (outline, error) {
	shapes := append(galechurch.Shapes(), aligner.Shape{Source: 1, Target: 3}, aligner.Shape{Source: 3, Target: 1})
	found, err := galechurch.Search(ctx, bitext, galechurch.Settings{}, shapes, options)
	if err != nil {
		return outline{}, err
	}
	var result outline
	gates := map[lattice.Point]bool{}
	for _, gate := range found.Pins.Gates() {
		gates[gate.From] = true
	}
	start := 0
	for k, step := range found.Path {
		if step.Kind == lattice.Paired {
			result.first = append(result.first, step.Bead())
		}
		if k+1 == len(found.Path) || gates[step.To] || found.UsedParagraphs && pairsParagraphs(bitext, found.Path, k+1) {
			result.add(found.Path[start : k+1])
			start = k + 1
		}
	}
	if result.blocking == PartlyCut && !found.UsedParagraphs {
		result.blocking = Cut
	}
	return result, nil
}

// pairsParagraphs reports whether a paragraph of each text starts where a step does.
func pairsParagraphs(bitext *aligner.Bitext, path lattice.Path, step int) bool {
	starts := func(text *aligner.Text, id int) bool { return id == len(text.Sentences) || text.StartsParagraph(id) }
	at := path[step].From
	return starts(&bitext.Source, at.Source) && starts(&bitext.Target, at.Target)
}

// add makes one block of the steps, or several if they are too many.
func (o *outline) add(stretch lattice.Path) {
	whole := blockOf(stretch)
	if longer := max(len(whole[0]), len(whole[1])); longer <= longestParagraph {
		if longer > 0 {
			o.blocks = append(o.blocks, whole)
		}
		return
	}
	o.blocking = PartlyCut
	var free lattice.Path
	for _, step := range stretch {
		if step.Kind != lattice.Passed {
			free = append(free, step)
		}
	}
	for len(free) > 0 {
		cut := surestCut(free)
		o.blocks, free = append(o.blocks, blockOf(free[:cut])), free[cut:]
	}
}

// surestCut returns how many steps the next block takes: it ends between the two beads
// that are the likeliest to be right.
func surestCut(steps lattice.Path) int {
	if len(steps) <= mostBeads {
		return len(steps)
	}
	cut, best := fewestBeads, -1.0
	for at := fewestBeads; at <= mostBeads; at++ {
		if sureness := steps[at-1].Probability + steps[at].Probability; sureness > best {
			cut, best = at, sureness
		}
	}
	return cut
}

func blockOf(steps lattice.Path) block {
	var b block
	for _, step := range steps {
		if step.Kind != lattice.Passed {
			bead := step.Bead()
			b[0], b[1] = append(b[0], bead.Source...), append(b[1], bead.Target...)
		}
	}
	return b
}
