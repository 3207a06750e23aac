package corpus

import (
	"cmp"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format"
	"beadline/session/internal/paths"
)

// member is a file under one reading of its name.
type member struct {
	file, mark, extension string
}

// family is the files whose names differ only in their marks and extensions.
type family struct {
	name    string
	members []member
}

// families groups documents under each reading of their names, the likeliest readings first.
func families(documents []string) []*family {
	readings := make([][]marking, len(documents))
	most := 0
	for k, file := range documents {
		stem, _ := splitExtension(file)
		readings[k] = markings(stem)
		most = max(most, len(readings[k]))
	}
	var ordered []*family
	byName := map[string]*family{}
	for rank := range most {
		for k, file := range documents {
			if rank >= len(readings[k]) {
				continue
			}
			reading := readings[k][rank]
			group := byName[fold(reading.rest)]
			if group == nil {
				group = &family{name: reading.rest}
				byName[fold(reading.rest)], ordered = group, append(ordered, group)
			}
			if !slices.ContainsFunc(group.members, func(m member) bool { return m.file == file }) {
				_, extension := splitExtension(file)
				group.members = append(group.members, member{file, reading.mark, extension})
			}
		}
	}
	return ordered
}

// direction is a source mark and a target mark.
type direction [2]string

func namesSide(mark string) bool { return mark == sourceMark || mark == targetMark }

// fits returns 2 if the mark is the wanted language, 1 if it is a variety of it, else 0.
func fits(mark string, wanted aligner.Language) int {
	canonical := strings.NewReplacer("-hans", "", "-cn", "", "-hant", "-tw")
	switch want := parseMark(string(wanted)); {
	case want == "":
		return 0
	case canonical.Replace(mark) == canonical.Replace(want):
		return 2
	case aligner.Language(mark).Base() == aligner.Language(want).Base():
		return 1
	}
	return 0
}

func (o Options) fit(d direction) int {
	return fits(d[0], o.SourceLanguage) + fits(d[1], o.TargetLanguage)
}

// directions returns each way to take a source and a target from the members.
func directions(members []member) []direction {
	var found []direction
	for _, source := range members {
		for _, target := range members {
			d := direction{source.mark, target.mark}
			if d[0] != d[1] && d[0] != targetMark && d[1] != sourceMark && !slices.Contains(found, d) {
				found = append(found, d)
			}
		}
	}
	return found
}

// preference ranks a direction where neither the options nor the other files decide.
func (d direction) preference() int {
	rank := 0
	if aligner.Language(d[1]).Base() == "en" {
		rank += 2
	}
	if aligner.Language(d[0]).Base() == "zh" {
		rank++
	}
	return rank
}

// kind ranks two languages above two sides, because the program writes NAME.src and
// NAME.tgt beside a gold file, and either above one of each.
func (d direction) kind() int {
	switch {
	case namesSide(d[0]) != namesSide(d[1]):
		return 0
	case namesSide(d[0]):
		return 1
	}
	return 2
}

// pairByMarks pairs the documents of one folder.
func (c *Corpus) pairByMarks(found folder, options Options) {
	groups := families(found.documents)
	popularity := map[direction]int{}
	for _, group := range groups {
		for _, d := range directions(group.members) {
			popularity[d]++
		}
	}
	better := func(a, b direction) int {
		return cmp.Or(a.kind()-b.kind(), options.fit(a)-options.fit(b), popularity[a]-popularity[b],
			a.preference()-b.preference(), slices.Compare(b[:], a[:]))
	}

	placed, reasons := map[string]bool{}, map[string]string{}
	for _, group := range groups {
		free := slices.DeleteFunc(group.members, func(m member) bool { return placed[m.file] })
		choices := directions(free)
		if len(choices) == 0 {
			for _, m := range free {
				reasons[m.file] = cmp.Or(reasons[m.file], "no partner has the same name")
			}
			continue
		}
		c.noteChoices(found, free)
		chosen := slices.MaxFunc(choices, better)
		var sides [2][]member
		for _, m := range free {
			if side := slices.Index(chosen[:], m.mark); side >= 0 {
				sides[side] = append(sides[side], m)
				reasons[m.file] = "its partner is paired with another file of the same name"
			} else if namesSide(m.mark) && found.golds[fold(group.name)] != "" {
				placed[m.file] = true // the sentence files of the gold
			} else {
				reasons[m.file] = "a third language; choose two with --src-lang and --tgt-lang"
			}
		}
		place := func(_ int, file string) { placed[file] = true }
		c.couple(group.name, sides, [2]folder{found, found}, place)
		for _, m := range free {
			if options.AllTranslations && options.TargetLanguage == "" && !placed[m.file] && !namesSide(m.mark) && !slices.Contains(chosen[:], m.mark) {
				namesakes := slices.DeleteFunc(slices.Clone(free), func(other member) bool { return other.mark != m.mark })
				c.couple(strings.TrimPrefix(group.name+"."+m.mark, "."), [2][]member{sides[0], namesakes}, [2]folder{found, found}, place)
			}
		}
	}
	c.dropSentenceFiles()
	for _, file := range found.documents {
		if !placed[file] {
			c.Strays = append(c.Strays, Stray{found.path(file), cmp.Or(reasons[file], "its name gives no language or side")})
		}
	}
}

