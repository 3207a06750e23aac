package corpus

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// makeFolder returns a folder named "texts" that holds the files, which are separated by "|".
func makeFolder(t *testing.T, files string) string {
	t.Helper()
	root := filepath.Join(t.TempDir(), "texts")
	for file := range strings.SplitSeq(files, "|") {
		write(t, filepath.Join(root, file), "Text.\n")
	}
	return root
}

func write(t *testing.T, path, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, []byte(content), 0o600)); err != nil {
		t.Fatal(err)
	}
}

// describe writes "name=source>target+gold" for each pair and "?path" for each stray.
func describe(root string, corpus *Corpus) string {
	var parts []string
	for _, pair := range corpus.Pairs {
		parts = append(parts, strings.TrimSuffix(pair.Name+"="+pair.Source+">"+pair.Target+"+"+pair.Gold, "+"))
	}
	for _, stray := range corpus.Strays {
		parts = append(parts, "?"+stray.Path)
	}
	return filepath.ToSlash(strings.ReplaceAll(strings.Join(parts, " "), root+string(filepath.Separator), ""))
}

func TestOpenPairsFilesByName(t *testing.T) {
	for _, test := range []struct {
		name, files, want string
		options           Options
	}{
		{name: "language before the extension", files: "001.zh.txt|001.en.txt", want: "001=001.zh.txt>001.en.txt"},
		{name: "sides", files: "a.src|a.tgt|a.gold", want: "a=a.src>a.tgt+a.gold"},
		{name: "folders", files: "zh/001|en/001|gold/001.txt", want: "001=zh/001>en/001+gold/001.txt"},
		{name: "folders and names both marked", files: "zh/1_zh.txt|en/1_en.txt", want: "1=zh/1_zh.txt>en/1_en.txt"},
		{name: "marked folders within folders", files: "news/texts_de/1.txt|news/texts_fr/1.txt", want: "news/texts/1=news/texts_de/1.txt>news/texts_fr/1.txt"},
		{name: "prefixes", files: "EN-report.TXT|CN-Report.txt", want: "Report=CN-Report.txt>EN-report.TXT"},
		{name: "regions", files: "a_zh_TW.txt|a_en-GB.txt", want: "a=a_zh_TW.txt>a_en-GB.txt"},
		{name: "three letters and gzip", files: "a.deu.gz|a.eng.gz", want: "a=a.deu.gz>a.eng.gz"},
		{name: "words in brackets", files: "Act 1 (English).docx|Act 1 (Chinese).txt", want: "Act 1=Act 1 (Chinese).txt>Act 1 (English).docx"},
		{name: "Chinese words", files: "第一章原文.txt|第一章译文.txt", want: "第一章=第一章原文.txt>第一章译文.txt"},
		{name: "Champollion", files: "7.c.txt|7.e.txt|7.gold.align", want: "7=7.c.txt>7.e.txt+7.gold.align"},
		{name: "mark in the middle", files: "a.zh.utf8.txt|a.en.utf8.txt", want: "a.utf8=a.zh.utf8.txt>a.en.utf8.txt"},
		{name: "nothing but marks", files: "hu.sen|en.sen", want: "texts=hu.sen>en.sen"},
		{name: "composed and decomposed accents", files: "\u00e9t\u00e9.fr|e\u0301te\u0301.en", want: "e\u0301te\u0301=\u00e9t\u00e9.fr>e\u0301te\u0301.en"},
		{name: "natural order", files: "10.src|10.tgt|9.src|9.tgt", want: "9=9.src>9.tgt 10=10.src>10.tgt"},
		{name: "two formats", files: "a.zh.txt|a.en.txt|a.zh.html|a.en.html", want: "a.html=a.zh.html>a.en.html a.txt=a.zh.txt>a.en.txt"},
		{name: "direction by option", files: "a.zh|a.en", options: Options{SourceLanguage: "en"}, want: "a=a.en>a.zh"},
		{name: "a third language", files: "a.fr|a.de|a.en|b.fr|b.de", want: "a=a.de>a.fr b=b.de>b.fr ?a.en"},
		{name: "script by option", files: "a.zh-cn|a.zh-tw|a.en", options: Options{TargetLanguage: "zh-Hant", SourceLanguage: "en"}, want: "a=a.en>a.zh-tw ?a.zh-cn"},
		{name: "strays", files: "1.zh|1.en|2.zh|notes.txt", want: "1=1.zh>1.en ?2.zh ?notes.txt"},
		{name: "litter", files: "1.zh|1.en|.DS_Store|~$1.zh.docx|1.zh~|__MACOSX/1.zh|.git/2.zh", want: "1=1.zh>1.en"},
		{name: "what a review leaves", files: "1.zh.txt|1.en.txt|1.beadline|1.gold|1.src|1.tgt|1.tmx", want: "1=1.zh.txt>1.en.txt+1.gold"},
	} {
		t.Run(test.name, func(t *testing.T) {
			root := makeFolder(t, test.files)
			corpus, err := Open(root, test.options)
			if err != nil {
				t.Fatal(err)
			}
			if got := describe(root, corpus); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestOpenSaysHowToNameFiles(t *testing.T) {
	_, err := Open(makeFolder(t, "one.txt|two.txt"), Options{})
	if !errors.Is(err, ErrNoPairs) || !strings.Contains(err.Error(), "001.zh.txt") {
		t.Errorf("got %v", err)
	}
}

func TestOpenFollowsLinksButNotInCircles(t *testing.T) {
	root := makeFolder(t, "zh/1")
	if err := errors.Join(os.Symlink(makeFolder(t, "1"), filepath.Join(root, "en")),
		os.Symlink(root, filepath.Join(root, "loop")), os.Symlink("gone", filepath.Join(root, "broken"))); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	corpus, err := Open(root, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := describe(root, corpus), "1=zh/1>en/1 ?broken"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestOpenFolders(t *testing.T) {
	root := makeFolder(t, "a/1.txt|b/1.docx|a/2.zh.txt|b/2.en.txt|a/3.txt|b/4.txt")
	corpus, err := OpenFolders(filepath.Join(root, "a"), filepath.Join(root, "b"))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := describe(root, corpus), "1=a/1.txt>b/1.docx 2=a/2.zh.txt>b/2.en.txt ?a/3.txt ?b/4.txt"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDocumentsLeavesOutWhatIsNoText(t *testing.T) {
	root := makeFolder(t, "b10.txt|b9.html|.hidden|b9.gold|b9.beadline")
	got, err := Documents(root)
	if want := []string{filepath.Join(root, "b9.html"), filepath.Join(root, "b10.txt")}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestListRoundTrip(t *testing.T) {
	root := makeFolder(t, "a/x.txt|b/y, z.txt|c/x.txt|c/é.txt|a/alone.txt")
	var written bytes.Buffer
	if err := WriteList(&written, []Pair{
		{Source: "a/x.txt", Target: "b/y, z.txt"}, {Source: "c/x.txt", Target: filepath.Join(root, "c/é.txt")},
		{Source: "a/alone.txt"}, {Source: "a/x.txt", Target: "gone.txt"},
	}); err != nil {
		t.Fatal(err)
	}
	plain := written.String()
	for name, content := range map[string]string{
		"as written":   plain,
		"from Windows": "\ufeffsource\ttarget\r\n\r\n" + strings.NewReplacer("\n", "\t0.9\r\n", "a/", `a\`).Replace(plain),
		"decomposed":   strings.ReplaceAll(plain, "é", "e\u0301"),
		"as CSV":       strings.NewReplacer("b/y, z.txt", `"b/y, z.txt"`, "\t", ",").Replace(plain),
	} {
		list := filepath.Join(root, "pairs.tsv")
		write(t, list, content)
		corpus, err := Open(list, Options{})
		if err != nil || !IsList(list) {
			t.Fatalf("%s: not a list: %v", name, err)
		}
		if got, want := describe(root, corpus), "x=a/x.txt>b/y, z.txt x-2=c/x.txt>c/é.txt ?a/alone.txt ?gone.txt"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestAnAlignmentIsNoList(t *testing.T) {
	path := filepath.Join(t.TempDir(), "beads.tsv")
	write(t, path, "你好。\tHello.\n")
	if IsList(path) {
		t.Error("sentences were taken for paths")
	}
}

func FuzzList(f *testing.F) {
	f.Add([]byte("corpus.go\tlist.go\n\"a\tb\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		corpus, err := parseList("pairs.tsv", data)
		if err != nil {
			return
		}
		for _, pair := range corpus.Pairs {
			if !filepath.IsLocal(pair.Name) || !isFile(pair.Source) || !isFile(pair.Target) {
				t.Errorf("bad pair %+v", pair)
			}
		}
	})
}

func FuzzMarkings(f *testing.F) {
	f.Add("zh/第一章 (中文).en_GB.txt")
	f.Fuzz(func(t *testing.T, name string) {
		GoldFor(name)
		for _, reading := range markings(name) {
			if reading.mark == "" || len(reading.rest) >= len(name) {
				t.Errorf("%q read as %+v", name, reading)
			}
		}
	})
}
