package ui

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"beadline/session/format/text"
	"beadline/session/workspace"
	"beadline/ui/internal/beadview"
	"beadline/ui/internal/keymap"
	"beadline/ui/internal/screen"
	"beadline/ui/internal/theme"
	"beadline/ui/internal/typeset"
)

// Config is the user's config file. Its zero value is the default.
type Config struct {
	// Annotator is the name that is recorded with each confirmed bead.
	Annotator string `toml:"annotator"`
	// Dictionaries are the paths of the dictionaries to use by default.
	Dictionaries []string `toml:"dictionaries"`
	// Theme is auto, dark, light or mono.
	Theme theme.Name `toml:"theme"`
	// Layout is auto, side-by-side or stacked.
	Layout beadview.Arrangement `toml:"layout"`
	// Ruled gives every bead a rule and every sentence its number, in place of the compact view.
	Ruled bool `toml:"ruled"`
	// AmbiguousWide is for terminals that give two cells to “ ” — … and their like.
	AmbiguousWide bool `toml:"ambiguous_wide"`
	// NoMouse leaves the mouse to the terminal, for selecting text.
	NoMouse bool `toml:"no_mouse"`
	// NoWordHighlights keeps word highlights for when the why panel is open.
	NoWordHighlights bool `toml:"no_word_highlights"`
	// Keys gives actions, by name, new keys.
	Keys map[string]KeyList `toml:"keys"`
}

// KeyList is the keys of an action. The file may give one key in place of a list.
type KeyList []string

// UnmarshalTOML implements toml.Unmarshaler.
func (k *KeyList) UnmarshalTOML(value any) error {
	values, isList := value.([]any)
	if !isList {
		values = []any{value}
	}
	for _, each := range values {
		key, ok := each.(string)
		if !ok {
			return fmt.Errorf("%v is not a key; put it in quotes", each)
		}
		*k = append(*k, key)
	}
	return nil
}

// LoadConfig reads a config file. With no path it reads the one that BEADLINE_CONFIG
// names, or else beadline/config.toml in the user's config folder, if that exists.
func LoadConfig(path string) (Config, error) {
	if path == "" {
		path = os.Getenv("BEADLINE_CONFIG")
	}
	if path == "" {
		path = usualConfigPath()
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			return Config{}, nil
		}
	}
	data, err := text.ReadBytes(path)
	if err != nil {
		return Config{}, err
	}
	decoded, err := text.Decode(path, data, "")
	if err != nil {
		return Config{}, err
	}
	config, err := parseConfig(decoded.Text)
	if err != nil {
		return Config{}, fmt.Errorf("%s: %w", path, err)
	}
	for k, dictionary := range config.Dictionaries {
		if dictionary = workspace.ExpandHome(dictionary); !filepath.IsAbs(dictionary) {
			dictionary = filepath.Join(filepath.Dir(path), dictionary)
		}
		config.Dictionaries[k] = dictionary
	}
	return config, nil
}

func usualConfigPath() string {
	folder := os.Getenv("XDG_CONFIG_HOME")
	if folder == "" {
		var err error
		if folder, err = os.UserConfigDir(); err != nil {
			return ""
		}
	}
	return filepath.Join(folder, "beadline", "config.toml")
}

func parseConfig(source string) (Config, error) {
	var config Config
	read, err := toml.Decode(source, &config)
	if err != nil {
		return Config{}, errors.New(strings.TrimPrefix(err.Error(), "toml: "))
	}
	if unknown := read.Undecoded(); len(unknown) > 0 {
		return Config{}, fmt.Errorf("there is no setting named %q; the settings are annotator, dictionaries, theme, "+
			"layout, ruled, ambiguous_wide, no_mouse, no_word_highlights and [keys]", unknown[0].String())
	}
	_, err = config.look()
	return config, err
}

// look checks the settings and returns what the screens draw with.
func (c Config) look() (screen.Look, error) {
	if !slices.Contains([]theme.Name{"", theme.Auto, theme.Dark, theme.Light, theme.Mono}, c.Theme) {
		return screen.Look{}, fmt.Errorf("theme %q is not auto, dark, light or mono", c.Theme)
	}
	if !slices.Contains([]beadview.Arrangement{"", beadview.Auto, beadview.SideBySide, beadview.Stacked}, c.Layout) {
		return screen.Look{}, fmt.Errorf("layout %q is not auto, side-by-side or stacked", c.Layout)
	}
	custom := make(map[string][]string, len(c.Keys))
	for action, keys := range c.Keys {
		custom[action] = keys
	}
	keys, err := keymap.New(custom)
	if err != nil {
		return screen.Look{}, fmt.Errorf("[keys] %w", err)
	}
	// Bubble Tea's renderer obeys this variable, and the ruler must agree with it.
	rendererWide, _ := strconv.ParseBool(os.Getenv("RUNEWIDTH_EASTASIAN"))
	wide := c.AmbiguousWide || rendererWide
	return screen.Look{Theme: theme.New(c.Theme, wide), Ruler: typeset.Ruler{AmbiguousWide: wide}, Keys: keys}, nil
}
