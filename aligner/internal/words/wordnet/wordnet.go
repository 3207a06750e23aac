// Package wordnet looks up synonyms and hypernyms in the database files of Princeton
// WordNet, whose format is that of the manual page wndb(5WN).
package wordnet

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
)

// ErrAbsent says that a file system holds no WordNet.
var ErrAbsent = errors.New("found no WordNet files (index.noun, data.noun and their like)")

// part is a part of speech. Each has an index, a data and an exception file.
type part uint8

const (
	noun part = iota
	verb
	adjective
	adverb
	parts
)

func (p part) String() string { return [parts]string{"noun", "verb", "adj", "adv"}[p] }

// Database is a WordNet in memory. A record is parsed when it is asked for.
type Database struct {
	index, data, exceptions [parts]table
}

// Open reads the files at the root of fsys, or in its "dict" folder as Princeton's
// archive has them. A part of speech may be missing, and so may the exception lists.
func Open(fsys fs.FS) (*Database, error) {
	for _, folder := range []string{"", "dict/"} {
		db, err := openFolder(fsys, folder)
		if !errors.Is(err, ErrAbsent) {
			return db, err
		}
	}
	return nil, ErrAbsent
}

func openFolder(fsys fs.FS, folder string) (*Database, error) {
	db, found := new(Database), false
	for p := range parts {
		var err error
		if db.index[p], err = readTable(fsys, folder+"index."+p.String()); errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		if db.data[p], err = readTable(fsys, folder+"data."+p.String()); err != nil {
			return nil, err
		}
		if db.exceptions[p], err = readTable(fsys, folder+p.String()+".exc"); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		found = found || len(db.index[p].records) > 0
	}
	if !found {
		return nil, ErrAbsent
	}
	return db, nil
}

// Relatives are the words related to one word over all its senses: lower-cased, sorted,
// and with a space between the words of a phrase.
type Relatives struct {
	// Synonyms share a sense with the word. Its own base forms are among them.
	Synonyms  []string
	Hypernyms []string
}

// Lookup returns a word's synonyms, and its hypernyms up to the given number of levels
// above it. The word may be inflected. One that WordNet lacks has no relatives.
func (db *Database) Lookup(word string, levels int) (Relatives, error) {
	var found Relatives
	senses, err := db.senses(strings.ReplaceAll(strings.ToLower(word), " ", "_"))
	if err != nil {
		return Relatives{}, err
	}
	for level := 0; level <= levels && len(senses) > 0; level++ {
		var above []synsetID
		for _, id := range senses {
			set, err := db.synset(id)
			if err != nil {
				return Relatives{}, err
			}
			if level == 0 {
				found.Synonyms = append(found.Synonyms, set.words...)
			} else {
				found.Hypernyms = append(found.Hypernyms, set.words...)
			}
			above = append(above, set.hypernyms...)
		}
		slices.SortFunc(above, synsetID.compare)
		senses = slices.Compact(above)
	}
	slices.Sort(found.Synonyms)
	slices.Sort(found.Hypernyms)
	return Relatives{slices.Compact(found.Synonyms), slices.Compact(found.Hypernyms)}, nil
}

func (db *Database) senses(word string) ([]synsetID, error) {
	var senses []synsetID
	for p := range parts {
		for _, lemma := range db.baseForms(word, p) {
			record := db.index[p].records[lemma]
			offsets, err := parseIndex(record.fields)
			if err != nil {
				return nil, db.index[p].damaged(record, err)
			}
			for _, offset := range offsets {
				senses = append(senses, synsetID{p, offset})
			}
		}
	}
	return senses, nil
}

func (db *Database) synset(id synsetID) (synset, error) {
	record, ok := db.data[id.part].records[id.offset]
	if !ok {
		return synset{}, fmt.Errorf("WordNet's data.%s has no synset %q, so it is cut short or of another version than its index; %s",
			id.part, id.offset, remedy)
	}
	set, err := parseSynset(record.fields)
	if err != nil {
		return synset{}, db.data[id.part].damaged(record, err)
	}
	return set, nil
}
