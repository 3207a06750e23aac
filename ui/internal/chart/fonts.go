package chart

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationserifregular"
	"golang.org/x/image/font/sfnt"
)

// fonts are those of one figure: the built-in one, and any of the system's that its texts need.
type fonts struct {
	faces []*sfnt.Font
	files []*os.File
}

func newFonts() (*fonts, error) {
	builtIn, err := sfnt.Parse(liberationserifregular.TTF)
	return &fonts{faces: []*sfnt.Font{builtIn}}, err
}

func (f *fonts) close() {
	for _, file := range f.files {
		_ = file.Close() // it was only read
	}
}

func hasGlyph(face *sfnt.Font, c rune) bool {
	glyph, err := face.GlyphIndex(nil, c)
	return err == nil && glyph != 0
}

// faceFor returns nil if none of the fonts has the character.
func (f *fonts) faceFor(c rune) *sfnt.Font {
	if at := slices.IndexFunc(f.faces, func(face *sfnt.Font) bool { return hasGlyph(face, c) }); at >= 0 {
		return f.faces[at]
	}
	return nil
}

func isCJK(c rune) bool {
	return unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Bopomofo)
}

// needsShaping reports whether a letter would be wrong if set left to right, a glyph at a time.
func needsShaping(c rune) bool {
	return unicode.IsLetter(c) && !isCJK(c) &&
		!unicode.In(c, unicode.Latin, unicode.Greek, unicode.Cyrillic, unicode.Armenian, unicode.Georgian, unicode.Ethiopic, unicode.Common)
}

// prepare finds fonts for a text. If it cannot be drawn, the error says why and what to do.
func (f *fonts) prepare(text string) error {
	if at := strings.IndexFunc(text, needsShaping); at >= 0 {
		return fmt.Errorf("a PNG cannot join or order the letters of “%s”, so it is left out; an SVG keeps it", text)
	}
	for _, c := range text {
		if f.faceFor(c) != nil || f.findSystemFont(text, c) {
			continue
		}
		missing := "Noto Serif for that script"
		if isCJK(c) {
			missing = "Noto Serif CJK (on Debian, fonts-noto-cjk)"
		}
		return fmt.Errorf("no installed font has %c, so “%s” is left out of the PNG; install %s, or write an SVG", c, text, missing)
	}
	return nil
}

// fontFolders is replaced in tests.
var fontFolders = func() []string {
	home, _ := os.UserHomeDir() // without one, those folders are simply not found
	switch runtime.GOOS {
	case "windows":
		return []string{filepath.Join(os.Getenv("WINDIR"), "Fonts"), filepath.Join(os.Getenv("LOCALAPPDATA"), "Microsoft", "Windows", "Fonts")}
	case "darwin":
		return []string{"/System/Library/Fonts", "/Library/Fonts", filepath.Join(home, "Library", "Fonts")}
	}
	return []string{"/usr/share/fonts", "/usr/local/share/fonts", filepath.Join(home, ".local", "share", "fonts"), filepath.Join(home, ".fonts")}
}

// systemFonts lists the font files, those that go best with a serif face first.
func systemFonts() (paths []string) {
	for _, folder := range fontFolders() {
		_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, _ error) error { // what cannot be read has no fonts
			if slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, strings.ToLower(filepath.Ext(path))) {
				paths = append(paths, path)
			}
			return nil
		})
	}
	rank := func(path string) int {
		name := strings.ToLower(filepath.Base(path))
		words := []string{"notoserifcjk-regular", "sourcehanserif-regular", "songti", "simsun.", "serif-regular", "regular", ""}
		return slices.IndexFunc(words, func(word string) bool { return strings.Contains(name, word) })
	}
	slices.SortStableFunc(paths, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	return paths
}

// findSystemFont adds the first font that can draw a character of a text.
func (f *fonts) findSystemFont(text string, c rune) bool {
	for _, path := range systemFonts() {
		file, err := os.Open(path)
		if err != nil {
			continue
		}
		if face := faceIn(file, c, regionOf(text)); face != nil {
			f.faces, f.files = append(f.faces, face), append(f.files, file)
			return true
		}
		_ = file.Close() // it was only read
	}
	return false
}

// regionOf returns the ending of the family names of CJK fonts that suits a text. Han characters
// are drawn differently in each region.
func regionOf(text string) string {
	switch {
	case strings.ContainsFunc(text, func(c rune) bool { return unicode.In(c, unicode.Hiragana, unicode.Katakana) }):
		return " JP"
	case strings.ContainsFunc(text, func(c rune) bool { return unicode.Is(unicode.Hangul, c) }):
		return " KR"
	}
	return " SC"
}

func faceIn(file *os.File, c rune, region string) (found *sfnt.Font) {
	collection, err := sfnt.ParseCollectionReaderAt(file)
	for k := 0; err == nil && k < collection.NumFonts(); k++ {
		face, err := collection.Font(k)
		if err != nil || !hasOutline(face, c) {
			continue
		}
		if family, _ := face.Name(nil, sfnt.NameIDFamily); strings.HasSuffix(family, region) {
			return face
		}
		found = cmp.Or(found, face)
	}
	return found
}

// hasOutline is false for the bitmaps of colour emoji, too.
func hasOutline(face *sfnt.Font, c rune) bool {
	glyph, err := face.GlyphIndex(nil, c)
	if err == nil && glyph != 0 {
		_, err = face.LoadGlyph(nil, glyph, 64, nil)
	}
	return err == nil && glyph != 0
}
