package format

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

// InterText and XCES are stand-off formats: links in one file name the ids of sentences in others.

// link is a link element, with the documents that it is about.
type link struct {
	documents [2]string
	ids       [2][]string
	status    string
	mark      string
	line      int
}

// readLinks returns the links of a file. In xtargets, the ids of the side first come first.
func (in *input) readLinks(first aligner.Side) ([]link, error) {
	var links []link
	var documents [2]string
	err := in.eachElement(func(decoder *xml.Decoder, element xml.StartElement) error {
		documents = [2]string{cmp.Or(attribute(element, "fromDoc"), documents[0]), cmp.Or(attribute(element, "toDoc"), documents[1])}
		if element.Name.Local != "link" {
			return nil
		}
		l := link{documents: documents, status: attribute(element, "status"), mark: attribute(element, "mark")}
		l.line, _ = decoder.InputPos()
		targets := attribute(element, "xtargets")
		lists := strings.Split(targets, ";")
		if len(lists) != 2 {
			return fmt.Errorf("the link on line %d has xtargets %s; it needs two lists of ids with a semicolon between them", l.line, excerpt(targets))
		}
		l.ids[first], l.ids[first.Other()] = strings.Fields(lists[0]), strings.Fields(lists[1])
		links = append(links, l)
		return nil
	})
	return links, err
}

// linkedText is an XML text that links refer to.
type linkedText struct {
	path string
	// ids maps each imported id to its sentence's id in the bitext.
	ids map[string]int
}

// resolveLinks loads the texts, end to end if there are several a side, and returns each link's bead.
func (in *input) resolveLinks(links []link) (aligner.Alignment, error) {
	in.Bitext, in.Origin.Format = &aligner.Bitext{}, in.Format
	beads := make(aligner.Alignment, len(links))
	for _, side := range bothSides {
		loaded := map[string]*linkedText{}
		for at, l := range links {
			name := l.documents[side]
			if loaded[name] == nil {
				document, err := in.loadLinkedText(side, name, len(loaded))
				if err != nil {
					return nil, err
				}
				loaded[name] = document
			}
			var ids []int
			for _, imported := range l.ids[side] {
				id, ok := loaded[name].ids[imported]
				if !ok {
					return nil, in.errorAt(l.line, "the link names the %s sentence %s, which %s does not have; use the texts that were exported with it",
						side, excerpt(imported), loaded[name].path)
				}
				ids = append(ids, id)
			}
			setSide(&beads[at], side, ids)
		}
		if len(loaded) > 1 {
			*in.Origin.side(side) = TextOrigin{}
			in.notice("its %d %s documents are read end to end as one text", len(loaded), side)
		}
	}
	return beads, nil
}

// loadLinkedText appends a document to one side, which has so many before it.
func (in *input) loadLinkedText(side aligner.Side, name string, before int) (*linkedText, error) {
	options := in.options.side(side)
	if options.Path != "" && before > 0 {
		return nil, in.errorf("it links several %s documents, so one file cannot stand for them; put them where it names them", side)
	}
	if options.Path == "" {
		var found bool
		if options.Path, found = locate(filepath.Dir(in.path), name); !found {
			return nil, in.errorf("its %s text %q is not beside it; put it there, or name the texts with --src and --tgt", side, name)
		}
	}
	data, err := text.ReadBytes(options.Path)
	if err != nil {
		return nil, err
	}
	decoder, err := text.NewXMLDecoder(options.Path, data, options.Encoding)
	if err != nil {
		return nil, err
	}
	parsed, err := text.ReadXMLText(options.Path, decoder.Text)
	if err != nil {
		return nil, err
	}
	in.Inputs, in.Notices = append(in.Inputs, options.Path), slices.Concat(in.Notices, decoder.Notices, parsed.Notices)
	*in.Origin.side(side) = frame(name, decoder.Text, parsed)

	t, paragraphs := in.Bitext.Side(side), 0
	if len(t.Sentences) > 0 {
		paragraphs = t.Sentences[len(t.Sentences)-1].Paragraph + 1
	}
	t.Language = cmp.Or(t.Language, declaredLanguage(name, decoder.Text), parsed.Text.Language)
	linked := &linkedText{path: options.Path, ids: make(map[string]int, len(parsed.Spans))}
	for _, sentence := range parsed.Text.Sentences {
		if _, again := linked.ids[sentence.ImportedID]; again {
			return nil, fmt.Errorf("%s: two sentences have the id %s, so links cannot tell them apart; renumber them", options.Path, excerpt(sentence.ImportedID))
		}
		linked.ids[sentence.ImportedID] = len(t.Sentences)
		if sentence.Paragraph += paragraphs; before > 0 {
			sentence.ImportedID = "d" + strconv.Itoa(before+1) + "." + sentence.ImportedID
		}
		t.Sentences = append(t.Sentences, sentence)
	}
	return linked, nil
}

