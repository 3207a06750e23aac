package format

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"beadline/aligner"
)

// writeCorpus writes three documents, of which the last is the first again and the second is
// in another language. It returns the main file, the content of all files and the losses.
func writeCorpus(t *testing.T, name Name, options RenderOptions) (path, content string, leftOut []string) {
	t.Helper()
	described := Metadata{{"title", "The <Ferry>"}, {"translator", "Li & Wu"}, {"year", "1931"}, {"text type", "=tale"}}
	french := documentOf(`"Yes," he said.|No.`, `"Oui," dit-il.|Non.`, "[0]:[0] [1]:[1]")
	french.Bitext.Target.Language = "fr"
	var files []*os.File
	writer, err := NewCorpusWriter(name, options.Path, FieldNames(nil, described), func(path string) (io.WriteCloser, error) {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return nil, err
		}
		file, err := os.Create(path)
		files = append(files, file)
		return file, err
	})
	for at, document := range []*Document{sample(), french, sample()} {
		if err == nil || errors.Is(err, ErrNothingLeft) {
			options.Metadata = []Metadata{nil, described, nil}[at]
			_, err = writer.Add([]string{"news/one", "two", "three"}[at], document, options)
		}
	}
	if err == nil || errors.Is(err, ErrNothingLeft) {
		leftOut, err = writer.Finish()
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		_ = file.Close() // some are closed already
		data, _ := os.ReadFile(file.Name())
		if content += string(data); bytes.HasPrefix(data, []byte("<?xml")) {
			wantWellFormed(t, data)
		}
	}
	return files[0].Name(), content, leftOut
}

func TestCorpusReadsBackAndTracesItsBeads(t *testing.T) {
	traces := map[Name][]string{
		TSV:    {"晚了，可没人在意。\tthree\t[1, 2]:[1]\n"},
		CSV:    {"document,source ids,target ids,title,translator,year,text type\r\n", ",three,1 2,1,,,,\r\n", ",two,1,1,The <Ferry>,Li & Wu,1931,'=tale"},
		XLSX:   nil,
		TMX:    {`"x-document">three<`, `"x-source-ids">1 2<`, `"x-document-translator">Li &amp; Wu<`, `"x-document-text-type">=tale<`},
		XLIFF:  {`original="news/one"`, `"x-source-ids">1 2<`, `<note from="year">1931<`},
		XLIFF2: {`original="news/one"`, `"x-source-ids">1 2<`, `type="year">1931<`},
		TEI:    {`"document">three<`, `"#d3.src.1 #d3.src.2 #d3.tgt.1"`, `"translator">Li &amp; Wu<`, "<date>1931<", "<title>The &lt;Ferry&gt;<"},
		XCES:   {`fromDoc="all-texts/en/news/one.xml"`},
		Moses:  {"en/three\tzh/three\t1 2\t1\n"},
		HTML:   {`<h2 id="d2">The &lt;Ferry&gt;</h2>`, "translator: Li &amp; Wu", "document: two", `id="d3-b2"`},
		JSONL:  {`"document":"two","metadata":{"title":`, `"year":"1931"`},
		Tagged: {"<L1_3_1_2_21>"},
	}
	for _, c := range registry() {
		trace, able := traces[c.Name]
		if !able {
			_, err := NewCorpusWriter(c.Name, "", nil, nil)
			wantError(t, err, "holds one document", "name a folder", "tmx")
			continue
		}
		t.Run(string(c.Name), func(t *testing.T) {
			path, content, leftOut := writeCorpus(t, c.Name, RenderOptions{Path: filepath.Join(t.TempDir(), "all"+c.Extensions[0])})
			wantMention(t, []string{content}, trace...)
			wantMention(t, leftOut, "en and zh, but not 1 of the 3")
			wantEqual(t, "says that metadata is lost", strings.Contains(strings.Join(leftOut, ""), "metadata"), slices.Contains([]Name{TSV, XCES, Moses, Tagged}, c.Name))
			if c.read == nil {
				return
			}
			want := pairsOf(sample())
			if c.Name == TMX || c.Name == Moses {
				want = slices.Delete(want, 2, 3)
				wantMention(t, leftOut, "2 unpaired sentences")
			}
			wantPairs(t, mustRead(t, path, ReadOptions{}), slices.Concat(want, []string{`"Yes," he said. → "Oui," dit-il.`, "No. → Non."}, want)...)
		})
	}
}

