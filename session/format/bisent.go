package format

import (
	"strings"

	"beadline/aligner"
)

// bisentExtension marks a ladder as what hunalign prints with -bisent: the line numbers of the 1:1 beads alone.
const bisentExtension = ".bisent"

// addLinePairs makes a 1:1 bead of each pair of line numbers. The texts may be nil.
func (in *input) addLinePairs(pairs []rung, files *[2]*sideFile) error {
	in.Beads = make(aligner.Alignment, 0, len(pairs))
	for at := range pairs {
		in.addBead(aligner.Bead{Source: pairs[at][:1:1], Target: pairs[at][1:]})
	}
	if files == nil {
		return nil
	}
	// hunalign counts a phantom line after a final newline.
	if sizes := extent(in.Beads); sizes[0] > len(files[0].lines)+1 || sizes[1] > len(files[1].lines)+1 {
		return in.misfit(files, sizes)
	}
	in.adopt([2]numbered{files[0].numbered(byLine), files[1].numbered(byLine)})
	return nil
}

// hasScoredRungs reports whether the lines are hunalign's own: a rung and a score.
func (in *input) hasScoredRungs() bool {
	return in.startsWith(func(line string) bool { return isRung(line) && len(strings.Fields(line)) == 3 })
}

// isBisent tells hunalign's list of 1:1 beads from its ladder, which looks the same. In the list,
// each step is a 1:1 bead and whatever beads were passed over after it. The texts may be nil.
func (in *input) isBisent(rungs []rung, files *[2]*sideFile) bool {
	if in.options.Format == "" && extensionOf(in.path) == bisentExtension {
		return true
	}
	// hunalign would print a score of 0.000, which ends beadline's ladders, as 0.
	if in.options.Format != "" || !in.hasScoredRungs() || strings.HasSuffix(strings.TrimSpace(in.content), "\t0.000") {
		return false
	}
	fit := func(aligner.Bead) float64 { return 0 }
	if files != nil {
		model := newLengthModel(&aligner.Bitext{Source: files[0].presplit, Target: files[1].presplit})
		fit = func(lines aligner.Bead) float64 {
			source, target := files[0].numbered(byLine).renumber(lines.Source), files[1].numbered(byLine).renumber(lines.Target)
			return -model.cost(aligner.Bead{Source: source, Target: target}, [2]int{})
		}
	}
	// odds are rough log odds for the list. hunalign's beads are 1:1, 2:1, 1:2, 1:0 and 0:1, so a
	// step of two lines or more on both sides is two beads, and one of 2:1 is more often one.
	const longStep, unevenStep, needed = 2.0, -0.5, 1.0
	odds := 0.0
	for at, to := range rungs[1:] {
		from := rungs[at]
		switch step := (rung{to[0] - from[0], to[1] - from[1]}); {
		case min(step[0], step[1]) == 0:
			return false
		case min(step[0], step[1]) > 1:
			odds += longStep
		case step != rung{1, 1}:
			first, whole := aligner.Bead{Source: from[:1], Target: from[1:]}, aligner.Bead{Source: aligner.IDs(from[0], to[0]), Target: aligner.IDs(from[1], to[1])}
			odds += unevenStep + fit(first) - fit(whole)
		}
	}
	return rungs[0] != rung{} || odds > needed // a ladder starts at the ground
}
