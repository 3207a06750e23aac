package format

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

func ladderCodec() codec {
	return codec{
		Info:    Info{Name: Ladder, Description: "hunalign ladder", Extensions: []string{".ladder", ".lad"}, IndicesOnly: true, InOrderOnly: true},
		aliases: []Name{"hunalign"},
		recognise: func(in *input) bool {
			for _, line := range in.lines() {
				first, ok := parseRung(line)
				return ok && ((first == rung{} || extensionOf(in.path) == bisentExtension) && in.startsWith(isRung) || in.hasScoredRungs())
			}
			return false
		},
		read:  readLadder,
		write: writeLadder,
		// writeLadder refuses crossing beads, so they are never merely left out.
		holds: holdsUnpaired | holdsCrossing,
	}
}

// rung says that so many source lines match so many target lines.
type rung [2]int

func isRung(line string) bool {
	_, ok := parseRung(line)
	return ok
}

// parseRung ignores the score, which is not a probability.
func parseRung(line string) (r rung, ok bool) {
	fields := strings.Fields(line)
	if len(fields) == 3 {
		if _, scored := parseNumber(fields[2]); scored {
			fields = fields[:2]
		}
	}
	if len(fields) != 2 {
		return r, false
	}
	for side, field := range fields {
		lines, err := strconv.Atoi(field)
		if err != nil || lines < 0 || lines > text.MaxSentences {
			return r, false
		}
		r[side] = lines
	}
	return r, true
}

// readRungs returns the rungs as the file has them.
func (in *input) readRungs() (rungs []rung, err error) {
	var last rung
	rungs = make([]rung, 0, min(strings.Count(in.content, "\n")+1, text.MaxSentences))
	for number, line := range in.lines() {
		r, ok := parseRung(line)
		if !ok {
			return nil, in.errorAt(number, "%s is not a rung; write two line counts, like 12 14", excerpt(line))
		}
		if r[0] < last[0] || r[1] < last[1] {
			return nil, in.errorAt(number, "the rung %d %d is below the one before it, %d %d; a ladder only climbs", r[0], r[1], last[0], last[1])
		}
		rungs, last = append(rungs, r), r
	}
	return rungs, nil
}

func readLadder(in *input) error {
	listed, err := in.readRungs()
	if err != nil {
		return err
	}
	rungs := append([]rung{{}}, listed...)
	if record, current := in.readRecord(); current {
		in.addSpans(rungs)
		return in.attachRecordedTexts(record)
	}
	top := rungs[len(rungs)-1]
	files, err := in.findTexts(top)
	if err != nil {
		return err
	}
	if in.isBisent(listed, files) {
		in.notice("it lists only 1:1 beads, as hunalign's -bisent does, so the sentences between them are in no bead; --from ladder reads it as a whole ladder")
		return in.addLinePairs(listed, files)
	}
	if files == nil {
		in.addSpans(rungs)
		return nil
	}
	// hunalign counts a phantom line after a final newline.
	for _, side := range bothSides {
		if top[side] == len(files[side].lines)+1 {
			top[side]--
		}
	}
	texts, err := in.chooseCounting(files, top, byLine)
	if err != nil {
		return err
	}
	// It also omits the last rung. What lies beyond the last bead's reach was never aligned.
	if max(texts[0].slack(top[0]), texts[1].slack(top[1])) <= maxLastSpan {
		rungs = append(rungs, rung{max(len(texts[0].sentences), rungs[len(rungs)-1][0]), max(len(texts[1].sentences), rungs[len(rungs)-1][1])})
	}
	in.addSpans(rungs)
	in.adopt(texts)
	return nil
}

// maxLastSpan is the most sentences a side that are taken as the bead under an omitted last rung.
const maxLastSpan = 8

func (in *input) addSpans(rungs []rung) {
	for at, r := range rungs[1:] {
		in.addBead(aligner.Bead{Source: aligner.IDs(rungs[at][0], r[0]), Target: aligner.IDs(rungs[at][1], r[1])})
	}
}

func writeLadder(out *export) error {
	if len(out.beads) < len(out.Beads) {
		return errors.New("a ladder covers the whole text, so it cannot hold only the confirmed beads, or lack dropped ones; write beads or Champollion instead")
	}
	sizes := extent(out.beads)
	if out.Bitext != nil {
		sizes[0], sizes[1] = out.Bitext.Size()
	}
	beads, notices, err := Complete(out.beads, sizes[0], sizes[1])
	if err != nil {
		return err
	}
	out.LeftOut = append(out.LeftOut, notices...)
	if len(crossingBeads(beads)) > 0 {
		beads = beads.Ordered()
	}
	wrong := crossingBeads(beads)
	if at := slices.IndexFunc(beads, func(b aligner.Bead) bool { return !b.Contiguous() }); at >= 0 && len(wrong) == 0 {
		wrong = beads[at:]
	}
	if len(wrong) > 0 {
		return fmt.Errorf("a ladder cannot hold beads that cross or have gaps, as around %s; write beads, Champollion or InterText instead", wrong[0])
	}

	var data []byte
	var at rung
	// hunalign's -hand option takes two columns only, so scores are written only on request.
	scored := out.options.Probabilities && slices.ContainsFunc(beads, func(b aligner.Bead) bool { return b.Scored })
	climb := func(step rung, score float64) {
		data = strconv.AppendInt(append(strconv.AppendInt(data, int64(at[0]), 10), '\t'), int64(at[1]), 10)
		if scored {
			data = appendProbability(append(data, '\t'), score)
		}
		data, at = append(data, '\n'), rung{at[0] + step[0], at[1] + step[1]}
	}
	for _, bead := range beads {
		// The blank line between two paragraphs counts. Before a bead, it is a span of its own.
		var blank, span rung
		for _, side := range bothSides {
			for k, id := range bead.Side(side) {
				span[side]++
				switch {
				case id == 0 || out.Bitext == nil || !out.Bitext.Side(side).StartsParagraph(id):
				case k == 0:
					blank[side]++
				default:
					span[side]++
				}
			}
		}
		if blank != (rung{}) {
			climb(blank, 0)
		}
		climb(span, bead.Probability)
	}
	climb(rung{}, 0)
	out.setMain(data)
	return nil
}
