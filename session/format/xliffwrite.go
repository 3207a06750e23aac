package format

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"

	"beadline/aligner"
)

const (
	xliffHead = xml.Header + `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">` + "\n"
	xliffTail = "</xliff>\n"
)

// writeXLIFF writes a document as a file element of XLIFF 1.2, with a unit for each bead.
func writeXLIFF(data *bytes.Buffer, out *export) error {
	languages, escaper := out.languageTags(), &out.escaper
	fmt.Fprintf(data, "  <file original=\"%s\" source-language=\"%s\" target-language=\"%s\" datatype=\"plaintext\">\n",
		escaper.attribute(cmp.Or(out.name, out.title())), languages[0], languages[1])
	if len(out.options.Metadata) > 0 {
		data.WriteString("    <header>\n")
		for _, field := range out.options.Metadata {
			fmt.Fprintf(data, "      <note from=\"%s\">%s</note>\n", escaper.attribute(field.Name), escaper.text(field.Value))
		}
		data.WriteString("    </header>\n")
	}
	data.WriteString("    <body>\n")
	for at, bead := range out.beads {
		approved, state := "", "translated"
		if bead.Status == aligner.Confirmed && len(bead.Target) > 0 {
			approved, state = ` approved="yes"`, "final"
		} else if bead.Status == aligner.Flagged {
			state = "needs-review-translation"
		}
		fmt.Fprintf(data, "      <trans-unit id=\"%d\"%s>\n        <source>%s</source>\n", at+1, approved, escaper.text(out.text(bead, aligner.Source)))
		if len(bead.Target) > 0 {
			fmt.Fprintf(data, "        <target state=\"%s\">%s</target>\n", state, escaper.text(out.text(bead, aligner.Target)))
		}
		if bead.Note != "" {
			fmt.Fprintf(data, "        <note>%s</note>\n", escaper.text(bead.Note))
		}
		if props := out.props(bead); len(props) > 0 {
			data.WriteString(`        <context-group purpose="information">`)
			for _, prop := range props {
				fmt.Fprintf(data, `<context context-type="%s">%s</context>`, prop.Name, escaper.text(prop.Value))
			}
			data.WriteString("</context-group>\n")
		}
		data.WriteString("      </trans-unit>\n")
	}
	data.WriteString("    </body>\n  </file>\n")
	return nil
}

func writeXLIFF2Head(data *bytes.Buffer, first *export) {
	languages := first.languageTags()
	fmt.Fprintf(data, xml.Header+`<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" xmlns:mda="urn:oasis:names:tc:xliff:metadata:2.0" srcLang="%s" trgLang="%s">`+"\n",
		languages[0], languages[1])
}

// writeXLIFF2 writes a document as a file element of XLIFF 2.0, with a unit for each bead.
func writeXLIFF2(data *bytes.Buffer, out *export) error {
	escaper := &out.escaper
	writeMetadata := func(indent string, fields []Field) {
		if len(fields) == 0 {
			return
		}
		data.WriteString(indent + `<mda:metadata><mda:metaGroup category="beadline">`)
		for _, field := range fields {
			fmt.Fprintf(data, `<mda:meta type="%s">%s</mda:meta>`, escaper.attribute(field.Name), escaper.text(field.Value))
		}
		data.WriteString("</mda:metaGroup></mda:metadata>\n")
	}
	fmt.Fprintf(data, "  <file id=\"f%d\" original=\"%s\">\n", max(out.number, 1), escaper.attribute(cmp.Or(out.name, out.title())))
	writeMetadata("    ", out.options.Metadata)
	for at, bead := range out.beads {
		fmt.Fprintf(data, "    <unit id=\"u%d\">\n", at+1)
		writeMetadata("      ", out.props(bead))
		if bead.Note != "" {
			fmt.Fprintf(data, "      <notes><note>%s</note></notes>\n", escaper.text(bead.Note))
		}
		state := "translated"
		if len(bead.Target) == 0 {
			state = "initial"
		} else if bead.Status == aligner.Confirmed {
			state = "final"
		}
		fmt.Fprintf(data, "      <segment state=\"%s\">\n        <source>%s</source>\n", state, escaper.text(out.text(bead, aligner.Source)))
		if len(bead.Target) > 0 {
			fmt.Fprintf(data, "        <target>%s</target>\n", escaper.text(out.text(bead, aligner.Target)))
		}
		data.WriteString("      </segment>\n    </unit>\n")
	}
	data.WriteString("  </file>\n")
	return nil
}
