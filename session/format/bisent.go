package format

import (
	"fmt"
	"slices"
	"strings"

	"beadline/aligner"
)

const bisentExtension = ".bisent"

func bisentCodec() codec {
	return codec{
		Info:      Info{Name: Bisent, Description: "hunalign -bisent: the line numbers of the 1:1 beads", Extensions: []string{bisentExtension}, IndicesOnly: true},
		recognise: func(in *input) bool { return extensionOf(in.path) == bisentExtension && in.startsWith(isRung) },
		read:      readBisent,
		write:     writeBisent,
		holds:     holdsCrossing,
	}
}

func readBisent(in *input) error {
	pairs, err := in.readRungs()
	if err != nil {
		return err
	}
	if record, current := in.readRecord(); current {
		if err := in.addLinePairs(pairs, nil); err != nil {
			return err
		}
		return in.attachRecordedTexts(record)
	}
	var sizes [2]int
	for _, pair := range pairs {
		sizes = [2]int{max(sizes[0], pair[0]+1), max(sizes[1], pair[1]+1)}
	}
	files, err := in.findTexts(sizes)
	if err != nil {
		return err
	}
	return in.addLinePairs(pairs, files)
}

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

func writeBisent(out *export) error {
	var lines [2][]int
	for side, size := range extent(out.beads) {
		line := 0
		for id := range size {
			if id > 0 && out.Bitext != nil && out.Bitext.Side(aligner.Side(side)).StartsParagraph(id) {
				line++
			}
			lines[side], line = append(lines[side], line), line+1
		}
	}
	var data []byte
	larger := len(out.beads)
	out.beads = slices.DeleteFunc(out.beads, func(bead aligner.Bead) bool { return bead.Shape() != aligner.Shape{Source: 1, Target: 1} })
	larger -= len(out.beads)
	for _, bead := range out.beads {
		data = fmt.Appendf(data, "%d\t%d\n", lines[0][bead.Source[0]], lines[1][bead.Target[0]])
	}
	if len(data) == 0 {
		return fmt.Errorf("no bead is 1:1, so there is %w", ErrNothingLeft)
	}
	if larger > 0 {
		out.report("left out %s of more than two sentences: the %s format holds only 1:1 beads", count(larger, "bead"), Bisent)
	}
	out.setMain(data)
	return nil
}
