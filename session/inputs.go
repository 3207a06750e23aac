package session

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"beadline/aligner"
	"beadline/session/format/text"
)

var textRoles = [2]Role{SourceText, TargetText}

// input returns the first input that has a role, or the zero Input.
func (s Setup) input(role Role) Input {
	if at := slices.IndexFunc(s.Inputs, func(input Input) bool { return input.Role == role }); at >= 0 {
		return s.Inputs[at]
	}
	return Input{}
}

// ReadOptions says how to read one of the texts again as it was read for the review.
func (r *Review) ReadOptions(side aligner.Side) text.Options {
	reading := r.setup.input(textRoles[side]).Reading
	// The texts of an imported alignment have a sentence a line, or its numbers would mean nothing.
	numbered := !r.setup.Split || len(r.setup.Paths(AlignmentFile)) > 0
	return text.Options{
		Presplit: reading.Presplit || numbered, Footnotes: reading.Footnotes, Encoding: reading.Encoding,
		Language: r.bitext.Side(side).Language,
	}
}

// ChangedInputs returns the inputs whose files are no longer as they were read. One that is gone
// is not among them: a review that is sent to a colleague travels without them.
func (r *Review) ChangedInputs() []Input {
	var changed []Input
	for _, input := range r.setup.Inputs {
		if info, err := os.Stat(input.Path); err != nil || !info.Mode().IsRegular() || input.Hash == "" || input.Path == text.StdinPath {
			continue
		}
		if data, err := text.ReadBytes(input.Path); err == nil && text.Hash(data) != input.Hash {
			changed = append(changed, input)
		}
	}
	return changed
}

func changeNotice(input Input) string {
	consequence := "The review keeps its own copy; to work on the new one, start another review with --session."
	switch input.Role {
	case DictionaryFile, ModelFile:
		consequence = "Realignment will use it as it now is."
	case SourceText, TargetText:
		consequence = "The review keeps its own copy; --update carries your work over to the new one."
	}
	return fmt.Sprintf("%s has changed since this review began. %s", filepath.Base(input.Path), consequence)
}

// Relocate records where inputs now are, after they were renamed or moved. Each stands for the
// recorded input of its role and hash, or else for the only one of its role. The hashes stay, so
// a change is still noticed.
func (r *Review) Relocate(inputs []Input) error {
	moved := slices.Clone(r.setup.Inputs)
	for _, now := range withAbsolutePaths(inputs) {
		at := slices.IndexFunc(moved, func(old Input) bool {
			return old.Role == now.Role && (old.Hash != "" && old.Hash == now.Hash || len(r.setup.Paths(now.Role)) == 1)
		})
		if at >= 0 && now.Path != "" && now.Path != text.StdinPath {
			moved[at].Path = now.Path
		}
	}
	if slices.Equal(moved, r.setup.Inputs) {
		return nil
	}
	r.setup.Inputs = moved
	r.changedInputs = r.ChangedInputs()
	r.record(false, nil)
	return r.SaveError()
}
