package cli

import (
	"runtime/debug"
	"strings"
	"testing"
	"time"
)

func TestTheVersionNamesTheCommit(t *testing.T) {
	stamped := []debug.BuildSetting{{Key: "vcs.revision", Value: "0123456789abcdef"}}
	for _, c := range []struct {
		release, module string
		settings        []debug.BuildSetting
		other, want     string
	}{
		{"1.2.0", "v0.0.0-20261221-0123456789ab", stamped, "fed", "1.2.0+0123456789ab"},
		{"", "v0.0.0-20261221-0123456789ab+dirty", stamped, "fed", "0.0.0-20261221-0123456789ab+dirty"},
		{"", "(devel)", nil, "fedcba9876543210", "devel+fedcba987654"},
		{"", "(devel)", nil, "", "devel"},
	} {
		info := &debug.BuildInfo{Main: debug.Module{Version: c.module}, Settings: c.settings}
		if got := describeBuild(c.release, info, func() string { return c.other }); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

const sampleReflog = "000 aaa A B <a@example.org> 100 +0000\tclone: from 300 x\naaa bbb A <a@example.org> 200 +0100\tpull\n"

func TestTheCommitIsThatOfTheTimeOfTheBuild(t *testing.T) {
	for seconds, want := range map[int64]string{50: "", 100: "aaa", 199: "aaa", 500: "bbb"} {
		if got := commitAt(sampleReflog, time.Unix(seconds, 0)); got != want {
			t.Errorf("at %d: got %q, want %q", seconds, got, want)
		}
	}
}

func FuzzReflog(f *testing.F) {
	f.Add(sampleReflog)
	f.Fuzz(func(t *testing.T, reflog string) {
		if commit := commitAt(reflog, time.Unix(150, 0)); !strings.Contains(reflog, commit) {
			t.Errorf("%q is not in the log", commit)
		}
	})
}
