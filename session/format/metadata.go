package format

import (
	"encoding/json"
	"slices"
	"strings"
)

// Metadata describes a document of a corpus, in the order that the user gave.
type Metadata []Field

// Field is one fact about a document: its "title", "author", "translator" or "year", or one
// that the user named.
type Field struct {
	Name, Value string
}

// Value returns the value of a field, or "" if there is none.
func (m Metadata) Value(name string) string {
	for _, field := range m {
		if field.Name == name {
			return field.Value
		}
	}
	return ""
}

// FieldNames returns the name of each field that any of some documents has, in order of appearance.
func FieldNames(all ...Metadata) (names []string) {
	for _, metadata := range all {
		for _, field := range metadata {
			if !slices.Contains(names, field.Name) {
				names = append(names, field.Name)
			}
		}
	}
	return names
}

// props returns the fields as properties of TMX or XLIFF.
func (m Metadata) props() (props []Field) {
	for _, field := range m {
		props = append(props, Field{metadataProp + strings.Join(strings.Fields(field.Name), "-"), field.Value})
	}
	return props
}

// object returns the fields as a JSON object, in their order, or nil if there are none.
func (m Metadata) object() json.RawMessage {
	if len(m) == 0 {
		return nil
	}
	object := []byte{'{'}
	for at, field := range m {
		if at > 0 {
			object = append(object, ',')
		}
		object = appendJSONString(append(appendJSONString(object, field.Name), ':'), field.Value)
	}
	return append(object, '}')
}

func appendJSONString(data []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string always can be
	return append(data, quoted...)
}
