package session

import (
	"encoding/json"
	"path/filepath"
	"strings"

	"beadline/session/internal/journal"
)

// ReadInputs returns the files that a review was made from, with absolute paths. It reads
// only the first lines, so a review that it accepts may still prove damaged.
func ReadInputs(path string) ([]Input, error) {
	// headSize holds some dozens of inputs. A longer head costs a reading of the whole file.
	const headSize = 16 << 10
	if _, err := readHead(path); err != nil {
		return nil, err
	}
	if head, err := readPart(path, 0, headSize); err == nil {
		if inputs, ok := parseInputs(string(head), filepath.Dir(absolute(path))); ok {
			return inputs, nil
		}
	}
	r, err := OpenReadOnly(path)
	if err != nil {
		return nil, err
	}
	return r.setup.Inputs, nil
}

// parseInputs reports false unless each input is as it was written, and the head reaches past the last.
func parseInputs(head, folder string) (inputs []Input, ok bool) {
	d := decoder{folder: folder}
	for line := range strings.Lines(head) {
		line = strings.TrimSpace(line)
		fields := journal.Line{Body: line}.Fields(nil)
		switch recordKind(fields[0]) {
		case inputRecord:
			var input Input
			if len(fields) != 3 || json.Unmarshal([]byte(fields[1]), &input) != nil {
				return nil, false
			}
			var again journal.Writer
			again.Begin(fields[0])
			again.Field("", fields[1])
			if again.End(); strings.TrimSpace(string(again.Take())) != line {
				return nil, false
			}
			input.Path = d.resolve(input.Path)
			inputs = append(inputs, input)
		case settingsRecord:
			return inputs, len(inputs) > 0
		}
	}
	return nil, false
}
