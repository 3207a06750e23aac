package corpus

import (
	"path"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

// separators part a mark from the rest of a name.
const separators = "._- "

// fold makes names equal that differ only as file systems let them differ.
func fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// hidden reports whether a file is the litter of a system, an editor or an archiver.
func hidden(base string) bool {
	return strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$") || strings.HasSuffix(base, "~") ||
		slices.Contains([]string{"thumbs.db", "desktop.ini", "__macosx"}, strings.ToLower(base))
}

// isProduct reports whether a file is a review, an alignment or a figure, and so no text.
func isProduct(name string) bool {
	switch strings.ToLower(path.Ext(name)) {
	case ".beadline", ".audit", ".lock", ".tmp", ".bak", ".beads", ".tmx", ".ladder", ".align", ".xces",
		".xlf", ".xliff", ".sdlxliff", ".bisent", ".ids",
		".tsv", ".csv", ".xlsx", ".jsonl", ".json", ".toml", ".svg", ".png":
		return true
	}
	return strings.HasSuffix(name, ".alignment.xml")
}

// GoldFor returns the name of the pair whose gold file this is: "001" for 001.gold,
// 001.gold.txt and gold/001.txt. The name has forward slashes.
func GoldFor(name string) (pair string, ok bool) {
	stem, _ := splitExtension(name)
	for _, suffix := range []string{".gold", ".gold.align", ".gold.beads"} {
		if len(stem) > len(suffix) && strings.EqualFold(stem[len(stem)-len(suffix):], suffix) {
			stem, ok = stem[:len(stem)-len(suffix)], true
		}
	}
	if dir, base := path.Split(stem); strings.EqualFold(path.Base(dir), "gold") && (ok || len(marksOf(base)) == 0 && !isProduct(name)) {
		return path.Join(path.Dir(path.Dir(dir)), base), true
	}
	return stem, ok
}

// splitExtension takes a document's extension off its name. Any other extension stays,
// because it may be a mark, as in 001.zh.
func splitExtension(name string) (stem, extension string) {
	if strings.EqualFold(path.Ext(name), ".gz") {
		name = name[:len(name)-len(".gz")]
	}
	switch extension = path.Ext(name); strings.ToLower(extension) {
	case ".txt", ".text", ".md", ".markdown", ".html", ".htm", ".xhtml", ".xml", ".docx", ".odt", ".epub",
		".sen", ".snt", ".tok", ".pdf", ".doc", ".rtf", ".tei", ".srt", ".vtt", ".ass", ".ssa":
		return strings.TrimSuffix(name, extension), strings.ToLower(extension[1:])
	}
	return name, ""
}

// The marks that name a side and no language.
const (
	sourceMark = "source"
	targetMark = "target"
)

// marking is one reading of a file's name: the part that says which side or language it
// is, and the rest, which its partner shares.
type marking struct {
	// mark is sourceMark, targetMark or a language such as "en" or "zh-tw".
	mark string
	rest string
}

// markings returns each reading of a path without extension, the likeliest first: a mark
// in the file's name, then in a folder's, then in both (zh/001.zh).
func markings(stem string) []marking {
	parts := strings.Split(stem, "/")
	last := len(parts) - 1
	inName := marksOf(parts[last])
	var found []marking
	for at := last; at >= 0; at-- {
		for _, inPart := range marksOf(parts[at]) {
			rest := slices.Clone(parts)
			rest[at] = inPart.rest
			found = append(found, marking{inPart.mark, path.Join(rest...)})
			for _, again := range inName {
				if at < last {
					rest[last] = again.rest
					found = append(found, marking{inPart.mark, path.Join(rest...)})
				}
			}
		}
	}
	return found
}

// marksOf returns the readings of one part of a path: the mark is all of it, its end,
// its start, or a field between dots.
func marksOf(part string) []marking {
	var found []marking
	try := func(word, rest string) {
		if mark := parseMark(word); mark != "" && (rest == "" || strings.Trim(rest, ".") != "") {
			found = append(found, marking{mark, strings.Trim(rest, separators)})
		}
	}
	try(part, "")
	for at, r := range part {
		if strings.ContainsRune(separators+"(（[", r) {
			try(strings.Trim(part[at:], separators+"(（[)）]"), part[:at])
		}
	}
	for at := len(part) - 1; at > 0; at-- {
		if strings.IndexByte(separators, part[at]) >= 0 {
			try(part[:at], part[at:])
		}
	}
	fields := strings.Split(part, ".")
	for at := 1; at < len(fields)-1; at++ {
		try(fields[at], strings.Join(slices.Concat(fields[:at], fields[at+1:]), "."))
	}
	// Chinese names have no separator: 第一章中文.
	for _, word := range []string{"中文", "英文", "原文", "译文", "譯文"} {
		if rest, ok := strings.CutSuffix(part, word); ok && rest != "" {
			try(word, rest)
		}
	}
	return found
}

// parseMark returns the mark that a word stands for, or "".
func parseMark(word string) string {
	word = strings.ReplaceAll(strings.ToLower(word), "_", "-")
	switch word {
	case "src", "source", "sources", "orig", "original", "originals", "st", "l1", "原文":
		return sourceMark
	case "tgt", "trg", "target", "targets", "trans", "translation", "translations", "tt", "l2", "译文", "譯文":
		return targetMark
	case "c", "cn", "ch", "chi", "chn", "chs", "cmn", "chinese", "中", "中文":
		return "zh"
	case "tw", "cht":
		return "zh-tw"
	case "e", "english", "英", "英文":
		return "en"
	case "jp", "japanese", "日文":
		return "ja"
	case "kr", "korean":
		return "ko"
	case "ger", "german", "deutsch":
		return "de"
	case "fre", "french":
		return "fr"
	case "spanish":
		return "es"
	case "russian":
		return "ru"
	case "cz", "czech":
		return "cs"
	case "yue", "lzh":
		return word
	}
	return parseLanguage(word)
}

// parseLanguage accepts the languages that have a two-letter code, with or without a
// script or region. Nearly any three letters are the code of some language.
func parseLanguage(word string) string {
	code, variant, hasVariant := strings.Cut(word, "-")
	base, err := language.ParseBase(code)
	if err != nil || len(base.String()) != 2 {
		return ""
	}
	if !hasVariant {
		return base.String()
	}
	for _, field := range strings.Split(variant, "-") {
		_, notScript := language.ParseScript(field)
		_, notRegion := language.ParseRegion(field)
		if notScript != nil && (notRegion != nil || len(field) != 2) {
			return ""
		}
	}
	return base.String() + "-" + variant
}
