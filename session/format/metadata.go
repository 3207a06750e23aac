package format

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
