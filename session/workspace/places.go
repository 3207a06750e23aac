package workspace

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/session"
	"beadline/session/internal/atomicfile"
	"beadline/session/internal/paths"
)

// nameSeparators part the fields of a name such as story.zh-cn.txt.
const nameSeparators = "._- "

// placesForPair returns where the review of two texts may be, the first choice first:
// story.beadline for story.zh.txt and story.en.txt, and then, since the same story may be
// aligned with another language, story.zh-en.beadline.
func placesForPair(source, target string) []string {
	files := slices.DeleteFunc([]string{source, target}, paths.IsStream)
	if len(files) < 2 {
		return placesForFile(append(files, "review")[0])
	}
	folder, other := filepath.Dir(source), filepath.Dir(target)
	a, b := paths.BareName(source), paths.BareName(target)
	if a == b && folder != other { // zh/001 and en/001
		parent := filepath.Dir(folder)
		long := a + "." + filepath.Base(paths.Absolute(folder)) + "-" + filepath.Base(paths.Absolute(other))
		if parent == filepath.Dir(other) && paths.Absolute(parent) != filepath.Dir(paths.Absolute(parent)) {
			folder = parent
		}
		return placesIn(folder, a, long)
	}
	if a == b { // 001.src and 001.tgt, or 001.zh and 001.en
		a, b = filepath.Base(source), filepath.Base(target)
	}
	common := commonFields(a, b)
	if common == "" {
		return placesIn(folder, a+"-"+b)
	}
	rest := func(name string) string { return strings.Trim(name[len(common):], nameSeparators) }
	return placesIn(folder, common, common+"."+strings.Trim(rest(a)+"-"+rest(b), "-"))
}

// placesForFile returns where the review of an alignment file may be.
func placesForFile(path string) []string {
	if paths.IsStream(path) {
		path = "review"
	}
	return placesIn(filepath.Dir(path), paths.BareName(path), filepath.Base(path))
}

// placesIn numbers the last name for further clashes. The current folder comes second, for
// texts that lie where the user cannot write.
func placesIn(folder string, names ...string) []string {
	const spareNames = 8
	last := names[len(names)-1]
	for n := range spareNames {
		names = append(names, fmt.Sprintf("%s-%d", last, n+2))
	}
	var places []string
	for _, folder := range slices.Compact([]string{folder, "."}) {
		for _, name := range slices.Compact(names) {
			places = append(places, filepath.Join(folder, name+session.Extension))
		}
	}
	return places
}

// freePlace returns the first place that is not taken, in a folder that can be written if there is one.
func freePlace(places []string) (string, error) {
	free := slices.DeleteFunc(slices.Clone(places), paths.Exists)
	if len(free) == 0 {
		return "", fmt.Errorf("%s and its like are all reviews of other texts; name a file with --session", places[0])
	}
	if here := slices.IndexFunc(free, func(path string) bool { return filepath.Dir(path) == "." }); here > 0 && !canWriteIn(filepath.Dir(free[0])) {
		return free[here], nil
	}
	return free[0], nil
}

func canWriteIn(folder string) bool {
	if info, err := os.Stat(folder); err != nil || info.Mode().Perm()&0o222 == 0 {
		return false // even root should respect a folder that is marked read-only
	}
	probe, err := atomicfile.Create(filepath.Join(folder, ".probe"))
	if err == nil {
		probe.Discard()
	}
	return err == nil
}

// commonFields returns the whole fields that two names start with.
func commonFields(a, b string) string {
	endsField := func(name string, at int) bool {
		return at == len(name) || strings.IndexByte(nameSeparators, name[at]) >= 0
	}
	end := 0
	for at := 1; at <= min(len(a), len(b)) && a[at-1] == b[at-1]; at++ {
		if endsField(a, at) && endsField(b, at) {
			end = at
		}
	}
	return strings.TrimRight(a[:end], nameSeparators)
}

// AuditPath returns where the audit of a review, an alignment or a folder is kept.
func AuditPath(path string) string {
	const extension = ".audit"
	if paths.IsFolder(path) {
		return filepath.Join(path, filepath.Base(paths.Absolute(path))+extension)
	}
	return filepath.Join(filepath.Dir(path), paths.BareName(path)+extension)
}

// taken returns the places that have a file. In each folder it stops at the second that has
// none, since they fill up in order and a corpus asks for thousands.
func taken(places []string) (files []string) {
	folder, free := "", 0
	for _, path := range places {
		if filepath.Dir(path) != folder {
			folder, free = filepath.Dir(path), 0
		}
		if free < 2 && paths.Exists(path) {
			files = append(files, path)
		} else {
			free++
		}
	}
	return files
}

// DemoGold is the gold file of the demo, which has no review's file to be named after.
const DemoGold = "demo.gold"