func (c *Corpus) noteChoices(found folder, members []member) {
	if len(members) < 3 {
		return
	}
	languages := map[string]aligner.Language{}
	for _, m := range members {
		if !namesSide(m.mark) {
			languages[paths.Absolute(found.path(m.file))] = aligner.Language(m.mark)
		}
	}
	if len(slices.Compact(slices.Sorted(maps.Values(languages)))) < 3 {
		return
	}
	if c.choices == nil {
		c.choices = map[string]aligner.Language{}
	}
	maps.Copy(c.choices, languages)
}

// dropSentenceFiles removes the pairs that are only another pair's texts again, as the program
// wrote them beside an alignment: NAME.gold.src, or NAME.reviewed.src.
func (c *Corpus) dropSentenceFiles() {
	names := map[string]bool{}
	for _, pair := range c.Pairs {
		names[pair.Name] = true
	}
	c.Pairs = slices.DeleteFunc(c.Pairs, func(pair Pair) bool {
		for name := pair.Name; filepath.Ext(pair.Source) == ".src"; {
			suffix := path.Ext(name)
			if _, isFormat := format.ForPath(name); !isFormat && strings.TrimRight(suffix, "-0123456789") != ".reviewed" || suffix == "" {
				break
			}
			if name = strings.TrimSuffix(name, suffix); names[name] {
				return true
			}
		}
		return false
	})
}

// couple pairs namesakes: those with the same extension or, failing any, the first of each side.
func (c *Corpus) couple(name string, sides [2][]member, found [2]folder, place func(side int, file string)) {
	var couples [][2]member
	targets := slices.Clone(sides[1])
	for _, source := range sides[0] {
		if at := slices.IndexFunc(targets, func(m member) bool { return m.extension == source.extension }); at >= 0 {
			couples = append(couples, [2]member{source, targets[at]})
			targets = slices.Delete(targets, at, at+1)
		}
	}
	if len(couples) == 0 && len(sides[0]) > 0 && len(targets) > 0 {
		couples = append(couples, [2]member{sides[0][0], targets[0]})
	}
	for _, two := range couples {
		pair := Pair{Name: name, Source: found[0].path(two[0].file), Target: found[1].path(two[1].file)}
		if name == "" { // zh.txt and en.txt
			absolute, _ := filepath.Abs(found[0].root)
			pair.Name = safeName(filepath.Base(absolute))
		}
		if len(couples) > 1 && two[0].extension != "" {
			pair.Name += "." + two[0].extension
		}
		pair.Gold = cmp.Or(found[0].golds[fold(pair.Name)], found[1].golds[fold(pair.Name)],
			found[0].golds[fold(path.Join(path.Dir(two[0].file), path.Base(pair.Name)))])
		c.Pairs = append(c.Pairs, pair)
		place(0, two[0].file)
		place(1, two[1].file)
	}
}

// pairAcross pairs the documents of two folders: by their whole names, then by their
// names without marks.
func (c *Corpus) pairAcross(found [2]folder) {
	placed := [2]map[string]bool{{}, {}}
	for _, unmark := range []bool{false, true} {
		var names []string
		namesakes := map[string]*[2][]member{}
		for side := range found {
			for _, file := range found[side].documents {
				if placed[side][file] {
					continue
				}
				name, extension := splitExtension(file)
				if readings := markings(name); unmark && len(readings) > 0 {
					name = readings[0].rest
				}
				if namesakes[fold(name)] == nil {
					namesakes[fold(name)], names = new([2][]member), append(names, name)
				}
				sides := namesakes[fold(name)]
				sides[side] = append(sides[side], member{file: file, extension: extension})
			}
		}
		for _, name := range names {
			c.couple(name, *namesakes[fold(name)], found, func(side int, file string) { placed[side][file] = true })
		}
	}
	for side := range found {
		for _, file := range found[side].documents {
			if !placed[side][file] {
				c.Strays = append(c.Strays, Stray{found[side].path(file), "no file in " + found[1-side].root + " has the same name"})
			}
		}
	}
}

// safeName returns a file's base name as a pair's name.
func safeName(base string) string {
	return cmp.Or(strings.Trim(base, separators+`/\`), "text")
}
