package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"
)

// release is set by the linker in a release build.
var release string

// archivedCommit is filled in by git archive; see .gitattributes.
const archivedCommit = "$Format:%H$"

// version returns the release, or "devel", and after a plus sign the commit.
var version = sync.OnceValue(func() string {
	info, _ := debug.ReadBuildInfo()
	return describeBuild(release, cmp.Or(info, &debug.BuildInfo{}), func() string {
		if !strings.HasPrefix(archivedCommit, "$") {
			return archivedCommit
		}
		return checkoutCommit()
	})
})

// describeBuild asks otherCommit only if the Go tool recorded none.
func describeBuild(release string, info *debug.BuildInfo, otherCommit func() string) string {
	if release == "" && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:] // a tag, or a pseudo-version that ends in the commit
	}
	var commit string
	for _, setting := range info.Settings {
		if setting.Key == "vcs.revision" {
			commit = setting.Value
		}
	}
	if commit == "" {
		commit = otherCommit()
	}
	const shortHash = 12
	return strings.TrimSuffix(cmp.Or(release, "devel")+"+"+commit[:min(len(commit), shortHash)], "+")
}

// checkoutCommit serves `go run` and -buildvcs=false, which record no commit but do record where the source lay.
func checkoutCommit() string {
	_, source, _, _ := runtime.Caller(0)
	program, err := os.Executable()
	if err != nil || !filepath.IsAbs(source) {
		return ""
	}
	built, err := os.Stat(program)
	if err != nil {
		return ""
	}
	reflog, _ := os.ReadFile(filepath.Join(source, "..", "..", "..", ".git", "logs", "HEAD"))
	return commitAt(string(reflog), built.ModTime())
}

// commitAt reads Git's log of HEAD, whose lines are "OLD NEW NAME <MAIL> SECONDS ZONE\tREASON",
// since the checkout may have moved on after the build.
func commitAt(reflog string, moment time.Time) (commit string) {
	for line := range strings.Lines(reflog) {
		line, _, _ = strings.Cut(line, "\t")
		if fields := strings.Fields(line); len(fields) >= 4 {
			if seconds, err := strconv.ParseInt(fields[len(fields)-2], 10, 64); err == nil && seconds <= moment.Unix() {
				commit = fields[1]
			}
		}
	}
	return commit
}
