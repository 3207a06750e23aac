package format

import (
	"encoding/xml"
	"iter"
	"strconv"
	"strings"
	"unicode"

	"beadline/aligner"
)

// sentenceIDs returns an id for each sentence that a link can name. An imported id is kept.
// Otherwise it is paragraph:sentence, as in InterText, or for a part of an imported
// sentence the first number after that one's which no element of the text has.
func sentenceIDs(t *aligner.Text, origin TextOrigin) []string {
	ids, taken := make([]string, len(t.Sentences)), map[string]bool{}
	for id, sentence := range t.Sentences {
		imported := sentence.ImportedID
		fit := !strings.ContainsFunc(imported, func(r rune) bool { return r == ';' || unicode.IsSpace(r) || unicode.IsControl(r) })
		if imported != "" && fit && !taken[imported] {
			ids[id], taken[imported] = imported, true
		}
	}
	if len(taken) == len(ids) {
		return ids
	}
	anyImported, last := len(taken) > 0, map[string]int{}
	reserve := func(fragment string) {
		for id := range elementIDs(fragment) {
			taken[id.value] = true
		}
	}
	for _, f := range origin.Frames {
		taken[f.ID] = true
		reserve(f.Before)
	}
	reserve(origin.End)
	for _, sentence := range t.Sentences {
		reserve(sentence.Markup)
	}
	for id, at := range placesOf(t) {
		prefix := strconv.Itoa(at.paragraph) + ":"
		if anyImported && id > 0 {
			prefix = strings.TrimRight(ids[id-1], "0123456789")
		}
		for ids[id] == "" {
			last[prefix]++
			if candidate := prefix + strconv.Itoa(last[prefix]); !taken[candidate] {
				ids[id], taken[candidate] = candidate, true
			}
		}
	}
	return ids
}

// elementID is the id of an element, and the offset of the quotation mark that closes it.
type elementID struct {
	value string
	end   int
}

// elementIDs yields the ids in a piece of XML, whose tags need not be balanced.
func elementIDs(fragment string) iter.Seq[elementID] {
	return func(yield func(elementID) bool) {
		if !strings.Contains(fragment, "id") {
			return
		}
		decoder := xml.NewDecoder(strings.NewReader(fragment))
		for {
			at := int(decoder.InputOffset())
			token, err := decoder.RawToken()
			if err != nil {
				return
			}
			element, _ := token.(xml.StartElement)
			for _, attr := range element.Attr {
				at += strings.IndexAny(fragment[at:], `"'`)
				at += strings.IndexByte(fragment[at+1:], fragment[at]) + 2
				if attr.Name.Local == "id" && !yield(elementID{attr.Value, at - 1}) {
					return
				}
			}
		}
	}
}

// idRenamer makes the ids of a text unique, which InterText insists on. The sentences keep
// theirs, and so does the first of any other elements that share one. A nil one changes nothing.
type idRenamer struct {
	// uses counts the elements that have asked for an id.
	uses    map[string]int
	renamed int
}

func newIDRenamer(sentenceIDs []string) *idRenamer {
	r := &idRenamer{uses: make(map[string]int, len(sentenceIDs))}
	for _, id := range sentenceIDs {
		r.uses[id] = 1
	}
	return r
}

// rename returns the next piece of the text around or inside its sentences.
func (r *idRenamer) rename(fragment string) string {
	if r == nil {
		return fragment
	}
	var renamed strings.Builder
	copied := 0
	for id := range elementIDs(fragment) {
		if r.uses[id.value]++; r.uses[id.value] == 1 {
			continue
		}
		suffix := func() string { return "_" + strconv.Itoa(r.uses[id.value]) }
		for r.uses[id.value+suffix()] > 0 {
			r.uses[id.value]++
		}
		r.uses[id.value+suffix()] = 1
		renamed.WriteString(fragment[copied:id.end] + suffix())
		copied, r.renamed = id.end, r.renamed+1
	}
	if copied == 0 {
		return fragment
	}
	return renamed.String() + fragment[copied:]
}
