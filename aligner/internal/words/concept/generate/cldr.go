package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"beadline/aligner"
)

// translation is a name or some keywords in one language, and the same in English.
type translation struct {
	text, english string
}

// readCLDR returns what CLDR's locales have beside English: the names of countries, languages,
// months, days and units, the keywords of emoji, and the words for numbers.
func readCLDR(folder string) (map[aligner.Language][]translation, error) {
	paths, _ := filepath.Glob(filepath.Join(folder, "main", "*.xml"))
	english, err := readLocale(folder, "en.xml")
	if err != nil {
		return nil, err
	}
	if len(english) == 0 {
		return nil, fmt.Errorf("%s has no main/en.xml", folder)
	}
	found := map[aligner.Language][]translation{}
	for _, path := range paths {
		code := strings.TrimSuffix(filepath.Base(path), ".xml")
		if strings.Contains(code, "_") || code == "root" || code == "en" {
			continue
		}
		texts, err := readLocale(folder, code+".xml")
		if err != nil {
			return nil, err
		}
		list := listOf(code)
		for _, key := range slices.Sorted(maps.Keys(texts)) {
			if english[key] != "" && english[key] != texts[key] {
				found[list] = append(found[list], translation{texts[key], english[key]})
			}
		}
	}
	return found, nil
}

func readLocale(folder, name string) (map[string]string, error) {
	texts := map[string]string{}
	for _, part := range []string{"main", "annotations", "rbnf"} {
		path := filepath.Join(folder, part, name)
		data, err := os.ReadFile(path)
		if err == nil {
			err = parseLocale(data, texts)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
	}
	return texts, nil
}

// parseLocale adds each text that is made of words, under the path of its element.
func parseLocale(data []byte, texts map[string]string) error {
	worded := []string{"territory", "language", "month", "day", "dayPeriod", "displayName", "relative", "annotation", "rbnfrule"}
	var path []string
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		next, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch next := next.(type) {
		case xml.StartElement:
			path = append(path, stepOf(next))
		case xml.EndElement:
			path = path[:len(path)-1]
		case xml.CharData:
			key, text := strings.Join(path, "/"), strings.TrimSpace(string(next))
			if text == "" || len(path) == 0 || !slices.Contains(worded, strings.Fields(path[len(path)-1])[0]) {
				continue
			}
			// What a rule for numbers says beyond its word stands between arrows and brackets.
			text, _, _ = strings.Cut(text, "[")
			text = text[strings.LastIndex(text, "←")+1:]
			isShortened := strings.Contains(key, "narrow") || strings.Contains(key, "short") || strings.Contains(key, "abbreviated")
			_, code, isLanguage := strings.Cut(key, "/language ")
			isRare := isLanguage && len(code) > 2 || strings.Contains(key, "/currency ")
			if !isShortened && !isRare && !strings.ContainsAny(text, "→=%$") {
				texts[key] = strings.ToValidUTF8(text, "")
			}
		}
	}
}

// stepOf names an element by its attributes. Numbers of every gender and case get the same name.
func stepOf(element xml.StartElement) string {
	step := element.Name.Local
	for _, attribute := range element.Attr {
		if attribute.Name.Local != "draft" && attribute.Name.Local != "access" {
			step += " " + attribute.Value
		}
	}
	for _, kind := range []string{"ruleset spellout-cardinal", "ruleset spellout-ordinal"} {
		if strings.HasPrefix(step, kind) {
			return kind
		}
	}
	return step
}
