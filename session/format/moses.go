package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
	"beadline/session/format/text"
)

func mosesCodec() codec {
	return codec{
		Info:      Info{Name: Moses, Description: "Moses line pairs: NAME.zh and NAME.en", Extensions: []string{".moses"}},
		recognise: func(in *input) bool { return in.content != "" && len(in.partners()) > 0 },
		resembles: func(in *input) bool { return in.hasBars() || in.options.Target.Path != "" && in.namesItself() },
		read:      readMoses,
		write:     writeMoses,
		open:      openMoses,
	}
}

// bars stands between the sides where both are in one stream, as fast_align takes them.
const bars = "|||"

func (in *input) hasBars() bool {
	return in.startsWith(func(line string) bool { return strings.Count(line, bars) == 1 })
}

// namesItself reports whether the file is one of the two texts, not a third file about them.
func (in *input) namesItself() bool {
	source := in.options.Source.Path
	return source == "" || sameFile(source, in.path) || sameFile(in.options.Target.Path, in.path)
}

func readMoses(in *input) error {
	if in.hasBars() {
		in.startPairs([2]aligner.Language{})
		for line := range strings.Lines(in.content) {
			source, target, _ := strings.Cut(line, bars)
			in.addPair([]string{source}, []string{target}, aligner.Bead{})
		}
		return nil
	}
	in.Inputs, in.Notices = nil, nil // the file is read again as one of the two
	paths, err := in.mosesPaths()
	if err != nil {
		return err
	}
	files, err := in.loadTexts(paths)
	if err != nil {
		return err
	}
	// Blank lines at the end of one file only are an editor's doing.
	lines := min(len(files[0].lines), len(files[1].lines))
	texts := [2]numbered{files[0].numbered(byLine), files[1].numbered(byLine)}
	if texts[0].slack(lines) > 0 || texts[1].slack(lines) > 0 {
		return in.errorf("line pairs need two files of one length, but %s has %s and %s has %d; to align them, run beadline on both",
			paths[0], count(len(files[0].lines), "line"), paths[1], len(files[1].lines))
	}
	for line := range lines {
		in.Beads = append(in.Beads, aligner.Bead{Source: []int{line}, Target: []int{line}})
	}
	in.adopt(texts)
	in.grouped = true
	for _, side := range bothSides {
		in.Bitext.Side(side).Language, _ = languageCode(suffixOf(paths[side]))
	}
	return nil
}

func (in *input) mosesPaths() ([2]string, error) {
	if in.options.Target.Path != "" {
		return [2]string{cmp.Or(in.options.Source.Path, in.path), in.options.Target.Path}, nil
	}
	partners := in.partners()
	if len(partners) == 0 {
		return [2]string{}, in.errorf("found no file beside it with the other language and as many lines; name that file with --tgt")
	}
	paths := append([]string{in.path}, partners...)
	slices.SortStableFunc(paths, func(x, y string) int { return sideByName(x) - sideByName(y) })
	languages := make([]aligner.Language, len(paths))
	for at, path := range paths {
		languages[at] = aligner.Language(suffixOf(path))
	}
	chosen, err := in.chooseLanguages(languages)
	if err != nil {
		return [2]string{}, err
	}
	source, target := paths[chosen[aligner.Source]], paths[chosen[aligner.Target]]
	if sideByName(source) == 0 && in.options.Source.Language == "" && in.options.Target.Language == "" {
		in.notice("took it as the source and %s as the target, line by line; --src-lang %s turns them round", filepath.Base(target), suffixOf(target))
	}
	return [2]string{source, target}, nil
}

// suffixOf returns the "en" of corpus.en or corpus.en.gz.
func suffixOf(path string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(path, ".gz")), ".")
}

// sideByName is -1 for a source, 1 for a target, and 0 where the name does not say.
// In corpus.zh-en.en, the pair of languages says it.
func sideByName(path string) int {
	suffix, pair := suffixOf(path), suffixOf(stem(path))
	switch {
	case suffix == "src" || strings.HasPrefix(pair, suffix+"-"):
		return -1
	case suffix == "tgt" || strings.HasSuffix(pair, "-"+suffix):
		return 1
	}
	return 0
}

// partners returns the files that differ from this one by their language, and are as long.
func (in *input) partners() []string {
	if !isSideFile(in.path) {
		return nil
	}
	files := sideFilesWithPrefix(stem(in.path))
	if len(files) > maxCandidates || !slices.Contains(files, in.path) {
		return nil
	}
	lines := strings.Count(strings.TrimRight(in.content, "\n"), "\n") + 1
	return slices.DeleteFunc(files, func(path string) bool {
		if path == in.path {
			return true
		}
		file, err := in.disk.loadSideFile(TextOptions{Path: path, Encoding: in.options.Encoding}, false)
		return err != nil || file.numbered(byLine).slack(lines) != 0 && len(file.lines) != strings.Count(in.content, "\n")
	})
}

