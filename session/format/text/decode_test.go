package text_test

import (
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"beadline/session/format/text"
)

const (
	simplified  = "渡船天一亮就开了，四十年来天天如此。\n"
	traditional = "渡船天一亮就開了，四十年來天天如此。\n"
	inJapanese  = "渡し船は夜明けに出た。四十年間、毎日そうだった。\n"
	inPolish    = "Prom odpłynął o świcie, jak każdego dnia. Chłopiec sprzedawał herbatę i liczył pieniądze, śpiewając.\n"
	inRussian   = "Паром отошёл на рассвете, как и каждый день.\n"
	inFrench    = "Le bac est parti à l’aube, comme chaque été, près de la forêt où l’élève lisait déjà.\n"
)

type encoded struct {
	name    string
	codec   encoding.Encoding
	content string
}

func encodedSamples() []encoded {
	return []encoded{
		{"UTF-8", unicode.UTF8, simplified},
		{"UTF-8", unicode.UTF8BOM, simplified},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), simplified},
		{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.UseBOM), inFrench},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Plain words.\n"},
		{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), simplified},
		{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), inRussian},
		{"GB18030", simplifiedchinese.GB18030, simplified + "𠮷"},
		{"GB18030", simplifiedchinese.GBK, traditional},
		{"Big5", traditionalchinese.Big5, traditional},
		{"Shift-JIS", japanese.ShiftJIS, inJapanese},
		{"EUC-JP", japanese.EUCJP, inJapanese},
		{"ISO-2022-JP", japanese.ISO2022JP, inJapanese},
		{"EUC-KR", korean.EUCKR, "나룻배는 새벽에 떠났다. 사십 년 동안 날마다 그랬다.\n"},
		{"Windows-1250", charmap.Windows1250, inPolish},
		{"Latin-2", charmap.ISO8859_2, inPolish},
		{"Latin-2", charmap.ISO8859_2, "A hajó előtt gyűltek össze az idős nők, és őrülten féltek a hűvös esőtől.\n"},
		{"Windows-1251", charmap.Windows1251, inRussian},
		{"KOI8-R", charmap.KOI8R, inRussian},
		{"Windows-1252", charmap.Windows1252, inFrench},
		{"Windows-1252", charmap.Windows1252, "“It’s late,” he said – and she’d gone.\n"},
		{"Windows-1253", charmap.Windows1253, "Το πλοίο έφυγε την αυγή, όπως κάθε μέρα εδώ και σαράντα χρόνια.\n"},
	}
}

func TestEncodingsAreDetectedAndCanBeNamed(t *testing.T) {
	for _, sample := range encodedSamples() {
		for _, asked := range []string{"", sample.name} {
			got, err := text.Decode("a", encode(sample.codec, sample.content), asked)
			if err != nil || got.Text != sample.content || got.Encoding != sample.name || got.Notices != nil {
				t.Errorf("%s, asked %q: got %+v, %v", sample.name, asked, got, err)
			}
		}
	}
}

func TestOneLateLetterTellsTwoCodePagesApart(t *testing.T) {
	content := strings.Repeat("Ten chłopiec był mały, może też zmęczony.\n", 1000) + "Śpiewał pieśń, idąc.\n"
	for _, codec := range []encoding.Encoding{charmap.Windows1250, charmap.ISO8859_2} {
		if got := must(text.Decode("a", encode(codec, content), "")); got.Text != content {
			t.Errorf("%v was read as %s", codec, got.Encoding)
		}
	}
}

func TestNothingIsGarbledSilently(t *testing.T) {
	gbk := string(encode(simplifiedchinese.GBK, simplified))
	for _, c := range []struct{ data, asked, text, notice string }{
		{"pi\xf9\n", "", "più\n", "--encoding"},
		{simplified + "\xe6\x88\n", "", simplified + "\uFFFD\n", "line 2"},
		{"a\n\uFFFD", "", "a\n\uFFFD", "earlier conversion"},
		{"cafÃ©", "", "cafÃ©", "looks garbled"},
		{"café", "latin1", "cafÃ©", "looks like UTF-8"},
		{"\uFEFFcafé", "gbk", "café", "byte-order mark"},
		{"Some words.\x00 More words.", "", "Some words. More words.", "zero byte"},
		{`<?xml version="1.0" encoding="utf-8"?>` + gbk, "", `<?xml version="1.0" encoding="utf-8"?>` + simplified, "declares UTF-8"},
	} {
		got, err := text.Decode("a.txt", []byte(c.data), c.asked)
		if err != nil || got.Text != c.text || !strings.Contains(strings.Join(got.Notices, "\n"), c.notice) || !strings.HasPrefix(got.Notices[0], "a.txt") {
			t.Errorf("%q: got %+v, %v; want %q and a notice with %q", c.data, got, err, c.text, c.notice)
		}
	}
	_, err := text.Decode("a.txt", []byte(gbk), "utf-8")
	wantError(t, err, "a.txt", "line 1", "--encoding")
}

