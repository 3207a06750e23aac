package format

import (
	"slices"
	"strings"

	"beadline/aligner"
)

// maxTitleRows is how many rows may stand above a table's header.
const maxTitleRows = 8

// role is what a column's label, or a JSON key, says that it holds.
type role uint8

// The roles from statusRole on are never those of a text.
const (
	unknownRole role = iota
	sourceRole
	targetRole
	languageRole
	statusRole
	probabilityRole
	noteRole
	confirmedByRole
	otherRole
)

type label struct {
	role     role
	language aligner.Language
}

func parseLabels(row []string) []label {
	labels := make([]label, min(len(row), maxColumns))
	for column := range labels {
		labels[column] = parseLabel(cell(row, column))
	}
	return labels
}

// parseLabel reads such labels as "Source text", "target (ja)", "English" and "zh-CN".
func parseLabel(content string) label {
	const longest = 48
	if len(content) > longest {
		return label{}
	}
	name, bracketed, _ := strings.Cut(strings.NewReplacer("（", "(", "[", "(").Replace(content), "(")
	name, bracketed = strings.Trim(name, " :：*"), strings.Trim(bracketed, " )）]")
	// "No" and "Si" are words; "no" and "SI" may be codes.
	if lang, ok := languageCode(name); ok && (name[:2] == strings.ToLower(name[:2]) || name[:2] == strings.ToUpper(name[:2])) {
		return label{languageRole, lang}
	}
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == ' ' || r == '_' || r == '-' })
	words = slices.DeleteFunc(words, func(word string) bool {
		return slices.Contains([]string{"text", "sentence", "sentences", "segment", "side"}, word)
	})
	whole := strings.Join(words, " ")
	if lang, ok := languageNamed(whole); ok {
		return label{languageRole, lang}
	}
	found := label{role: roleNamed(whole)}
	if found.role == sourceRole || found.role == targetRole {
		if found.language, _ = languageNamed(strings.ToLower(bracketed)); found.language == "" {
			found.language = languageTag(bracketed)
		}
	}
	if len(words) == 2 && found.role == unknownRole { // "English original", "Source: Chinese"
		for at, word := range words {
			lang, named := languageNamed(words[1-at])
			if r := roleNamed(strings.TrimRight(word, ":")); named && (r == sourceRole || r == targetRole) {
				return label{r, lang}
			}
		}
	}
	if len(words) == 1 && found.role == unknownRole && whole != strings.ToLower(name) { // "text_en", "zh_sentence"
		if lang, ok := languageCode(whole); ok {
			return label{languageRole, lang}
		}
	}
	return found
}

func roleNamed(name string) role {
	switch name {
	case "source", "src", "original", "st", "l1", "原文", "源文", "源语言", "源文本", "quelle", "quelltext", "ausgangstext", "origen", "texte source":
		return sourceRole
	case "target", "tgt", "trg", "translation", "translated", "tt", "l2", "译文", "譯文", "訳文", "目标语言", "目标文本", "ziel", "zieltext", "übersetzung", "cible", "traduction", "traducción", "texte cible":
		return targetRole
	case "status", "状态":
		return statusRole
	case "probability":
		return probabilityRole
	case "note", "notes", "comment", "comments", "remark", "remarks", "备注", "備註":
		return noteRole
	case "confirmed by":
		return confirmedByRole
	case "#", "id", "no.", "nr.", "number", "index", "row", "line", "score", "confidence", "file", "date", "序号", "编号":
		return otherRole
	}
	return unknownRole
}

// findHeader returns the index of the header, or -1. Only narrower rows may stand above it.
func findHeader(rows [][]string) int {
	widest, titles := 0, 0
	for at, row := range rows {
		width := filled(row)
		if width >= 2 && (width > widest && isHeader(row, rows[at+1:]) || namesBothSides(row)) {
			return at
		}
		if widest, titles = max(widest, width), titles+min(width, 1); titles > maxTitleRows {
			break
		}
	}
	return -1
}

func namesBothSides(row []string) bool {
	labels := parseLabels(row)
	has := func(wanted role) bool {
		return slices.ContainsFunc(labels, func(l label) bool { return l.role == wanted })
	}
	return has(sourceRole) && has(targetRole)
}

// isHeader looks for two different labels that it knows, or for a word above a column of numbers.
// One label is not enough: "English" beside "英语", or "Notes" beside "Anmerkungen", is a bead.
func isHeader(row []string, below [][]string) bool {
	known, wide := map[label]bool{}, filled(row) > 2
	for column, l := range parseLabels(row) {
		if l.role != unknownRole {
			known[l] = true
		}
		if content := cell(row, column); wide && content != "" && (!isCode(content) || l.role == otherRole) && isNumbering(below, column) {
			return true
		}
	}
	return len(known) >= 2
}
