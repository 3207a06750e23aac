package format

// Field is one fact about a document. The names that formats have a place for are in lower
// case: title, author, translator and year. Any other is as the user wrote it.
type Field struct{ Name, Value string }
