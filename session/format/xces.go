package format

import (
	"bytes"
	"encoding/xml"
	"fmt"

	"beadline/aligner"
)

func xcesCodec() codec {
	return codec{
		Info:      Info{Name: XCES, Description: "OPUS XCES: the links and two XML texts", Extensions: []string{".xces", ".xces.xml", ".ces"}, NeedsPath: true},
		aliases:   []Name{"opus"},
		recognise: func(in *input) bool { return in.rootElement() == "cesAlign" },
		read:      readXCES,
		write:     writeXCES,
		holds:     holdsUnpaired | holdsCrossing | holdsMarkup | holdsWholeTexts,
	}
}

// readXCES ignores a link's certainty, which is the score of whatever aligner made it.
func readXCES(in *input) error {
	links, err := in.readLinks(aligner.Source)
	if err != nil {
		return err
	}
	beads, err := in.resolveLinks(links)
	for _, bead := range beads {
		in.addBead(bead)
	}
	return err
}

func writeXCES(out *export) error {
	var escaper xmlEscaper
	texts, err := out.addLinkedTexts(XCES, &escaper)
	if err != nil {
		return err
	}
	data := bytes.NewBufferString(xml.Header + "<cesAlign version=\"1.0\">\n")
	fmt.Fprintf(data, "<linkGrp targType=\"s\" fromDoc=\"%s\" toDoc=\"%s\">\n", escaper.attribute(texts.names[aligner.Source]), escaper.attribute(texts.names[aligner.Target]))
	for at, bead := range out.beads {
		fmt.Fprintf(data, `<link id="SL%d" xtargets="%s"`, at, escaper.attribute(texts.xtargets(bead, aligner.Source)))
		if bead.Scored {
			fmt.Fprintf(data, ` certainty="%s"`, appendProbability(nil, bead.Probability))
		}
		data.WriteString("/>\n")
	}
	data.WriteString("</linkGrp>\n</cesAlign>\n")
	escaper.reportTo(out)
	out.setMain(data.Bytes())
	return nil
}
