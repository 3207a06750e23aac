package format

import (
	"bytes"
	"encoding/json"

	"beadline/aligner"
)

// jsonField is a member of an object whose value is a string, a list of strings, or null.
type jsonField struct {
	key       string
	sentences []string
}

// readJSONPairs reads the records of other programs, which are labelled as a table's columns are:
// {"src": …, "tgt": …}, {"en": …, "zh": …} or {"translation": {"en": …, "zh": …}}.
func (in *input) readJSONPairs(records []jsonRecord) error {
	keys, languages, err := in.chooseJSONKeys(records)
	if err != nil {
		return err
	}
	in.startPairs(languages)
	for _, record := range records {
		var sentences [2][]string
		found := false
		for _, field := range textFields(record.data, 1) {
			for side, key := range keys {
				if field.key == key {
					sentences[side], found = field.sentences, true
				}
			}
		}
		if !found {
			return in.errorAt(record.line, "the record has no text under %q or %q, as the first ones have", keys[0], keys[1])
		}
		var marks jsonMarks
		_ = json.Unmarshal(record.data, &marks) // a member of another type is another program's, and is skipped
		in.addPair(sentences[aligner.Source], sentences[aligner.Target], marks.bead())
	}
	return nil
}

func (in *input) chooseJSONKeys(records []jsonRecord) (keys [2]string, languages [2]aligner.Language, err error) {
	const sample = 50
	var languageKeys []string
	var offered []aligner.Language
	seen := map[string]bool{"id": true} // not Indonesian
	for _, record := range records[:min(len(records), sample)] {
		for _, field := range textFields(record.data, 1) {
			if seen[field.key] {
				continue
			}
			seen[field.key] = true
			switch l := parseLabel(field.key); {
			case l.role == sourceRole && keys[aligner.Source] == "":
				keys[aligner.Source] = field.key
			case l.role == targetRole && keys[aligner.Target] == "":
				keys[aligner.Target] = field.key
			case l.role == languageRole:
				languageKeys, offered = append(languageKeys, field.key), append(offered, l.language)
			case field.key == "source_lang" && len(field.sentences) == 1:
				languages[aligner.Source] = languageTag(field.sentences[0])
			case field.key == "target_lang" && len(field.sentences) == 1:
				languages[aligner.Target] = languageTag(field.sentences[0])
			}
		}
	}
	if keys[aligner.Source] != "" && keys[aligner.Target] != "" {
		return keys, languages, nil
	}
	if len(offered) < 2 {
		return keys, languages, in.errorf(`%w: its records need texts under "source" and "target", or under two language codes`, ErrUnrecognised)
	}
	chosen, err := in.chooseLanguages(offered)
	if err != nil {
		return keys, languages, err
	}
	for side, at := range chosen {
		keys[side], languages[side] = languageKeys[at], offered[at]
	}
	return keys, languages, nil
}

// textFields returns the members of an object that hold text, in order, with those of the
// objects in it down to the given depth.
func textFields(object json.RawMessage, depth int) []jsonField {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if start, _ := decoder.Token(); start != json.Delim('{') {
		return nil
	}
	var fields []jsonField
	for decoder.More() {
		token, _ := decoder.Token()
		var value json.RawMessage
		key, ok := token.(string)
		if !ok || decoder.Decode(&value) != nil {
			break
		}
		var one string
		var several []string
		switch {
		case json.Unmarshal(value, &one) == nil:
			fields = append(fields, jsonField{key, []string{one}})
		case json.Unmarshal(value, &several) == nil:
			fields = append(fields, jsonField{key, several})
		case depth > 0:
			fields = append(fields, textFields(value, depth-1)...)
		}
	}
	return fields
}
