package format

import "beadline/aligner"

// Origin is what an InterText or XCES project holds beyond sentences and beads. A review
// stores it as JSON and hands it back on export. It refers to sentences by their imported
// ids, so it needs no upkeep while they are edited.
type Origin struct {
	Format Name       `json:"format,omitempty"`
	Source TextOrigin `json:"source,omitzero"`
	Target TextOrigin `json:"target,omitzero"`
	// Links lists only the links that have something which a bead cannot say.
	Links []LinkOrigin `json:"links,omitempty"`
}

// IsZero reports whether there is nothing to store.
func (o Origin) IsZero() bool { return o.Format == "" }

func (o *Origin) side(side aligner.Side) *TextOrigin {
	if side == aligner.Source {
		return &o.Source
	}
	return &o.Target
}

// TextOrigin is an XML text without its sentences.
type TextOrigin struct {
	// Name is the document's name in the alignment file.
	Name string `json:"name,omitempty"`
	// Indent is what stands between two sentences unless Frames says otherwise.
	Indent string `json:"indent,omitempty"`
	// Frames are in the order of the text. The first holds the prolog and the root's start tag.
	Frames []Frame `json:"frames,omitempty"`
	// End is the XML after the last sentence.
	End string `json:"end,omitempty"`
}

// Frame is the XML that leads up to a sentence's content.
type Frame struct {
	ID string `json:"id"`
	// Before is the XML since the previous sentence, such as the tags of a new paragraph.
	Before string `json:"before,omitempty"`
	// Tag is the sentence's start tag, if it is not <s id="ID">.
	Tag string `json:"tag,omitempty"`
}

// LinkOrigin is the state of an InterText link.
type LinkOrigin struct {
	// Targets is the link's xtargets.
	Targets string `json:"xtargets"`
	// Status is "man", "auto" or "plain".
	Status string `json:"status"`
	// Mark is the link's bookmark, if it has one.
	Mark string `json:"mark,omitempty"`
}
