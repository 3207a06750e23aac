// Package charset names character encodings and guesses which one a file is in.
package charset

import (
	"bytes"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The names of the encodings that callers treat specially.
const (
	UTF8    = "UTF-8"
	UTF16LE = "UTF-16LE"
	UTF16BE = "UTF-16BE"
)

// Charset is an encoding under the name that the user sees.
type Charset struct {
	Name  string
	codec encoding.Encoding
	// aliases are further names, in small letters and without punctuation.
	aliases string
	mark    string
}

// known lists the encodings that have a name of our own. A superset stands in for its subsets,
// since files that claim GB2312 or Latin-1 often go beyond them. Longer marks come first.
func known() []Charset {
	return []Charset{
		{UTF8, unicode.UTF8, "utf8sig utf8bom cp65001 ascii usascii", "\xEF\xBB\xBF"},
		{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "utf32", "\xFF\xFE\x00\x00"},
		{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "", "\x00\x00\xFE\xFF"},
		{UTF16LE, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "utf16 ucs2 unicode", "\xFF\xFE"},
		{UTF16BE, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "", "\xFE\xFF"},
		{"GB18030", simplifiedchinese.GB18030, "gb gbk xgbk gb2312 euccn cp936 windows936", "\x84\x31\x95\x33"},
		{"Big5", traditionalchinese.Big5, "cp950 windows950", ""},
		{"Shift-JIS", japanese.ShiftJIS, "cp932 windows932", ""},
		{"EUC-JP", japanese.EUCJP, "", ""},
		{"ISO-2022-JP", japanese.ISO2022JP, "jis", ""},
		{"EUC-KR", korean.EUCKR, "cp949 uhc", ""},
		{"Windows-1250", charmap.Windows1250, "", ""},
		{"Windows-1251", charmap.Windows1251, "", ""},
		{"Windows-1252", charmap.Windows1252, "latin1", ""},
		{"Windows-1253", charmap.Windows1253, "", ""},
		{"Windows-1254", charmap.Windows1254, "latin5", ""},
		{"Windows-1255", charmap.Windows1255, "", ""},
		{"Windows-1256", charmap.Windows1256, "", ""},
		{"Windows-1257", charmap.Windows1257, "", ""},
		{"Latin-2", charmap.ISO8859_2, "", ""},
		{"Latin-9", charmap.ISO8859_15, "", ""},
		{"KOI8-R", charmap.KOI8R, "", ""},
		{"Mac-Roman", charmap.Macintosh, "", ""},
		{"CP850", charmap.CodePage850, "", ""},
	}
}

// Named finds an encoding by our name for it or by any name that the web or IANA knows.
func Named(name string) (Charset, bool) {
	key := bare(name)
	for _, c := range known() {
		if key != "" && (key == bare(c.Name) || strings.Contains(" "+c.aliases+" ", " "+key+" ")) {
			return c, true
		}
	}
	codec, err := htmlindex.Get(name)
	if err != nil {
		codec, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || codec == nil || codec == encoding.Replacement {
		return Charset{}, false
	}
	if codec == simplifiedchinese.GBK {
		codec = simplifiedchinese.GB18030
	}
	for _, c := range known() {
		if c.codec == codec {
			return c, true
		}
	}
	return Charset{Name: strings.ToUpper(strings.TrimSpace(name)), codec: codec}, true
}

func mustName(name string) Charset {
	c, _ := Named(name)
	return c
}

func bare(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || r == ' ' {
			return -1
		}
		return r
	}, strings.ToLower(name))
}

// ByMark returns the encoding that a byte-order mark announces, and the data after the mark.
func ByMark(data []byte) (c Charset, rest []byte, found bool) {
	for _, c := range known() {
		if rest, found := bytes.CutPrefix(data, []byte(c.mark)); found && c.mark != "" {
			return c, rest, true
		}
	}
	return Charset{}, data, false
}

// IsWide reports whether the encoding writes ASCII with zero bytes.
func (c Charset) IsWide() bool {
	return strings.HasPrefix(c.Name, "UTF-16") || strings.HasPrefix(c.Name, "UTF-32")
}

// Decode returns UTF-8, with U+FFFD for each byte sequence that is not of the encoding.
func (c Charset) Decode(data []byte) []byte {
	decoded, err := c.codec.NewDecoder().Bytes(data)
	if err != nil {
		return bytes.ToValidUTF8(data, []byte("\uFFFD"))
	}
	return decoded
}
