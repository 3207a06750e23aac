package format

import (
	"strings"

	"beadline/aligner"
)

func tsvCodec() codec {
	return codec{
		Info:  Info{Name: TSV, Description: "source, tab, target", Extensions: []string{".tsv", ".tab"}},
		read:  readTSV,
		write: writeTSV,
		holds: holdsUnpaired,
	}
}

func readTSV(in *input) error {
	in.Bitext, in.grouped = &aligner.Bitext{}, true
	for line := range strings.Lines(in.content) {
		var ids [2][]int
		for side, cell := range strings.SplitN(line, "\t", 2) {
			t := in.Bitext.Side(aligner.Side(side))
			if cell = cleanSentence(cell); cell != "" {
				ids[side] = []int{len(t.Sentences)}
				t.Sentences = append(t.Sentences, aligner.Sentence{Text: cell})
			}
		}
		in.addBead(aligner.Bead{Source: ids[0], Target: ids[1]})
	}
	return nil
}

func writeTSV(out *export) error {
	var data []byte
	for _, bead := range out.beads {
		for side, end := range "\t\n" {
			data = append(data, strings.ReplaceAll(oneLine(out.text(bead, aligner.Side(side))), "\t", " ")...)
			data = append(data, byte(end))
		}
	}
	out.setMain(data)
	return nil
}