func TestFilterCountsEachKindOnce(t *testing.T) {
	document := documentOf("Yes.|Yes.|Page 7|Odd.|Hm.|Sure.|Alone.|Fine.", "是。|是 。|PAGE 7.|怪。|嗯。|好。|行。", "[0]:[0] [1]:[1] [2]:[2] [3]:[3] [4]:[4] [5]:[5] [6]:[] [7]:[6]")
	for at := range 7 {
		document.Beads[at].Scored, document.Beads[at].Probability = true, []float64{0.9, 1, 0.5, 0.5, 0.89, 0.1, 0.5}[at]
	}
	document.Beads[3].Status, document.Beads[5].Status = aligner.Flagged, aligner.Confirmed
	kinds, err := ParseUnwanted("duplicates, Doubtful,flagged,unpaired,untranslated")
	if err != nil {
		t.Fatal(err)
	}
	filter := NewFilter(kinds...)
	output := mustRender(t, TSV, document, RenderOptions{Filter: filter})
	wantEqual(t, "kept", string(output.Files[0].Data), "Yes.\t是。\nSure.\t好。\nFine.\t行。\n")
	wantEqual(t, "losses", len(output.LeftOut), 0)
	wantEqual(t, "summary", filter.Summary(), "dropped 5 beads: 1 unpaired, 1 untranslated, 1 flagged, 1 doubtful, 1 duplicate; kept 1 unconfirmed bead with no probability to doubt")

	_, err = Render(TSV, document, RenderOptions{Filter: filter})
	wantEqual(t, "nothing is left the second time", errors.Is(err, ErrNothingLeft), true)
	_, err = Render(Beads, &Document{Beads: document.Beads}, RenderOptions{Filter: filter})
	wantError(t, err, "--src and --tgt")
	_, err = ParseUnwanted("flagged,wrong")
	wantError(t, err, `"wrong"`, "untranslated")
}

func TestDuplicatesAreFoundAcrossDocuments(t *testing.T) {
	_, content, _ := writeCorpus(t, TSV, RenderOptions{Path: filepath.Join(t.TempDir(), "all.tsv"), Filter: NewFilter(Duplicate)})
	wantEqual(t, "rows", strings.Count(content, "\n"), 6)
}

func TestJSONLinesKeepsTimes(t *testing.T) {
	document := sample()
	document.Bitext.Source.Sentences[1].Time = aligner.Interval{Start: 1001 * time.Millisecond, End: 2*time.Hour + 57*time.Millisecond}
	document.Bitext.Target.Sentences[0].Time = aligner.Interval{End: 1234567891}
	written := rendered(t, JSONL, document, RenderOptions{})
	wantMention(t, []string{written}, `"source_times":[[1.001,7200.057],[0,0]]`)
	wantEqual(t, "beads with times", strings.Count(written, "_times"), 2)
	back := readFirst(t, "a.jsonl", written)
	for _, side := range bothSides {
		wantEqual(t, "sentences", slices.Equal(back.Bitext.Side(side).Sentences, document.Bitext.Side(side).Sentences), true)
	}
	wantMention(t, mustRender(t, TMX, document, RenderOptions{}).LeftOut, "times of 2 sentences")
}

func TestTSVWarnsOfFormulas(t *testing.T) {
	output := mustRender(t, TSV, documentOf("=1+1|- Yes.|a=b", "@甲|+乙|丙", "[0]:[0] [1]:[1] [2]:[2]"), RenderOptions{})
	wantEqual(t, "table", string(output.Files[0].Data), "=1+1\t@甲\n- Yes.\t+乙\na=b\t丙\n")
	wantMention(t, output.LeftOut, "4 cells starting with =", "csv or xlsx")
}

func TestBisentIsNoWholeLadder(t *testing.T) {
	const long, short = "This sentence goes on for quite a long while indeed.\n", "It is short.\n"
	texts := []string{"a.src", long + short + long + short + long, "a.tgt", long + short + short + long}
	for _, c := range []struct {
		files []string
		want  string
	}{
		{[]string{"a.ladder", "0\t0\t0.5\n1\t1\t0.5\n4\t3\t0.5\n"}, "[0]:[0] [1]:[1] [4]:[3]"},
		{[]string{"a.txt", "2\t1\t0.5\n3\t2\t0.5\n"}, "[2]:[1] [3]:[2]"},
		{[]string{"a.bisent", "0 0\n2 1\n"}, "[0]:[0] [2]:[1]"},
		// Only the lengths tell whether a step of 2:1 is one bead, or a 1:1 bead and an omission.
		{append([]string{"a.ladder", "0\t0\t0.5\n1\t1\t0.5\n3\t2\t0.5\n4\t3\t0.5\n5\t4\t0.3\n"}, texts...), "[0]:[0] [1]:[1] [3]:[2] [4]:[3]"},
		{[]string{"a.ladder", "0\t0\t0.5\n1\t1\t0.5\n3\t2\t0.5\n", "a.src", long + short + short + long, "a.tgt", long + "It is short, and so is this.\n" + long}, "[0]:[0] [1,2]:[1] [3]:[2]"},
		{[]string{"a.ladder", "0\t0\t0.500\n3\t2\t0.000\n"}, "[0,1,2]:[0,1]"},
	} {
		document := readFirst(t, c.files...)
		wantEqual(t, c.files[1], spell(document.Beads), c.want)
		wantEqual(t, "told", strings.Contains(strings.Join(document.Notices, ""), "-bisent"), !strings.Contains(c.want, ","))
	}
	whole, err := Parse("a", []byte("0\t0\t0.5\n3\t2\t0.5\n"), ReadOptions{Format: Ladder})
	wantEqual(t, "as a ladder on request", err == nil && spell(whole.Beads) == "[0,1,2]:[0,1]", true)
}

func TestMosesCorpusKnowsItsSource(t *testing.T) {
	folder := folderWith(t, "all.zh", "是。\n", "all.en", "Yes.\n", "all.ids", "zh/a\ten/a\t0\t0\n")
	wantPairs(t, mustRead(t, filepath.Join(folder, "all.moses"), ReadOptions{}), "是。 → Yes.")
}
