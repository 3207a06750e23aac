package format

import (
	"bytes"
	"cmp"
	"fmt"

	"beadline/aligner"
	"beadline/session/format/text"
)

func interTextCodec() codec {
	return codec{
		Info:      Info{Name: InterText, Description: "InterText project: the links and two XML texts", Extensions: []string{".xml"}, NeedsPath: true},
		isXML:     true,
		recognise: func(in *input) bool { return in.xmlKind == text.LinkXML },
		read:      readInterText,
		write:     writeInterText,
		holds:     holdsUnpaired | holdsCrossing | holdsFlags | holdsMarkup | holdsWholeTexts,
	}
}

// The statuses of an InterText link.
const (
	linkManual    = "man"
	linkAutomatic = "auto"
	linkPlain     = "plain"
)

// interTextFirst is the side whose ids come first in xtargets: toDoc's, unlike in XCES.
const interTextFirst = aligner.Target

// readInterText takes a bookmark on an unconfirmed link as a flag.
func readInterText(in *input) error {
	links, err := in.readLinks(interTextFirst)
	if err != nil {
		return err
	}
	beads, err := in.resolveLinks(links)
	if err != nil {
		return err
	}
	texts := linkedTexts{ids: [2][]string{sentenceIDs(&in.Bitext.Source, in.Origin.Source), sentenceIDs(&in.Bitext.Target, in.Origin.Target)}}
	for at, bead := range beads {
		state := LinkOrigin{Status: cmp.Or(links[at].status, linkManual), Mark: links[at].mark}
		if state.Mark == "0" {
			state.Mark = ""
		}
		if state.Status == linkManual {
			bead.Status = aligner.Confirmed
		} else if state.Mark != "" {
			bead.Status = aligner.Flagged
		}
		in.addBead(bead)
		if state != linkState(bead.Status, LinkOrigin{}) {
			state.Targets = texts.xtargets(bead, interTextFirst)
			in.Origin.Links = append(in.Origin.Links, state)
		}
	}
	return nil
}

// linkState returns the status and bookmark for a bead, given those that it was imported with.
func linkState(status aligner.Status, imported LinkOrigin) LinkOrigin {
	state := LinkOrigin{Status: linkAutomatic}
	if status == aligner.Confirmed {
		state.Status = linkManual
	} else if imported.Status == linkPlain {
		state.Status = linkPlain
	}
	// A bookmark that came as a flag goes when the flag does.
	if status == aligner.Flagged {
		state.Mark = cmp.Or(imported.Mark, "1")
	} else if imported.Status == linkManual {
		state.Mark = imported.Mark
	}
	return state
}

func writeInterText(out *export) error {
	escaper := &out.escaper
	texts, err := out.addLinkedTexts(InterText)
	if err != nil {
		return err
	}
	imported := make(map[string]LinkOrigin, len(out.Origin.Links))
	for _, state := range out.Origin.Links {
		imported[state.Targets] = state
	}
	data := bytes.NewBufferString("<?xml version='1.0' encoding='utf-8'?>\n")
	fmt.Fprintf(data, "<linkGrp toDoc='%s' fromDoc='%s'>\n", escaper.attribute(texts.names[aligner.Target]), escaper.attribute(texts.names[aligner.Source]))
	for _, bead := range out.beads {
		targets := texts.xtargets(bead, interTextFirst)
		state := linkState(bead.Status, imported[targets])
		fmt.Fprintf(data, "<link type='%d-%d' xtargets='%s' status='%s'", len(bead.Target), len(bead.Source), escaper.attribute(targets), state.Status)
		if state.Mark != "" {
			fmt.Fprintf(data, " mark='%s'", escaper.attribute(state.Mark))
		}
		data.WriteString("/>\n")
	}
	data.WriteString("</linkGrp>\n")
	out.setMain(data.Bytes())
	return nil
}
