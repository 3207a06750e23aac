package batch

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"beadline/session/format"
	"beadline/session/internal/wording"
	"beadline/session/workspace"
)

// Joining puts the translations of each source in a collection side by side. Alignments that
// were named one by one are all of one source; in a folder, those of one source file are.
type Joining struct {
	files *workspace.Workspace
	// groups has the translations of each source, and sources the order of its keys.
	groups  map[string][]Loaded
	sources []string
}

// Join prepares to join the collection's documents.
func (c *Collection) Join() (*Joining, error) {
	j := &Joining{files: c.files, groups: map[string][]Loaded{}}
	for _, entry := range c.Entries {
		if _, known := j.groups[entry.Pair.Source]; !known {
			j.groups[entry.Pair.Source], j.sources = nil, append(j.sources, entry.Pair.Source)
		}
	}
	if len(j.sources) == len(c.Entries) {
		return nil, workspace.UsageError{Err: errors.New("there is only one translation of each source; name two alignments or more, or a folder of three languages or more, or use convert")}
	}
	return j, nil
}

// Sources returns how many sources there are.
func (j *Joining) Sources() int { return len(j.sources) }

// Add takes a document that was loaded without error.
func (j *Joining) Add(loaded Loaded) {
	j.groups[loaded.Pair.Source] = append(j.groups[loaded.Pair.Source], loaded)
}

// Table joins what was added. Where there are several sources, one whose alignments cannot be
// joined is left out, and its error is among those returned beside the table. The table is
// nil if there is nothing in it.
func (j *Joining) Table() (table *format.Parallel, failures []error) {
	for _, source := range j.sources {
		group := j.groups[source]
		if len(group) == 0 {
			continue
		}
		joined, err := format.Join(translationsOf(group, len(j.sources) > 1)...)
		switch {
		case err != nil:
			failures = append(failures, err)
			continue
		case len(j.sources) == 1:
			table = joined
		default:
			table = cmp.Or(table, &format.Parallel{})
			table.Append(group[0].Name, joined)
		}
		for _, loaded := range group {
			j.files.Note(loaded.Name + ": " + wording.Count(len(loaded.Document.Beads), "bead") + origin(loaded.Entry))
		}
	}
	return table, failures
}

// translationsOf names the columns: by document, or by language if other sources are to share them.
func translationsOf(group []Loaded, byLanguage bool) []format.Translation {
	translations := make([]format.Translation, len(group))
	for at, loaded := range group {
		name := loaded.Name
		if byLanguage {
			language := string(cmp.Or(loaded.Document.Bitext.Target.Language.Base(), "target"))
			name = language
			for n := 2; slices.ContainsFunc(translations, func(t format.Translation) bool { return t.Name == name }); n++ {
				name = language + " " + strconv.Itoa(n)
			}
		}
		translations[at] = format.Translation{Name: name, Document: loaded.Document}
	}
	return translations
}
