package segment_test

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/language"

	"beadline/aligner"
	"beadline/aligner/segment"
	"beadline/aligner/segment/internal/ntrex"
)

func publicData(t *testing.T) fs.FS {
	t.Helper()
	data, found := ntrex.Data("../..")
	if !found {
		t.Skip("the public data is absent; set BEADLINE_DATA")
	}
	return data
}

// sharedTexts reads the presplit files that match a pattern under the shared corpora.
func sharedTexts(t *testing.T, pattern string) map[string]string {
	t.Helper()
	data := publicData(t)
	paths, _ := fs.Glob(data, "corpora/"+pattern)
	if len(paths) == 0 {
		t.Skipf("corpora/%s is absent", pattern)
	}
	texts := make(map[string]string)
	for _, path := range paths {
		text, err := fs.ReadFile(data, path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

func TestDetectsTheLanguageOfEachSharedText(t *testing.T) {
	for path, text := range sharedTexts(t, "*/*.[st][rg][ct]") {
		// Folders are named like literary-zh-en.
		languages := strings.Split(filepath.Base(filepath.Dir(path)), "-")
		if languages = languages[1:]; languages[0] == "xx" {
			// These files are named like arb-eng-0270.
			languages = strings.Split(strings.Replace(filepath.Base(path), "arb", "ar", 1), "-")
		}
		want := language.MustParseBase(languages[0]).String()
		if strings.HasSuffix(path, ".tgt") {
			want = language.MustParseBase(languages[1]).String()
		}
		for _, got := range []aligner.Language{segment.DetectLanguage(text), segment.LanguageOf(segment.Presplit(text))} {
			if string(got.Base()) != want {
				t.Errorf("%s: got %q, want %q", path, got, want)
			}
		}
	}
}

// Each corpus is joined into paragraphs of 20 sentences and split again. Run with -v for the
// figures in docs/sentences.md. The corpora also end sentences at headings, colons and semicolons;
// recall counts only the boundaries that follow a stop.
func TestRecoversTheBoundariesOfSharedCorpora(t *testing.T) {
	for _, set := range []struct {
		pattern           string
		lang              aligner.Language
		precision, recall float64
	}{
		{"literary-zh-en/*.src", "zh", 0.98, 0.98},
		{"literary-zh-en/*.tgt", "en", 0.98, 0.97},
		{"noisy-en-zh/*.src", "en", 0.98, 0.95},
		{"noisy-en-zh/*.tgt", "zh", 0.98, 0.95},
		{"novel-ro-en/*.src", "ro", 0.98, 0.95},
		{"novel-ro-en/*.tgt", "en", 0.97, 0.95},
		{"magazine-hu-en/*.src", "hu", 0.95, 0.95},
		{"yearbook-de-fr/*.src", "de", 0.94, 0.9},
		{"yearbook-de-fr/*.tgt", "fr", 0.87, 0.85},
	} {
		var hits, found, recalled, wanted int
		for _, text := range sharedTexts(t, set.pattern) {
			var lines []string
			for _, sentence := range segment.Presplit(text) {
				lines = append(lines, sentence.Text)
			}
			var paragraphs []string
			for gold := range slices.Chunk(lines, 20) {
				paragraphs = append(paragraphs, strings.Join(gold, set.lang.Separator()))
			}
			splitter := segment.NewSplitter(paragraphs, set.lang)
			for gold := range slices.Chunk(lines, 20) {
				got, want := boundaries(splitter.Sentences(strings.Join(gold, set.lang.Separator()))), boundaries(gold)
				found += len(got)
				for at, afterStop := range want {
					_, isFound := got[at]
					if isFound {
						hits++
					}
					if afterStop {
						wanted++
					}
					if isFound && afterStop {
						recalled++
					}
				}
			}
		}
		precision, recall := float64(hits)/float64(found), float64(recalled)/float64(wanted)
		t.Logf("%-22s %s precision %.3f recall %.3f of %d", set.pattern, set.lang, precision, recall, wanted)
		if precision < set.precision || recall < set.recall {
			t.Errorf("%s: want precision %.2f and recall %.2f", set.pattern, set.precision, set.recall)
		}
	}
}

// Each article but for its headline is joined into a paragraph and split again. Run with -v for
// the figures in docs/sentences.md.
func TestRecoversTheBoundariesOfNewsInEightyLanguages(t *testing.T) {
	data := publicData(t)
	codes := strings.Fields(`afr amh arb aze-Latn bel ben bod bul cat ces cym dan deu ell eng est eus fas fil fin fra gle glg guj hau heb
		hin hrv hun hye ind isl ita jpn kan kat kaz khm kir kor lao lav lit mal mar mkd mlt mon mya nep nld nob pan pol por pus ron
		rus sin slk slv spa sqi srp-Cyrl swa swe tam tel tgk-Cyrl tha tur uig ukr urd uzb vie yor zho-CN zho-TW zul`)
	// A boundary is known by the letters and digits before it, so that a stray quotation mark is no error.
	addEnd := func(ends map[int]bool, at *int, sentence string) {
		for _, r := range sentence {
			if unicode.IsLetter(r) || unicode.IsNumber(r) {
				*at++
			}
		}
		ends[*at] = true
	}
	sum := 0.0
	for _, code := range codes {
		articles, err := ntrex.Read(data, "sentences/"+code)
		if err != nil {
			t.Fatal(err)
		}
		lang := segment.DetectLanguage(strings.Join(slices.Concat(articles...), "\n"))
		var paragraphs []segment.Paragraph
		wanted, found, wantedAt, foundAt, hits := map[int]bool{}, map[int]bool{}, 0, 0, 0
		for _, article := range articles {
			paragraphs = append(paragraphs, segment.Paragraph{Text: strings.Join(article[1:], lang.Separator())})
			for _, sentence := range article[1:] {
				addEnd(wanted, &wantedAt, sentence)
			}
		}
		for _, sentence := range segment.Split(paragraphs, lang).Sentences {
			addEnd(found, &foundAt, sentence.Text)
		}
		for at := range found {
			if wanted[at] {
				hits++
			}
		}
		f1 := 2 * float64(hits) / float64(len(found)+len(wanted))
		if sum += f1; f1 < 0.8 {
			t.Errorf("%s: F1 %.3f", code, f1)
		} else if f1 < 0.9 {
			t.Logf("%s: F1 %.3f", code, f1)
		}
	}
	mean := sum / float64(len(codes))
	if t.Logf("mean F1 %.4f", mean); mean < 0.969 {
		t.Error("want a mean of 0.969")
	}
}

// boundaries gives the places between sentences, counted in bytes that are not white space,
// and tells of each whether it follows a stop.
func boundaries(sentences []string) map[int]bool {
	places, at := make(map[int]bool), 0
	for _, sentence := range sentences[:len(sentences)-1] {
		at += len(withoutSpace(sentence))
		bare := strings.TrimRight(sentence, ` "'”’»)）」`)
		places[at] = strings.TrimRight(bare, ".!?…。！？") != bare
	}
	return places
}

func withoutSpace(text string) string { return strings.Join(strings.Fields(text), "") }
