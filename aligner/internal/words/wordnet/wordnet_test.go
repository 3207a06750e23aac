package wordnet

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

const (
	sampleIndex = `  1 A licence line starts with a space.
boat n 1 1 @ 1 0 00000010
ferry n 1 1 @ 1 0 00000050
goose n 1 0 1 0 00000060
vessel n 2 2 @ ~ 2 1 00000020 00000070
`
	sampleData = `  1 A licence line starts with a space.
00000010 06 n 01 boat 0 002 @ 00000020 n 0000 ~ 00000050 n 0000 | it floats
00000020 06 n 02 vessel 0 Water_Craft 0 001 @ 00000030 n 0000 | it floats too
00000030 06 n 01 vehicle 0 001 @ 00000040 n 0000 | it moves
00000040 03 n 01 thing 0 000 | anything
00000050 06 n 02 ferry 0 ferryboat 0 001 @i 00000010 n 0000 | it crosses
00000060 05 n 01 goose 0 000 | it honks
00000070 06 n 02 vessel 1 jar 0 000 | it holds
`
	sampleExceptions = "geese goose\n"
)

func files(index, data, exceptions string) fstest.MapFS {
	return fstest.MapFS{
		"index.noun": {Data: []byte(index)},
		"data.noun":  {Data: []byte(data)},
		"noun.exc":   {Data: []byte(exceptions)},
	}
}

func TestLookup(t *testing.T) {
	windows := func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") }
	archive := fstest.MapFS{}
	for name, file := range files(sampleIndex, sampleData, sampleExceptions) {
		archive["dict/"+name] = file
	}
	for name, fsys := range map[string]fstest.MapFS{
		"plain":            files(sampleIndex, sampleData, sampleExceptions),
		"saved on Windows": files(windows(sampleIndex), windows(sampleData), windows(sampleExceptions)),
		"in dict":          archive,
	} {
		db, err := Open(fsys)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, c := range []struct{ word, synonyms, hypernyms string }{
			{"boat", "boat", "vehicle,vessel,water craft"},
			{"Ferries", "ferry,ferryboat", "boat,vessel,water craft"},
			{"vessels", "jar,vessel,water craft", "thing,vehicle"},
			{"geese", "goose", ""},
			{"submarine", "", ""},
		} {
			got, err := db.Lookup(c.word, 2)
			if err != nil || strings.Join(got.Synonyms, ",") != c.synonyms || strings.Join(got.Hypernyms, ",") != c.hypernyms {
				t.Errorf("%s: Lookup(%q) = %q, %v; want %q and %q", name, c.word, got, err, c.synonyms, c.hypernyms)
			}
		}
	}
}

func TestDamageIsNamed(t *testing.T) {
	if _, err := Open(fstest.MapFS{"notes.txt": {}}); !errors.Is(err, ErrAbsent) {
		t.Errorf("a folder without WordNet: %v", err)
	}
	if _, err := Open(fstest.MapFS{"index.noun": {Data: []byte(sampleIndex)}}); err == nil || !strings.Contains(err.Error(), "data.noun") {
		t.Errorf("an index without its data: %v", err)
	}
	for _, c := range []struct{ index, data, want string }{
		{"boat n 2 0 2 0 00000010\n", sampleData, "index.noun, line 1: the line ends early"},
		{sampleIndex, "\n00000010 06 n zz boat\n", `data.noun, line 2: "zz" is not a count`},
		{sampleIndex, "00000010 06 n 01 boat 0 001 @ 00000020 x 0000\n", `"x" is not a part of speech`},
		{sampleIndex, "00000010 06 n 01 boat 0 001 @ 00000020 n 0000\n", `data.noun has no synset "00000020"`},
	} {
		db, err := Open(files(c.index, c.data, ""))
		if err == nil {
			_, err = db.Lookup("boat", 2)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one with %q", err, c.want)
		}
	}
}

func TestInstalledWordNet(t *testing.T) {
	db, err := Open(os.DirFS("/usr/share/wordnet"))
	if errors.Is(err, ErrAbsent) {
		t.Skip("Debian's wordnet-base is not installed")
	} else if err != nil {
		t.Fatal(err)
	}
	// In WordNet 3.0 a car is a motor vehicle, which is a self-propelled vehicle, which is a wheeled vehicle.
	car, err := db.Lookup("cars", 2)
	if err != nil || !slices.Contains(car.Synonyms, "automobile") ||
		!slices.Contains(car.Hypernyms, "motor vehicle") || !slices.Contains(car.Hypernyms, "self-propelled vehicle") {
		t.Errorf("cars: %q, %v", car, err)
	}
	for p := range parts {
		for _, record := range db.index[p].records {
			if _, err := parseIndex(record.fields); err != nil {
				t.Fatal(db.index[p].damaged(record, err))
			}
		}
		for _, record := range db.data[p].records {
			if _, err := parseSynset(record.fields); err != nil {
				t.Fatal(db.data[p].damaged(record, err))
			}
		}
	}
}

func FuzzLookup(f *testing.F) {
	f.Add(sampleIndex, sampleData, sampleExceptions, "ferries")
	f.Add("loop n 1 0 1 0 1\n", "1 06 n 01 loop 0 002 @ 1 n 0000 @ 1 n 0000\n", "", "loop")
	f.Fuzz(func(t *testing.T, index, data, exceptions, word string) {
		db, err := Open(files(index, data, exceptions))
		if err != nil {
			return
		}
		for _, word := range []string{word, "boat", "geese", "vessel"} {
			got, err := db.Lookup(word, 4)
			if err != nil && !strings.Contains(err.Error(), remedy) {
				t.Errorf("the error names no remedy: %v", err)
			}
			if !slices.IsSorted(got.Synonyms) || !slices.IsSorted(got.Hypernyms) {
				t.Errorf("Lookup(%q) is not sorted: %q", word, got)
			}
		}
	})
}