func TestADeclaredEncodingSettlesACloseCall(t *testing.T) {
	for _, head := range []string{`<?xml version='1.0' encoding='ISO-8859-2'?>`, `<html><meta content="text/html; charset=iso-8859-2">`} {
		if got := must(text.Decode("a", []byte(head+"pi\xf9"), "")); got.Text != head+"piů" || got.Notices != nil {
			t.Errorf("got %+v", got)
		}
	}
}

func TestCheckEncoding(t *testing.T) {
	for _, name := range []string{"", "auto", "utf8", "UTF-16", "gb2312", "CP936", "big5", "sjis", "Shift_JIS", "cp1251", "latin2", "ISO-8859-7", "ibm437"} {
		if err := text.CheckEncoding(name); err != nil {
			t.Error(err)
		}
	}
	wantError(t, text.CheckEncoding("klingon"), "klingon", "GB18030")
}

// resavings are the ways of saving a text that must all give the same sentences.
func resavings(content string) map[string][]byte {
	return map[string][]byte{
		"GB18030":     encode(simplifiedchinese.GB18030, content),
		"UTF-16 CRLF": encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(content, "\n", "\r\n")),
		"CR":          []byte(strings.ReplaceAll(content, "\n", "\r")),
		"NFD":         []byte(norm.NFD.String(content)),
		"DOCX":        docxOf(content),
	}
}

func checkSameText(t *testing.T, original []byte, savings map[string][]byte) {
	t.Helper()
	want := must(text.Parse("a", original, text.Options{})).Text
	for name, data := range savings {
		got := must(text.Parse("a", data, text.Options{}))
		if !slices.Equal(got.Text.Sentences, want.Sentences) || got.Text.Language != want.Language || got.Notices != nil {
			t.Errorf("as %s the %s text differs; read as %s, with notices %q", name, want.Language, got.Encoding, got.Notices)
		}
	}
}

func TestResavedSamplesGiveTheSameSentences(t *testing.T) {
	for _, name := range []string{"demo.zh.txt", "bridge.fr.txt"} {
		original := must(os.ReadFile(testdata + name))
		checkSameText(t, original, resavings(string(original)))
	}
}

func TestResavedSharedTextsGiveTheSameSentences(t *testing.T) {
	original := readShared(t, "files/raw/packages.zh-cn.txt")
	checkSameText(t, original, resavings(string(original)))
	for path, codec := range map[string]encoding.Encoding{"zh-tw": traditionalchinese.Big5, "ja": japanese.ShiftJIS} {
		// The few characters that the legacy encoding lacks are left out of both files.
		content := strings.Map(func(r rune) rune {
			if _, err := codec.NewEncoder().String(string(r)); err != nil {
				return -1
			}
			return r
		}, string(readShared(t, "files/raw/packages."+path+".txt")))
		checkSameText(t, []byte(content), map[string][]byte{path: encode(codec, content)})
	}
}

func TestCleanSkipsOnlyWhatNeedsNoCleaning(t *testing.T) {
	for r := range rune(0x10000) {
		if 0xF900 <= r && r <= 0xFAFF {
			if text.Clean(string(r)) != string(r) {
				t.Fatalf("the compatibility character %U was replaced", r)
			}
			continue
		}
		if content := "e" + string(r); !strings.ContainsRune("\u00ad\u200b\u2060\ufeff", r) && text.Clean(content) != norm.NFC.String(content) {
			t.Errorf("U+%04X was not normalised", r)
		}
	}
	if spelled := "می\u200cروم ไป\u200bมา"; text.Clean(spelled) != spelled {
		t.Error("a joiner or a Thai word break was lost")
	}
}

func FuzzDecode(f *testing.F) {
	for _, sample := range encodedSamples() {
		f.Add(encode(sample.codec, sample.content), "")
	}
	f.Add([]byte("<meta charset=big5>\xa4\x40"), "utf-16")
	f.Fuzz(func(t *testing.T, data []byte, asked string) {
		if got, err := text.Decode("a", data, asked); err == nil && (!utf8.ValidString(got.Text) || strings.ContainsAny(got.Text, "\r\x00")) {
			t.Fatalf("got %q", got.Text)
		}
	})
}
