package cli

import (
	"runtime/debug"
	"strings"
)

// release is set by the linker in a release build.
var release string

// version returns the release, or else what the Go tool recorded of the commit.
func version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "devel"
}
