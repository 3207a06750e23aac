package workspace

import (
	"os"
	"path/filepath"
	"strings"
)

// ExpandHome reads a leading ~ as a shell would, for a path that was typed where there is none.
func ExpandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~")
	if home, err := os.UserHomeDir(); ok && err == nil && (rest == "" || os.IsPathSeparator(rest[0])) {
		return filepath.Join(home, rest)
	}
	return path
}
