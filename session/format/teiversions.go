package format

import (
	"cmp"
	"slices"

	"beadline/aligner"
)

// A TEI link lists its targets with nothing to say which are the source's. That has to be
// told from where they lie.

// teiVersion identifies one of the texts that are linked. Either part may be zero.
type teiVersion struct {
	root     *teiNode
	language aligner.Language
	// place is 1 or 2, where only the order in a link tells the texts apart.
	place int
}

// versionFunc returns the text that an element belongs to.
type versionFunc func(*teiNode) teiVersion

func textOfNode(n *teiNode) *teiNode { return cmp.Or(n.closest("text"), n.file.root) }

// tellVersions returns the first way to part the elements under which some link joins two
// texts: by file or text element, by language, by division, or by the order in each link.
func tellVersions(groups []teiGroup) (versionFunc, bool) {
	for _, versionOf := range []versionFunc{
		func(n *teiNode) teiVersion { return teiVersion{root: textOfNode(n)} },
		func(n *teiNode) teiVersion { return teiVersion{root: textOfNode(n), language: n.language.Base()} },
	} {
		if slices.ContainsFunc(groups, versionOf.joinsTexts) {
			return versionOf, true
		}
	}
	// Links within one text and language are of notes or syntax, unless their group says otherwise.
	var links []teiLink
	for _, group := range groups {
		if group.isCalledAlignment() {
			links = append(links, group.links...)
		}
	}
	if versionOf, ok := byDivision(links); ok {
		return versionOf, true
	}
	places := map[*teiNode]int{}
	for _, l := range links {
		if len(l.targets) != 2 {
			return nil, false
		}
		places[l.targets[0]], places[l.targets[1]] = 1, 2
	}
	return func(n *teiNode) teiVersion {
		for n.parent != nil && places[n] == 0 {
			n = n.parent
		}
		return teiVersion{place: places[n]}
	}, len(links) > 0
}

func (g teiGroup) isCalledAlignment() bool {
	return len(g.links) > 0 && slices.Contains([]string{"translation", "alignment", "align", "parallel", "correspondence"}, g.links[0].node.parent.attribute("type"))
}

// joinsTexts reports whether a group has a link between two texts.
func (versionOf versionFunc) joinsTexts(group teiGroup) bool {
	joins := func(targets []*teiNode) bool {
		return slices.ContainsFunc(targets, func(n *teiNode) bool { return versionOf(n) != versionOf(targets[0]) })
	}
	return slices.ContainsFunc(group.links, func(l teiLink) bool { return joins(l.targets) }) || group.isCalledAlignment() && joins(group.domains)
}

// byDivision succeeds if the linked elements lie in just two children of the element that holds them all.
func byDivision(links []teiLink) (versionFunc, bool) {
	var common *teiNode
	for _, l := range links {
		for _, n := range l.targets {
			for common = cmp.Or(common, n); common.parent != nil && (n.span.Start < common.span.Start || n.span.End > common.span.End); {
				common = common.parent
			}
		}
	}
	versionOf := func(n *teiNode) teiVersion {
		for n != nil && n.parent != common {
			n = n.parent
		}
		return teiVersion{root: n}
	}
	versions := map[teiVersion]bool{}
	for _, l := range links {
		for _, n := range l.targets {
			versions[versionOf(n)] = true
		}
	}
	return versionOf, len(versions) == 2
}

// teiColumns sorts the texts of a corpus into columns: one for each language, and a further
// one for each further text in that language which is linked to the same others.
type teiColumns struct {
	// languages has that of each column, in the order in which links name them.
	languages []aligner.Language
	of        map[teiVersion]int
	// taken has the columns of the texts that a text is linked with.
	taken map[teiVersion]map[int]bool
	// byPlace is set if the corpus is pairs of texts in any languages, each with its source first.
	byPlace bool
}

func newTEIColumns(groups []teiGroup, versionOf versionFunc) *teiColumns {
	c := &teiColumns{of: map[teiVersion]int{}, taken: map[teiVersion]map[int]bool{}}
	domains := map[*teiNode]bool{}
	for _, group := range groups {
		if len(group.domains) == 2 {
			domains[group.domains[0]], domains[group.domains[1]] = true, true
		}
	}
	c.byPlace = len(domains) == 2*len(groups)
	for _, group := range groups {
		c.assign(group.domains, versionOf)
		for _, paired := range []bool{true, false} {
			for _, l := range group.links {
				if slices.ContainsFunc(l.targets, func(n *teiNode) bool { return versionOf(n) != versionOf(l.targets[0]) }) == paired {
					c.assign(l.targets, versionOf)
				}
			}
		}
	}
	return c
}

func (c *teiColumns) assign(linked []*teiNode, versionOf versionFunc) {
	var taken map[int]bool
	for _, n := range linked {
		if taken == nil {
			taken = c.taken[versionOf(n)]
		}
	}
	if taken == nil {
		taken = map[int]bool{}
	}
	for _, n := range linked {
		version := versionOf(n)
		if _, known := c.of[version]; known {
			continue
		}
		language := n.language
		if version.root != nil && version.language == "" {
			language = cmp.Or(version.root.language, language)
		}
		column := 0
		for column < len(c.languages) && (taken[column] || !c.byPlace && c.languages[column].Base() != language.Base()) {
			column++
		}
		if column == len(c.languages) {
			c.languages = append(c.languages, language)
		}
		c.of[version], c.taken[version], taken[column] = column, taken, true
	}
}