// locate finds a document whose name may have lost or gained an extension, or be a path on
// another machine.
func locate(folder, name string) (string, bool) {
	name = strings.ReplaceAll(name, `\`, "/")
	for _, place := range []string{filepath.Join(folder, name), filepath.Join(folder, path.Base(name))} {
		for _, candidate := range []string{place, strings.TrimSuffix(place, ".gz"), place + ".gz", place + ".xml"} {
			if isFile(candidate) {
				return candidate, true
			}
		}
	}
	return name, filepath.IsAbs(name) && isFile(name)
}

// declaredLanguage looks at the root element, and then for the folder of OPUS's en/NAME.xml.gz.
func declaredLanguage(name, source string) aligner.Language {
	root := text.RootElement(source)
	if lang := languageTag(cmp.Or(attribute(root, "lang"), attribute(root, "language"))); lang != "" {
		return lang
	}
	if folder, _, ok := strings.Cut(name, "/"); ok {
		lang, _ := languageCode(folder)
		return lang
	}
	return ""
}

// linkedTexts are the two texts of a stand-off export.
type linkedTexts struct {
	names [2]string
	ids   [2][]string
}

// xtargets returns a bead's ids, with those of the side first before the semicolon.
func (l linkedTexts) xtargets(bead aligner.Bead, first aligner.Side) string {
	var lists [2]string
	for at, side := range [2]aligner.Side{first, first.Other()} {
		ids := make([]string, len(bead.Side(side)))
		for k, id := range bead.Side(side) {
			ids[k] = l.ids[side][id]
		}
		lists[at] = strings.Join(ids, " ")
	}
	return lists[0] + ";" + lists[1]
}

// addLinkedTexts adds the two XML texts to an export, under the first names that harm no other file.
func (out *export) addLinkedTexts(format Name) (linkedTexts, error) {
	var texts linkedTexts
	var files [2]File
	for _, side := range bothSides {
		t, origin := out.Bitext.Side(side), *out.Origin.side(side)
		texts.ids[side] = sentenceIDs(t, origin)
		var renamer *idRenamer
		if format == InterText {
			renamer = newIDRenamer(texts.ids[side])
		}
		files[side].Data = renderXMLText(t, texts.ids[side], origin, &out.escaper, renamer)
		if renamer != nil && renamer.renamed > 0 {
			out.report("gave a new id to %s of the %s that repeated one: InterText refuses such a text", count(renamer.renamed, "element"), side)
		}
	}
	harms := func(file File) bool {
		old := file.Path
		if !isFile(old) {
			old += ".gz" // locate prefers the unpacked file
		}
		return sameFile(file.Path, out.options.Path) ||
			isFile(old) && !hasContent(old, file.Data) && (out.isTaken(old) || out.isLinkedByAnother(old))
	}
	for _, texts.names = range out.linkedTextNames() {
		for side, name := range texts.names {
			files[side].Path = filepath.Join(filepath.Dir(out.options.Path), name)
		}
		if !slices.ContainsFunc(files[:], harms) {
			out.Files = append(out.Files, slices.DeleteFunc(files[:], func(file File) bool { return out.isTaken(file.Path) })...)
			return texts, nil
		}
	}
	return texts, fmt.Errorf("cannot write %s: its texts would replace those of another alignment, such as %s; choose another name", out.options.Path, files[0].Path)
}

// linkedTextNames returns the names that the texts may have, starting with those that they were imported with.
func (out *export) linkedTextNames() (choices [][2]string) {
	var imported [2]string
	for _, side := range bothSides {
		if name := out.Origin.side(side).Name; name != "" {
			imported[side] = strings.TrimSuffix(strings.TrimSuffix(path.Base(strings.ReplaceAll(name, `\`, "/")), ".gz"), ".xml") + ".xml"
		}
	}
	if imported[0] != "" && imported[1] != "" && !strings.EqualFold(imported[0], imported[1]) {
		choices = append(choices, imported)
	}
	base, suffixes := baseName(out.options.Path), out.sideSuffixes()
	for _, ending := range []string{".xml", ".sentences.xml"} {
		choices = append(choices, [2]string{base + "." + suffixes[0] + ending, base + "." + suffixes[1] + ending})
	}
	return choices
}
