package pdf_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"beadline/session/format/text/internal/pdf"
	"beadline/session/format/text/internal/pdfium"
)

// draw makes a page from a picture of it. A character is half an em wide, or a whole one if it
// is Chinese. "^" raises the next digit, and a line that starts with "~" is small, "#" large,
// "!" bold and "$" of fixed width. The parts of a line that "|" separates are columns, which are
// stored one after the other.
func draw(picture string) pdfium.Page {
	var columns [4][]pdfium.Char
	for row, line := range strings.Split(picture, "\n") {
		left := 50.0
		for column, part := range strings.SplitN(line, "|", len(columns)) {
			style := pdfium.Style{Font: "serif", Size: 10, Y: 780 - 12*float64(row)}
			width := 5 * float64(utf8.RuneCountInString(part)+2)
			if part != "" && strings.ContainsAny(part[:1], "~#!$") {
				style.Size = map[byte]float64{'~': 8, '#': 14, '!': 10, '$': 10}[part[0]]
				style.Font = map[byte]string{'!': "serif-bold", '$': "courier"}[part[0]]
				part = part[1:]
			}
			columns[column] = append(columns[column], set(part, left, style)...)
			left += width
		}
	}
	return pdfium.Page{Chars: slices.Concat(columns[:]...), Box: pdfium.Box{Right: 600, Top: 800}}
}

func set(text string, x float64, style pdfium.Style) []pdfium.Char {
	var chars []pdfium.Char
	raised := style
	raised.Size, raised.Y = 0.7*style.Size, style.Y+0.35*style.Size
	current := &style
	for _, r := range text {
		width := style.Size / 2
		if r >= 0x2E80 && r < 0xFB00 {
			width = style.Size
		}
		switch r {
		case '^':
			current = &raised
			continue
		case ' ':
			chars = append(chars, pdfium.Char{Rune: r})
		default:
			chars = append(chars, pdfium.Char{Rune: r, Style: current, Box: pdfium.Box{Left: x, Right: x + width, Top: style.Y + 8, Bottom: style.Y - 2}})
		}
		x, current = x+width, &style
	}
	return chars
}

func read(pages ...pdfium.Page) (string, pdf.Report) {
	var document pdf.Document
	for _, page := range pages {
		document.Add(page)
	}
	var texts []string
	for _, paragraph := range document.Paragraphs() {
		if paragraph.Heading {
			paragraph.Text = "#" + paragraph.Text
		}
		texts = append(texts, paragraph.Text)
	}
	return strings.Join(texts, " ¶ "), document.Report
}

