package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"path/filepath"

	"beadline/aligner"
	"beadline/session/format/text"
)

func xcesCodec() codec {
	return codec{
		Info:      Info{Name: XCES, Description: "OPUS XCES: the links and two XML texts", Extensions: []string{".xces", ".xces.xml", ".ces"}, NeedsPath: true},
		aliases:   []Name{"opus"},
		isXML:     true,
		recognise: func(in *input) bool { return in.xmlKind == text.XCES },
		read:      readXCES,
		write:     writeXCES,
		open:      openXCES,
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

const (
	xcesHead = xml.Header + "<cesAlign version=\"1.0\">\n"
	xcesTail = "</cesAlign>\n"
)

func writeXCES(out *export) error {
	texts, err := out.addLinkedTexts(XCES)
	if err != nil {
		return err
	}
	data := bytes.NewBufferString(xcesHead)
	out.writeXCESLinks(data, texts, "SL")
	out.setMain(append(data.Bytes(), xcesTail...))
	return nil
}

// openXCES lays a corpus out as OPUS does, with a folder for each language, in NAME-texts.
func openXCES(first *export, create createFunc) (stream, error) {
	section := func(data *bytes.Buffer, out *export) error {
		var texts linkedTexts
		for side, folder := range out.sideSuffixes() {
			t, origin := out.Bitext.Side(aligner.Side(side)), *out.Origin.side(aligner.Side(side))
			texts.names[side], texts.ids[side] = path.Join(baseName(out.options.Path)+"-texts", folder, out.name+".xml"), sentenceIDs(t, origin)
			file, err := create(filepath.Join(filepath.Dir(out.options.Path), filepath.FromSlash(texts.names[side])))
			if err != nil {
				return err
			}
			_, err = file.Write(renderXMLText(t, texts.ids[side], origin, &out.escaper, nil))
			if err := errors.Join(err, file.Close()); err != nil {
				return err
			}
		}
		out.writeXCESLinks(data, texts, fmt.Sprintf("SL%d.", out.number))
		return nil
	}
	return sections{head: fixed(xcesHead), section: section, tail: fixed(xcesTail)}.open(first, create)
}

func (out *export) writeXCESLinks(data *bytes.Buffer, texts linkedTexts, idPrefix string) {
	escaper := &out.escaper
	fmt.Fprintf(data, "<linkGrp targType=\"s\" fromDoc=\"%s\" toDoc=\"%s\">\n", escaper.attribute(texts.names[aligner.Source]), escaper.attribute(texts.names[aligner.Target]))
	for at, bead := range out.beads {
		fmt.Fprintf(data, `<link id="%s%d" xtargets="%s"`, idPrefix, at, escaper.attribute(texts.xtargets(bead, aligner.Source)))
		if bead.Scored {
			fmt.Fprintf(data, ` certainty="%s"`, appendProbability(nil, bead.Probability))
		}
		data.WriteString("/>\n")
	}
	data.WriteString("</linkGrp>\n")
}
