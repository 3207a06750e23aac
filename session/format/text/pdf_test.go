package text_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"beadline/session/format/text"
)

// pdfOf writes a PDF with a page for each content stream. /R is a plain font, and /X one that names no glyph.
func pdfOf(trailer string, pages ...string) []byte {
	var kids []string
	objects := []string{"<</Type/Catalog/Pages 2 0 R>>", ""}
	const fonts = "/R<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding/WinAnsiEncoding>>" +
		"/X<</Type/Font/Subtype/Type0/BaseFont/Own/Encoding/Identity-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/Own" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>>>]>>"
	for _, content := range pages {
		kids = append(kids, fmt.Sprintf("%d 0 R", len(objects)+1))
		objects = append(objects,
			fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 600]/Resources<</Font<<%s>>>>/Contents %d 0 R>>", fonts, len(objects)+2),
			fmt.Sprintf("<</Length %d>>\nstream\n%s\nendstream", len(content), content))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/Count %d/Kids[%s]>>", len(pages), strings.Join(kids, " "))
	file, table := []byte("%PDF-1.4\n"), fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for k, object := range objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", k+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<</Size %d/Root 1 0 R%s>>\nstartxref\n%d\n%%%%EOF\n", table, len(objects)+1, trailer, len(file))
}

// printed sets lines from a height downwards.
func printed(y, size int, lines ...string) string {
	return fmt.Sprintf("BT /R %d Tf %d TL 50 %d Td (%s) Tj ET\n", size, size+2, y, strings.Join(lines, ") Tj T* ("))
}

const picture = "50 50 100 100 re f"

func samplePDF() []byte {
	return pdfOf("",
		printed(570, 9, "Tide Tables 1")+printed(520, 16, "The Crossing")+
			printed(490, 10, "The harbour was shut, and so the ferry waited for the tide to", "turn. At six the master looked once more towards the old har-")+
			"BT /R 40 Tf .7 .7 -.7 .7 100 100 Tm (DRAFT) Tj ET",
		printed(570, 9, "Tide Tables 2")+printed(520, 10, "bour wall and gave the order to cast off. Nobody on deck said", "a word."),
		picture)
}

type pageLog struct {
	calls  []string
	stopAt int
}

var errStop = errors.New("stop")

func (p *pageLog) PagesRead(name string, done, total int) error {
	if p.calls = append(p.calls, fmt.Sprint(name, " ", done, "/", total)); done == p.stopAt {
		return errStop
	}
	return nil
}

func TestPDF(t *testing.T) {
	const want = "#The Crossing ¶ The harbour was shut, and so the ferry waited for the tide to turn. | " +
		"At six the master looked once more towards the old harbour wall and gave the order to cast off. | Nobody on deck said a word."
	log := &pageLog{stopAt: -1}
	wantReading(t, "a.pdf", samplePDF(), text.Options{Progress: log}, want, `2 header or footer lines such as "Tide Tables 1"`, `"DRAFT"`, "joined 1", "pictures on page 3")
	if !slices.Equal(log.calls, []string{"a.pdf 0/0", "a.pdf 1/3", "a.pdf 2/3", "a.pdf 3/3"}) {
		t.Errorf("got the progress %q", log.calls)
	}
	wantReading(t, "mailed", append([]byte("Content-Type: application/pdf\r\n\r\n"), samplePDF()...), text.Options{}, want, "page 3")
}

func TestLongPDFsAreReadInOrderAndAtOnce(t *testing.T) {
	var pages, want []string
	for k := range 30 {
		want = append(want, "Boat "+strings.Repeat("a", k+1)+"h left.")
		pages = append(pages, printed(500, 10, want[k]))
	}
	for _, name := range []string{"a.pdf", "b.pdf"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantReading(t, name, pdfOf("", pages...), text.Options{}, strings.Join(want, " ¶ "))
			if _, err := text.Parse(name, pdfOf("", pages...), text.Options{Progress: &pageLog{stopAt: 2}}); !errors.Is(err, errStop) {
				t.Errorf("got %v after the reading was stopped", err)
			}
		})
	}
}

func TestUnreadablePDFsNameTheCauseAndTheRemedy(t *testing.T) {
	key := "<" + strings.Repeat("ab", 32) + ">"
	for name, c := range map[string]struct {
		data []byte
		want []string
	}{
		"scan.pdf":     {pdfOf("", picture), []string{"scan", "ocrmypdf"}},
		"garbled.pdf":  {pdfOf("", "BT /X 10 Tf 50 500 Td <0037 0003 0004 0011 0005> Tj ET"), []string{"garbled", "ocrmypdf"}},
		"password.pdf": {pdfOf("/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O"+key+"/U"+key+">>", picture), []string{"password", "qpdf --decrypt"}},
		"drm.pdf":      {pdfOf("/Encrypt<</Filter/EBX_HANDLER>>", picture), []string{"DRM"}},
		"cut.pdf":      {samplePDF()[:60], []string{"cut short", "download"}},
		"blank.pdf":    {pdfOf("", ""), []string{"is empty"}},
	} {
		_, err := text.Parse(name, c.data, text.Options{})
		wantError(t, err, append(c.want, name)...)
	}
}

// FuzzPDF mutates a page's content, since a mutated file seldom opens.
func FuzzPDF(f *testing.F) {
	f.Add(printed(500, 10, "One line of te-", "xt.") + "BT /R 7 Tf 4 Ts 0 1 -1 0 9 9 Tm (1) Tj ET")
	f.Fuzz(func(t *testing.T, content string) { checkParse(t, "a.pdf", pdfOf("", content), false) })
}
