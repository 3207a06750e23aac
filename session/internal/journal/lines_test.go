package journal

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func file(fields ...string) string {
	var w Writer
	w.Heading("heading")
	for _, kind := range []string{"first", Marker, "last"} {
		w.Begin(kind)
		if kind != Marker {
			for _, field := range fields {
				w.Field("", field)
			}
		}
		w.End()
	}
	return string(w.Take())
}

// cbf43926 is the check value that the catalogues of CRCs give for CRC-32 of "123456789".
func TestTheChecksumIsCRC32(t *testing.T) {
	var w Writer
	w.Begin("123456789")
	w.End()
	if got := string(w.Take()); got != "123456789\tcbf43926\n" {
		t.Errorf("got %q", got)
	}
}

func TestNoChangedByteGoesUnnoticed(t *testing.T) {
	sound := file("你好", "a b")
	for at := len("heading\n"); at < len(sound); at++ {
		content, err := Check(sound[:at] + string([]byte{sound[at] ^ 4}) + sound[at+1:])
		if err == nil && content.Torn == 0 {
			t.Errorf("a change to byte %d went unnoticed", at)
		}
	}
}

func FuzzFields(f *testing.F) {
	f.Add("tab\tand\r\nbreak ", "\\x41\\ \xff\u2028\u0085")
	f.Add("", " ")
	f.Fuzz(func(t *testing.T, a, b string) {
		data := file(a, b)
		content, err := Check(data)
		if err != nil || !utf8.ValidString(data) || strings.Count(data, "\n") != 4 {
			t.Fatalf("%q gave %v", data, err)
		}
		if got := content.Lines[2].Fields(nil); !slices.Equal(got, []string{"last", a, b}) {
			t.Errorf("got %q", got)
		}
	})
}
