package wordnet

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
	"strings"
)

const (
	// maxFileSize is eight times the largest file of WordNet 3.0, data.noun.
	maxFileSize = 128 << 20
	remedy      = "install WordNet again"
)

// table holds the lines of a file by their first field. A data file is meant to be read
// at byte offsets, but each line also starts with its offset, and that still holds after
// a change of line endings.
type table struct {
	name    string
	records map[string]record
}

// record is a line without its first field.
type record struct {
	line   int
	fields string
}

func readTable(fsys fs.FS, name string) (table, error) {
	file, err := fsys.Open(name)
	if err != nil {
		return table{}, fmt.Errorf("WordNet: %w", err)
	}
	defer func() { _ = file.Close() }()
	var content strings.Builder
	if _, err := io.Copy(&content, io.LimitReader(file, maxFileSize+1)); err != nil {
		return table{}, fmt.Errorf("WordNet's %s: %w", name, err)
	}
	if content.Len() > maxFileSize {
		return table{}, fmt.Errorf("WordNet's %s is over the limit of %d MiB; %s", name, maxFileSize>>20, remedy)
	}
	t, number := table{name, map[string]record{}}, 0
	for line := range strings.Lines(strings.TrimPrefix(content.String(), "\ufeff")) {
		number++
		// The lines of the licence start with a space, so they have no key.
		if key, fields, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " "); key != "" {
			t.records[key] = record{number, fields}
		}
	}
	return t, nil
}

func (t table) damaged(r record, err error) error {
	return fmt.Errorf("WordNet's %s, line %d: %w; %s", t.name, r.line, err, remedy)
}

type synsetID struct {
	part   part
	offset string
}

func (id synsetID) compare(other synsetID) int {
	return cmp.Or(cmp.Compare(id.part, other.part), cmp.Compare(id.offset, other.offset))
}

type synset struct {
	words     []string
	hypernyms []synsetID
}

var errShort = errors.New("the line ends early")

// parseIndex returns the synset offsets of an index record:
//
//	pos synset_cnt p_cnt [ptr_symbol...] sense_cnt tagsense_cnt synset_offset...
func parseIndex(line string) ([]string, error) {
	fields := strings.Fields(line)
	if len(fields) < 2 {
		return nil, errShort
	}
	_, rest, err := counted(fields[2:], 10, 1)
	if err != nil {
		return nil, err
	}
	if len(rest) < 2 {
		return nil, errShort
	}
	offsets, _, err := counted(append([]string{fields[1]}, rest[2:]...), 10, 1)
	return offsets, err
}

// parseSynset reads a data record, in which w_cnt is hexadecimal:
//
//	lex_filenum ss_type w_cnt [word lex_id...] p_cnt [ptr_symbol offset pos source/target...] ... | gloss
func parseSynset(line string) (synset, error) {
	line, _, _ = strings.Cut(line, " | ")
	fields := strings.Fields(line)
	if len(fields) < 2 {
		return synset{}, errShort
	}
	words, rest, err := counted(fields[2:], 16, 2)
	if err != nil {
		return synset{}, err
	}
	pointers, _, err := counted(rest, 10, 4)
	if err != nil {
		return synset{}, err
	}
	var set synset
	for k := 0; k < len(words); k += 2 {
		word, _, _ := strings.Cut(words[k], "(") // an adjective may carry its position: "galore(ip)"
		set.words = append(set.words, strings.ReplaceAll(strings.ToLower(word), "_", " "))
	}
	for k := 0; k < len(pointers); k += 4 {
		if symbol := pointers[k]; symbol != "@" && symbol != "@i" { // a hypernym, or the class of an instance
			continue
		}
		p, err := parsePart(pointers[k+2])
		if err != nil {
			return synset{}, err
		}
		set.hypernyms = append(set.hypernyms, synsetID{p, pointers[k+1]})
	}
	return set, nil
}

// counted reads a count, then that many items of the given number of fields.
func counted(fields []string, base, width int) (items, rest []string, err error) {
	if len(fields) == 0 {
		return nil, nil, errShort
	}
	count, err := strconv.ParseUint(fields[0], base, 16)
	if err != nil {
		return nil, nil, fmt.Errorf("%.20q is not a count", fields[0])
	}
	end := 1 + int(count)*width
	if end > len(fields) {
		return nil, nil, errShort
	}
	return fields[1:end], fields[end:], nil
}

func parsePart(letter string) (part, error) {
	switch letter {
	case "n":
		return noun, nil
	case "v":
		return verb, nil
	case "a", "s": // s is an adjective satellite
		return adjective, nil
	case "r":
		return adverb, nil
	}
	return 0, fmt.Errorf("%.20q is not a part of speech", letter)
}
