package wordnet

import (
	"slices"
	"strings"
)

type detachment struct{ suffix, ending string }

// detachments are the rules of morphy(7WN). Adverbs have exceptions only.
var detachments = [parts][]detachment{
	noun:      {{"s", ""}, {"ses", "s"}, {"xes", "x"}, {"zes", "z"}, {"ches", "ch"}, {"shes", "sh"}, {"men", "man"}, {"ies", "y"}},
	verb:      {{"s", ""}, {"ies", "y"}, {"es", "e"}, {"es", ""}, {"ed", "e"}, {"ed", ""}, {"ing", "e"}, {"ing", ""}},
	adjective: {{"er", ""}, {"est", ""}, {"er", "e"}, {"est", "e"}},
}

// baseForms returns the entries of one index that a word may be a form of.
func (db *Database) baseForms(word string, p part) []string {
	forms := []string{word}
	if exception, ok := db.exceptions[p].records[word]; ok {
		forms = append(forms, strings.Fields(exception.fields)...)
	} else {
		for _, rule := range detachments[p] {
			if stem, ok := strings.CutSuffix(word, rule.suffix); ok {
				forms = append(forms, stem+rule.ending)
			}
		}
	}
	slices.Sort(forms)
	return slices.DeleteFunc(slices.Compact(forms), func(form string) bool {
		_, listed := db.index[p].records[form]
		return !listed
	})
}
