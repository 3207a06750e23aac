package format

import (
	"cmp"
	"slices"
	"strings"

	"beadline/aligner"
)

// translationUnit is a segment in several languages, as TMX and XLIFF hold it.
type translationUnit struct {
	variants []variant
	marks    aligner.Bead
	// document names the unit's document in a corpus.
	document string
	// isBead is set if it has the sentence ids of a bead.
	isBead bool
	// bilingual is set if its file is about its two languages alone, so that a third is no omission.
	bilingual bool
}

type variant struct {
	// Language takes xml:lang as well as the lang of TMX 1.1.
	Language aligner.Language `xml:"lang,attr"`
	Segment  codedText        `xml:"seg"`
}

// The names under which TMX and XLIFF carry what they have no element for.
const (
	statusProp      = "x-status"
	probabilityProp = "x-probability"
	confirmedByProp = "x-confirmed-by"
	documentProp    = "x-document"
	sourceIDsProp   = "x-source-ids"
	targetIDsProp   = "x-target-ids"
	// A field of metadata follows metadataProp, as in x-document-title.
	metadataProp = "x-document-"
)

// setProp takes a property that beadline wrote, and reports false for any other.
func (u *translationUnit) setProp(name, value string) bool {
	switch name {
	case statusProp:
		u.marks.Status = parseStatus(value)
	case probabilityProp:
		u.marks.Probability, u.marks.Scored = parseProbability(value)
	case confirmedByProp:
		u.marks.ConfirmedBy = cleanSentence(value)
	case documentProp:
		u.document = value
	case sourceIDsProp, targetIDsProp:
		u.isBead = true
	default:
		return false
	}
	return true
}

func (u *translationUnit) addNotes(notes []string) {
	for _, note := range notes {
		u.marks.Note = joinNotes(u.marks.Note, cleanSentence(note))
	}
}

// props returns a bead's marks other than its note, and its place in a corpus.
func (out *export) props(bead aligner.Bead) (props []Field) {
	if bead.Status != aligner.Automatic {
		props = append(props, Field{statusProp, bead.Status.String()})
	}
	if bead.ConfirmedBy != "" {
		props = append(props, Field{confirmedByProp, bead.ConfirmedBy})
	}
	if bead.Scored {
		props = append(props, Field{probabilityProp, string(appendProbability(nil, bead.Probability))})
	}
	if out.inCorpus() {
		props = append(props, Field{documentProp, out.name}, Field{sourceIDsProp, idList(bead.Source)}, Field{targetIDsProp, idList(bead.Target)})
	}
	return props
}

// addUnits makes a bead of each unit, in the two languages that the user or the file prefers.
func (in *input) addUnits(units []translationUnit, source aligner.Language) error {
	offered := unitLanguages(units, source)
	if len(offered) == 0 {
		return nil
	}
	// In a corpus that beadline wrote, the source comes first whatever its language.
	byPosition := in.options.Source.Language == "" && in.options.Target.Language == "" &&
		!slices.ContainsFunc(units, func(u translationUnit) bool { return !u.isBead || len(u.variants) != 2 })
	if len(offered) == 1 { // a text and its modern version, say, or two unknown languages
		offered = append(offered, offered[0])
	}
	if byPosition {
		offered = []aligner.Language{units[0].variants[0].Language, units[0].variants[1].Language}
	}
	chosen, err := in.chooseLanguages(offered)
	if err != nil {
		return err
	}
	languages := [2]aligner.Language{offered[chosen[aligner.Source]], offered[chosen[aligner.Target]]}
	in.startPairs(languages)
	in.reserve(len(units))
	var documents documentCounter
	coded, skipped, foreign, subflows := 0, 0, 0, 0
	isForeign := func(v variant) bool {
		return v.Language != "" && v.Language.Base() != languages[0].Base() && v.Language.Base() != languages[1].Base()
	}
	for _, unit := range units {
		if unit.bilingual && !byPosition && slices.ContainsFunc(unit.variants, isForeign) {
			foreign++
			continue
		}
		source, target := unit.segments(languages)
		if byPosition {
			source, target = unit.variants[0].Segment, unit.variants[1].Segment
		}
		before := len(in.Beads)
		if in.addPair([]string{source.text}, []string{target.text}, unit.marks); len(in.Beads) == before {
			skipped++
		} else if source.coded || target.coded {
			coded++
		}
		subflows += in.addSubflows(source.subflows, target.subflows)
		documents.see(unit.document)
	}
	in.noticeCount(coded, "unit", "dropped the inline formatting codes of %s")
	in.noticeCount(skipped, "unit", "skipped %s with no text in either language")
	in.noticeCount(foreign, "unit", "skipped %s of another pair of languages")
	in.noticeCount(subflows, "bead", "made %s of text inside codes, such as footnotes, each after its unit")
	in.noticeCorpus(documents.count)
	return nil
}