// samples part their pages with a form feed.
func samples() []struct{ name, picture, want string } {
	return []struct{ name, picture, want string }{
		{"a novel", `
#The Ferry

   The master came down to the quay at
six and looked at the sky for a while.
   "Is it safe?" the girl asked again.
   He did not answer her, but spoke to
Anna, who had the ropes.

                  1` + "\f" + `
   They left at seven, with the wind in
the west and the last of the light on` + "\f" + `
Skarv Island, where nobody had lived
since the war.`,
			`#The Ferry ¶ The master came down to the quay at six and looked at the sky for a while. ¶ "Is it safe?" the girl asked again. ¶ ` +
				`He did not answer her, but spoke to Anna, who had the ropes. ¶ They left at seven, with the wind in the west and the last of the light on Skarv Island, where nobody had lived since the war.`},
		{"running heads", "12   THE FERRY\n\n\nOne.\fStorms   13\n\n\nYes.\f14   THE FERRY\n\n\nYes.\fCalms   15\n\n\nFour.", "One. ¶ Yes. ¶ Yes. ¶ Four."},
		{"columns and a note", `
The tide runs north^1 for six|hours, and then it turns and
hours and south for the next|runs for 10^3 miles.
six, in all weathers, for 24|!Winds
                            |They are westerly.
~^1At springs it is stronger.`,
			"The tide runs north for six hours and south for the next six, in all weathers, for 24 hours, and then it turns and runs for 10³ miles. ¶ ¹ At springs it is stronger. ¶ #Winds ¶ They are westerly."},
		{"a note over two pages, with plain marks", `
The light was built in the year of the
flood. 4 Its keeper lived on the rock
for thirty years and never once saw a

~4 The plans, which were lost in the fire, show` + "\f" + `
wreck on his own stretch of the coast.

~a taller tower.`,
			"The light was built in the year of the flood. Its keeper lived on the rock for thirty years and never once saw a wreck on his own stretch of the coast. ¶ " +
				"⁴ The plans, which were lost in the fire, show a taller tower."},
		{"columns stored row by row", `
The boats that fish this bank    and come home on the Friday
are small and open, and they     with whatever the week has
leave the harbour on Monday      given them, which is seldom
before the sun is up, and so     enough to pay for the fuel
they miss the morning market     that they burn on the way`,
			"The boats that fish this bank are small and open, and they leave the harbour on Monday before the sun is up, and so they miss the morning market " +
				"and come home on the Friday with whatever the week has given them, which is seldom enough to pay for the fuel that they burn on the way"},
		{"hyphens and ligatures", `
The harbour and the well-kept ﬁsh har-
bour are both of them old, but well-
kept, and so says our trusty Anglo-
Saxon pilot, who is paid quite hand-
somely.`, "The harbour and the well-kept fish harbour are both of them old, but well-kept, and so says our trusty Anglo-Saxon pilot, who is paid quite handsomely."},
		{"a table within a sentence", `
The catch has fallen in each of the
last ten years, and the fleet is now` + "\f" + `
Cod        120
Ling        45
Table 1: The catch


half the size that it was when the
quay was built.`,
			"The catch has fallen in each of the last ten years, and the fleet is now half the size that it was when the quay was built. ¶ Cod ¶ 120 ¶ Ling ¶ 45 ¶ Table 1: The catch"},
		{"lists, code and contents", `
Bring these with you to the boat:
• a coat that keeps out wind and
  Rain
• boots
1. Sign the book at the gate and
   Wait there.
2. Type this:
$$ tide
$$ wind --knots
Storms . . . . . . . . . . . . 12`,
			"Bring these with you to the boat: ¶ a coat that keeps out wind and Rain ¶ boots ¶ 1. Sign the book at the gate and Wait there. ¶ 2. Type this: ¶ $ tide ¶ $ wind --knots ¶ Storms 12"},
		{"Chinese", "    渡船在码头等了很久，直到\n潮水转向才离开，⼈们都没有说\n话。\n    天黑了。", "渡船在码头等了很久，直到潮水转向才离开，人们都没有说话。 ¶ 天黑了。"},
		// This line is as it stands on the page, from left to right.
		{"right to left", ".\u05d4\u05d3 (Old Port) 1950 \u05d2\u05d1\u05d0", "\u05d0\u05d1\u05d2 1950 (Old Port) \u05d3\u05d4."},
		{"line numbers", "1     The bill is read a first\n2     time and is then sent to\n3     a committee of the whole\n4     house.", "The bill is read a first time and is then sent to a committee of the whole house."},
	}
}

func drawAll(picture string) []pdfium.Page {
	var pages []pdfium.Page
	for page := range strings.SplitSeq(picture, "\f") {
		pages = append(pages, draw(page))
	}
	return pages
}

func TestLayouts(t *testing.T) {
	for _, c := range samples() {
		if got, _ := read(drawAll(c.picture)...); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestADropCapitalJoinsItsWord(t *testing.T) {
	page := draw("\n    now fell on the quay all\n    night.")
	page.Chars = append(set("S", 50, pdfium.Style{Size: 30, Y: 756}), page.Chars...)
	if got, _ := read(page); got != "Snow fell on the quay all night." {
		t.Errorf("got %q", got)
	}
}

func TestANoteInTheMarginFollowsTheText(t *testing.T) {
	page := draw("          The ferry waited all night for the\n~Tides\n")
	page.Chars = append(page.Chars, set("North Sea to fall calm.", 100, pdfium.Style{Size: 10, Y: 768})...)
	if got, _ := read(page); got != "The ferry waited all night for the North Sea to fall calm. ¶ Tides" {
		t.Errorf("got %q", got)
	}
}

func TestVerticalTextIsReadWithoutItsRubyAndItsHead(t *testing.T) {
	page := draw("Page head")
	for _, column := range []struct {
		text    string
		x, size float64
	}{{"船は潮が変わるまで港", 300, 10}, {"ふね", 310, 5}, {"で待った。", 282, 10}} {
		for k, r := range []rune(column.text) {
			page.Chars = append(page.Chars, set(string(r), column.x, pdfium.Style{Size: column.size, Y: 700 - column.size*float64(k)})...)
		}
	}
	if got, report := read(page); got != "船は潮が変わるまで港で待った。" || report.RubyReadings != 1 || report.StrayLines != 1 {
		t.Errorf("got %q, %+v", got, report)
	}
}

func FuzzLayout(f *testing.F) {
	for _, c := range samples() {
		f.Add(c.picture)
	}
	f.Fuzz(func(t *testing.T, picture string) {
		if got, _ := read(drawAll(picture)...); !utf8.ValidString(got) || strings.Contains(got, "\n") {
			t.Errorf("got %q", got)
		}
	})
}

func BenchmarkLayout(b *testing.B) {
	for _, copies := range []int{100, 1000} {
		pages := slices.Repeat(drawAll(samples()[3].picture), copies)
		b.Run(fmt.Sprint(copies), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				read(pages...)
			}
		})
	}
}
