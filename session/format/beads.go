package format

import (
	"strconv"
	"strings"
	"unicode"

	"beadline/aligner"
	"beadline/session/format/text"
)

func beadsCodec() codec {
	return codec{
		Info: Info{
			Name: Beads, Description: "gold file: [0, 1]:[2], as Vecalign and Bertalign write it",
			Extensions: []string{".gold", ".beads"}, IndicesOnly: true,
		},
		aliases: []Name{"gold", "vecalign", "bertalign"},
		recognise: func(in *input) bool {
			return in.startsWith(func(line string) bool { _, ok := parseBead(line); return ok })
		},
		read:  readBeads,
		write: writeBeads,
		holds: holdsUnpaired | holdsCrossing,
	}
}

func readBeads(in *input) error {
	probabilities := in.options.Probabilities
	for number, line := range in.lines() {
		bead, ok := parseBead(line)
		if !ok {
			return in.errorAt(number, "%s is not a bead; write it like [0, 1]:[2]", excerpt(line))
		}
		probabilities = probabilities && bead.Probability >= 0 && bead.Probability <= 1
		in.addBead(bead)
	}
	for at := 0; at < len(in.Beads) && !probabilities; at++ {
		in.Beads[at].Probability, in.Beads[at].Scored = 0, false
	}
	return in.attachTexts()
}

// parseBead puts any third field in the bead's probability.
func parseBead(line string) (bead aligner.Bead, ok bool) {
	source, rest, _ := strings.Cut(line, ":")
	target, score, _ := strings.Cut(rest, ":")
	if score = strings.TrimSpace(score); score != "" {
		if bead.Probability, bead.Scored = parseNumber(score); !bead.Scored {
			return bead, false
		}
	}
	if bead.Source, ok = parseBracketed(source); ok {
		bead.Target, ok = parseBracketed(target)
	}
	return bead, ok
}

func parseBracketed(list string) ([]int, bool) {
	list, opened := strings.CutPrefix(strings.TrimSpace(list), "[")
	list, closed := strings.CutSuffix(list, "]")
	if !opened || !closed {
		return nil, false
	}
	// NumPy 2 prints its integers like this, and so Bertalign does.
	if strings.Contains(list, "np.") {
		list = strings.NewReplacer("np.int64(", "", "np.int32(", "", ")", "").Replace(list)
	}
	return parseIDs(list, 0)
}

// parseIDs reads numbers between commas or spaces, of which first stands for sentence 0.
func parseIDs(list string, first int) (ids []int, ok bool) {
	for field := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		id, err := strconv.Atoi(field)
		if err != nil || id < first || id > text.MaxSentences {
			return nil, false
		}
		ids = append(ids, id-first)
	}
	return ids, true
}

// parseNumber reads a number with a decimal point or comma.
func parseNumber(s string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	return number, err == nil
}

func appendProbability(data []byte, probability float64) []byte {
	return strconv.AppendFloat(data, probability, 'f', 3, 64)
}

func writeBeads(out *export) error {
	data := make([]byte, 0, 28*len(out.beads))
	for _, bead := range out.beads {
		data = append(data, bead.String()...)
		if out.options.Probabilities && bead.Scored {
			data = appendProbability(append(data, ':'), bead.Probability)
		}
		data = append(data, '\n')
	}
	out.setMain(data)
	return nil
}