// sideFilesWithPrefix returns the files PREFIX.LANGUAGE, PREFIX.src and PREFIX.tgt.
func sideFilesWithPrefix(prefix string) []string {
	folder, base := filepath.Split(prefix)
	entries, _ := os.ReadDir(filepath.Clean(folder)) // an unreadable folder has none
	var paths []string
	for _, entry := range entries {
		if stem(entry.Name()) == base && isSideFile(entry.Name()) {
			paths = append(paths, folder+entry.Name())
		}
	}
	return paths
}

func isSideFile(path string) bool {
	suffix := suffixOf(path)
	return suffix == "src" || suffix == "tgt" || isLanguageExtension(suffix)
}

// mosesFileWithPrefix lets a pair of files be opened by the name that -o was given for them.
func mosesFileWithPrefix(path string, options ReadOptions) (string, bool) {
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) || options.Format != "" && options.Format != Moses {
		return "", false
	}
	prefix := strings.TrimSuffix(path, ".moses")
	files := sideFilesWithPrefix(prefix)
	if len(files) < 2 {
		return "", false
	}
	return files[max(0, slices.Index(files, prefix+"."+firstFolder(prefix+idsExtension)))], true
}

// firstFolder returns the "zh" of an .ids file that starts with zh/001, or "".
func firstFolder(path string) string {
	if !isFile(path) {
		return ""
	}
	data, _ := text.ReadBytes(path) // without it, the order of the names decides
	folder, _, _ := bytes.Cut(data[:min(len(data), 16)], []byte("/"))
	return string(folder)
}

// writeMoses keeps NAME.src and NAME.tgt from being taken for the texts of a gold file.
func writeMoses(out *export) error {
	if err := out.writeStream(openMoses); err != nil || len(out.Files) < 2 {
		return err
	}
	return out.checkLinePairs([2]File(out.Files))
}

func (out *export) checkLinePairs(files [2]File) error {
	if other := out.upsetBy(files); other != "" {
		return fmt.Errorf("cannot write %s and %s: they would change how %s reads; choose another name", files[0].Path, files[1].Path, other)
	}
	return nil
}

// mosesStream has a file for each side. A corpus has a third, as in OPUS, with each line's
// two documents and their sentence ids.
type mosesStream struct {
	files    []io.Writer
	suffixes [2]string
}

const idsExtension = ".ids"

func openMoses(first *export, create createFunc) (stream, error) {
	if first.options.Path == "" {
		return sections{section: writeBars}.open(first, create)
	}
	prefix, suffixes := first.options.Path, first.sideSuffixes()
	if suffix := suffixOf(prefix); suffix == "moses" || slices.Contains(suffixes[:], suffix) {
		prefix = stem(prefix)
	}
	paths := []string{prefix + "." + suffixes[0], prefix + "." + suffixes[1]}
	if first.inCorpus() {
		// Its lines are not known yet, so it is tried as texts that fit nothing.
		if err := first.checkLinePairs([2]File{{Path: paths[0]}, {Path: paths[1]}}); err != nil {
			return nil, err
		}
		paths = append(paths, prefix+idsExtension)
	}
	var files []io.Writer
	for _, path := range paths {
		file, err := create(path)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return mosesStream{files, suffixes}, nil
}

func (s mosesStream) add(out *export) error {
	folders := s.suffixes
	for at, file := range s.files {
		var data []byte
		for _, bead := range out.beads {
			if at < len(bothSides) {
				data = append(data, oneLine(out.text(bead, aligner.Side(at)))...)
			} else {
				data = fmt.Appendf(data, "%s/%s\t%s/%[2]s\t%[4]s\t%s", folders[0], oneCell(out.name), folders[1], idList(bead.Source), idList(bead.Target))
			}
			data = append(data, '\n')
		}
		if _, err := file.Write(data); err != nil {
			return err
		}
	}
	return nil
}

func (mosesStream) finish() error { return nil }

func writeBars(data *bytes.Buffer, out *export) error {
	// Moses itself spells a bar like this.
	escape := func(s string) string { return strings.ReplaceAll(oneLine(s), bars, "&#124;&#124;&#124;") }
	for _, bead := range out.beads {
		data.WriteString(escape(out.text(bead, aligner.Source)) + " " + bars + " " + escape(out.text(bead, aligner.Target)) + "\n")
	}
	if out.inCorpus() {
		out.report("left out each line's document and sentence numbers: -o NAME writes them to NAME.ids")
	}
	return nil
}
