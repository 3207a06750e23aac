package format

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"beadline/aligner"
)

const teiNamespace = ` xmlns="http://www.tei-c.org/ns/1.0"`

func writeTEIHead(data *bytes.Buffer, first *export) {
	data.WriteString(xml.Header)
	if first.inCorpus() {
		data.WriteString("<teiCorpus" + teiNamespace + ">\n")
		first.writeTEIHeader(data, first.corpusTitle(), nil, "")
	}
}

func writeTEITail(data *bytes.Buffer, first *export) {
	if first.inCorpus() {
		data.WriteString("</teiCorpus>\n")
	}
}

// writeTEI writes a document as a TEI element with a group of two texts, and the links between them.
func writeTEI(data *bytes.Buffer, out *export) error {
	prefix := ""
	if out.inCorpus() {
		prefix = "d" + strconv.Itoa(out.number) + "."
	}
	data.WriteString("<TEI" + teiNamespace + ">\n")
	out.writeTEIHeader(data, out.title(), out.options.Metadata, out.name)
	ids := out.teiIDs(prefix)
	out.writeTEILinks(data, prefix, ids)
	data.WriteString("  <text>\n    <group>\n")
	for side, language := range out.languageTags() {
		t := out.Bitext.Side(aligner.Side(side))
		fmt.Fprintf(data, "      <text xml:id=\"%s%s\" xml:lang=\"%s\">\n        <body>\n", prefix, teiSides()[side], language)
		writeTEIBody(data, t, ids[side], &out.escaper)
		data.WriteString("        </body>\n      </text>\n")
	}
	data.WriteString("    </group>\n  </text>\n</TEI>\n")
	return nil
}

func teiSides() [2]string { return [2]string{"src", "tgt"} }

func (out *export) writeTEIHeader(data *bytes.Buffer, title string, metadata Metadata, name string) {
	escaper := &out.escaper
	var statement, description string
	if author := metadata.Value("author"); author != "" {
		statement += "<author>" + escaper.text(author) + "</author>"
	}
	if translator := metadata.Value("translator"); translator != "" {
		statement += `<editor role="translator">` + escaper.text(translator) + "</editor>"
	}
	if name != "" {
		description += `<idno type="document">` + escaper.text(name) + "</idno>"
	}
	for _, field := range metadata {
		switch field.Name {
		case "title", "author", "translator":
		case "year":
			description += "<date>" + escaper.text(field.Value) + "</date>"
		default:
			description += `<note n="` + escaper.attribute(field.Name) + `">` + escaper.text(field.Value) + "</note>"
		}
	}
	fmt.Fprintf(data, `  <teiHeader>
    <fileDesc>
      <titleStmt><title>%s</title>%s</titleStmt>
      <publicationStmt><p>Aligned with beadline.</p></publicationStmt>
      <sourceDesc><bibl><title>%[1]s</title>%[3]s</bibl></sourceDesc>
    </fileDesc>
  </teiHeader>
`, escaper.text(title), statement, description)
}

// teiIDs numbers the sentences as a gold file does. Those of a lone TEI file keep their own ids,
// where XML allows them.
func (out *export) teiIDs(prefix string) (ids [2][]string) {
	taken := map[string]bool{}
	for side, name := range teiSides() {
		for id, sentence := range out.Bitext.Side(aligner.Side(side)).Sentences {
			own := sentence.ImportedID
			first, _, _ := strings.Cut(own, ".")
			if out.inCorpus() || out.Origin.Format != TEI || !isXMLName(own) || taken[own] || first == "src" || first == "tgt" || first == "link" {
				own = prefix + name + "." + strconv.Itoa(id)
			}
			ids[side], taken[own] = append(ids[side], own), true
		}
	}
	return ids
}

// isXMLName is stricter than XML's NCName.
func isXMLName(id string) bool {
	for at, r := range id {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && r != '_' && (at == 0 || !unicode.IsDigit(r) && r != '-' && r != '.') {
			return false
		}
	}
	return id != ""
}

func (out *export) writeTEILinks(data *bytes.Buffer, prefix string, ids [2][]string) {
	fmt.Fprintf(data, "  <standOff>\n    <linkGrp type=\"translation\" domains=\"#%s%s #%[1]s%[3]s\">\n", prefix, teiSides()[0], teiSides()[1])
	var notes bytes.Buffer
	for at, bead := range out.beads {
		var targets []string
		for _, side := range bothSides {
			for _, id := range bead.Side(side) {
				targets = append(targets, "#"+ids[side][id])
			}
		}
		element, id := "link", prefix+"link."+strconv.Itoa(at+1)
		if len(targets) == 1 { // a link needs two
			element = "ptr"
		}
		fmt.Fprintf(data, `      <%s xml:id="%s" target="%s"`, element, id, strings.Join(targets, " "))
		if bead.Status != aligner.Automatic {
			fmt.Fprintf(data, ` type="%s"`, bead.Status)
		}
		if bead.Scored {
			fmt.Fprintf(data, ` cert="%s"`, appendProbability(nil, bead.Probability))
		}
		data.WriteString("/>\n")
		if bead.Note != "" {
			fmt.Fprintf(&notes, "    <note target=\"#%s\">%s</note>\n", id, out.escaper.text(bead.Note))
		}
		if bead.ConfirmedBy != "" {
			fmt.Fprintf(&notes, "    <note target=\"#%s\" type=\"%s\">%s</note>\n", id, confirmedByNote, out.escaper.text(bead.ConfirmedBy))
		}
	}
	data.WriteString("    </linkGrp>\n" + notes.String() + "  </standOff>\n")
}

// writeTEIBody opens a division at each run of headings, since a head cannot follow a paragraph.
func writeTEIBody(data *bytes.Buffer, t *aligner.Text, ids []string, escaper *xmlEscaper) {
	const indent = "          "
	data.WriteString(indent + "<div>\n")
	element := ""
	for id, sentence := range t.Sentences {
		if t.StartsParagraph(id) {
			if element != "" {
				data.WriteString(indent + "  </" + element + ">\n")
			}
			if sentence.Heading && element == "p" {
				data.WriteString(indent + "</div>\n" + indent + "<div>\n")
			}
			if element = "p"; sentence.Heading {
				element = "head"
			}
			data.WriteString(indent + "  <" + element + ">\n")
		}
		data.WriteString(indent + `    <s xml:id="` + ids[id] + `">` + escaper.text(sentence.Text) + "</s>\n")
	}
	if element != "" {
		data.WriteString(indent + "  </" + element + ">\n")
	}
	data.WriteString(indent + "</div>\n")
}
