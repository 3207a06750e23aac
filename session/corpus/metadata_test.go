package corpus

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// described writes files, and returns the metadata of each pair of the corpus at a path, and any notices.
func described(t *testing.T, path string, files map[string]string) (string, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, name := range []string{"001.zh.txt", "001.en.txt", "001.fr.txt", "part/ch.zh.txt", "part/ch.en.txt"} {
		files[name] = "text"
	}
	for name, content := range files {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	found, err := Open(path, Options{AllTranslations: true})
	if err != nil {
		t.Fatal(err)
	}
	table, err := ReadMetadata(path)
	if err != nil {
		return "", err
	}
	var lines []string
	for _, pair := range found.Pairs {
		lines = append(lines, fmt.Sprint(pair.Name, " ", table.Of(pair)))
	}
	return strings.Join(append(lines, table.Notices()...), "\n"), nil
}

func workbook(t *testing.T, rows ...[]string) string {
	book := excelize.NewFile()
	for at, row := range rows {
		if err := book.SetSheetRow("Sheet1", fmt.Sprint("A", at+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestMetadataIsReadHoweverItWasSaved(t *testing.T) {
	const want = `001 [{title "Home"; or, Away} {translator Yang} {Genre novel}]
001.fr [{title "Home"; or, Away} {translator Li} {Genre novel}]
part/ch [{title 渡口}]`
	for _, c := range []struct{ name, content string }{
		{"metadata.tsv", "document\ttitle\ttranslator\tGenre\n001\t\"Home\"; or, Away\tYang\tnovel\n001.fr.txt\t\tLi\npart/ch\t渡口\n"},
		{"Metadata.CSV", "\ufeffTitle,Translator,Genre,File\r\n\"\"\"Home\"\"; or, Away\",Yang,novel,001.zh.txt\r\n,Li,,001.fr\r\n,,,\r\n渡口,,,part\\ch.en.txt\r\n"},
		{"metadata.csv", "sep=;\nid; TITLE; translator; Genre\n1; \"\"\"Home\"\"; or,\nAway\"; Yang; novel\n001.fr;;Li\nch.zh.txt;渡口"},
		{"metadata.xlsx", workbook(t, []string{"name", "title", "translator", "Genre"}, []string{"001", `"Home"; or, Away`, "Yang", "novel"},
			[]string{"001.fr", "", "Li"}, []string{"part/ch", "渡口"})},
	} {
		if got, err := described(t, ".", map[string]string{c.name: c.content}); err != nil || got != want {
			t.Errorf("%s: %v\n%s", c.name, err, got)
		}
	}
}

func TestTheFurtherColumnsOfAListAreMetadata(t *testing.T) {
	got, err := described(t, "pairs.csv", map[string]string{
		"pairs.csv":    "My pairs,,,\nTranslator,target,source,year\n\"Yang; Yang\",001.en.txt,001.zh.txt,1978\nLi,001.fr.txt,001.zh.txt\n",
		"metadata.tsv": "file\tauthor\ttranslator\n001.zh.txt\tCao\tunknown\n",
	})
	if want := "001 [{author Cao} {translator Yang; Yang} {year 1978}]\n001-2 [{author Cao} {translator Li}]"; err != nil || got != want {
		t.Errorf("%v\n%s", err, got)
	}
}

func TestMetadataThatCannotBeUsedIsNamed(t *testing.T) {
	for _, c := range []struct{ path, name, content, message string }{
		{".", "metadata.tsv", "document\ttitle\n002\tLost\n", "no document of this corpus as 002 (line 2)"},
		{".", "metadata.tsv", "document\ttitle\n001\tOne\n001\tTwo\n", "line 3: 001 is described on line 2"},
		{".", "metadata.tsv", "document\ttitle\n\tOne\n", "line 2: the column \"document\" names no document"},
		{".", "metadata.csv", "document,title\n001,Home, sweet home\n", "line 2: column 3 has no name"},
		{".", "metadata.tsv", "001\tHome\npart/ch\tAway\n", "its first line describes 001"},
		{".", "metadata.csv", "My corpus\n\ndocument,year\n001,1908.0\n", "001 [{year 1908}]"},
		{".", "metadata.csv", "My corpus\n\ndocument,year\n001,1908\n", "took line 3 as the names"},
		{".", "metadata.xlsx", "no workbook", "save it again"},
		{"list.tsv", "list.tsv", "001.zh.txt\t001.en.txt\tHome\n", "line 1: left out column 3"},
	} {
		if got, err := described(t, c.path, map[string]string{c.name: c.content}); !strings.Contains(fmt.Sprint(got, err), c.message) {
			t.Errorf("%q: %v\n%s", c.content, err, got)
		}
	}
}

func FuzzMetadata(f *testing.F) {
	f.Add("document\ttitle\n001\t\"A\" b\n")
	f.Add("sep=;\nname;year\n1;2\n")
	f.Fuzz(func(t *testing.T, content string) {
		table := &MetadataTable{Path: "metadata.csv", rows: map[string]*metadataRow{}}
		if table.parse([]byte(content)) != nil {
			return
		}
		for _, field := range table.Of(Pair{Name: "001", Source: "001.zh.txt"}) {
			if field.Name == "" || field.Value == "" || strings.ContainsAny(field.Name+field.Value, "\t\n") {
				t.Errorf("got the field %q", field)
			}
		}
	})
}