// addSubflows pairs them in order if both sides have as many, and returns how many beads it made.
func (in *input) addSubflows(source, target []string) int {
	before := len(in.Beads)
	if len(source) != len(target) {
		in.addPair(source, target, aligner.Bead{})
		return len(in.Beads) - before
	}
	for at := range source {
		in.addPair(source[at:at+1], target[at:at+1], aligner.Bead{})
	}
	return len(in.Beads) - before
}

// unitLanguages normalises the units' languages and returns them: the declared source language
// first, then the commonest. Of tags such as en and en-US, which no unit has together, it gives one.
func unitLanguages(units []translationUnit, source aligner.Language) []aligner.Language {
	var languages []aligner.Language
	tags, counts := map[aligner.Language]aligner.Language{}, map[aligner.Language]int{}
	hasVarieties := map[aligner.Language]bool{}
	for _, unit := range units {
		bases := map[aligner.Language]bool{}
		for at, variant := range unit.variants {
			tag, known := tags[variant.Language]
			if !known {
				tag = cmp.Or(languageTag(string(variant.Language)), aligner.Language(strings.ToLower(string(variant.Language))))
				if tag == "und" {
					tag = ""
				}
				tags[variant.Language] = tag
			}
			unit.variants[at].Language = tag
			if counts[tag]++; counts[tag] == 1 {
				languages = append(languages, tag)
			}
			hasVarieties[tag.Base()] = hasVarieties[tag.Base()] || bases[tag.Base()]
			bases[tag.Base()] = true
		}
	}
	rank := func(lang aligner.Language) int {
		switch {
		case source != "" && lang == source:
			return 0
		case source != "" && lang.Base() == source.Base():
			return 1
		}
		return 2
	}
	// Where the file names no source, the first variant's language is it.
	if source == "" && len(languages) > 0 {
		source = languages[0]
	}
	slices.SortStableFunc(languages, func(x, y aligner.Language) int { return cmp.Or(rank(x)-rank(y), counts[y]-counts[x]) })
	listed := map[aligner.Language]bool{}
	return slices.DeleteFunc(languages, func(lang aligner.Language) bool {
		again := listed[lang.Base()] && !hasVarieties[lang.Base()]
		listed[lang.Base()] = true
		return again
	})
}

// segments takes for each side the variant with its very tag, or else one of the same language.
func (u translationUnit) segments(languages [2]aligner.Language) (source, target codedText) {
	chosen := [2]int{-1, -1}
	var segments [2]codedText
	for _, exact := range []bool{true, false} {
		for _, side := range bothSides {
			for at, variant := range u.variants {
				matches := variant.Language == languages[side] || !exact && variant.Language.Base() == languages[side].Base()
				if matches && chosen[side] < 0 && at != chosen[side.Other()] {
					chosen[side], segments[side] = at, variant.Segment
				}
			}
		}
	}
	return segments[aligner.Source], segments[aligner.Target]
}
