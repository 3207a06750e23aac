package text

import (
	"fmt"
	"os"
	"strings"

	"beadline/aligner"
	"beadline/aligner/lexicon"
)

// LoadDictionary reads a dictionary of any format that lexicon knows, in any encoding,
// gzipped or not. A dictd database is named by either of its files, or by their common stem.
// The notices name the file and tell of an unsure encoding or of lines that were left out.
func LoadDictionary(path string) (dictionary *aligner.Dictionary, notices []string, err error) {
	parsed, notices, err := parseDictionary(path)
	if err != nil {
		return nil, nil, err
	}
	if bad := parsed.BadLines; len(bad) > 0 {
		notices = append(notices, fmt.Sprintf("%s: left out %s with no %s entry, first at line %d", path, counted(len(bad), "line"), parsed.Format, bad[0]))
	}
	return parsed.Dictionary, notices, nil
}

func parseDictionary(path string) (lexicon.Parsed, []string, error) {
	index, entries := dictdFiles(path)
	if index != "" && entries != "" {
		parsed, err := parseDictd(path, index, entries)
		return parsed, nil, err
	}
	// A lone .dict may be a word list, but these two endings belong to dictd.
	if path == index && strings.HasSuffix(path, ".index") || path == entries && strings.HasSuffix(path, ".dz") {
		return lexicon.Parsed{}, nil, fmt.Errorf("%s is half of a dictd dictionary; put its .index file and its .dict or .dict.dz file in one folder", path)
	}
	data, err := ReadBytes(path)
	if err != nil {
		return lexicon.Parsed{}, nil, err
	}
	decoded, err := Decode(path, data, "")
	if err != nil {
		return lexicon.Parsed{}, nil, err
	}
	for k, notice := range decoded.Notices {
		// The flag is for the texts, and does not reach a dictionary.
		decoded.Notices[k] = strings.Replace(notice, nameTheEncoding, "save it as UTF-8", 1)
	}
	parsed, err := lexicon.Parse(path, Clean(decoded.Text))
	return parsed, decoded.Notices, err
}

func parseDictd(name, indexPath, entriesPath string) (lexicon.Parsed, error) {
	index, err := ReadBytes(indexPath)
	if err != nil {
		return lexicon.Parsed{}, err
	}
	entries, err := ReadBytes(entriesPath)
	if err != nil {
		return lexicon.Parsed{}, err
	}
	parsed, err := lexicon.ParseDictd(name, asString(index), asString(entries))
	if err != nil {
		return parsed, err
	}
	for k, pair := range parsed.Dictionary.Pairs {
		parsed.Dictionary.Pairs[k] = aligner.WordPair{Source: Clean(pair.Source), Target: Clean(pair.Target), Weight: pair.Weight}
	}
	return parsed, nil
}

// dictdFiles returns those files of a dictd database that exist.
func dictdFiles(path string) (index, entries string) {
	indexEndings, entriesEndings := []string{".index", ".index.gz"}, []string{".dict", ".dict.dz", ".dict.gz"}
	stem := path
	for _, ending := range append(indexEndings, entriesEndings...) {
		if cut, found := strings.CutSuffix(path, ending); found {
			stem = cut
		}
	}
	if stem == path && exists(path) {
		return "", ""
	}
	find := func(endings []string) string {
		for _, ending := range endings {
			if exists(stem + ending) {
				return stem + ending
			}
		}
		return ""
	}
	return find(indexEndings), find(entriesEndings)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
