package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"beadline/session"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen/screentest"
)

func TestLoadConfig(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", folder)
	t.Setenv("BEADLINE_CONFIG", "")
	if config, err := LoadConfig(""); err != nil || config.Annotator != "" {
		t.Fatalf("with no file: %v, %v", config, err)
	}
	if _, err := LoadConfig(filepath.Join(folder, "named.toml")); err == nil {
		t.Error("a missing file that the user named is no error")
	}

	folder = filepath.Join(folder, "beadline")
	// As Notepad saves it: with a byte order mark and CRLF.
	source := "\ufeffannotator = '标注员 A'\r\ndictionaries = ['terms.tsv']\r\nlayout = 'stacked'\r\nruled = true\r\n[keys]\r\nmerge = 'j'\r\nconfirm = ['space', 'enter']\r\n"
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "config.toml"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	config, err := LoadConfig("")
	if err != nil || config.Annotator != "标注员 A" || !slices.Equal(config.Dictionaries, []string{filepath.Join(folder, "terms.tsv")}) {
		t.Fatalf("config = %+v, %v", config, err)
	}
	review, _ := session.New(sampleSetup())
	d := deskFor(t, review, colourLook(t, config), Options{Config: config})
	d.press("z space m j k")
	d.wantBeads(0, "[0]:[0] [1, 2]:[1, 2]")
	d.wantShown("space confirm", "j merge", "✓ 1:1", "│  0¶ The lamp")
}

func TestABadConfigIsNamed(t *testing.T) {
	for source, want := range map[string]string{
		"theme = 'pink'":                   "auto, dark, light or mono",
		"layout = 'round'":                 "side-by-side",
		"colour = 'dark'":                  `no setting named "colour"`,
		"\nannotator = ":                   "line 2",
		"no_mouse = 'yes'":                 "no_mouse",
		"[keys]\nmarge = 'm'":              `no action named "marge"`,
		"[keys]\nmerge = 'control-m'":      "is not a key",
		"[keys]\nmerge = 'ctrl+c'":         "always quits",
		"[keys]\nmerge = 1":                "put it in quotes",
		"[keys]\nmerge = 'x'\nsplit = 'x'": "both merge and split",
	} {
		if _, err := parseConfig(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want one with %q", source, err, want)
		}
	}
}

func FuzzParseConfig(f *testing.F) {
	f.Add("theme = 'dark'\n[keys]\nmerge = ['m', 'alt+é']\nhelp = []")
	f.Fuzz(func(t *testing.T, source string) {
		if config, err := parseConfig(source); err == nil {
			review, _ := session.New(sampleSetup())
			deskFor(t, review, colourLook(t, config), Options{Config: config}).press("?")
		}
	})
}

var keysPage = filepath.Join("..", "docs", "keys.md")

func readKeysPage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile(keysPage)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(page), "\r\n", "\n")
}

func TestTheManualsKeyTablesAreTheKeyMaps(t *testing.T) {
	const opening, closing = "<!-- Made from the key map by UPDATE_GOLDEN=1 go test ./ui -->\n\n", "<!-- End of the key map -->"
	before, rest, _ := strings.Cut(readKeysPage(t), opening)
	tables, after, found := strings.Cut(rest, closing)
	switch want := keymap.Default().Markdown(); {
	case found && screentest.Updating():
		if err := os.WriteFile(keysPage, []byte(before+opening+want+closing+after), 0o600); err != nil {
			t.Fatal(err)
		}
	case tables != want:
		t.Errorf("the tables in %s are not the key map's; UPDATE_GOLDEN=1 rewrites them", keysPage)
	}
}

func TestTheManualsConfigFileIsValid(t *testing.T) {
	_, rest, _ := strings.Cut(readKeysPage(t), "```toml\n")
	example, _, _ := strings.Cut(rest, "```")
	if config, err := parseConfig(example); err != nil || len(config.Keys) == 0 {
		t.Errorf("config = %+v, %v", config, err)
	}
}
