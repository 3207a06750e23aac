package format

import (
	"strconv"
	"strings"

	"beadline/aligner"
)

func champollionCodec() codec {
	return codec{
		Info: Info{Name: Champollion, Description: "Champollion: 4,5 <=> 7", Extensions: []string{".align"}, IndicesOnly: true},
		recognise: func(in *input) bool {
			return in.startsWith(func(line string) bool { _, ok := parseChampollion(line); return ok })
		},
		read:  readChampollion,
		write: writeChampollion,
		holds: holdsUnpaired | holdsCrossing,
	}
}

const omitted = "omitted"

func readChampollion(in *input) error {
	for number, line := range in.lines() {
		bead, ok := parseChampollion(line)
		if !ok {
			return in.errorAt(number, "%s is not a Champollion bead; write it like 4,5 <=> 7 or omitted <=> 1, counting from 1", excerpt(line))
		}
		in.addBead(bead)
	}
	return in.attachTexts()
}

func parseChampollion(line string) (bead aligner.Bead, ok bool) {
	source, target, ok := strings.Cut(line, "<=>")
	for side, list := range [2]string{source, target} {
		if ok && !strings.EqualFold(strings.TrimSpace(list), omitted) {
			var ids []int
			ids, ok = parseIDs(list, 1)
			setSide(&bead, aligner.Side(side), ids)
		}
	}
	return bead, ok
}

func writeChampollion(out *export) error {
	var data []byte
	appendSide := func(ids []int, end string) {
		if len(ids) == 0 {
			data = append(data, omitted...)
		}
		for k, id := range ids {
			if k > 0 {
				data = append(data, ',')
			}
			data = strconv.AppendInt(data, int64(id+1), 10)
		}
		data = append(data, end...)
	}
	for _, bead := range out.beads {
		appendSide(bead.Source, " <=> ")
		appendSide(bead.Target, "\n")
	}
	out.setMain(data)
	return nil
}
